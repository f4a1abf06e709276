const { rowSyntax } = require('../../dist/emulator/commands/table');
const { SCS_TOPICS } = require('../../dist/emulator/scs/commands/table');
const { ORIGIN, boxesOf, marksOf, runsOf, textsOf } = require('../support/marks');
const { hex } = require('../support/streams');
const { column, ebcdic, line, long, placesOf, printScs, words } = require('./host');

const reached = new Set();
const tracer = { text() {}, block() {}, ignored() {}, command: (_, row) => reached.add(row) };
const print = (parts, settings) => printScs(parts, settings, { tracer });

async function cleanPages(parts, settings) {
  const { pages, warnings } = await print(parts, settings);
  expect(warnings).toEqual([]);
  return pages;
}

const firstPage = async (parts, settings) => (await cleanPages(parts, settings))[0];
const stylesOf = async (parts) => marksOf(await firstPage(parts), 'text').map(({ style }) => style);
const rulesOf = (page) => marksOf(page, 'rect').map(({ x, y, width, height }) => [x, y - ORIGIN, width, height]);

const KANJI = ebcdic('漢字').subarray(1, -1);
const shifts = (mode) => long('FD03', 0, mode);
const cpi = (n) => long('D229', 0, n);
const size = (width, height) => long('D240', words(width * 1440, height * 1440));

