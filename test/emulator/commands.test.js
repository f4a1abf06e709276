const { TOPICS, rowSyntax } = require('../../dist/emulator/commands/table');
const { bitmapOf, iocaSegment, rowsOf } = require('../support/image-coders');
const { boxesOf, marksOf, millimetres, runsOf, textsOf } = require('../support/marks');
const { block, esx, hex, job, pagesOf, word } = require('../support/streams');

const reached = new Set();
const tracer = { text() {}, block() {}, ignored() {}, command: (_, row) => reached.add(row) };
const print = (parts, settings) =>
  pagesOf(job(parts), { newline: 'keep-column', paper: 'A4', ...settings }, { tracer });

async function cleanPages(parts, settings) {
  const { pages, warnings } = await print(parts, settings);
  expect(warnings).toEqual([]);
  return pages;
}

const on = (value) => esx(0x0e, value);
const UEL = '\x1b%-12345X';

test.each([
  ['CR', ['  A\rB\r\n'], ['B A@0,0']],
  ['LF keeps the column', ['A\nB'], ['A@0,0', 'B@144,240']],
  ['BS passes the left margin', [esx(0x1a, 3, 40), '\b\b\b\bA'], ['A@0,0']],
  ['BS is doubled in double width', ['    ', on(0x09), '\bA'], ['A@288,0']],
  ['HT, whatever the pitch', [esx(0x02, 0x4b), 'A\tB\tC'], ['A@0,0', 'B@1152,0', 'C@2304,0']],
  ['HT with no stop inside the margin', [esx(0x1a, 1, 8), 'A\tB'], ['AB@0,0']],
  ['tab stops keep the ascending prefix', [esx(0x18, 3, 6, 4, 20), '\tA\tB\tC'], ['A@288,0', 'BC@720,0']],
  ['tab stops cleared and restored', [esx(0x18), '\tA', esx(0x18, 0), '\tB'], ['A@0,0', 'B@1152,0']],
  ['VT with the default stops', ['\vA'], ['A@0,240']],
  ['vertical stops, then none', [esx(0x19, 3, 7), '\vA\r\vB\r\vC'], ['A@0,480', 'B@0,1440', 'C@0,1680']],
  ['CAN drops what CR has not printed', ['A\r\nB\r  LOST\x18 C'], ['A@0,0', 'BC@0,240']],
  [
    'ESC % 3, 4 and 6',
    [hex('1B25330064'), 'A', hex('1B25340032'), 'B', hex('1B25360003'), 'C'],
    ['C@16,0', 'B@544,0', 'A@800,0'],
  ],
  [
    'ESC % 5 and 8',
    [hex('1B25350078'), 'A\r', hex('1B2538003C'), 'B\r', hex('1B2538FFFF'), 'C'],
    ['A@0,1440', 'B@0,720', 'C@0,0'],
  ],
  ['ESC % 9', [hex('1B2539001E'), '\n', hex('1B25390014'), 'A'], ['A@0,360']],
  ['lines of two pitches lie their mean apart', ['A', esx(0x03, 0x1e), '\r\nB\r\nC'], ['A@0,0', 'B@0,360', 'C@0,840']],
  ['half lines', ['A', on(0x14), 'B', on(0x13), 'C'], ['A@0,0', 'B@144,120', 'C@288,0']],
  ['margins wrap text', [esx(0x1a, 3, 8), 'ABCDE漢字\r\nF'], ['ABCDE@288,0', '漢字@288,240', 'F@288,480']],
  ['a full line and CR LF make one line', [esx(0x1a, 1, 5), 'ABCDE\r\nF'], ['ABCDE@0,0', 'F@0,240']],
  ['ESX 1C', [esx(0x1a, 2, 40), esx(0x1c, 0, 9), 'A', esx(0x1c, 1, 4), 'B', esx(0x1c, 2, 3), 'C'], ['A  C B@1440,0']],
  ['ESX 1C goes left as far as column 1', [esx(0x1a, 5, 40), esx(0x1c, 2, 9), 'A'], ['A@0,0']],
  ['ESX 1C ignores scaling', [esx(0x20, 0x20, 0x20, 2), esx(0x1c, 0, 3), 'A'], ['A@432,0']],
  ['ESX 1C counts condensed columns', [on(0x07), esx(0x1c, 0, 3), 'A'], ['A@240,0']],
  ['ESX 1C wraps', [esx(0x1a, 1, 10), esx(0x1c, 1, 13), 'A'], ['A@432,240']],
  ['ESX 1D', ['A', esx(0x1d, 1, 3), 'B', esx(0x1d, 4, word(7)), 'C'], ['A@0,0', 'B@144,720', 'C@288,727']],
  ['absolute positions', [esx(0x1d, 3, word(2000)), esx(0x1c, 3, word(1000)), 'A'], ['A@1000,2000']],
  ['ESX 08', [esx(0x08, 'A\0\r\n\x1b漢B')], ['A   漢B@0,0']],
  [
    'scripts are for half-width characters',
    [on(0x0d), '2漢', on(0x0e), '3', on(0x0f), 'A'],
    ['2@0,0', '漢@144,0', '3@432,96', 'A@576,0'],
  ],
  ['ignore mode', [block(esx(0x14, 0)), 'A\r\nB', block(esx(0x14, 1)), '\r\nC'], ['AB@0,0', 'C@0,240']],
  ['PJL is not printed', [UEL, '@PJL SET A = 1\n\0@PJL ENTER LANGUAGE=PAGES\r\n', 'A', UEL], ['A@0,0']],
])('position: %s', async (_, parts, runs) => {
  expect((await cleanPages(parts)).map(runsOf)).toEqual([runs]);
});

