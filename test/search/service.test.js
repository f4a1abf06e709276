// Search through a real service and the jobs command.
const fs = require('node:fs');
const path = require('node:path');
const { searchJobs } = require('../../dist/spool/search/find');
const { indexFile } = require('../../dist/spool/search/search-index');
const { Database } = require('../../dist/spool/store/sqlite');
const { until } = require('../support/service');
const { jobsCommand, lpdJob, newSite, page } = require('../support/spool');
const { job } = require('../support/streams');

const askService = async (site) => (await fetch(new URL('api/jobs?search=山田', site.ready.web))).json();

/** Waits until the index has the pages of all jobs but some. */
function indexed(site, lacking = 0) {
  return until(async () => {
    const { index, unsearched } = await searchJobs(await site.store(), { search: '山田' }, { readingMs: 0 });
    return index === 'used' && unsearched === lacking;
  });
}

test('the service builds the index, builds it again when it is lost, and trims it', async () => {
  const site = await newSite().start('--lpd', 0, '--web', 0, '--skip-matching', 'BANNER');
  await lpdJob(site.ports.lpd, 'invoices', job(page('BANNER'), page('鈴木'), page('山　田')));
  await site.finished(1);
  await indexed(site);
  fs.rmSync(path.join(site.state, 'search'), { recursive: true });
  expect(await askService(site)).toMatchObject([{ id: 1, hits: [2] }]);
  await indexed(site);
  await site.stop('SIGKILL');
  const { stdout, stderr } = jobsCommand(site, 'list', '--search', '山田', '--json');
  expect([JSON.parse(stdout), stderr]).toMatchObject([[{ id: 1, hits: [2] }], '']);

  await site.start('--retention-days', 0.00001);
  await site.hears(/forgot old jobs/);
  const index = new Database(indexFile((await site.store()).folder), 'read');
  await until(() => index.value('SELECT count(*) FROM pages') === 0);
});

test('a job that ends the indexing process does not keep the others out of the index', async () => {
  const site = newSite();
  const preload = path.join(site.root, 'crash.js');
  fs.writeFileSync(
    preload,
    `const fs = require('node:fs');
    const { readFileSync } = fs;
    if (/search.process/.test(process.argv[1])) {
      fs.readFileSync = (file, ...rest) => (/2.prn$/.test(file) ? process.exit(9) : readFileSync(file, ...rest));
    }`,
  );
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  await site.run(['--out', site.out, '--state', site.state, '--lpd', 0, '--web', 0], { env });
  for (const name of ['a', 'b', 'c']) await lpdJob(site.ports.lpd, name, job(page('鈴木'), page('山田')));
  await site.finished(3);
  await site.hears(/cannot keep the search index/);
  await indexed(site, 1);
  expect((await askService(site)).map(({ id }) => id)).toEqual([3, 1]);
});