test.each([
  [
    'NL, IRS, RNL and IRT return; LF does not',
    ['A\nB', 0x1e, 'C', 0x06, 'D', 0x33, 'E', 0x25, 'F'],
    ['A@1:1 B@2:1 C@3:1 D@4:1 E@5:1 F@6:2'],
  ],
  ['FF and RFF', ['A', 0x0c, 'B', 0x3a, 'C', 0x0c], ['A@1:1', 'B@1:1', 'C@1:1']],
  [
    'controls with no effect',
    [
      'A',
      0,
      0x0a,
      0x14,
      0x24,
      0x2a,
      0x2f,
      long('D24C', 0, 3),
      long('D285', 1, 1),
      long('D187', 1),
      long('D20D', 0, 0),
      long('D203', 0),
      hex('2842F7'),
      'B',
    ],
    ['AB@1:1'],
  ],
  [
    'absolute and relative moves',
    [line(3), column(5), 'A', hex('34C803 344C02'), 'B', column(0), line(0), 'C'],
    ['A@3:5 BC@5:9'],
  ],
  [
    'a move to an earlier line starts a page, and one to this line does not',
    [line(1), line(1), 'A', line(1), line(4), 'B', line(2), 'C'],
    ['A@1:1 B@4:2', 'C@2:3'],
  ],
  ['lines are counted, whatever their pitch', [long('C6', 18), 'A\n\n', long('C6', 6), line(4), 'B'], ['A@1:1 B@4:1']],
  [
    'tabs, and a blank after the last',
    [long('C1', 80, 1, 80, 10, 20), 'A', 5, 'B', 5, 'C', 5, 'D'],
    ['A@1:1 B@1:10 C@1:20 D@1:22'],
  ],
  ['STAB in both layouts', [long('D201', 1, 8), 5, 'A\n', long('D201', 1, 0, 0, 12), 5, 'B'], ['A@1:8 B@2:12']],
  ['an indent lasts until RNL', [long('C1', 80, 1, 80, 6), 0x39, 'A\nB', 0x06, 'C'], ['A@1:6 B@2:6 C@3:1']],
  [
    'text wraps after the last column, to the left margin',
    [long('C1', 6, 3), 'ABCDEFG\nHIJK\nL'],
    ['ABCD@1:3 EFG@2:3 HIJK@3:3 L@4:3'],
  ],
  ['the last column is counted at any pitch', [long('C1', 4), cpi(20), 'ABCDE'], ['ABCD@1:1 E@2:1']],
  [
    'a kanji wraps whole, and the blank of SI not at all',
    [long('C1', 5), 'A漢字\nA', '  ', 0x0e, KANJI, 0x0f],
    ['A 漢@1:1 字@2:1 A@3:1 漢字@4:1'],
  ],
  ['the right margin in twips', [long('D211', words(1, 576)), 'ABCDE'], ['ABCD@1:1 E@2:1']],
  [
    'a page ends after its last line, and FF adds no blank one',
    [long('C2', 2), 'A\nB\nC\nD\n', 0x0c],
    ['A@1:1 B@2:1', 'C@1:1 D@2:1'],
  ],
  ['top and bottom lines', [long('C2', 6, 2, 3), 'A\nB\nC', 0x0c, line(1), 'D'], ['A@2:1 B@3:1', 'C@2:1', 'D@2:1']],
  ['a page of one line is no page length', [long('C2', 1), 'A\nB'], ['A@1:1 B@2:1']],
  ['a page format in mid-page ends no page', ['A\n', long('C2', 20), 'B'], ['A@1:1 B@2:1']],
  ['vertical tabs', [long('C2', 20, 1, 20, 5), 0x0b, 'A', 0x0b, 'B'], ['A@5:1 B@6:2']],
  [
    'channels',
    [long('C2', 20, 1, 20, 5, 9), 4, 0x81, 4, 0x83, 'A\r', 4, 0x82, 'B', 4, 0x81, 'C'],
    ['A@9:1', 'B@5:1', 'C@1:1'],
  ],
  ['line spacing', [long('D209', 4), 'A\nB', long('D209', 2), '\nC'], ['A@1:1 B@3:1 C@4:1']],
  [
    'backspaces',
    [column(5), 0x16, 'A\n', column(5), 0x36, 'B\n', shifts(0), column(5), 0x0e, 0x16, KANJI],
    ['A@1:4 B@2:4 漢字@3:3'],
  ],
  [
    'the three modes of SO and SI',
    [0, 1, 2].map((mode) => [shifts(mode), 'A漢B\n']),
    ['A漢B@1:1 A 漢 B@2:1 A漢  B@3:1'],
  ],
  [
    'controls between SO and SI, and padding inside a character',
    [0x0e, KANJI[0], 0, KANJI[1], 0x15, column(4), KANJI.subarray(2), 0x0f],
    ['漢@1:2 字@2:4'],
  ],
  [
    'double-byte text by SA takes no blank',
    ['A', hex('2843F8'), KANJI, hex('284300'), 'B', hex('2843F8 280000'), 'C'],
    ['A漢字BC@1:1'],
  ],
  [
    'SIC ends a marked page and forgets the format',
    [long('C1', 2), 'A', long('D245', 0xff), 'BCD'],
    ['A@1:1', 'BCD@1:1'],
  ],
  [
    'parameters may be left out',
    [long('C1', 2), long('C1'), long('C2'), long('C6'), long('C8'), long('D229'), long('FD03'), long('D211'), 'ABC'],
    ['ABC@1:1'],
  ],
])('%s', async (_, parts, places) => {
  expect(placesOf(await cleanPages(parts))).toEqual(places);
});

test('distances', async () => {
  const runs = async (...parts) => runsOf(await firstPage(parts));
  expect(await runs(cpi(15), column(11), 'A', cpi(0), column(21), 'B')).toEqual(['A@960,0', 'B@1920,0']);
  expect(await runs(long('D211', words(1440)), 'A\n', column(3), 'B')).toEqual(['A@1440,0', 'B@1728,240']);
  expect(await runs(column(2), 0x1a, 'A')).toEqual(['A@120,0']);
  expect(await runs(long('D215', words(480)), '\n', long('C6', 12), 'A')).toEqual(['A@0,480']);
  expect(await runs(long('D209', 3), '\nA')).toEqual(['A@0,360']);
  expect(await runs(long('D249', words(240)), 'A')).toEqual(['A@0,0']);
  expect(await runs(long('D249', words(720)), line(2), 'A')).toEqual(['A@0,720']);
  expect(await runs(cpi(12), shifts(0), long('FD01', words(0, 192)), '漢字A')).toEqual(['漢字@0,0', 'A@384,0']);
});

test('--channels gives the lines that the job does not', async () => {
  const parts = ['A\r', 4, 0x7c, 'B'];
  expect(placesOf(await cleanPages(parts, { channels: 'C=60' }))).toEqual(['A@1:1 B@60:1']);
  expect((await print(parts)).warnings[0].message).toContain('--channels C=LINE');
});