test.each([
  [
    'defaults',
    [],
    { cell: 144, halfGlyphWidth: 120, fullGlyphWidth: 192, height: 192, halfFace: 'mincho', bold: false },
  ],
  ['12 cpi', [esx(0x02, 0x3c)], { cell: 120 }],
  ['13.4 cpi', [esx(0x02, 0x43)], { cell: 108, halfGlyphWidth: 108 }],
  ['15 cpi', [esx(0x02, 0x4b)], { cell: 96, fullGlyphWidth: 192 }],
  ['condensed', [on(0x07)], { cell: 80, fullGlyphWidth: 160 }],
  ['condensed off', [on(0x07), on(0x08)], { cell: 144 }],
  ['ESC [', ['\x1b['], { cell: 288, halfGlyphWidth: 240, height: 192 }],
  ['ESC ]', [on(0x09), '\x1b]'], { cell: 144 }],
  ['double width off', ['\x1b[', on(0x0a)], { cell: 144 }],
  ['Gothic at 10 cpi', [esx(0x06, 0x01)], { halfFace: 'gothic', fullFace: 'mincho', halfGlyphWidth: 144 }],
  ['Elite keeps the pitch', [esx(0x06, 0x06)], { halfFace: 'courier', cell: 144, halfGlyphWidth: 120 }],
  ['OCR-B', [esx(0x06, 0x11)], { halfFace: 'ocr-b' }],
  ['vertical writing', [on(0x0b)], { vertical: true }],
  ['vertical writing off', [on(0x0b), on(0x0c)], { vertical: false }],
  ['emphasis', [on(0x17)], { bold: true }],
  ['double strike', [on(0x19), on(0x18)], { bold: true }],
  ['both off', [on(0x17), on(0x19), on(0x18), on(0x1a)], { bold: false }],
  ['superscript', [on(0x0d)], { height: 96, cell: 144 }],
  ['double height', [esx(0x20, 0x10, 0x20, 2)], { cell: 144, height: 384 }],
  ['sixteenths', [esx(0x20, 0x18, 0x30, 2)], { cell: 216, height: 576 }],
  ['reset', [esx(0x02, 0x4b), on(0x17), esx(0x01)], { cell: 144, bold: false }],
])('style: %s', async (_, parts, style) => {
  const [page] = await cleanPages([parts, 'A']);
  expect(page.marks[0].style).toMatchObject(style);
});

