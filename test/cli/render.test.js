const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { needs } = require('../support/needs');
const { CLI, ROOT, pagesprint, scratch, tool } = require('../support/run');
const { esx, hex, job } = require('../support/streams');

const ODD_JOB = job('請求書', esx(0xf0, 1), hex('1B25330001'), esx(0xf0), '\r\fB');

/** Runs the command in a new folder that holds the files. */
function inFolder(files, args, options) {
  const cwd = scratch();
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), content);
  const result = pagesprint(args, { cwd, ...options });
  const made = fs.readdirSync(cwd, { recursive: true }).filter((name) => !(name in files));
  return { ...result, made: made.sort(), file: (name) => path.join(cwd, name) };
}

const textOf = (pdf) => tool('pdftotext', [pdf, '-']).toString().split(/\s+/).filter(Boolean);

needs(
  'pdftotext',
  'pdftoppm',
  'zbarimg',
)('the sample invoice renders with no warning, its form and its bar code', () => {
  const { status, stderr, file } = inFolder({}, ['render', path.join(ROOT, 'examples/invoice.prn'), '-o', 'a.pdf']);
  expect([status, stderr]).toEqual([0, '']);
  expect(textOf(file('a.pdf')).filter((word) => /^請求書$|^浪速/.test(word))).toEqual([
    '請求書',
    '浪速例示工業株式会社',
    '請求書',
    '請求書',
  ]);
  tool('pdftoppm', ['-r', '200', '-f', '3', '-gray', '-singlefile', file('a.pdf'), file('page')]);
  expect(tool('zbarimg', ['-q', '--nodbus', file('page.pgm')]).toString()).toBe('CODE-39:261203\n');
});

test('a warning is one line with the cause, a count and an offset, and the report has it too', () => {
  const { status, stderr, made, file } = inFolder({ 'a.prn': ODD_JOB }, [
    'render',
    'a.prn',
    '-o',
    'a.pdf',
    '--report',
    'r.json',
  ]);
  expect([status, made]).toEqual([0, ['a.pdf', 'r.json']]);
  expect(stderr).toMatch(/^pagesprint: a.prn: warning: ESX F0 .*\(2 times, first at byte 6\)\n$/);
  expect(JSON.parse(fs.readFileSync(file('r.json')))).toMatchObject({
    version: 1,
    pages: 2,
    warnings: [{ input: 'a.prn', code: 'unknown-command', count: 2, offset: 6 }],
    assumed: [{ command: '1B 25 33 W', offset: 12 }],
  });
});

test('--strict fails on a warning, names the assumptions and leaves only the report', () => {
  const { status, stderr, made } = inFolder({ 'a.prn': ODD_JOB }, [
    'render',
    'a.prn',
    '-o',
    'p-%d.png',
    '--strict',
    '--report',
    'r.json',
  ]);
  expect([status, made]).toEqual([1, ['r.json']]);
  expect(stderr).toMatch(/ESX F0.*\n.*1B 25 33.*assumption.*\n.*--strict/);
});

test.each([
  [1, 'no such file', ['render', 'missing.prn', '-o', 'a.pdf']],
  [1, 'it is a folder', ['render', '.', '-o', 'a.pdf']],
  [1, 'cannot write no/a.pdf', ['render', 'a.prn', '-o', 'no/a.pdf']],
  [1, process.platform === 'win32' ? 'no such file' : 'not a folder', ['render', 'a.prn', '-o', 'a.prn/a.pdf']],
  [1, 'nothing to print', ['render', 'empty.prn', '-o', 'a.pdf']],
  [1, 'nothing to print', ['render', 'empty.prn', '-o', '-']],
  [1, 'PostScript', ['render', 'a.ps', '-o', 'a.tif']],
  [1, '--max-pages', ['render', 'a.prn', '-o', 'p-%d.pbm', '--max-pages', '1']],
  [1, 'lower --dpi', ['render', 'a.prn', '-o', 'a.png', '--dpi', '2400', '--paper', '900x900mm']],
  [1, 'no such file', ['inspect', 'line\nbreak\x1b[2J']],
  [2, '-o', ['render', 'a.prn']],
  [2, '.pdf', ['render', 'a.prn', '-o', 'a.doc']],
  [2, 'A4', ['render', 'a.prn', '-o', 'a.pdf', '--paper', 'A9']],
  [2, 'also an input', ['wrap', 'a.prn', '-o', './a.prn']],
  [2, 'unknown command', ['rendre']],
])('exit %i and one line that says "%s" for %j', (code, cause, args) => {
  const { status, stdout, stderr, made } = inFolder({ 'a.prn': 'A\fB', 'empty.prn': '', 'a.ps': '%!PS\n' }, args);
  expect([status, stdout, made]).toEqual([code, '', []]);
  expect(stderr).toMatch(/^pagesprint: [^\0-\x1f]+\n$/);
  expect(stderr).toContain(cause);
});