test('--scs-shifts is for jobs that do not say', async () => {
  expect(textsOf(await cleanPages(['A漢B\n', shifts(1), 'A漢B'], { scsShifts: 'none' }))).toEqual(['A漢B A 漢 B']);
});

test('a byte is a column, whatever width its character has in Shift_JIS', async () => {
  const page = await firstPage([shifts(0), '£1', 0x0e, hex('426A'), 0x0f, '2']);
  const digits = marksOf(page, 'text').filter(({ text }) => /^\d/.test(text));
  expect(digits.map(({ x, column }) => [x - ORIGIN, column])).toEqual([[144, 2]]);
  expect(textsOf([page])).toEqual(['£ 1￤2']);
});

test('pitches, fonts and scales', async () => {
  const cells = await stylesOf([10, 12, 13, 15, 18, 20, 0xff].map((n) => [cpi(n), 'A\n']));
  expect(cells.map(({ cell }) => cell)).toEqual([144, 120, 108, 96, 80, 72, 144]);
  const font = (id, width) => [long('D105', words(id, width), 1), 'A\n'];
  expect(await stylesOf([font(46, 144), font(3, 144), font(230, 96), font(999, 0), cpi(12), 'A'])).toMatchObject([
    { halfFace: 'courier', bold: true },
    { halfFace: 'ocr-b', bold: false },
    { halfFace: 'gothic', cell: 96 },
    { halfFace: 'mincho', cell: 96 },
    { halfFace: 'mincho', cell: 120 },
  ]);
  const scale = (across, down) => [long('FD02', across, down), 'A\n'];
  expect(await stylesOf([scale(0x20, 0), scale(0x10, 0x20), scale(8, 8), scale(0x10, 0)])).toMatchObject([
    { cell: 288, height: 192 },
    { cell: 144, height: 384 },
    { cell: 72, height: 96 },
    { cell: 144, height: 192 },
  ]);
});

test('bold, turned characters and scripts', async () => {
  const bold = await stylesOf([long('D18A', 0), 'A', long('D18E', 0), 'B', hex('2841F8'), 'C', hex('280000'), 'D']);
  expect(bold.map((style) => style.bold)).toEqual([true, false, true, false]);
  const turned = await stylesOf([long('D3F6', 0x87, 0), '縦', long('D3F6', 0, 0), '横']);
  expect(turned.map((style) => style.vertical)).toEqual([true, false]);
  const page = await firstPage([0x09, 'A', 0x38, 'B', 0x38, 'C', 0x09, 'D']);
  const heights = marksOf(page, 'text').map(({ y, style }) => `${y - ORIGIN}+${style.height}`);
  expect(heights).toEqual(['24+96', '24+192', '120+96', '24+192']);
});

test('underlines and overstrikes', async () => {
  const spans = async (...parts) => boxesOf(await firstPage(parts), 'rect').map(([x, , width]) => [x, width]);
  expect(await spans('A', long('D40A', 1), 'B C', long('D40E'), 'D')).toEqual([[144, 432]]);
  expect(await spans('A', hex('2841F4'), 'B', hex('284100'), 'C')).toEqual([[144, 144]]);
  expect(await spans('AB CDE', 0x23, ' F')).toEqual([[432, 432]]);
  expect(await spans('AB\r__')).toEqual([[0, 288]]);
  const page = await firstPage([long('D472', ebcdic('/')), 'AB', long('D476'), 'C']);
  expect(marksOf(page, 'text')).toMatchObject([{ text: 'ABC' }, { text: '//', decorative: true }]);
});

