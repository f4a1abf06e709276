// A queue's job on its way to a printer: followed, paused and cancelled. The queue around it is a stand-in.
const fs = require('node:fs');
const path = require('node:path');
const { Printing } = require('../../dist/spool/queue/printing');
const { Outages } = require('../../dist/spool/service/outages');
const { saved, scratch } = require('../support/run');
const { until } = require('../support/service');
const { afterTest, jobsCommand, lpdJob, newSite, page, rawPrinter } = require('../support/spool');
const { inState, mockIpp } = require('./mock-ipp');

const LARGE = 40 << 20;
const NOT_FOUND = 0x406;

/** Starts printing one document of `bytes`. `stored` is the record as it was last saved. */
function printing(
  printer,
  { bytes = 1000, copies = 1, job = { id: 1, name: 'a', state: 'printing', warnings: [] } } = {},
) {
  const [stop, cancel, pause] = [0, 1, 2].map(() => new AbortController());
  const document = { file: saved('1.pdf', Buffer.alloc(bytes)), bytes, pages: 1 };
  const run = { job, progress: [], cancel: () => cancel.abort(), pause: () => pause.abort() };
  const root = scratch();
  const context = {
    config: { printerTimeout: 60 },
    signal: stop.signal,
    deadline: stop.signal,
    outages: (run.outages = new Outages({ error() {}, info() {} }, stop.signal)),
    renderers: { run: async () => ({ documents: [document], notes: [] }) },
    store: {
      folder: { path: (part, name = '') => path.join(root, part, name), originalFile: () => '' },
      save: async () => void (run.stored = structuredClone(job)),
    },
  };
  const control = { cancel: cancel.signal, pause: pause.signal, onProgress: (now) => run.progress.push(now) };
  const subject = new Printing(context, { name: 'q', printer, copies }, job, control);
  run.ended = subject.run();
  run.withdraw = () => (run.cancel(), run.ended.then(() => subject.withdraw()));
  afterTest(() => (stop.abort(), run.ended));
  return run;
}

/** Reads a connection's rest, and tells whether all of a large document came. */
async function readsAll(stream) {
  let count = 0;
  stream.on('data', (chunk) => (count += chunk.length)).on('error', () => {});
  await new Promise((resolve) => (stream.destroyed ? resolve() : stream.on('close', resolve).resume()));
  return count >= LARGE;
}

test.each(['socket', 'ipp'])('a cancel stops a transfer by %s, and says how much had gone', async (kind) => {
  let stalled;
  const { uri } =
    kind === 'socket'
      ? await rawPrinter({ behave: (socket) => (stalled = socket.on('end', () => socket.end())) })
      : await mockIpp({ first: (request) => request.headers.expect && (stalled = request) });
  const run = printing(uri, { bytes: LARGE });
  await until(() => stalled && run.progress.some(({ done }) => done > 0));
  const said = await run.withdraw();
  const { stage, done, total } = run.progress.at(-1);
  expect([stage, total, said]).toEqual(['sending', LARGE, `${done} of ${LARGE} bytes had gone to the printer`]);
  expect([run.job.state, await readsAll(stalled)]).toEqual(['printing', false]);
});

test('jobs cancel ends lp', async () => {
  const bin = scratch();
  const pidFile = path.join(bin, 'pid');
  fs.writeFileSync(path.join(bin, 'lp'), `#!/bin/sh\necho $$ > ${pidFile}\nexec /bin/sleep 100\n`, { mode: 0o755 });
  const site = newSite();
  await site.run(['--lpd', 0, '--state', site.state, '--printer', 'lp:office'], { env: { PATH: bin } });
  await lpdJob(site.ports.lpd, 'a', page('A'));
  const pid = await until(() => fs.existsSync(pidFile) && Number(fs.readFileSync(pidFile, 'utf8')));
  jobsCommand(site, 'cancel', 1);
  expect((await site.reaches('cancelled', 1))[0].reason).toMatch(/all \d+ bytes had gone/);
  await until(() => !fs.existsSync(`/proc/${pid}`));
});

test('a job that the printer has is cancelled there, also when the receipt comes after the cancel', async () => {
  const printer = await mockIpp({
    'Print-Job': () => (run.cancel(), inState('pending')),
    'Get-Job-Attributes': () => inState('processing', { 'job-impressions-completed': ['integer', 3] }),
  });
  const run = printing(printer.uri, { copies: 2 });
  await run.ended;
  expect(await run.withdraw()).toBe(
    '1000 of 2000 bytes had gone to the printer; the printer cancelled its job 7 after page 3',
  );
  expect(printer.named('Cancel-Job')).toMatchObject([{ 'operation-attributes-tag': { 'job-id': 7 } }]);
  expect(printer.jobs()).toHaveLength(1);
});

test("another's job with the same number is not cancelled, and a busy printer had nothing", async () => {
  const printer = await mockIpp({
    'Get-Printer-Attributes': () => 503,
    'Get-Job-Attributes': () => inState('processing', { 'job-name': ['name', 'theirs'] }),
  });
  const printerJob = { printer: printer.uri, id: 7, identity: 'ours' };
  const job = { printed: { sent: 0, sending: false, bytes: 5, totalBytes: 5, printerJob } };
  expect(await new Printing({}, { name: 'q' }, job).withdraw()).toMatch(/^all 5 bytes.*no longer knows its job 7$/);
  expect(printer.named('Cancel-Job')).toEqual([]);
  const run = printing(printer.uri);
  await until(() => run.outages.list().length > 0);
  expect([await run.withdraw(), run.outages.list()]).toEqual(['nothing had gone to the printer', []]);
});

test('a pause lets one copy finish, and the rest follow once each', async () => {
  const printer = await mockIpp({ 'Print-Job': () => first.pause() });
  const first = printing(printer.uri, { copies: 3 });
  await first.ended;
  expect([printer.jobs().length, first.stored.state]).toEqual([1, 'printing']);
  const changed = printing(printer.uri, { copies: 2, job: structuredClone(first.stored) });
  await changed.ended;
  expect([changed.stored.state, changed.stored.reason]).toEqual(['held', expect.stringMatching(/copies changed/)]);
  const resumed = printing(printer.uri, { copies: 3, job: first.stored });
  await resumed.ended;
  expect([printer.jobs().length, resumed.stored.state]).toEqual([3, 'done']);
});

test('the service follows a job across a kill, shows why it waits, and never sends it twice', async () => {
  let report = inState('stopped');
  const printer = await mockIpp({
    'Get-Printer-Attributes': () => ({ printer: { 'printer-state-reasons': ['keyword', 'media-jam-error'] } }),
    'Print-Job': (_, count) => (count === 3 ? 500 : inState('pending')),
    'Get-Job-Attributes': () => (printer.jobs().length === 1 ? report : { status: NOT_FOUND }),
  });
  const site = await newSite().start('--lpd', 0, '--printer', printer.uri);
  for (const name of ['jams', 'prints', 'errs']) await lpdJob(site.ports.lpd, name, page(name));
  await site.hears(/has stopped \(media-jam-error\)/);
  await site.stop('SIGKILL');
  report = inState('aborted');
  await site.start('--printer', printer.uri);
  expect(await site.finished(3)).toMatchObject([
    { state: 'failed', reason: expect.stringMatching(/aborted the job/) },
    { state: 'done' },
    { state: 'held', reason: expect.stringMatching(/HTTP 500.*may have been printed/) },
  ]);
  expect(printer.jobs()).toHaveLength(3);
});
