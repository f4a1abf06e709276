// Each fixture is what an earlier release left under /srv/pagesprint. Those of versions 1
// and 2 were left by a kill. jobs.json or listed.json is what that release listed.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { clientOf } = require('../console/client');
const { MAIL_QUEUE, invoice, listOf } = require('../support/mail');
const { needs } = require('../support/needs');
const { ROOT, saved } = require('../support/run');
const { until } = require('../support/service');
const { freePort, jobsCommand, newSite, page, rawPrinter, textOf } = require('../support/spool');
const { command, configure, events, health, jsonOf, startConfigured } = require('./operator-helpers');

const listed = (site) => JSON.parse(jobsCommand(site, 'list', '--json').stdout).reverse();
const textsIn = (site) =>
  Object.fromEntries(
    site.outputs().flatMap((name) => (name.endsWith('.csv') ? [] : [[name, textOf(path.join(site.out, name))]])),
  );

function siteFrom(fixture) {
  const site = newSite();
  fs.cpSync(path.join(__dirname, 'fixtures', fixture), site.root, { recursive: true });
  return site;
}

/** As if it had always been where the test puts it. */
function siteOfVersion2() {
  const site = siteFrom('site-2');
  for (const name of fs.readdirSync(site.root, { recursive: true }).filter((file) => file.endsWith('.json'))) {
    const file = path.join(site.root, name);
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll('/srv/pagesprint', site.root));
  }
  site.listedThen = JSON.parse(fs.readFileSync(path.join(site.root, 'jobs.json'))).reverse();
  return site;
}

function configureVersion2(site, printer) {
  const archive = { folder: 'in', out: 'out', field: ['who=1:1-8'], split: 'who', index: 'out/index.csv' };
  const queues = { archive: { ...archive, fileName: '{counter}-{field:who}' }, paper: { printer: printer.uri } };
  configure(site, { web: 0, queues });
}

needs('pdftotext')('a site of version 1 opens whole at another path, and every job goes on', async () => {
  const site = siteFrom('site-1');
  expect(listed(site).map((job) => `${job.state}: ${events(job)}`)).toEqual([
    'done: received done',
    'done: received done',
    'failed: received failed',
    'held: received held',
    'printing: received',
    'rendering: received',
    'queued: received',
  ]);
  expect([3, 4].map((id) => jobsCommand(site, 'retry', id).status)).toEqual([0, 0]);
  const printer = await rawPrinter();
  const queues = { archive: { folder: 'in', fileName: '{counter}-{name}' }, paper: { printer: printer.uri } };
  configure(site, { out: 'out', queues });
  await startConfigured(site);
  await site.reaches('done', 3, 4, 5, 6, 7, 8);

  expect(textsIn(site)).toEqual({
    '000002-staged.pdf': 'STAGED STREAM',
    '000003-queued.pdf': 'QUEUED STREAM',
    '000004-done.pdf': 'DONE LIBRARY STREAM',
    '000005-failed.pdf': 'F1 LIBRARY STREAM F2 STREAM F3 STREAM',
  });
  expect(printer.received).toHaveLength(2);
  expect(events(listed(site)[3])).toBe('received held retried done');
  expect(JSON.parse(fs.readFileSync(path.join(site.state, 'state.json'))).version).toBe(5);
});