test('page sizes, turns and duplex', async () => {
  const inches = async (...parts) => {
    const { width, height } = await firstPage(parts);
    return [width, height].map((twips) => Number((twips / 1440).toFixed(1)));
  };
  const turn = (value) => long('D3F6', words(0, value));
  expect(await inches(size(8.5, 11), turn(0xffff), 'A')).toEqual([8.5, 11]);
  expect(await inches(turn(0x2d00), size(8.5, 11), 'A')).toEqual([11, 8.5]);
  expect(await inches(size(11, 8.5), turn(0x8700), 'A')).toEqual([11, 8.5]);
  expect(await inches(size(8.5, 11), turn(0x5a00), 'A')).toEqual([8.5, 11]);
  expect(await inches(size(8.5, 11), turn(0xfffe), column(132), 'A')).toEqual([14.3, 10.1]);
  expect((await inches(long('C2', 88), long('C6', 12), long('C6', 9), 'A'))[1]).toBe(11);
  const media = (duplex) => [long('D248', 0, 0, 1, 1, 0, 0, 1, duplex), 'A', 0x0c];
  const pages = await cleanPages([1, 2, 0, 3].map(media));
  expect(pages.map(({ duplex }) => duplex)).toEqual(['off', 'long-edge', 'long-edge', 'short-edge']);
});

test("IBM i's format holds 132 columns and 66 lines, from the sheet's corner", async () => {
  const format = [long('D211', words(1, 19008)), long('D249', words(240)), size(13.2, 11)];
  const pages = await cleanPages([format, `${'X'.repeat(132)}\n`.repeat(66), 0x0c]);
  expect(pages.map(({ marks }) => [marks.length, marks[0].x, marks[0].y])).toEqual([[66, 0, 24]]);
});

test('a form grows to hold the lines that the host counted, for that page only', async () => {
  const pages = await cleanPages([long('C2', 4), 'A\n', long('C6', 24), 'B\nC\nD', 0x0c, 'E']);
  expect(textsOf(pages)).toEqual(['A B C D', 'E']);
  expect(pages.map(({ height }) => height)).toEqual([1680, 960]);
});

test('a line that is wider than the page size is reported', async () => {
  const { pages, warnings } = await print([size(1, 1), '1234567812,345']);
  expect(textsOf(pages)).toEqual(['1234567812 ,345']);
  expect(warnings).toMatchObject([{ code: 'folded-line' }]);
});

describe('grid lines', () => {
  const grid = (type, option, ...positions) => long('FD00', type, option, words(...positions));

  test("a box closes round its lines, measured like column 1 from the sheet's edge", async () => {
    const across = grid(0, 0x80, 144, 720);
    const page = await firstPage([
      across,
      '\n',
      grid(0, 0x40, 144, 720),
      '  A',
      line(4),
      across,
      '\n',
      grid(0, 0),
      '\n',
    ]);
    expect(marksOf(page, 'text')[0].x).toBe(288);
    expect(rulesOf(page).sort()).toEqual([
      [140, 236, 584, 8],
      [140, 236, 8, 728],
      [140, 956, 584, 8],
      [716, 236, 8, 728],
    ]);
  });

  test('verticals pass wrapped lines, and go on over the page', async () => {
    const pages = await cleanPages([long('C1', 2), long('C2', 9), grid(0, 0x40, 720), 'ABC', 0x0c, 'D']);
    expect(pages.map((page) => marksOf(page, 'rect').map(({ height }) => height))).toEqual([[488], [248]]);
  });

  test('the assumed styles', async () => {
    const rules = async (type, option) => rulesOf(await firstPage([grid(type, option, 144, 288), 'A']));
    expect(await rules(1, 0x80)).toEqual([[132, 228, 168, 24]]);
    expect((await rules(2, 0x80)).map(([, y]) => y)).toEqual([224, 248]);
    expect((await rules(8, 0x80)).map(([x]) => x)).toEqual([140, 188, 236]);
    expect(await rules(0, 0xc0)).toHaveLength(3);
    const { assumed } = await print([grid(1, 0x80, 144, 288)]);
    expect(assumed).toMatchObject([{ name: 'Grid lines, other (DGL)' }]);
  });

  test('an outline', async () => {
    const page = await firstPage(['A', hex('28C20F'), 'BC', hex('28C200'), 'D']);
    expect(boxesOf(page, 'rect')).toEqual([
      [140, -4, 8, 248],
      [140, -4, 296, 8],
      [140, 236, 296, 8],
      [428, -4, 8, 248],
    ]);
  });
});

