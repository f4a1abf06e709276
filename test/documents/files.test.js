const fs = require('node:fs');
const path = require('node:path');
const { renderPdf, writeDocuments } = require('../../dist');
const { needs } = require('../support/needs');
const { ROOT, pagesprint, saved, scratch, tool } = require('../support/run');
const { esx, job } = require('../support/streams');

const textOf = (pdf) => tool('pdftotext', ['-layout', pdf, '-']).toString();
const filesIn = (folder) => fs.readdirSync(folder, { recursive: true }).sort();
const invoices = (...codes) => job(codes.map((code) => `INVOICE\r\n${code}\r\n\f`));
const BY_CODE = ['--field', 'code=2:1-12', '--split', 'code'];

needs('pdftotext', 'qpdf')("the README's command turns the month's run into named PDFs and an index", () => {
  const [, command] = /^pagesprint (render examples\/month-end[^#\n]*)/m.exec(
    fs.readFileSync(`${ROOT}/README.md`, 'utf8'),
  );
  const cwd = scratch();
  fs.symlinkSync(path.join(ROOT, 'examples'), path.join(cwd, 'examples'));
  expect(pagesprint([...command.trim().split(' '), '--strict'], { cwd }).status).toBe(0);
  const folder = path.join(cwd, 'invoices');
  const [heading, ...rows] = fs.readFileSync(path.join(folder, 'index.csv'), 'utf8').trimEnd().split('\r\n');
  expect(heading).toBe('\ufefffile,pages,請求番号,請求日,取引先,金額');
  const cells = rows.map((row) => row.split(','));
  expect(cells.map(([, pages, , , party]) => `${party} ${pages}`)).toEqual([
    '浪速例示工業株式会社 1',
    '有限会社尾張サンプル 1',
    '北国試験物産株式会社 1',
    '筑紫仮名運輸株式会社 2',
  ]);
  expect(filesIn(folder)).toEqual(['index.csv', ...cells.map(([file]) => file)].sort());
  for (const [file, , , date, party, amount] of cells) {
    expect(file).toBe(`20261201_${party}_${amount}.pdf`);
    expect(date).toBe('20261201');
    tool('qpdf', ['--check', path.join(folder, file)]);
    const text = textOf(path.join(folder, file));
    expect(text).toContain(`¥${Number(amount).toLocaleString('en')}-`);
    expect(cells.filter((other) => text.includes(other[4]))).toHaveLength(1);
  }
});

needs('pdftotext')('twins and hostile values stay inside the folder, and one bad input stops no other', () => {
  const out = scratch();
  const inputs = [
    saved('a.prn', invoices('C1', '../../x', 'C1')),
    saved('b.pdf', '%PDF-1.7'),
    saved('c.prn', invoices('c1')),
  ];
  const flags = [...BY_CODE, '--file-name', 'to/{field:code}', '--index', `${out}/index.csv`];
  const { status, stderr } = pagesprint(['render', ...inputs, '-o', out, ...flags]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^pagesprint: .*b\.pdf: the file is PDF[^\n]*\n$/)]);
  expect(filesIn(out)).toEqual(['index.csv', 'to', 'to/C1-2.pdf', 'to/C1.pdf', 'to/_.._x.pdf', 'to/c1-3.pdf']);
  expect(textOf(`${out}/to/_.._x.pdf`)).toContain('../../x');
  expect(fs.readFileSync(`${out}/index.csv`, 'utf8')).toContain('\r\nto/c1-3.pdf,1,c1\r\n');
});

test('a job that fails late leaves none of its documents', () => {
  const out = scratch();
  const input = saved('a.prn', job(invoices('C1', 'C2'), esx(0xf0, 1)));
  const flags = [...BY_CODE, '--strict', '--index', `${out}/index.csv`];
  expect(pagesprint(['render', input, '-o', out, ...flags]).status).toBe(1);
  expect(filesIn(out)).toEqual([]);
});