needs('pdftotext')('a site of version 2 opens whole, and each PDF, row and print comes once', async () => {
  const [site, printer] = [siteOfVersion2(), await rawPrinter()];
  expect(listed(site)).toMatchObject(site.listedThen);
  expect(fs.existsSync(path.join(site.state, 'spool.db'))).toBe(false);
  configureVersion2(site, printer);
  await startConfigured(site);
  await site.reaches('done', 10, 11, 12);
  expect(JSON.parse((await command(site, 'queue', 'status', 'paper', '--json')).stdout)).toMatchObject({
    paused: true,
    history: [{ event: 'reset' }, { event: 'paused' }],
  });
  expect(JSON.parse((await command(site, 'jobs', 'show', 2, '--json')).stdout).files).toEqual([
    { file: path.join(site.out, '000001-A.pdf'), firstPage: 1, pages: 2, fields: { who: 'A' } },
    { file: path.join(site.out, '000002-B.pdf'), firstPage: 3, pages: 1, fields: { who: 'B' } },
  ]);
  await command(site, 'jobs', 'release', 7);
  await command(site, 'queue', 'resume', 'paper');
  await site.reaches('done', 6, 7);
  expect(printer.received.map((pdf) => textOf(saved('printed.pdf', pdf)))).toEqual(['PAUSED', 'H1 H2']);
  const documents = ['A', 'B', 'C', 'D', 'E', 'G', 'Q'].map((who, index) => [`00000${index + 1}-${who}.pdf`, who]);
  expect(textsIn(site)).toEqual({
    ...Object.fromEntries(documents.map(([name, who]) => [name, `${who} FORM`])),
    '000001-A.pdf': 'A FORM A FORM',
    '000008-B_p3.pdf': 'B FORM',
  });
  expect(fs.readFileSync(path.join(site.out, 'index.csv'), 'utf8').split('\r\n').slice(1, -1)).toEqual(
    documents.map(([name, who]) => `${name},${who === 'A' ? 2 : 1},${who}`),
  );
  expect((await command(site, 'jobs', 'cancel', 2, '--void')).stderr).toBe('');
  expect(site.outputs()).toEqual(expect.arrayContaining(['void/000001-A.pdf', 'void/000002-B.pdf']));
  expect(fs.readFileSync(path.join(site.out, 'index.csv'), 'utf8')).not.toMatch(/[AB]\.pdf/);
});

/** Opens the store as the service does, but dies at the nth step that it takes on the disk. */
const OPENER = `
  const { promises } = require('node:fs');
  const [store, state, count] = process.argv.slice(2);
  let left = Number(count);
  const step = () => --left === 0 && process.kill(process.pid, 'SIGKILL');
  for (const name of ['readdir', 'rename', 'writeFile', 'open']) {
    const real = promises[name];
    promises[name] = (...args) => (step(), real(...args));
  }
  const { StateFolder, PARTS } = require(store + '/folder');
  const folder = new StateFolder(state);
  for (const part of PARTS) require('node:fs').mkdirSync(folder.path(part), { recursive: true });
  require(store + '/open').openStore(folder, { queues: [], warn: console.error }).then((opened) => opened.close());`;

test('a migration that is killed at any step loses nothing, and the next start finishes it', async () => {
  const opener = saved('opener.js', OPENER);
  const open = (site, step) =>
    spawnSync(process.execPath, [opener, path.join(ROOT, 'dist/spool/store'), site.state, step], { encoding: 'utf8' });
  const withoutPaths = ({ listedThen }) =>
    listedThen.map((job) => ({ ...job, original: undefined })).map((job) => JSON.parse(JSON.stringify(job)));
  let step = 1;
  for (; ; step++) {
    const site = siteOfVersion2();
    const oldFiles = fs.readdirSync(site.state, { recursive: true }).filter((name) => name.endsWith('.json'));
    if (open(site, step).signal !== 'SIGKILL') break;
    expect(await site.jobs()).toMatchObject(withoutPaths(site));
    expect(open(site, 0)).toMatchObject({ status: 0, stderr: '' });
    expect(await site.jobs()).toMatchObject(withoutPaths(site));
    const isKept = (name) => ['', 'old-records'].some((part) => fs.existsSync(path.join(site.state, part, name)));
    expect(oldFiles.filter((name) => !isKept(name))).toEqual([]);
  }
  expect(step).toBeGreaterThan(20);
}, 300_000);