test.each([
  ['underline takes blanks and tabs', [esx(0x11, 1), 'A B\tC', esx(0x11, 0), 'D'], [[0, 216, 1296, 8]]],
  [
    'underline without blanks',
    [esx(0x11, 3), 'A 漢\tC'],
    [
      [0, 216, 144, 8],
      [288, 216, 288, 8],
      [1152, 216, 144, 8],
    ],
  ],
  [
    'solid and thick rules',
    [esx(0x16, 1, 0x11, 0x10, 0x02), '\r\n'],
    [
      [-4, -4, 296, 8],
      [-4, -4, 8, 248],
      [276, -12, 24, 264],
    ],
  ],
  [
    'a dashed rule',
    [esx(0x16, 1, 0x30), '\r\n'],
    [
      [-4, -4, 44, 8],
      [68, -4, 44, 8],
    ],
  ],
  ["rules past the job's right margin", [esx(0x1a, 1, 5), esx(0x16, 1, Buffer.alloc(9, 0x10))], [[-4, -4, 728, 8]]],
  ['rules after text are for the next line', ['A', esx(0x16, 1, 0x10), '\r\n'], [[-4, 236, 152, 8]]],
  [
    'rule pieces join into four lines and a cross',
    [hex('0106160602 0D0A 0520052005 0D0A 1906100617 0D0A 0306150604')],
    [
      [68, 116, 584, 8],
      [68, 116, 8, 728],
      [356, 116, 8, 728],
      [644, 116, 8, 728],
      [68, 596, 584, 8],
      [68, 836, 584, 8],
    ],
  ],
])('lines: %s', async (_, parts, boxes) => {
  const [page] = await cleanPages(parts);
  expect(boxesOf(page, 'rect')).toEqual(boxes);
});

test('rules can lie on the centres of cells', async () => {
  const [page] = await cleanPages([esx(0x16, 1, 0x10)], { rulePosition: 'centre' });
  expect(boxesOf(page, 'rect')).toEqual([[68, 116, 152, 8]]);
});

test('an overstrike is drawn, and kept out of search', async () => {
  const [page] = await cleanPages([esx(0x13, 3, 0, '/'), 'A 漢', esx(0x13, 1, 0, '×'), '字', esx(0x13, 0), 'B']);
  expect(runsOf(page)).toEqual(['A 漢字B@0,0', '/@0,0', '//@288,0', '×@576,0']);
  expect(page.marks.map((mark) => Boolean(mark.decorative))).toEqual([false, true, true, true]);
});

const TALL = ['10', ...Array(22).fill('00'), '01'];
const SHORT = ['1', ...Array(14).fill('0'), '1'];
const ELL = ['100', '111'];
const picture = iocaSegment(bitmapOf(ELL), { dpi: 240 });
const position = (x, y, rotation, reference) => [hex('000BAC6B'), word(x), word(y), word(rotation), reference];
const area = (width, height, mapping, x = 0, y = 0) => [
  hex('0010A66B00'),
  [14400, width, height].map(word),
  mapping,
  word(x),
  word(y),
];

