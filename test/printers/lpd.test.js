// LPD as an output: what CUPS's server makes of it, and what is repeated or held.
const { spawn } = require('node:child_process');
const net = require('node:net');
const { parsePrinter } = require('../../dist/printers/address');
const { cupsServer } = require('../support/cups');
const { needs } = require('../support/needs');
const { saved } = require('../support/run');
const { until } = require('../support/service');
const { freePort, listening, lpdJob, newSite, page, rawPrinter, textOf } = require('../support/spool');
const { render, sentFor } = require('./render');

const CUPS_LPD = '/usr/lib/cups/daemon/cups-lpd';
const STEPS = ['queue', 'control header', 'control', 'data header', 'data'];

/** `answer(step, connection)` gives a byte, or 'close'; both count from 1. `jobs` has the data that was agreed to. */
async function lpdServer(answer = () => 0) {
  const [jobs, steps] = [[], []];
  let connections = 0;
  const server = net.createServer((socket) => {
    const [connection, parts] = [++connections, []];
    let pending = Buffer.of();
    socket.on('data', (chunk) => {
      pending = Buffer.concat([pending, chunk]);
      const step = STEPS[parts.length];
      const isFile = step === 'control' || step === 'data';
      if (isFile ? pending.length <= parseInt(parts.at(-1).subarray(1)) : !pending.includes('\n')) return;
      parts.push(pending.subarray(0, -1));
      steps.push(step);
      pending = Buffer.of();
      const reply = answer(step, connection) ?? 0;
      if (step === 'data' && reply === 0) jobs.push({ control: parts[2].toString(), data: parts[4] });
      if (reply === 'close') socket.destroy();
      else socket.write(Buffer.of(reply));
    });
  });
  return { uri: `lpd://127.0.0.1:${await listening(server)}/slips`, jobs, steps };
}

async function spoolTo({ uri }, ...flags) {
  const site = await newSite().start('--lpd', 0, '--printer', uri, ...flags);
  await lpdJob(site.ports.lpd, 'a', page('A'));
  return site;
}

test('an address needs a queue, and has port 515', () => {
  expect(parsePrinter('lpd://host/伝票')).toMatchObject({ kind: 'lpd', host: 'host', port: 515, queue: '伝票' });
  for (const uri of ['lpd://host', 'lpd://host/', 'lpd://host/a%0Ab', 'lpd://host/a?b', 'lpd://host/%'])
    expect(parsePrinter(uri)).toBeUndefined();
});

needs(
  CUPS_LPD,
  'cupsd',
  'ipptool',
  'dbus-daemon',
  'pdftotext',
)('cups-lpd takes PDF, copies, a tray and ESC/P', async () => {
  const device = await rawPrinter();
  const cups = await cupsServer(device.uri);
  const inetd = net.createServer({ pauseOnConnect: true }, (socket) => {
    const options = { stdio: [socket, socket, 'ignore'], env: cups.env };
    spawn(CUPS_LPD, ['-n'], options).on('exit', () => socket.destroy());
  });
  const to = ['--printer', `lpd://127.0.0.1:${await listening(inetd)}/office`];
  expect(await render(page('ONE'), ...to, '--copies', '2')).toEqual({ status: 0, stderr: '' });
  await render(page('TWO'), ...to, '--tray', 'TRAY2');
  await render(page('THREE'), ...to, '--printer-language', 'escp');
  await until(() => device.received.length === 3);
  const [copies, withTray, escp] = device.received;
  expect([copies.toString().match(/%PDF/g).length, textOf(saved('a.pdf', copies))]).toEqual([2, 'ONE']);
  expect(withTray.toString()).toMatch(/@PJL SET MEDIASOURCE=TRAY2\r\n[^]*%PDF/);
  expect(escp).toEqual((await sentFor(page('THREE'), '--printer-language', 'escp')).stream);
  expect(cups.attributesOf(2)).toMatch(/job-name .* = 請求/);
  const refused = await render(page('A'), '--printer', to[1].replace('office', 'nowhere'));
  expect(refused).toEqual({ status: 1, stderr: expect.stringMatching(/no queue nowhere/) });
});

test("a job's name stays one line of the control file", async () => {
  const printer = await lpdServer();
  const site = await newSite().start('--printer', printer.uri);
  site.drop(`a\nUfile ${'請'.repeat(60)}.prn`, page('A'));
  await until(() => printer.jobs.length === 1);
  expect(printer.jobs[0].control).toMatch(/^H[\w-]+\nPpagesprint\nJa.Ufile 請{30}\nl(dfA\d{3}[\w-]+)\nU\1\nNa.*\n$/);
});

test('a server that is off is named', async () => {
  const { status, stderr } = await render(page('A'), '--printer', `lpd://127.0.0.1:${await freePort()}/slips`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/lpd:.*refused/)]);
});

test.each([
  ['queue', 1],
  ['control', 'close'],
  ['data header', 2],
])('a job that is stopped at the %s by %s is tried again, and printed once', async (where, reply) => {
  const printer = await lpdServer((step, connection) => (step === where && connection === 1 ? reply : 0));
  const site = await spoolTo(printer, '--printer-language', 'escp');
  expect(await site.finished(1)).toMatchObject([{ state: 'done' }]);
  expect([printer.jobs.length, printer.steps.filter((step) => step === 'queue').length]).toEqual([1, 2]);
});

test.each([
  ['pdf', 'close', 'held', /may have been printed/],
  ['pdf', 1, 'failed', /refused the job after receiving it/],
  ['escp', 1, 'held', /refused the job after receiving it/],
])('%s whose data is answered by %s is %s, and not sent again', async (language, reply, state, reason) => {
  const printer = await lpdServer((step) => (step === 'data' ? reply : 0));
  const site = await spoolTo(printer, '--printer-language', language);
  expect(await site.finished(1)).toMatchObject([{ state, reason: expect.stringMatching(reason) }]);
  expect(printer.steps).toEqual(STEPS);
});
