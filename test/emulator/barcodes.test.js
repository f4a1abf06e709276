const bwip = require('bwip-js');
const path = require('node:path');
const { drawBarcode } = require('../../dist/emulator/barcodes/draw');
const { parseBarcodeFormat } = require('../../dist/emulator/barcodes/format');
const { textBox } = require('../../dist/page/cells');
const { needs } = require('../support/needs');
const { seeded } = require('../support/random');
const { pagesprint, saved, tool } = require('../support/run');
const { hex, job, pagesOf } = require('../support/streams');

const [CODE_39, JAN_8, JAN_13, INDUSTRIAL, ITF, NW_7, CODE_128, POSTAL] = [1, 8, 9, 0x0a, 0x0c, 0x0d, 0x11, 0x1b];
const [PLAIN, CHECKED] = [1, 2];
const ROTATIONS = { 0: 0x0000, 90: 0x2d00, 180: 0x5a00, 270: 0x8700 };

const words = (...values) => Buffer.from(values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]));
const command = (code, params) => Buffer.concat([Buffer.of(0x1b, 0x7e, code), words(params.length), params]);

function format(type, modifier, { rotation = 0, widths = [0, 0, 0, 0, 0], height = 0 } = {}) {
  return Buffer.concat([words(0, ROTATIONS[rotation]), Buffer.of(type, modifier), words(...widths, height, 0, 0)]);
}

function print(data, { x = 0, y = 0, flag = 0 } = {}) {
  return Buffer.concat([words(x, y), Buffer.of(flag), Buffer.from(data, 'latin1')]);
}

const draw = (formatBytes, data, options) => drawBarcode(parseBarcodeFormat(formatBytes), print(data, options), 0, 0);
const barsOf = ({ marks }) => marks.filter(({ kind }) => kind === 'rect');
const textOf = ({ marks }) => marks.find(({ kind }) => kind === 'text');

/** The widths of bar and space in turn. */
function elements(drawn) {
  const edges = barsOf(drawn).flatMap(({ x, width }) => [x, x + width]);
  return edges.slice(1).map((edge, i) => edge - edges[i]);
}

function bounds(boxes) {
  const [left, top] = ['x', 'y'].map((axis) => Math.min(...boxes.map((box) => box[axis])));
  const right = Math.max(...boxes.map(({ x, width }) => x + width));
  return { left, top, right, bottom: Math.max(...boxes.map(({ y, height }) => y + height)) };
}

describe('zbarimg reads a rendered PDF', () => {
  const CODES = [
    [CODE_39, PLAIN, 'INV-2024 $/+%.', 'CODE-39:INV-2024 $/+%.'],
    [CODE_39, CHECKED, 'CODE39', 'CODE-39:CODE39W'],
    [JAN_8, 0, '4912345', 'EAN-8:49123456'],
    [JAN_13, 0, '490123456789', 'EAN-13:4901234567894'],
    [JAN_13, 0, '4569951116179', 'EAN-13:4569951116179'],
    [ITF, PLAIN, '00123456', 'I2/5:00123456'],
    [ITF, CHECKED, '1490123456789', 'I2/5:14901234567891'],
    [NW_7, PLAIN, 'a40156-$:/.+d', 'Codabar:A40156-$:/.+D'],
    [NW_7, CHECKED, 'A37859B', 'Codabar:A37859+B'],
    [CODE_128, CHECKED, 'Inv^065 No.0012345678', 'CODE-128:Inv^065 No.0012345678'],
    [CODE_128, PLAIN, '123456789012', 'CODE-128:123456789012'],
  ];

  function render(parts, output) {
    const input = saved('codes.prn', job(...parts));
    const file = path.join(path.dirname(input), output);
    expect(pagesprint(['render', input, '-o', file, '--paper', '420x420mm', '--dpi', '180'])).toMatchObject({
      status: 0,
      stderr: '',
    });
    return file;
  }

  const sheetOfCodes = (options) =>
    CODES.flatMap(([type, modifier, data], i) => {
      const [along, across] = [600, 400 + i * 1500];
      const offset = options.rotation % 180 ? { x: across, y: along } : { x: along, y: across };
      return [command(0x40, format(type, modifier, options)), command(0x42, print(data, offset))];
    });
  const scan = (image) => tool('zbarimg', ['--quiet', '--nodbus', image]).toString().trim().split('\n').sort();
  const expected = CODES.map((code) => code[3]).sort();

  needs('zbarimg', 'pdftoppm').each([
    { rotation: 0 },
    { rotation: 90 },
    { rotation: 180, widths: [16, 16, 40, 40, 24], height: 500 },
    { rotation: 270, widths: [32, 32, 80, 80, 32] },
  ])('of every type that it knows, given %j', (options) => {
    const pdf = render(sheetOfCodes(options), 'codes.pdf');
    tool('pdftoppm', ['-r', '180', '-gray', '-singlefile', pdf, pdf]);
    expect(scan(`${pdf}.pgm`)).toEqual(expected);
  });

  needs('zbarimg')('and a bitmap', () => {
    expect(scan(render(sheetOfCodes({ rotation: 0 }), 'codes.png'))).toEqual(expected);
  });

  needs('pdftotext', 'pdfimages')('whose bars are vectors and whose text can be searched', () => {
    const pdf = render(sheetOfCodes({ rotation: 0 }), 'codes.pdf');
    expect(tool('pdftotext', [pdf, '-']).toString()).toMatch(/CODE39W\s+49123456\s+4901234567894/);
    expect(tool('pdfimages', ['-list', pdf]).toString().trim().split('\n')).toHaveLength(2);
  });
});

