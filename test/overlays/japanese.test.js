const path = require('node:path');
const { pagesprint, saved, scratch } = require('../support/run');

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="297mm" height="210mm"><video/><rect width="9" height="9"/></svg>';
const UNKNOWN_COMMAND = Buffer.from('1b7ef000010141', 'hex');
// A JBIG header for 8 x 2 pixels in stripes of one row, and only the first stripe.
const CUT_JBIG = Buffer.from('00000100' + '00000008' + '00000002' + '00000001' + '00000000' + 'ff02', 'hex');

const inJapanese = (...args) => pagesprint([...args, '--lang', 'ja']);

test('the overlay commands answer in Japanese', () => {
  const library = ['--overlays', scratch()];
  const added = inJapanese('overlay', 'add', '01', saved('form.svg', SVG), ...library);
  expect(added.stderr).toContain('SVG の video 要素は描画されません');
  expect(String(added.stdout)).toBe('フォーム 01 を登録しました: form.svg（svg、A4 横）\n');
  expect(String(inJapanese('overlay', 'list', ...library).stdout)).toMatch(/^01 {2}svg {5}A4 横 {12}位置 0,0 mm/);
  expect(inJapanese('overlay', 'remove', '02', ...library).stderr).toContain('フォーム 02 はありません');
});

test("a PDF's failure is still a message after it has come from the reader's thread", () => {
  const { stderr } = inJapanese('overlay', 'add', '01', saved('form.pdf', '%PDF-1.4\n'), '--overlays', scratch());
  expect(stderr).toContain('form.pdf: PDF を読めません: 壊れているか、途中で切れています');
});

test('a form that is in no library has no number', () => {
  const output = path.join(scratch(), 'form.pdf');
  const { stderr } = inJapanese('overlay', 'preview', saved('form.prn', UNKNOWN_COMMAND), '-o', output);
  expect(stderr).toContain('警告: フォーム の中: 命令 ESX F0');
});

test("a fax file's parts and damage are told in Japanese", () => {
  const { stdout, stderr } = inJapanese('inspect', saved('cut.jbg', CUT_JBIG));
  expect(String(stdout)).toContain('JBIG header: 8 x 2 画素、1 ストライプ 1 行');
  expect(stderr).toContain('JBIG のデータが 2 行目で切れているか、壊れています。残りは欠けています');
});
