// The zip, as it is used from cmd.
const fs = require('node:fs');
const path = require('node:path');
const iconv = require('iconv-lite');
const { MAIL_QUEUE, invoice, startAiosmtpd } = require('../support/mail');
const { needs } = require('../support/needs');
const { ROOT, saved, scratch, tool } = require('../support/run');
const { until } = require('../support/service');
const { afterTest, page, textOf } = require('../support/spool');
const { job } = require('../support/streams');
const { TOOLS } = require('./build');
const { PACKAGES, forWindows, onC, withWine } = require('./wine');
const { PROGRAM, withZip } = require('./zip');

withWine('the packages hold Node 22 or later, and the licence of all that is in them', async () => {
  const { run } = await withZip();
  expect(Number((await run(`${PROGRAM}\\node.exe`, '-p', 'parseInt(process.versions.node)')).said)).toBeGreaterThan(21);
  const licences = fs.readFileSync(path.join(PACKAGES.folder, 'LICENSES.txt'), 'utf8');
  const direct = Object.keys(require(path.join(ROOT, 'package.json')).dependencies);
  const names = ['Node.js', 'PDFium', 'Skia', 'koffi', 'brotli', ...direct];
  expect(names.filter((name) => !licences.includes(`==== ${name} `))).toEqual([]);
  expect(licences).toContain('SIL OPEN FONT LICENSE');
});

withWine('a .cmd file can give a pattern, page numbers and the root of a drive', async () => {
  const { run } = await withZip();
  fs.mkdirSync(onC('d'));
  fs.symlinkSync(onC('d'), onC('../dosdevices/d:'));
  for (const name of ['a.prn', 'b.prn']) fs.writeFileSync(onC(name), job(page('ONE'), page('TWO')));
  const lines = ['render *.prn -o D:\\', 'render a.prn -o D:\\page-{page}.png', 'render none.prn -o a.pdf'];
  fs.writeFileSync(
    onC('run.cmd'),
    `@echo off\r\n${lines.map((line) => `call "%~1\\pagesprint.cmd" ${line}\r\n`).join('')}`,
  );
  expect(await run('cmd', '/c', 'run.cmd', PROGRAM)).toEqual({
    status: 1,
    said: expect.stringMatching(/^.*none\.prn.*\n$/),
  });
  expect(fs.readdirSync(onC('d')).sort()).toEqual(['a.pdf', 'b.pdf', 'page-1.png', 'page-2.png']);
});

withWine('an index that is open in another program is named, and no PDF is written without it', async () => {
  const { pagesprint, run } = await withZip();
  fs.writeFileSync(onC('index.csv'), 'old');
  // With libuv's flag for a file that is not shared.
  const holder = `fs.openSync('index.csv', 0x10000000); fs.writeFileSync('open', ''); setInterval(() => {}, 1000)`;
  void run(`${PROGRAM}\\node.exe`, '-e', holder);
  await until(() => fs.existsSync(onC('open')));
  const result = await pagesprint(
    'render',
    forWindows(saved('a.prn', page('A'))),
    '-o',
    'out\\',
    '--index',
    'index.csv',
  );
  expect(result).toEqual({ status: 1, said: expect.stringMatching(/index\.csv: it is open in another program/) });
  expect(fs.readdirSync(onC('out'))).toEqual([]);
});

withWine('a watched folder may have a long path, but not be the output folder in another case', async () => {
  const { pagesprint, startPagesprint } = await withZip();
  expect(await pagesprint('watch', 'PDF', '--out', 'pdf')).toEqual({
    status: 2,
    said: expect.stringContaining('output folder'),
  });
  const deep = path.join(...Array(3).fill('x'.repeat(100)));
  const service = startPagesprint(['watch', deep, '--out', 'pdf', '--settle', 0.1, '--file-name', '{name}']);
  await until(() => service.said().includes('"ready"'));
  fs.writeFileSync(onC(deep, 'long.prn'), page('LONG'));
  await until(() => service.said().includes('job done'));
  expect([textOf(onC('pdf/long.pdf')), fs.readdirSync(onC(deep))]).toEqual(['LONG', []]);
});

withWine('with libsql, as on Node 20, the service starts and builds a damaged search index again', async () => {
  const { startPagesprint } = await withZip();
  const { version } = require(path.join(ROOT, 'package-lock.json')).packages['node_modules/libsql'];
  tool('npm', ['install', '--prefix', onC('more'), '--os=win32', '--cpu=x64', '--ignore-scripts', `libsql@${version}`]);
  for (const folder of ['in', 'state/search']) fs.mkdirSync(onC(folder), { recursive: true });
  fs.writeFileSync(onC('state/search/index.db'), 'x'.repeat(9000));
  fs.writeFileSync(onC('in/a.prn'), page('A'));
  const env = { NODE_OPTIONS: '--no-experimental-sqlite', NODE_PATH: 'C:\\more\\node_modules' };
  const service = startPagesprint(['watch', 'in', '--out', 'made', '--state', 'state', '--settle', 0.1], env);
  await until(() => /index again|cannot/.test(service.said()));
  expect(service.said()).toMatch(/job done[^]*building the search index again/);
});

needs(
  ...TOOLS,
  'aiosmtpd',
  'python3',
)('an approved document is mailed under its own name', async () => {
  const { pagesprint, startPagesprint } = await withZip();
  const server = await startAiosmtpd(scratch());
  afterTest(server.stop);
  const folders = { folder: 'bills', out: 'mailed', fileName: '{year}/請求書_{field:code}' };
  const queue = { ...MAIL_QUEUE, ...folders, mailServer: server.uri, mailList: '宛先.csv', mailSubject: '{社名}' };
  fs.writeFileSync(onC('mail.json'), JSON.stringify({ version: 1, state: 'mail-state', queues: { bills: queue } }));
  fs.writeFileSync(onC('宛先.csv'), iconv.encode('code,社名,email\r\n001,髙橋商事,a@example.com\r\n', 'cp932'));
  fs.mkdirSync(onC('bills'));
  fs.writeFileSync(onC('bills/a.prn'), job(invoice('001'), invoice('002')));
  const service = startPagesprint(['watch', '--config', 'mail.json']);
  await until(() => service.said().includes('job held'));
  expect(await pagesprint('jobs', 'approve', 1, '--config', 'mail.json')).toMatchObject({ status: 0 });
  await until(() => service.said().includes('mail sent'));
  const read = server.read().map(({ headers, name, pdf }) => [headers['X-RcptTo'], headers.Subject, name, textOf(pdf)]);
  expect(read).toEqual([['a@example.com', '髙橋商事', '請求書_001.pdf', '001 INVOICE']]);
});

withWine('the service commands install, run and remove a service, and keep its data', async () => {
  const { pagesprint } = await withZip();
  const service = (action) => pagesprint('service', action);
  expect(await service('status')).toEqual({ status: 1, said: expect.stringContaining('not installed') });
  for (const action of ['install', 'install', 'start', 'status']) {
    expect(await service(action)).toEqual({ status: 0, said: expect.stringMatching(/is running[^]*\?key=/) });
  }
  expect(await service('uninstall')).toEqual({ status: 0, said: expect.stringContaining('data stays') });
  expect(await service('stop')).toEqual({ status: 1, said: expect.stringContaining('not installed') });
  expect(fs.readdirSync(onC('ProgramData/pagesprint')).sort()).toEqual(['.pagesprint', 'config.json', 'logs']);
});
