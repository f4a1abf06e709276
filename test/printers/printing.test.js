// A queue's job on its way to a printer: followed, paused and cancelled. The store is real, and the renderer a stand-in.
const { EventEmitter } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { printerBackend } = require('../../dist/spool/deliveries/printer');
const { cancelPrinting } = require('../../dist/spool/deliveries/printer-cancel');
const { Outages } = require('../../dist/spool/runtime/outages');
const { saved, scratch } = require('../support/run');
const { until } = require('../support/service');
const { afterTest, jobsCommand, lpdJob, newSite, newStore, page, rawPrinter } = require('../support/spool');
const { command } = require('../spool/operator-helpers');
const { inState, mockIpp } = require('./mock-ipp');

const LARGE = 40 << 20;
const NOT_FOUND = 0x406;

/** Starts printing one document of `bytes`, as a new job or from where `details` say. */
async function printing(printer, { bytes = 1000, copies = 1, details = { sent: 0, sending: false } } = {}) {
  const [stop, cancel] = [new AbortController(), new AbortController()];
  const store = await newStore();
  await store.accept([{ queue: 'q', name: 'a', source: 'raw', bytes: 0, file: saved('a.prn', '') }]);
  store.change([
    { id: 1, set: { state: 'rendering' } },
    { id: 1, deliveries: { printer: { state: 'pending', details } } },
  ]);
  const context = {
    config: { printerTimeout: 60 },
    queues: new Map([['q', { name: 'q', printer, copies }]]),
    store,
    signal: stop.signal,
    deadline: stop.signal,
    outages: new Outages({ error() {}, info() {} }, stop.signal),
    progress: new Map(),
    stopped: new Set(),
    notices: new EventEmitter(),
  };
  const run = { job: () => store.job(1), outages: context.outages, progress: [], cancel: () => cancel.abort() };
  context.notices.on('progress', () => run.progress.push(context.progress.get(1)));
  run.pause = () => {
    store.change([{ queue: 'q', set: { paused: true } }]);
    context.notices.emit('queues');
  };
  const documents = [{ file: saved('1.pdf', Buffer.alloc(bytes)), bytes, pages: 1, language: 'pdf' }];
  run.ended = printerBackend(context, async () => ({ documents, notes: [] })).work([run.job()], cancel.signal);
  run.withdraw = async () => {
    run.cancel();
    await run.ended;
    return (await cancelPrinting(run.job().deliveries.printer, printer)).reason.message;
  };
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
  const run = await printing(uri, { bytes: LARGE });
  await until(() => stalled && run.progress.some(({ done }) => done > 0));
  const said = await run.withdraw();
  const { stage, done, total } = run.progress.at(-1);
  expect([stage, total, said]).toEqual(['sending', LARGE, `${done} of ${LARGE} bytes had gone to the printer`]);
  expect([run.job().state, await readsAll(stalled)]).toEqual(['printing', false]);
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
  const run = await printing(printer.uri, { copies: 2 });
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
  const details = { sent: 0, sending: false, bytes: 5, totalBytes: 5, printerJob };
  expect((await cancelPrinting({ state: 'pending', details })).reason.message).toMatch(
    /^all 5 bytes.*no longer knows its job 7$/,
  );
  expect(printer.named('Cancel-Job')).toEqual([]);
  const run = await printing(printer.uri);
  await until(() => run.outages.list().length > 0);
  expect([await run.withdraw(), run.outages.list()]).toEqual(['nothing had gone to the printer', []]);
});

test('a pause lets one copy finish, and the rest follow once each', async () => {
  const printer = await mockIpp({ 'Print-Job': () => first.pause() });
  const first = await printing(printer.uri, { copies: 3 });
  await first.ended;
  expect([printer.jobs().length, first.job().state]).toEqual([1, 'paused']);
  const { details } = first.job().deliveries.printer;
  const changed = await printing(printer.uri, { copies: 2, details });
  await changed.ended;
  expect([changed.job().state, changed.job().reason.message]).toEqual([
    'held',
    expect.stringMatching(/copies changed/),
  ]);
  const resumed = await printing(printer.uri, { copies: 3, details });
  await resumed.ended;
  expect([printer.jobs().length, resumed.job().state]).toEqual([3, 'done']);
});

test('a queue that is paused while the printer has a copy sends no other after a restart', async () => {
  let report = inState('processing');
  const printer = await mockIpp({ 'Print-Job': () => inState('pending'), 'Get-Job-Attributes': () => report });
  const site = await newSite().start('--lpd', 0, '--printer', printer.uri, '--copies', 2);
  await lpdJob(site.ports.lpd, 'a', page('A'));
  await until(async () => (await site.jobs())[0].deliveries.printer?.details.printerJob);
  await command(site, 'queue', 'pause', 'default');
  await site.stop('SIGKILL');
  report = inState('completed');
  await site.start('--printer', printer.uri, '--copies', 2);
  await site.reaches('paused', 1);
  expect(printer.jobs()).toHaveLength(1);
  await command(site, 'queue', 'resume', 'default');
  await site.reaches('done', 1);
  expect(printer.jobs()).toHaveLength(2);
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