test.each([
  ['columns', [' ', hex('1B25310002 800000 000001')], [144, 24, 16, 192], TALL],
  [
    "columns past the job's right margin",
    [esx(0x1a, 1, 5), hex('1B25360059 1B25310003 800000 000001 FFFFFF')],
    [704, 24, 16, 192],
    TALL,
  ],
  ['doubled columns', [hex('1B25320002 800000 000001')], [0, 24, 32, 192], TALL],
  ['ESC ) columns', ['\x1b)', hex('1B25310001 8001')], [0, 24, 8, 128], SHORT],
  ['ESX 0E 16 columns', [on(0x16), hex('1B25310001 8001')], [0, 24, 8, 128], SHORT],
  [
    'back to 3 bytes',
    ['\x1b)\x1b(', hex('1B25310001 800000'), on(0x16), on(0x15), hex('1B25310001 000001')],
    [0, 24, 16, 192],
    TALL,
  ],
  ['a raster at 360 dpi', ['\n ', esx(0x84, 1, word(3), word(2), 0x9f, 0xff)], [144, 240, 12, 8], ELL],
  [
    'a raster at 600 dpi',
    [esx(0x84, 0x40, word(5), word(5), hex('F8F8F8F8F8'))],
    [0, 0, 12, 12],
    Array(5).fill('11111'),
  ],
  ['a coded image', ['\n ', esx(0x89, picture)], [144, 240, 18, 12], ELL],
  ['absolute position', ['\n ', esx(0x28, position(100, 50, 0, 0x00)), esx(0x89, picture)], [100, 50, 18, 12], ELL],
  ['relative position', ['\n ', esx(0x28, position(-44, 10, 0, 0x60)), esx(0x89, picture)], [100, 250, 18, 12], ELL],
  ['90°', [esx(0x28, position(100, 100, 0x2d00, 0)), esx(0x89, picture)], [88, 100, 12, 18], ['11', '10', '10']],
  ['180°', [esx(0x28, position(100, 100, 0x5a00, 0)), esx(0x89, picture)], [82, 88, 18, 12], ['111', '001']],
  ['270°', [esx(0x28, position(100, 100, 0x8700, 0)), esx(0x89, picture)], [100, 82, 12, 18], ['01', '01', '11']],
  ['fit', [esx(0x28, area(180, 180, 0x10)), esx(0x89, picture)], [0, 30, 180, 120], ELL],
  ['centre and trim', [esx(0x28, area(6, 100, 0x20)), esx(0x89, picture)], [0, 44, 6, 12], ['0', '1']],
  ['position and trim', [esx(0x28, area(100, 100, 0x30, 88, 0)), esx(0x89, picture)], [88, 0, 12, 12], ['10', '11']],
  ['dots doubled', [esx(0x28, area(100, 100, 0x42)), esx(0x89, picture)], [0, 0, 36, 24], ELL],
  [
    'a resolution',
    [esx(0x28, hex('000FA6FB000000'), [1200, 1200, 3, 2].map(word)), esx(0x89, picture)],
    [0, 0, 36, 24],
    ELL,
  ],
])('image: %s', async (_, parts, box, rows) => {
  const [page] = await cleanPages(parts);
  expect(boxesOf(page, 'image')).toEqual([box]);
  expect(rowsOf(marksOf(page, 'image')[0].pixels)).toEqual(rows);
});

test('ESX 28 is for one image, and an image leaves the position as it was', async () => {
  const [page] = await cleanPages([esx(0x28, position(600, 600, 0, 0)), esx(0x89, picture), esx(0x89, picture), 'A']);
  expect(boxesOf(page, 'image').map(([x]) => x)).toEqual([600, 0]);
  expect(runsOf(page)).toEqual(['A@0,0']);
});

test('an image that is left out takes its ESX 28 with it', async () => {
  const unknownCoding = hex('7000 9101FF 940900096009600008 0001 95027F01 FE920001FF 9300 7100');
  const { pages, warnings } = await print([
    esx(0x28, position(600, 600, 0, 0)),
    esx(0x89, unknownCoding),
    esx(0x89, picture),
  ]);
  expect([boxesOf(pages[0], 'image'), warnings.map(({ code }) => code)]).toEqual([
    [[0, 0, 18, 12]],
    ['unsupported-image'],
  ]);
});

