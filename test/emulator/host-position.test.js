const { hostGrid } = require('../../dist/emulator/printer/host-grid');
const { countCells } = require('../../dist/page/cells');
const { marksOf } = require('../support/marks');
const { esx, hex, job, pagesOf, word } = require('../support/streams');

const [CPI_10, CPI_15] = [esx(0x02, 0x32), esx(0x02, 0x4b)];
const [WIDE, NARROW] = [esx(0x0e, 0x09), esx(0x0e, 0x0a)];
const JAN = [esx(0x40, word(0), word(0), 8, 0, Buffer.alloc(16)), esx(0x42, word(0), word(0), 0, '4912345')];

/** The middle of each run's first and last cell lies in the box of the preview's grid that has its numbers. */
function expectGridToAgree(page, grid) {
  const { columns, lines } = hostGrid(page, grid);
  const bandAt = (bands, place) => bands.find(({ start, end }) => start <= place && place <= end);
  for (const { x, y, text, style, line, column } of marksOf(page, 'text')) {
    const row = lines.find(({ number }) => number === line);
    expect([text, row.start <= y + style.height / 2 && y <= row.end]).toEqual([text, true]);
    for (const cell of [0, countCells(text) - 1]) {
      expect([text, bandAt(row.columns ?? columns, x + (cell + 0.5) * style.cell).number]).toEqual([
        text,
        column + cell,
      ]);
    }
  }
}

test.each([
  ['a title at 15 cpi', [CPI_15, 'TITLE\r\n', CPI_10, '20261203\r\n   1,234'], 'TITLE@1:1 20261203@2:1 1,234@3:4'],
  ['a title at 3 lpi', [esx(0x03, 0x1e), 'TITLE\r\n', esx(0x03, 0x3c), 'A\r\n\r\n B'], 'TITLE@1:1 A@2:1 B@4:2'],
  ['pitches within a line', [CPI_15, '漢字 ', CPI_10, ' A', WIDE, 'BC', NARROW, 'D'], '漢字@1:1 A@1:7 BC@1:8 D@1:10'],
  ['a left margin', [esx(0x1a, 11, 80), CPI_15, 'A\r\n B'], 'A@1:11 B@2:12'],
  [
    'tabs and moves',
    [WIDE, 'A', NARROW, '\tB', esx(0x1c, 0, 19), 'C', esx(0x1c, 1, 5), 'D'],
    'A@1:1 B@1:9 C@1:20 D@1:26',
  ],
  ['a backspace over enlarged text', [WIDE, 'AB \bC', NARROW, 'D'], 'ABC@1:1 D@1:4'],
  ['a line printed twice', ['A', WIDE, 'B', NARROW, ' C\r', 'A'], 'A@1:1 B@1:2 C@1:4'],
  ['half lines', ['\nA', esx(0x0e, 0x13), 'B', esx(0x0e, 0x14), esx(0x0e, 0x14), 'C'], 'A@2:1 B@2:2 C@2:3'],
  ['feeds by distance', ['A\r', hex('1B2535000F'), 'B\r', hex('1B2535003C'), 'C'], 'A@1:1 B@2:1 C@5:1'],
  ['vertical stops and positions', [esx(0x19, 10), '\vA\r', esx(0x1d, 3, word(4800)), 'B'], 'A@10:1 B@21:1'],
  ['later pages', [esx(0x04, 1, 2), 'A\r\nB\r\nC\f\r\nD'], 'A@1:1 B@2:1 C@1:1 D@2:1'],
  ["a fold at the job's margin", [esx(0x1a, 1, 5), 'ABCDEF\r\nG'], 'ABCDE@1:1 F@2:1 G@3:1'],
  ['a fold at our margin', [esx(0x01), ' '.repeat(134), '1234\r\nA'], '12@1:135 34@1:137 A@2:1'],
  ["a bar code's text", ['\r\n', JAN], '49123456@5:3'],
])('text has the line and column that the host counted, with %s', async (title, parts, expected) => {
  for (const settings of [{}, { reduce: 'A5', shift: '7,9' }]) {
    const { pages, job: printed } = await pagesOf(job(parts), settings);
    const runs = pages.flatMap((page) => marksOf(page, 'text'));
    expect(runs.map(({ text, line, column }) => `${text}@${line}:${column}`).join(' ')).toBe(expected);
    const liesBetweenLines = /half lines|our margin|bar code/.test(title);
    if (!liesBetweenLines) pages.forEach((page) => expectGridToAgree(page, printed.grid()));
  }
});