needs('pdftotext')(
  'what was cut short in a folder of version 2 is named, and nothing goes on as if it were whole',
  async () => {
    const [site, printer] = [siteOfVersion2(), await rawPrinter()];
    for (const name of ['state.json', 'queues/paper.json', 'controls/paper.json', 'done/0/1.json', 'aside/3.json']) {
      fs.truncateSync(
        path.join(site.state, name),
        name === 'aside/3.json' ? 0 : fs.statSync(path.join(site.state, name)).size >> 1,
      );
    }
    expect((await command(site, 'jobs', 'list')).stdout).toMatch(
      /\n3 .* damaged .*\n.*aside.3\.json is damaged; .*3\.prn\n[^]*\n1 .* archive +damaged .* form\n/,
    );
    configureVersion2(site, printer);
    await startConfigured(site);
    expect((await health(site)).problems).toEqual([
      expect.stringMatching(/old-records.aside.3\.json is damaged/),
      expect.stringMatching(/controls.paper\.json is damaged; queue paper is paused/),
      expect.stringMatching(/queues.paper\.json is damaged; .*queue reset paper/),
    ]);
    await command(site, 'jobs', 'reprint', 3, '--fresh', '--to', 'archive');
    for (const words of [
      ['jobs', 'dismiss', 3],
      ['queue', 'reset', 'paper'],
      ['queue', 'resume', 'paper'],
    ])
      await command(site, ...words);
    await site.reaches('done', 6, 13);
    await until(async () => (await health(site)).ok);
    expect(Object.values(textsIn(site))).toContain('F4 FORM');
  },
);

needs('pdftotext')('a site of version 3 opens whole', async () => {
  const [site, printer] = [siteFrom('site-3'), await rawPrinter()];
  const then = JSON.parse(fs.readFileSync(path.join(site.root, 'jobs.json'))).reverse();
  expect(listed(site)).toMatchObject(then.map((job) => ({ ...job, original: expect.any(String) })));
  const documents = await jsonOf(site, 'documents', 'list');
  expect(documents.map(({ fields }) => fields.who).join('')).toBe('QGEDCBA');
  configureVersion2(site, printer);
  await startConfigured(site);
  expect(await jsonOf(site, 'documents', 'list', '--where', 'who=c')).toEqual([documents[4]]);
  await command(site, 'queue', 'resume', 'paper');
  site.drop('new', page('N'));
  await site.reaches('done', 6, 13);
  expect([textsIn(site), printer.received.length]).toEqual([{ '000009-N.pdf': 'N FORM' }, 1]);
});

test('a site of version 4 opens whole', async () => {
  const site = siteFrom('site-4');
  const then = JSON.parse(fs.readFileSync(path.join(site.root, 'listed.json')));
  expect(await jsonOf(site, 'documents', 'list', '--void')).toEqual(then['documents list --void']);
  await site.start('--web', 0);
  for (const [words, listed] of Object.entries(then)) expect(await jsonOf(site, ...words.split(' '))).toEqual(listed);
  const answer = await clientOf(site)('POST /session', { user: 'clerk', password: 'long enough' });
  expect(answer.status).toBe(200);
});

test('a site of version 5 opens whole, and knows what it has mailed', async () => {
  const site = siteFrom('site-5');
  const then = JSON.parse(fs.readFileSync(path.join(site.root, 'listed.json')));
  fs.writeFileSync(path.join(site.root, 'list.csv'), listOf(1));
  const mail = { mailServer: `smtp://127.0.0.1:${await freePort()}`, mailList: 'list.csv', mailApproval: false };
  configure(site, { folder: 'in', out: 'out', ...MAIL_QUEUE, ...mail });
  await startConfigured(site);
  for (const [words, listed] of Object.entries(then)) expect(await jsonOf(site, ...words.split(' '))).toEqual(listed);
  site.drop('again', invoice(1));
  await site.reaches('held', 2);
  expect((await jsonOf(site, 'jobs', 'show', 2)).files[0].mail.reason).toMatch(/already mailed .* document 1$/);
});