test('a bar code lies at its offset, and needs a valid format', async () => {
  const format = (type) => esx(0x40, word(0), word(0), type, 1, [20, 20, 60, 60, 20, 500, 0, 0].map(word));
  const code = esx(0x42, word(100), word(200), 0x80, '1');
  const { pages, warnings } = await print([format(0x01), code, 'A', format(0x7f), '\n', code]);
  expect(boxesOf(pages[0], 'rect')).toHaveLength(15);
  expect(boxesOf(pages[0], 'rect')[0]).toEqual([100, 200, 20, 500]);
  expect(runsOf(pages[0])).toEqual(['A@0,0']);
  expect(warnings.map(({ code }) => code)).toEqual(['bad-parameter', 'bad-barcode']);
});

const lines = (count) => 'X\r\n'.repeat(count);

test.each([
  ['FF', ['X\fX\f\f'], [1, 1, 0]],
  ['ESC V', ['X\x1bV\x1bVX'], [1, 0, 1]],
  ['eject', ['X', on(0x06), on(0x06), 'X'], [1, 0, 1]],
  ['feed a sheet', ['X', on(0x05), on(0x05), 'X'], [1, 1]],
  ['reset', ['X', esx(0x01), esx(0x01), '\fX'], [1, 1]],
  ['ESC F', [hex('1B46000C'), lines(13)], [12, 1]],
  ['length in sixths', [esx(0x04, 0, word(9)), lines(10)], [9, 1]],
  ['length in lines', [esx(0x03, 0x50), esx(0x04, 1, 5), lines(11)], [5, 5, 1]],
  ['length in inches', [esx(0x04, 2, 1), lines(7)], [6, 1]],
  ['a length starts a form at the current line', [lines(2), 'X', esx(0x04, 1, 3), '\r\n', lines(3)], [2, 3, 1]],
  ['perforation skip', [esx(0x04, 1, 10), esx(0x1b, 4), lines(13)], [6, 6, 1]],
  ['a length clears the skip', [esx(0x1b, 4), esx(0x04, 1, 10), lines(11)], [10, 1]],
  ['a change of paper', ['X\r\n', esx(0x46, 0, 0, 0x13, 0, 0), 'X', esx(0x46, 0, 0, 0x12, 0, 0), 'X'], [2, 1]],
])('lines on each page: %s', async (_, parts, counts) => {
  expect((await cleanPages(parts)).map((page) => page.marks.length)).toEqual(counts);
});

const tray = (n) => esx(0x46, 0, 0, n, 0, 0);

test.each([
  ['a page area', [esx(0x38, [283, 283, 14003, 20069].map(word), 2), tray(0x13)], [257, 364]],
  ['an odd page area', [esx(0x38, [0, 0, 5670, 2835].map(word), 2)], [100, 50]],
  ['a tray by size', [tray(0x1a)], [100, 148]],
  ['a tray by place', [tray(0x12), tray(0xfe)], [210, 297]],
  ['landscape', [esx(0x50, 3), tray(0x14)], [257, 182]],
  ['landscape, upside down', [esx(0x50, 1)], [297, 210]],
  ['a form reduced to B4', [tray(0x12), esx(0x51, 2), esx(0x50, 0)], [364, 257]],
])('paper: %s', async (_, parts, size) => {
  expect((await cleanPages([parts, 'A\fB'])).map(millimetres)).toEqual([size, size]);
});

test('duplex is passed on with each page', async () => {
  const pages = await cleanPages(['A\f', esx(0x3b, 0, 0, 0, 2), 'B\f', esx(0x3b, 0, 0, 0, 0), 'C']);
  expect(pages.map((page) => page.duplex)).toEqual([undefined, 'short-edge', 'off']);
});

test('forms are registered, called, repeated and ended', async () => {
  const form = [esx(0x01, 0x68, 7), 'F', esx(0x01, 0x65, 0)];
  const pages = await cleanPages([form, esx(0x62, 2, 7), 'A\fB\f', esx(0x62, 0x10, 7), 'C\fD\f', esx(0x62, 0x1f), 'E']);
  expect(textsOf(pages)).toEqual(['F A', 'B', 'F C', 'F D', 'E']);
});

