// The life of one installation. Each test goes on from the one before, after a restart of the machine.
const fs = require('node:fs');
const net = require('node:net');
const path = require('node:path');
const { buildMsi } = require('../../scripts/windows/package');
const { clientOf } = require('../console/client');
const { blackPixels, readPbm, renderTo } = require('../support/bitmaps');
const { ROOT, scratch, tool } = require('../support/run');
const { until } = require('../support/service');
const { freePort, listening, lpdJob, page, textOf } = require('../support/spool');
const { PACKAGES, forWindows, onC, processes, sheetsOf, switchOn, withWine } = require('./wine');

const PROGRAM = 'C:\\Program Files\\pagesprint';
const INVOICE = fs.readFileSync(path.join(ROOT, 'examples/invoice.prn'));
const ADMINISTRATOR = { user: '経理', password: 'a long password' };
const data = (...parts) => onC('ProgramData/pagesprint', ...parts);
const log = () => fs.readFileSync(data('logs/pagesprint.log'), 'utf8');
const startMenu = () =>
  fs.readdirSync(onC(), { recursive: true }).filter((name) => /Start Menu.*pagesprint/.test(name));
const installer = (windows, flag, file) => windows.run('msiexec', flag, forWindows(file), '/qn');

/** Waits for the console, and gives what `service status` says of it. */
async function running({ pagesprint }) {
  const said = await until(async () => /console is at[^]*/.exec((await pagesprint('service', 'status')).said)?.[0]);
  const [web, link] = said.match(/http:\S+/g);
  return { ask: clientOf({ ready: { web } }), web, link };
}

async function signedIn(windows) {
  const { ask } = await running(windows);
  expect((await ask('POST /session', ADMINISTRATOR)).status).toBe(200);
  return ask;
}

function done(ask, count) {
  return until(async () => (await ask('GET /jobs?state=done')).json.length === count, `${count} jobs to be done`);
}

const found = async (ask, words) =>
  (await ask(`GET /search?search=${encodeURIComponent(words)}`)).json.jobs.map(({ id }) => id);

let lpd;

withWine('the MSI installs a service that is set up in the browser, and takes and prints jobs', async () => {
  const windows = await switchOn(PROGRAM);
  expect(await installer(windows, '/i', PACKAGES.msi)).toMatchObject({ status: 0 });
  const first = await running(windows);
  expect(first.web).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(
    startMenu()
      .map((name) => path.basename(name))
      .sort(),
  ).toEqual(['pagesprint set-up.lnk', 'pagesprint.url']);
  expect(fs.readFileSync(onC(startMenu().find((name) => name.endsWith('.url'))), 'utf8')).toContain(`URL=${first.web}`);
  // Wine turns an access list into a mode.
  expect(fs.statSync(data()).mode & 0o007).toBe(0);
  expect(tool('msiinfo', ['export', PACKAGES.msi, 'CustomAction']).toString()).not.toMatch(/netsh|firewall/i);

  // The first browser is closed too soon. The Start menu then gives another link.
  await first.ask(`GET ${first.link}`);
  const [, link] = (await windows.run('cmd', '/c', `${PROGRAM}\\set-up.cmd`)).said.match(/http:\S+/g);
  expect(link).not.toBe(first.link);
  const { ask } = await running(windows);
  expect((await ask('GET /users')).status).toBe(403);
  await ask(`GET ${link}`);
  const { user: name, password } = ADMINISTRATOR;
  expect((await ask('POST /users', { name, password, role: 'admin' })).json).toEqual({});
  await ask('POST /session', ADMINISTRATOR);
  expect((await running(windows)).link).toBeUndefined();

  const [{ uri: printer, trays }] = (await ask('GET /printers')).json;
  lpd = await freePort();
  const values = { folder: 'C:\\帳票\\受信', out: 'C:\\帳票\\PDF', printer, tray: trays.at(-1), lpd };
  const { revision } = (await ask('GET /set-up')).json;
  expect((await ask('POST /queues', { name: 'prn', revision, values })).json).toEqual({});
  fs.writeFileSync(onC('帳票/受信/請求書.prn'), INVOICE);
  await done(ask, 1);
  expect(await lpdJob(lpd, 'aux', page('SECOND'), 'prn')).toBe(true);
  await done(ask, 2);

  const pdfs = fs.readdirSync(onC('帳票/PDF')).map((file) => textOf(onC('帳票/PDF', file)));
  expect(pdfs.sort()).toEqual(['SECOND', expect.stringContaining('浪速例示工業株式会社')]);
  await until(() => windows.printed.length === 2);
  const wanted = (await renderTo('%d.pbm', INVOICE, { dpi: 360 })).map((file) => readPbm(fs.readFileSync(file)));
  expect(sheetsOf(windows.printed[0]).map((sheet, at) => blackPixels(sheet).equals(blackPixels(wanted[at])))).toEqual([
    true,
    true,
    true,
  ]);
  expect(windows.printed[0].toString()).toContain('/tray (lower)');
  expect(await found(ask, '浪速例示')).toEqual([1]);
  expect(JSON.parse((await windows.pagesprint('jobs', 'list', '--json')).said)).toHaveLength(2);
});