test('--split into one file is a mistake that names the way out', () => {
  const { status, stderr } = pagesprint([
    'render',
    saved('a.prn', invoices('C1')),
    '-o',
    `${scratch()}/a.pdf`,
    ...BY_CODE,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('-o must be a folder')]);
});

needs('qpdf')('--bookmark gives one PDF an outline', () => {
  const pdf = `${scratch()}/a.pdf`;
  const input = saved('a.prn', invoices('山田商店', '', '山田商店', '(株)鈴木'));
  pagesprint(['render', input, '-o', pdf, '--field', 'name=2:1-20', '--bookmark', 'name']);
  const { outlines } = JSON.parse(tool('qpdf', ['--json', '--json-key=outlines', pdf]));
  expect(outlines.map(({ title, destpageposfrom1 }) => [title, destpageposfrom1])).toEqual([
    ['山田商店', 1],
    ['(株)鈴木', 4],
  ]);
});

const BY_PLACE = ['--file-name', '{text:2:1-8}_{text:3:1-10}_{text:4:1-12}'];
const UNDER_TITLE = '\r\n20261203\r\nACME\r\n   1,234,567\r\n\f';

test.each([
  [
    'a title at 15 cpi',
    job(esx(0x02, 0x4b), 'INVOICE', esx(0x02, 0x32), UNDER_TITLE),
    BY_PLACE,
    ['20261203_ACME_1,234,567.pdf'],
  ],
  [
    'a title at 3 lpi',
    job(esx(0x03, 0x1e), 'INVOICE\r\n', esx(0x03, 0x3c), UNDER_TITLE.slice(2)),
    BY_PLACE,
    ['20261203_ACME_1,234,567.pdf'],
  ],
  ['a job for two customers', invoices('C001', 'C002'), BY_CODE, ['run_C001.pdf', 'run_C002.pdf']],
  [
    'a separator page',
    job('SEPARATOR\r\n\f', invoices('C001')),
    ['--skip-matching', 'SEPARATOR', '--file-name', '{text:1:1-7}'],
    ['INVOICE.pdf'],
  ],
])('%s gives the right files', (_, bytes, flags, files) => {
  const out = scratch();
  expect(pagesprint(['render', saved('run.prn', bytes), '-o', out, '--strict', ...flags]).status).toBe(0);
  expect(filesIn(out)).toEqual(files);
});

test('the library takes the same settings', async () => {
  const out = scratch();
  const options = { field: 'code=2:1-4', split: 'code', fileName: '{counter}-{field:code}', index: `${out}/i.csv` };
  const { documents, pages } = await writeDocuments(invoices('C1', 'C1', 'C2'), out, options);
  expect(pages).toBe(3);
  expect(documents).toEqual([
    { file: '000001-C1.pdf', pages: 2, fields: { code: 'C1' } },
    { file: '000002-C2.pdf', pages: 1, fields: { code: 'C2' } },
  ]);
  expect(filesIn(out)).toEqual(['000001-C1.pdf', '000002-C2.pdf', 'i.csv']);
  await expect(renderPdf(invoices('C1'), options)).rejects.toThrow('use writeDocuments');
});

test('no run says more than 20 warnings, and the report keeps them all', () => {
  const folder = scratch();
  const unknown = (first) => Array.from({ length: 15 }, (_, i) => [esx(first + i, 1), 'A line of the ledger\r\n']);
  const inputs = [saved('a.prn', job(unknown(0xd0))), saved('b.prn', job(unknown(0xe0)))];
  const { status, stderr } = pagesprint(['render', ...inputs, '-o', folder, '--report', `${folder}/r.json`]);
  expect(status).toBe(0);
  expect(stderr.match(/warning: /g)).toHaveLength(20);
  expect(stderr).toMatch(/10 more warnings are not shown.*--report.*\n$/);
  expect(JSON.parse(fs.readFileSync(`${folder}/r.json`)).warnings).toHaveLength(30);
});
