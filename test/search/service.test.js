// Search through a real service and the jobs command.
const fs = require('node:fs');
const path = require('node:path');
const { Database, indexFile } = require('../../dist/spool/search/database');
const { searchJobs } = require('../../dist/spool/search/find');
const { StateFolder } = require('../../dist/spool/state/folder');
const { until } = require('../support/service');
const { jobsCommand, lpdJob, newSite, page } = require('../support/spool');
const { job } = require('../support/streams');

test('the service builds the index, builds it again when it is lost, and trims it', async () => {
  const site = await newSite().start('--lpd', 0, '--web', 0, '--skip-matching', 'BANNER');
  const folder = new StateFolder(site.state);
  const indexed = () =>
    until(async () => {
      const { hadIndex, unsearched } = await searchJobs(folder, { search: '山田' }, { readingMs: 0 });
      return hadIndex && unsearched === 0;
    });
  const askService = async () => (await fetch(new URL('api/jobs?search=山田', site.ready.web))).json();
  await lpdJob(site.ports.lpd, 'invoices', job(page('BANNER'), page('鈴木'), page('山　田')));
  await site.finished(1);
  await indexed();
  fs.rmSync(path.join(site.state, 'search'), { recursive: true });
  expect(await askService()).toMatchObject([{ id: 1, hits: [2] }]);
  await indexed();
  await site.stop('SIGKILL');
  const { stdout, stderr } = jobsCommand(site, 'list', '--search', '山田', '--json');
  expect([JSON.parse(stdout), stderr]).toMatchObject([[{ id: 1, hits: [2] }], '']);

  await site.start('--retention-days', 0.00001);
  await site.hears(/forgot old jobs/);
  await until(() => new Database(indexFile(folder), 'ro').value('SELECT count(*) FROM pages') === 0);
});