withWine('the service starts with the machine, and again after it is killed', async () => {
  const windows = await switchOn(PROGRAM);
  await running(windows);
  process.kill(processes(/service serve/)[0].pid, 'SIGKILL');
  await until(() => /cannot run, and keeps trying[^]*"ready"/.test(log()));
  expect(await lpdJob(lpd, 'third', page('THIRD'), 'prn')).toBe(true);
  await done(await signedIn(windows), 3);

  // Wine does not act on a service's failure as Windows does.
  process.kill(processes(/service host/)[0].pid, 'SIGKILL');
  await until(() => processes(/node\.exe/).length === 0);
  fs.writeFileSync(onC('帳票/受信/fourth.prn'), page('FOURTH'));
  fs.writeFileSync(data('.pagesprint/search/index.db'), 'x'.repeat(9000));
  fs.rmSync(data('.pagesprint/search/index.db-wal'), { force: true });
  expect(await windows.pagesprint('service', 'status')).toEqual({ status: 1, said: 'The service is stopped\n' });
  expect(await windows.pagesprint('service', 'start')).toMatchObject({ status: 0 });
  const ask = await signedIn(windows);
  await done(ask, 4);
  await until(() => log().includes('building the search index again'));
  expect([await found(ask, 'third'), await found(ask, 'fourth')]).toEqual([[3], [4]]);
  await until(() => windows.printed.length === 2);
});

withWine('it stops cleanly, says why it cannot start, and rotates its log', async () => {
  const windows = await switchOn(PROGRAM);
  await running(windows);
  expect(await windows.pagesprint('service', 'stop')).toEqual({ status: 0, said: 'The service is stopped\n' });
  expect(log()).toMatch(/"msg":"stopped"}\n$/);
  await until(() => processes(/node\.exe/).length === 0);

  fs.appendFileSync(data('logs/pagesprint.log'), Buffer.alloc(10 << 20, '\n'));
  const rival = net.createServer();
  await listening(rival, lpd);
  expect(await windows.pagesprint('service', 'start')).toEqual({
    status: 1,
    said: expect.stringMatching(/port is in use/),
  });
  rival.close();
  expect(await windows.pagesprint('service', 'start')).toMatchObject({ status: 0 });
  expect(fs.readdirSync(data('logs')).sort()).toEqual([
    expect.stringMatching(/^pagesprint-.*\.log$/),
    'pagesprint.log',
  ]);
});

withWine('an upgrade keeps the data, and so does removal', async () => {
  const [windows, later] = [await switchOn(PROGRAM), path.join(scratch(), 'later.msi')];
  const folder = path.join(scratch(), 'pagesprint');
  fs.cpSync(PACKAGES.folder, folder, { recursive: true });
  fs.renameSync(path.join(folder, 'app/CONTRIBUTING.md'), path.join(folder, 'app/LATER.md'));
  buildMsi(folder, later, '99.0.0');
  await running(windows);
  expect(await installer(windows, '/i', later)).toMatchObject({ status: 0 });
  const files = fs.readdirSync(onC('Program Files/pagesprint/app'));
  expect([files.includes('LATER.md'), files.includes('CONTRIBUTING.md')]).toEqual([true, false]);
  const ask = await signedIn(windows);
  expect(await lpdJob(lpd, 'fifth', page('FIFTH'), 'prn')).toBe(true);
  await done(ask, 5);
  expect(await found(ask, '浪速例示')).toEqual([1]);
  expect((await installer(windows, '/i', PACKAGES.msi)).status).not.toBe(0);

  expect(await installer(windows, '/x', later)).toMatchObject({ status: 0 });
  expect([fs.existsSync(onC('Program Files/pagesprint')), startMenu(), processes(/node\.exe/)]).toEqual([
    false,
    [],
    [],
  ]);
  expect((await windows.run('reg', 'query', 'HKLM\\System\\CurrentControlSet\\Services\\pagesprint')).status).toBe(1);
  expect(await installer(windows, '/i', PACKAGES.msi)).toMatchObject({ status: 0 });
  await done(await signedIn(windows), 5);
});
