const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { needs } = require('../support/needs');
const { pagesprint, saved, tool } = require('../support/run');
const { until } = require('../support/service');
const { newSite, page, rawJob, rawPrinter, registerForm, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');
const {
  command,
  configure,
  events,
  health,
  killAndRestart,
  pagesOf,
  send,
  startConfigured,
} = require('./operator-helpers');

const printedTexts = ({ received }) => received.map((pdf) => textOf(saved('printed.pdf', pdf)));
const status = async (site, queue) => JSON.parse((await command(site, 'queue', 'status', queue, '--json')).stdout);

needs('pdftotext')('pause, hold-over, release, cancel and dismiss outlast a kill, and are in the history', async () => {
  const [site, printer] = [newSite(), await rawPrinter()];
  configure(site, { web: 0, queues: { main: { raw: 0, out: 'out', printer: printer.uri, holdOver: 2 } } });
  await startConfigured(site);
  expect((await command(site, 'queue', 'pause', 'main')).stdout).toBe('queue main is paused\n');
  await send(site, page('A'), page('B'), pagesOf(3, 'C'), pagesOf(3, 'D'), job('%PDF-1.4'), pagesOf(2, 'E'));
  await site.reaches('paused', 1, 2, 6);
  expect([site.outputs().length, (await health(site)).queues]).toEqual([
    5,
    [{ name: 'main', paused: true, waiting: 3, failed: 1, held: 2 }],
  ]);
  expect(await command(site, 'jobs', 'cancel', 2, 4, 5)).toEqual({
    status: 1,
    stdout: [4, 2].map((id) => `job ${id} is cancelled: nothing had gone to the printer\n`).join(''),
    stderr: 'pagesprint: job 5 has failed; dismiss it instead\n',
  });
  await killAndRestart(site, () => command(site, 'jobs', 'dismiss', 5));
  expect((await health(site)).queues).toEqual([{ name: 'main', paused: true, waiting: 2, failed: 0, held: 1 }]);
  expect((await command(site, 'jobs', 'release', 3)).stdout).toBe('job 3 is released\n');
  await site.reaches('paused', 3);
  expect(printer.received).toEqual([]);

  // The cancel comes after the resume, but before anything prints.
  await killAndRestart(site, async () => {
    await command(site, 'queue', 'resume', 'main');
    await command(site, 'jobs', 'cancel', 1);
  });
  expect((await site.finished(6)).map(events)).toEqual([
    'received paused resumed cancelled',
    'received paused cancelled',
    'received held released paused resumed done',
    'received held cancelled',
    'received failed dismissed',
    'received paused resumed done',
  ]);
  expect(printedTexts(printer)).toEqual(['C1 C2 C3', 'E1 E2']);
  const user = `command:${os.userInfo().username}`;
  expect((await site.jobs())[2].history.map(({ actor }) => actor)).toEqual([
    'sender',
    'service',
    user,
    user,
    user,
    'service',
  ]);
  expect((await command(site, 'jobs', 'show', 3, '--lang', 'ja')).stdout).toMatch(
    /保留: ジョブは 3 ページあり.*\n.*印刷許可（操作: command:/,
  );
  expect(fs.readFileSync(path.join(site.state, 'originals/0/5.prn'), 'latin1')).toBe('%PDF-1.4');
});

test('a request that a kill left behind is not carried out twice', async () => {
  const site = newSite();
  configure(site, { raw: 0, out: 'out' });
  await startConfigured(site);
  await send(site, page('A'), job('%PDF-1.4'));
  await site.finished(2);
  const [requests, copy] = ['state/requests', 'copy'].map((name) => path.join(site.root, name));
  await killAndRestart(site, async () => {
    for (const words of ['jobs reprint 1', 'jobs retry 2', 'queue test-page default', 'queue reset default']) {
      await command(site, ...words.split(' '));
    }
    fs.cpSync(requests, copy, { recursive: true });
  });
  const jobs = await site.finished(4);
  await killAndRestart(site, () => fs.cpSync(copy, requests, { recursive: true }));
  expect([await site.jobs(), fs.readdirSync(requests)]).toEqual([jobs, []]);
  expect([events(jobs[1]), (await status(site, 'default')).history.length]).toEqual([
    'received failed retried failed',
    1,
  ]);
});

needs('mkfifo')('a cancel stops a render and a transfer, and leaves nothing behind', async () => {
  const site = newSite();
  const stalled = [];
  const printer = await rawPrinter({ behave: (socket) => stalled.length === 0 && stalled.push(socket) });
  configure(site, { raw: 0, out: 'out', printer: printer.uri, overlays: 'forms', jobTimeout: 600 });
  // Reading this form never ends, by when the job has begun its PDF.
  fs.mkdirSync(path.join(site.root, 'forms'));
  tool('mkfifo', [path.join(site.root, 'forms/01.json')]);
  await startConfigured(site);
  await send(site, page('STALLS'), job(esx(0x04, 0x01, 33), pagesOf(2000), esx(0x62, 0, 1), page('X')), page('QUEUED'));
  await until(async () => stalled.length > 0 && site.outputs().some((name) => name.endsWith('-2.tmp')));
  await until(async () => (await site.jobs())[0].deliveries.printer.details.sending);
  expect((await command(site, 'jobs', 'cancel', 1, 2, 3)).stdout).toMatch(
    /^job 3 is cancelled: nothing .*\njob 2 is cancelled: nothing .*\njob 1 is cancelled: .*\d+ bytes had gone/,
  );
  expect(site.outputs()).toEqual(['raw.pdf']);
  await killAndRestart(site);
  await send(site, job('LINE\r\n'.repeat(40)));
  expect(await site.finished(4)).toMatchObject([...Array(3).fill({ state: 'cancelled' }), { state: 'done', pages: 1 }]);
  expect(printer.received).toHaveLength(1);
});

needs('pdftotext')('a reprint takes some pages, another queue, or the forms and rules of today', async () => {
  const [site, printer] = [newSite(), await rawPrinter()];
  const rules = (text) =>
    fs.writeFileSync(
      path.join(site.root, 'rules.json'),
      JSON.stringify({ version: 1, commands: [{ name: 'Mark', match: 'ESX F2 []', as: text }] }),
    );
  rules('41');
  configure(site, {
    queues: { main: { raw: 0, out: 'out', commands: 'rules.json' }, paper: { printer: printer.uri } },
  });
  await startConfigured(site);
  await send(site, pagesOf(9), job(esx(0x62, 0, 9), esx(0xf2), page('DATA')));
  await site.finished(2);
  const library = path.join(site.state, 'overlays/main');
  pagesprint(['overlay', 'add', '09', saved('f.prn', job('\r\n\r\nFORM')), '--overlays', library]);
  rules('42');
  expect((await command(site, 'jobs', 'reprint', 1, '--pages', '3-5,8-')).stdout).toMatch(/queued as job 3/);
  await site.finished(3);
  await killAndRestart(site, async () => {
    await command(site, 'jobs', 'reprint', 3, '--pages', '3-4', '--to', 'paper');
    await command(site, 'jobs', 'reprint', 2);
    await command(site, 'jobs', 'reprint', 2, '--fresh');
  });
  const jobs = await site.finished(6);
  expect(jobs.slice(2).map(({ pdf }) => pdf && textOf(pdf))).toEqual([
    'P3 P4 P5 P8 P9',
    undefined,
    'ADATA',
    'BDATA FORM',
  ]);
  expect(printedTexts(printer)).toEqual(['P5 P8']);
  expect(jobs[1].history.slice(2)).toMatchObject([{ event: 'reprinted', job: 5 }, { job: 6 }, { event: 'voided' }]);
  const refusals = await Promise.all(
    [
      ['--pages', 10],
      ['--to', 'none'],
      ['--pages', '5-2'],
    ].map((flags) => command(site, 'jobs', 'reprint', 1, ...flags)),
  );
  expect(refusals).toMatchObject([
    { status: 1, stderr: expect.stringMatching(/last page of job 1 is 9/) },
    { status: 1, stderr: expect.stringMatching(/no queue named none; the queues are main, paper/) },
    { status: 2 },
  ]);
});

needs('pdftotext')('a queue shows its memory, prints a test page on it, and forgets it at a reset', async () => {
  const site = newSite();
  configure(site, { raw: 0, out: 'out', fileName: '{counter}' });
  await startConfigured(site);
  await send(site, job(registerForm(1, 'STREAM'), esx(0x62, 0x10, 1), esx(0x04, 0x01, 33)));
  await site.finished(1);
  const library = path.join(site.state, 'overlays/default');
  pagesprint(['overlay', 'add', '01', saved('f.prn', job('\r\n\r\nLIBRARY')), '--overlays', library]);
  expect((await command(site, 'queue', 'status', 'default')).stdout).toMatch(
    /pages of 5.5 in\nform +01 registered by a job, in place of the library's\ncontinuous overlay +01\n/,
  );
  await command(site, 'queue', 'test-page', 'default');
  const [, { pdf }] = await site.finished(2);
  expect([path.basename(pdf), textOf(pdf)]).toEqual(['test-page.pdf', expect.stringMatching(/^1234567890.*STREAM/)]);
  await command(site, 'queue', 'reset', 'default');
  await killAndRestart(site);
  expect(await status(site, 'default')).toMatchObject({
    memory: { format: {}, forms: [], continuous: null },
    forms: [{ id: 1, inForce: 'library' }],
    history: [{ event: 'reset' }],
  });
  await send(site, job(esx(0x62, 0, 1), page('DATA')));
  await site.finished(3);
  expect(textOf(path.join(site.out, '000001.pdf'))).toBe('DATA LIBRARY');
  expect((await site.store()).audit().at(-1)).toMatchObject({ action: 'add-form', queue: 'default', detail: '01' });
});

test('a reload brings and takes queues, folders and ports, and a bad config leaves the old one', async () => {
  const [site, printer] = [newSite(), await rawPrinter()];
  const first = { raw: 0, out: 'out' };
  configure(site, { queues: { first } });
  await startConfigured(site);
  const { raw } = site.ports;
  configure(site, '{"queues": ');
  site.child.kill('SIGHUP');
  await site.hears(/the old one stays: .*not valid JSON/);
  const taken = Number(new URL(printer.uri).port);
  configure(site, { queues: { first: { ...first, out: 'other' }, second: { raw: taken, out: 'out' } } });
  expect(await command(site, 'queue', 'reload')).toMatchObject({ status: 1, stderr: expect.stringMatching(/in use/) });
  await send(site, page('A'));
  expect(await site.finished(1)).toMatchObject([{ pdf: path.join(site.out, 'raw.pdf') }]);

  configure(site, { web: 0, queues: { second: { folder: 'in', out: 'out', fileName: '{queue}' } } });
  site.child.kill('SIGHUP');
  expect(await site.hears(/^reloaded/)).toMatchObject({ needsRestart: ['web'], queues: [{ name: 'second' }] });
  site.drop('b', page('B'));
  expect(await rawJob(raw, page('C'))).toBe(false);
  expect((await site.finished(2))[1].pdf).toBe(path.join(site.out, 'second.pdf'));
});