test.each([
  ...['00', '07', '11', '13', '1A', '1B2542', '1B2555', '1B4F', '1B50', '1B53'].map((bytes) => [bytes]),
  ...[on(1), on(2), esx(0x10, 1), esx(0x12, 0x11), esx(0x3c, 1), esx(0x47, 0, 1), esx(0x53, Buffer.alloc(10))]
    .concat(esx(0x5a, hex('03AE0000')), esx(0x5a, hex('03AF0000')))
    .map((bytes) => [bytes.toString('hex')]),
])('%s is understood, and leaves no mark', async (bytes) => {
  expect((await cleanPages(['A\r\n', hex(bytes), 'B'])).map(runsOf)).toEqual([['A@0,0', 'B@0,240']]);
});

test.each([
  ...[esx(0x1e, 0, 9), esx(0x1f, 0, 9), esx(0x33, 0, 2), esx(0x51, 1), esx(0x53, Buffer.alloc(10, 1)), esx(0x12, 5)]
    .concat(esx(0x62, 1, 7), esx(0x62, 3), esx(0x74, 1), esx(0x76, 1))
    .map((bytes) => [bytes.toString('hex'), 'unsupported-command']),
  ...[
    esx(0x02, 0x33),
    esx(0x03, 0),
    esx(0x1a, 0, 40),
    esx(0x1c, 0, 200),
    esx(0x1c, 0, 78),
    esx(0x18, Buffer.from(Array.from({ length: 29 }, (_, i) => i + 2))),
    esx(0x1b, 66),
    esx(0x16, 1, 0x40),
    esx(0x0e, 0x7f),
  ]
    .concat(esx(0x84, 0, word(8), word(2), 0), esx(0x28, 0, 1), esx(0x62, 0x10, Buffer.alloc(17)), hex('1B25390000'))
    .map((bytes) => [bytes.toString('hex'), 'bad-parameter']),
  ...['0E', '1B41', '1B2541', '1B7EF00002 0C1B'].map((bytes) => [bytes, 'unknown-command']),
])('%s does nothing, and is reported as %s', async (bytes, code) => {
  const { pages, warnings } = await print(['A', hex(bytes), 'B']);
  expect(pages.map(runsOf)).toEqual([['AB@0,0']]);
  expect(warnings).toMatchObject([{ code, count: 1, offset: 1 }]);
});

test('margins that are too close reset both', async () => {
  const { pages, warnings } = await print([esx(0x1a, 5, 20), esx(0x1a, 3, 4), '\r', 'A'.repeat(30)]);
  expect(runsOf(pages[0])).toEqual([`${'A'.repeat(30)}@0,0`]);
  expect(warnings).toHaveLength(1);
});

test('a 5577 skips and reports what only PAGES has', async () => {
  const { pages, warnings } = await print([tray(0x12), esx(0x1d, 4, word(99)), esx(0x1d, 1, 1), 'A'], {
    model: '5577',
  });
  expect([millimetres(pages[0]), runsOf(pages[0])]).toEqual([[210, 297], ['A@0,240']]);
  expect(warnings.map(({ message }) => message)).toEqual(Array(2).fill(expect.stringContaining('5577')));
});

test('an assumed command is noted, and is no warning', async () => {
  const { assumed, warnings } = await print(['A', hex('1B25330001 1B25330001'), esx(0x02, 0x32)]);
  expect(assumed).toMatchObject([{ command: '1B 25 33 W', count: 2, offset: 1 }]);
  expect(warnings).toEqual([]);
});

test('the tests above reach every row of the table', () => {
  const missed = Object.values(TOPICS)
    .flat()
    .filter((row) => !reached.has(row));
  expect(missed.map(rowSyntax)).toEqual([]);
});