describe('published patterns', () => {
  test('Industrial 2 of 5 has two wide bars in five, weighted 1, 2, 4, 7 and parity', () => {
    const digits = '00110 10001 01001 11000 00101 10100 01100 00011 10010 01010'.replaceAll(' ', '');
    const drawn = draw(format(INDUSTRIAL, PLAIN), '0123456789');
    expect(
      barsOf(drawn)
        .map(({ width }) => (width === 72 ? 1 : 0))
        .join(''),
    ).toBe(`110${digits}101`);
    expect(new Set(elements(drawn).filter((_, i) => i % 2))).toEqual(new Set([24]));
    expect(textOf(draw(format(INDUSTRIAL, CHECKED), '1234567')).text).toBe('12345670');
  });

  // A bar is 1 long, 2 upper, 3 lower or 4 short.
  const POSTAL_BARS = { 1: '114', 2: '132', 3: '312', 4: '123', 5: '141', 6: '321', 7: '213', 8: '231', 9: '411' };
  Object.assign(POSTAL_BARS, { 0: '144', '-': '414', CC1: '324', CC2: '342', CC3: '234', CC4: '432' });
  const SHAPES = { '0 204': 1, '0 136': 2, '68 136': 3, '68 68': 4 };

  test.each([
    ['15400233-16-4-205', '1 5 4 0 0 2 3 3 - 1 6 - 4 - 2 0 5 CC4 CC4 CC4 6'],
    ['1000013AKZ', '1 0 0 0 0 1 3 CC1 0 CC2 0 CC3 5 CC4 CC4 CC4 CC4 CC4 CC4 CC4 8'],
    ['1008792', `1 0 0 8 7 9 2 ${'CC4 '.repeat(13)}0`],
    ['15400231-2-3-4-5-6-7-8-9', '1 5 4 0 0 2 3 1 - 2 - 3 - 4 - 5 - 6 - 7 CC1'],
    ['91000673-80-25J1-2B', '9 1 0 0 0 6 7 3 - 8 0 - 2 5 CC1 9 1 - 2 CC1 9'],
  ])("Japan Post's customer code for %s", (data, symbols) => {
    const drawn = draw(format(POSTAL, CHECKED), data);
    const expected = symbols.split(' ').map((symbol) => POSTAL_BARS[symbol]);
    expect(
      barsOf(drawn)
        .map(({ y, height }) => SHAPES[`${y} ${height}`])
        .join(''),
    ).toBe(`13${expected.join('')}31`);
    expect(new Set(elements(drawn))).toEqual(new Set([34]));
  });

  test("Japan Post's code is bwip-js's, for every check digit but 0", () => {
    const random = seeded(3);
    const checks = new Set();
    for (let run = 0; run < 120; run++) {
      const address = Array.from({ length: random(7) }, () => '0123456789-AJKTUZ'[random(17)]).join('');
      const data = `${1_000_000 + random(9_000_000)}${address}`;
      const shapes = barsOf(draw(format(POSTAL, PLAIN), data)).map(({ y, height }) => SHAPES[`${y} ${height}`]);
      const check = shapes.slice(-5, -2).join('');
      checks.add(check);
      if (check === POSTAL_BARS[0]) continue;
      const [{ bhs, bbs }] = bwip.raw('japanpost', data, {});
      const thirds = (length) => 68 * Math.round((3 * length) / bhs[0]);
      expect(shapes).toEqual(
        bhs.map((height, i) => SHAPES[`${204 - thirds(height) - thirds(bbs[i])} ${thirds(height)}`]),
      );
    }
    expect(checks.size).toBe(19);
  });

  test.each([
    [`91${'7'.repeat(42)}`, 1],
    [`(91)${'7'.repeat(42)}`, 1],
    [`92${'7'.repeat(42)}`, 0],
    [`91${'7'.repeat(40)}`, 0],
  ])('Code 128 of %s is drawn, with %i warnings that FNC1 is missing', async (data, count) => {
    const { pages, warnings } = await pagesOf(
      job(command(0x40, format(CODE_128, CHECKED)), command(0x42, print(data))),
    );
    expect(barsOf(pages[0]).length).toBeGreaterThan(60);
    expect(warnings).toMatchObject(
      Array(count).fill({ code: 'bad-barcode', message: expect.stringContaining('FNC1') }),
    );
  });
});

