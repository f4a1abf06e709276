const { parseAmount } = require('../../dist/documents/amounts');
const { parseDate } = require('../../dist/documents/dates');
const { fillTemplate, UniqueNames } = require('../../dist/documents/file-name');
const { indexRow } = require('../../dist/documents/index-csv');
const { parsePageRanges } = require('../../dist/documents/page-ranges');

const readAmount = (text) => parseAmount(text)?.value;
const readDate = (text) => parseDate(text).value;

test.each([
  '2026/12/03',
  '26/12/03',
  '2026年12月3日',
  '令和8年12月3日',
  'R8.12.3',
  '２０２６／１２／０３',
  '令和　８年１２月　３日',
  'Ｒ８．１２．３',
  'R08/12/03',
  '2026-12- 3',
  '20261203',
  '㋿8年12月3日',
  ' 8/12/03',
  ' 8年12月 3日',
  '令8.12.3',
  '5081203',
  '2026年12月3日(木)',
  '令 和  8 年 12 月  3 日 （ 木 ）',
  '2026.12.3. 木曜日',
])('%s is the date 20261203', (text) => expect(readDate(text)).toBe('20261203'));

test('an era may be a digit', () => expect(['3640107', '4310430'].map(readDate)).toEqual(['19890107', '20190430']));

test('older eras and years are dates too', () => {
  expect(['令和元年5月1日', '平成31年4月30日', 'S64.1.7', '99/12/31', '2028/2/29'].map(readDate)).toEqual([
    '20190501',
    '20190430',
    '19890107',
    '19991231',
    '20280229',
  ]);
});

test.each([
  '2026/02/30',
  '2026/13/01',
  '2026/12/00',
  '6081203',
  '5001203',
  '12/03/2026',
  'R0.1.1',
  '0000/00/00',
  '別途',
])('%s is no date', (text) => expect(readDate(text)).toBeUndefined());

test.each([
  ['¥1,234-', '1234'],
  ['￥１，２３４－', '1234'],
  ['¥1,234.-', '1234'],
  ['¥***1,234', '1234'],
  ['金1,234円也', '1234'],
  ['0001234', '1234'],
  ['1 2 3 4', '1234'],
  ['1,234.50', '1234.50'],
  ['△500', '-500'],
  ['▲  500', '-500'],
  ['500-', '-500'],
  ['５００－', '-500'],
  ['-500', '-500'],
  ['¥-500', '-500'],
  ['△¥500-', '-500'],
  ['0-', '0'],
  ['100 200', undefined],
  [',234', undefined],
  ['12,34', undefined],
  ['********', '0'],
  ['¥*****.00', '0.00'],
  ['.50', '0.50'],
  ['.00', '0.00'],
  ['.50-', '-0.50'],
  ['$1,234.50', '1234.50'],
  ['$1,234.50-', '-1234.50'],
  ['$1,234-', '1234'],
  ['$1,234.50 CR', '-1234.50'],
  ['¥12,340ＣＲ', '-12340'],
  ['-500CR', undefined],
  ['¥', undefined],
  ['-', undefined],
  ['CR', undefined],
  ['--500', undefined],
])('the amount %s is %s', (text, value) => expect(readAmount(text)).toBe(value));

test('page ranges are read in either width, and nonsense is refused', () => {
  expect(parsePageRanges('３、120－130, 200-')).toEqual([
    { first: 3, last: 3 },
    { first: 120, last: 130 },
    { first: 200, last: Infinity },
  ]);
  expect(['0', '5-3', '1,,2', '-3', 'a'].map(parsePageRanges)).toEqual(Array(5).fill(undefined));
});

test('no text in the index can be a formula, and a negative amount stays a number', () => {
  const values = ['=1+1', '+SUM(A1)', '@x', '-2+3', '＝A1', '-500', 'A,"B"'];
  expect(indexRow({ file: '=a.pdf', pages: 2, fields: values.map((value) => ['name', value]) })).toBe(
    `'=a.pdf,2,'=1+1,'+SUM(A1),'@x,'-2+3,'＝A1,-500,"A,""B"""\r\n`,
  );
});

test.each([
  ['HLQ.RPT.INV', 'HLQ.RPT.INV'],
  ['HLQ.RPT.LST', 'HLQ.RPT.LST'],
  ['ACCT.PAY', 'ACCT.PAY'],
  ['HLQ.RPT.INV.PRN', 'HLQ.RPT.INV'],
  ['SALES.TXT', 'SALES'],
  ['sales.rpt', 'sales'],
])('the job name %s gives the file name %s', (name, stem) => {
  expect(fillTemplate('{name}', { name, texts: [] })).toBe(stem);
});

test('twins get numbers, whatever their case and whatever is taken', () => {
  const names = new UniqueNames();
  expect(['a', 'a-2', 'A', 'a', 'a-2'].map((stem) => names.take(stem))).toEqual(['a', 'a-2', 'A-3', 'a-4', 'a-2-2']);
});