test.each([
  ['an unknown long control', long('D2EE', 0xc1, 0x15), 'unknown-command', 'SCS 2B D2 EE [C1 15]'],
  ['an unknown class', long('77', 0xc1), 'unknown-command', 'SCS 2B 77'],
  ['an unknown move', hex('3499C1'), 'unknown-command', 'SCS 34 99'],
  ['an unknown byte', 0x17, 'unknown-command', 'SCS 17'],
  ['a pitch out of range', cpi(3), 'bad-parameter', 'Character pitch'],
  ['half a rule', long('FD00', 0, 0x80, 1, 0), 'bad-parameter', 'Grid lines'],
  ['margins that cross', long('D211', words(900, 800)), 'bad-parameter', 'right margin'],
  ['a page with no height', long('D240', words(9000)), 'bad-parameter', 'side is missing'],
  ['a proportional font', long('D105', words(999, 144), 2), 'unsupported-command', 'fixed pitch'],
  ['downloaded characters', long('FE', 1, 2, 3), 'unsupported-command', '--user-font'],
  ...['D20D', 'D203', 'D207', 'D20B', 'D22D'].map((name) => [name, long(name, 1), 'unsupported-command', 'not known']),
])('%s is reported, and the text goes on', async (_, control, code, words) => {
  const { pages, warnings } = await print(['A', control, 'B']);
  expect(textsOf(pages)).toEqual(['AB']);
  expect(warnings).toEqual([{ code, message: expect.stringContaining(words), count: 1, offset: 1 }]);
});

test('a character that is lost keeps its columns, and is reported', async () => {
  const lost = [
    'A',
    0x3f,
    'B',
    0x08,
    0xc5,
    'C',
    0xff,
    'D',
    shifts(0),
    hex('0E FEFE 4F 0F'),
    'E',
    long('C8', 0x5c, 1),
    0x3f,
  ];
  const { pages, warnings } = await print(lost);
  expect(textsOf(pages)).toEqual(['A B C D   E*']);
  expect(warnings.map(({ code, count }) => `${code} ${count}`)).toEqual(
    [2, 1, 2, 1].map((count) => `undefined-character ${count}`),
  );
});

test('a job that ends inside a control is reported', async () => {
  const { pages, warnings } = await print(['A', hex('2BD20A48')]);
  expect(textsOf(pages)).toEqual(['A']);
  expect(warnings).toMatchObject([{ code: 'cut-off', offset: 1 }]);
});

test('a job may name its code page, and --encoding overrules it', async () => {
  const named = [37, 290, 1027].map((page) => [long('D101', words(0, page)), hex('81 5B 15')]);
  const parts = [named, long('D181', 1), hex('4A'), long('D181', 0xff)];
  expect(textsOf(await cleanPages(parts, { encoding: 'auto' }))).toEqual(['a$ ｱ¥ a$ ¢']);
  expect(textsOf(await cleanPages(named, { encoding: 'ibm930' }))).toEqual(['ｱ¥ ｱ¥ ｱ¥']);
  const { warnings } = await print([long('D101', words(697, 870)), 'A'], { encoding: 'auto' });
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/code page 870.*--encoding/) }]);
});

test('TRN holds characters or printer commands, and ATRN always commands', async () => {
  expect(textsOf(await cleanPages([hex('3502C1C2 030143')]))).toEqual(['ABC']);
  const command = [hex('3507 1B7E0200014B 41')];
  expect(marksOf(await firstPage(command, { scsTrn: 'printer' }), 'text')).toMatchObject([{ style: { cell: 96 } }]);
  expect((await print(command)).warnings[0].message).toContain('--scs-trn printer');
});

test('colour, and several form feeds a sheet, are reported', async () => {
  const { warnings } = await print([hex('2842F2'), long('D187', 2), 'A']);
  expect(warnings.map(({ code }) => code)).toEqual(['unsupported-command', 'unsupported-command']);
});

test('the tests above reach every row of the table', () => {
  const rows = Object.values(SCS_TOPICS).flat();
  expect(rows.filter((row) => !reached.has(row)).map(rowSyntax)).toEqual([]);
});