describe('geometry', () => {
  const widths = [10, 12, 30, 34, 50];

  test('each kind of bar and space has its commanded width', () => {
    const [n, s, N, S, gap] = widths;
    const asterisk = [n, S, n, s, N, s, N, s, n];
    const drawn = draw(format(CODE_39, PLAIN, { widths, height: 333 }), 'A');
    expect(elements(drawn)).toEqual([...asterisk, gap, N, s, n, s, n, S, n, s, N, gap, ...asterisk]);
    expect(new Set(barsOf(drawn).map(({ height }) => height))).toEqual(new Set([333]));
  });

  test.each([
    [NW_7, 'A12B', 3],
    [INDUSTRIAL, '12', 3],
    [ITF, '12', 0],
  ])('type %i has a gap only between separate characters', (type, data, gaps) => {
    expect(elements(draw(format(type, PLAIN, { widths }), data)).filter((width) => width === 50)).toHaveLength(gaps);
  });

  test('JAN-13 is 95 modules, also when the bars are thinned for ink spread', () => {
    const width = (narrow) =>
      bounds(barsOf(draw(format(JAN_13, 0, { widths: [...narrow, 0, 0, 0] }), '490123456789'))).right;
    expect([width([20, 0]), width([18, 22])]).toEqual([95 * 20, 95 * 20 - 2]);
  });

  test.each([
    [0, (text, bars) => text.top - bars.bottom],
    [90, (text, bars) => bars.left - text.right],
    [180, (text, bars) => bars.top - text.bottom],
    [270, (text, bars) => text.left - bars.right],
  ])('at %i degrees the corner is at the offset, and the text turns with the bars', (rotation, distance) => {
    const drawn = drawBarcode(
      parseBarcodeFormat(format(ITF, PLAIN, { rotation })),
      print('1234', { x: -100, y: 40 }),
      2000,
      3000,
    );
    const bars = bounds(barsOf(drawn));
    const size = [bars.right - bars.left, bars.bottom - bars.top];
    expect([bars.left, bars.top, ...size]).toEqual([1900, 3040, ...(rotation % 180 ? [720, 1080] : [1080, 720])]);
    expect(distance(bounds([textBox(textOf(drawn))]), bars)).toBe(24);
  });

  test('the flag places, hides or adds asterisks to the readable text', () => {
    const text = (flag) => textOf(draw(format(CODE_39, PLAIN), 'AB', { flag }));
    expect(text(0x00)).toMatchObject({ text: 'AB', y: 744, style: { halfFace: 'ocr-b' } });
    expect(text(0x20)).toEqual(text(0x00));
    expect(text(0x50)).toMatchObject({ text: '*AB*', y: -216 });
    expect(text(0x80)).toBeUndefined();
  });

  test('text is never wider than its bars', () => {
    const drawn = draw(format(CODE_128, CHECKED, { widths: [8, 0, 0, 0, 0] }), '0123456789'.repeat(4));
    expect(textBox(textOf(drawn)).width).toBeCloseTo(bounds(barsOf(drawn)).right);
  });
});