test('a failed run leaves the old output as it was', () => {
  const { status, file } = inFolder({ 'a.prn': '', 'a.pdf': 'old' }, ['render', 'a.prn', '-o', 'a.pdf']);
  expect([status, fs.readFileSync(file('a.pdf'), 'utf8')]).toEqual([1, 'old']);
});

test.each([
  ['p-%02d.PNG', 'A\fB', ['p-01.PNG', 'p-02.PNG']],
  ['p.pbm', 'A', ['p.pbm']],
  ['p.png', 'A\fB', ['p-1.png', 'p-2.png']],
])('-o %s names the pages of %j', (output, text, names) => {
  expect(inFolder({ 'a.prn': text }, ['render', 'a.prn', '-o', output, '--dpi', '50']).made).toEqual(names);
});

needs('pdftotext')('standard input goes to standard output', () => {
  const { bytes } = pagesprint(['render', '-', '-o', '-'], { input: job('請求書') });
  expect(tool('pdftotext', ['-', '-'], { input: bytes }).toString()).toContain('請求書');
});

needs('pdftotext')('many inputs go to one PDF, or each to its own, and a bad one stops no other', () => {
  const files = { '請求 書.PRN': 'ONE', '請求 書.txt': 'TWO', 'bad.prn': '%PDF-1.4', 'c.prn': 'THREE' };
  const joined = inFolder(files, ['render', '請求 書.PRN', 'c.prn', '-o', 'all.pdf']);
  expect(textOf(joined.file('all.pdf'))).toEqual(['ONE', 'THREE']);
  const { status, stderr, file } = inFolder(files, ['render', ...Object.keys(files), '-o', 'out']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^pagesprint: bad.prn: .*PDF.*\n$/)]);
  expect(['請求 書', '請求 書-2', 'c'].flatMap((name) => textOf(file(`out/${name}.pdf`)))).toEqual([
    'ONE',
    'TWO',
    'THREE',
  ]);
});

needs('pdfinfo')('flags override the settings of a config file', () => {
  const files = { 'a.prn': 'A', 'c.json': JSON.stringify({ paper: 'A5', landscape: true }) };
  const { file } = inFolder(files, ['render', 'a.prn', '-o', 'a.pdf', '--config', 'c.json', '--paper', 'Letter']);
  expect(tool('pdfinfo', [file('a.pdf')]).toString()).toContain('792 x 612');
});

needs('kill')('an interrupted run leaves no file', async () => {
  const folder = scratch();
  const child = spawn(process.execPath, [CLI, 'render', '-', '-o', path.join(folder, 'a.pdf')]);
  while (fs.readdirSync(folder).length === 0) await sleep(20);
  child.kill('SIGINT');
  await once(child, 'exit');
  expect(fs.readdirSync(folder)).toEqual([]);
});

needs('script')('a long job shows its progress on a terminal', () => {
  const slowJob = `(head -c 70000 /dev/zero; printf 'A\\f'; sleep 2; printf 'B\\f')`;
  const command = `${slowJob} | "${process.execPath}" "${CLI}" render - -o a.pdf`;
  expect(tool('script', ['-qec', command, '/dev/null'], { cwd: scratch() }).toString()).toContain(
    'standard input: page 2',
  );
});

test('inspect lists the offset, bytes, name, meaning and level of everything', () => {
  const input = job(ODD_JOB, '&$%$0006\r1B7E0200014B');
  const { commands, pages } = JSON.parse(pagesprint(['inspect', '-', '--json'], { input }).stdout);
  expect(pages).toBe(2);
  expect(commands.slice(0, 3)).toMatchObject([
    { offset: 0, name: 'Text', meaning: '請求書' },
    { offset: 6, bytes: '1B 7E F0 00 01 01', name: 'Unknown', status: 'skipped' },
    { offset: 12, name: 'Move right', level: 'A', status: 'done' },
  ]);
  expect(commands.slice(-3)).toMatchObject([
    { offset: 25, name: 'Character-mode block' },
    { offset: 33, status: 'ignored' },
    { offset: 34, bytes: '1B 7E 02 00 01 4B', level: 'D' },
  ]);
  expect(pagesprint(['inspect', '-'], { input }).stdout).toMatch(/^ +6 +1B 7E F0 00 01 01 +ESX F0 Unknown.*SKIPPED/m);
});

test('wrap writes character mode', () => {
  expect(pagesprint(['wrap', '-'], { input: hex('1B7E0200014B4142430D0A') }).stdout).toBe(
    '&$%$000B1B7E0200014B4142430D0A',
  );
});
