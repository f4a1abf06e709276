const { runsOf } = require('../support/marks');
const { block, esx, job, pagesOf } = require('../support/streams');

const ABC = block(esx(0x02, 0x4b), 'ABC\r\n');
const withEnds = (end, ...lines) => job(lines.map((line) => [line, end]));

async function expectAsCrLf(end, ...lines) {
  const { pages, warnings } = await pagesOf(withEnds(end, ...lines));
  expect(warnings).toEqual([]);
  expect(pages).toEqual((await pagesOf(withEnds('\r\n', ...lines))).pages);
  return pages;
}

test.each([
  ['bold', ['HEAD', 'AB\rAB', 'C', 'D']],
  ['an underline', ['AB\r__', 'C']],
  ['commands', [[esx(0x02, 0x3c), 'AB\rAB', esx(0x0e, 0x18)], 'C', 'D']],
  ['one whole line end among many', ['A\r', 'B', 'C', 'D', 'E', 'F']],
])('a listing with LF line ends and a CR for %s keeps every line at the margin', async (_, lines) => {
  const [page] = await expectAsCrLf('\n', ...lines);
  expect(runsOf(page).filter((run) => !run.includes('@0,'))).toEqual([]);
});

describe.each([
  ['CR', '\r'],
  ['LF', '\n'],
])('where a transfer left only %s', (_, end) => {
  test('a CR LF in a block does not hide it', async () => {
    const [page] = await expectAsCrLf(end, '納品書　東京都港区', ABC, '合計 12,000円 ｶﾌﾞｼｷ');
    expect(runsOf(page)).toEqual(['納品書　東京都港区@0,0', 'ABC@0,240', '合計 12,000円 ｶﾌﾞｼｷ@0,720']);
  });

  test("a block's own lone CR and LF mean what they say", () =>
    expectAsCrLf(end, 'ONE', 'TWO', 'THREE', 'FOUR', block('A\r_\r\n'), 'FIVE'));
});

test("a block's bare LF keeps its column, though the lines round it end in LF", () =>
  expectAsCrLf('\n', 'ONE', block('A\nB\r\n'), 'TWO'));

test('overstrikes between lines that blocks end are left alone', async () => {
  const { pages, warnings } = await pagesOf(
    job(['AAA', 'BBB', 'CCC'].map((text) => [`${text}\r${text}`, block('\r\n')])),
  );
  expect([runsOf(pages[0]), warnings]).toEqual([['AAA@0,0', 'BBB@0,240', 'CCC@0,480'], []]);
});

test('a job with commands and mostly bare LF is pointed out', async () => {
  const { warnings } = await pagesOf(job(esx(0x01), 'A\r\nB\nC\nD\n'));
  expect(warnings).toMatchObject([{ message: expect.stringContaining('--newline return') }]);
});