describe('refusals', () => {
  test.each([
    [CODE_39, PLAIN, 'abc', /Code 39 cannot hold "abc".*not "a"/],
    [CODE_39, PLAIN, 'A*B', /not "\*"/],
    [CODE_39, PLAIN, '', /no data/],
    [CODE_39, PLAIN, 'A'.repeat(256), /at most 255/],
    [JAN_13, 0, '4901234567890', /check digit should be 4/],
    [JAN_13, 0, '49012345678', /needs 12 digits/],
    [JAN_8, 0, '491234X', /only digits/],
    [INDUSTRIAL, PLAIN, '12 3', /byte 20/],
    [ITF, PLAIN, '123', /even number/],
    [ITF, CHECKED, '1234', /counting the check digit/],
    [NW_7, PLAIN, '1234', /A, B, C or D/],
    [NW_7, PLAIN, 'A1C2B', /not "C"/],
    [CODE_128, CHECKED, '\x90\xbf', /byte 90/],
    [POSTAL, CHECKED, '154-0023', /seven digits/],
  ])('type %i with modifier %i cannot hold %j', (type, modifier, data, problem) => {
    expect(draw(format(type, modifier), data)).toEqual({
      problem: expect.objectContaining({ message: expect.stringMatching(problem) }),
    });
  });

  test('unknown flags, and wide bars that are not wide', () => {
    expect(draw(format(ITF, PLAIN), '12', { flag: 0x60 }).problem.message).toMatch(/flag 60/);
    expect(draw(format(ITF, PLAIN, { widths: [20, 20, 20, 50, 0] }), '12').problem.message).toMatch(/no wider/);
  });

  test.each([
    ['is short', format(ITF, PLAIN).subarray(0, 20)],
    ['is long', Buffer.concat([format(ITF, PLAIN), hex('00')])],
    ['has an unknown type', format(0x20, PLAIN)],
    ['has an unknown modifier', format(ITF, 3)],
    ["has JAN's modifier on another type", format(ITF, 0)],
    ['has an unknown rotation', Buffer.concat([hex('0000 1000'), format(ITF, PLAIN).subarray(4)])],
  ])('a format that %s is not taken', (_, bytes) => {
    expect(parseBarcodeFormat(bytes)).toBeUndefined();
  });

  test('any data gives a code or a reason', () => {
    const random = seeded(1);
    const alphabets = ['0123456789', '0123456789ABCD-', '09AZaz ^*\0\n\x7f\xff'];
    const outcomes = new Set();
    for (let run = 0; run < 1500; run++) {
      const type = [CODE_39, JAN_8, JAN_13, INDUSTRIAL, ITF, NW_7, CODE_128, POSTAL][random(8)];
      const alphabet = alphabets[random(3)];
      const data = Array.from({ length: random(random(8) ? 14 : 256) }, () => alphabet[random(alphabet.length)]);
      const drawn = draw(format(type, type === JAN_8 || type === JAN_13 ? 0 : 1 + random(2)), data.join(''));
      outcomes.add(`${type} ${'problem' in drawn}`);
      expect(drawn.marks?.every(({ x, y }) => Number.isFinite(x + y)) ?? drawn.problem !== '').toBe(true);
    }
    expect(outcomes.size).toBe(16);
  });
});
