const { reverseBits } = require('../../dist/images/ccitt/bits');
const { describeT43, readT43 } = require('../../dist/fax/t43');
const {
  bitPlanes,
  faxEntry,
  jbigHeader,
  jbigOfPlanes,
  join,
  lcmsSrgb,
  painted,
  pbmtojbg,
  pixelAt,
  seededLevels,
  t43File,
  unsigned,
  worstDifference,
} = require('../support/colour-fax');
const { inEnglish, readAll } = require('../support/image-outcome');
const { needs } = require('../support/needs');

const read = (bytes, maxPixels) => readAll((options) => readT43(bytes, options), maxPixels);
const judged = needs('pbmtojbg', 'transicc');
const END_OF_HEADER = 'FFE1 0008 4733464158FF';
const DEFAULT_GAMUT = [0, 100, 128, 170, 96, 200];

const row = (...levels) => painted(levels.length, 1, 1, (x) => levels[x], Uint16Array);
const indices = (levels, bits) => jbigOfPlanes(bitPlanes(levels, bits, { gray: false }));

/** The inverse of the coding formulas of T.4 E.6.4 and E.6.6. */
function labOf(codes, bits, gamut = DEFAULT_GAMUT) {
  const value = (code, i) => ((code - gamut[2 * i] * 2 ** (bits[i] - 8)) * gamut[2 * i + 1]) / (2 ** bits[i] - 1);
  return [0, 1, 2].map((i) => (i < codes.length ? value(codes[i], i) : 0));
}

/** A seeded continuous-tone file, and the sRGB that Little CMS makes of its samples. */
function continuous(bits, { gamut, ...layout } = {}) {
  const components = bits.map((depth, i) => seededLevels(depth + i, 21, 19, depth));
  const planes = components.flatMap((levels, i) => bitPlanes(levels, bits[i], { gray: true }));
  const entries = gamut ? [faxEntry(1, ...gamut.map((value) => unsigned(value & 0xffff, 2)))] : [];
  const file = t43File({ type: bits.length === 1 ? 32 : 48, bits, entries }, jbigOfPlanes(planes, layout));
  const codesAt = (at) => components.map(({ data }) => data[at]);
  const rgb = lcmsSrgb([...components[0].data.keys()].map((at) => labOf(codesAt(at), bits, gamut)));
  return { file, expected: bits.length === 1 ? rgb.filter((_, at) => at % 3 === 1) : rgb };
}

function expectClose(file, expected) {
  const { pixels, warnings } = read(file);
  expect(warnings).toEqual([]);
  expect(worstDifference(pixels.data, expected)).toBeLessThanOrEqual(1);
}

judged.each([
  ['RGB', 0, 3, '000 00F 0F0 0FF F00 F0F FF0 FFF'],
  ['CMY', 1, 3, 'FFF FF0 F0F F00 0FF 0F0 00F 000'],
  ['CMYK', 2, 4, 'FFF 000 FF0 000 F0F 000 F00 000 0FF 000 0F0 000 00F 000 000 000'],
])('1-bit %s gives the pure colours', (_, type, bits, colours) => {
  const file = t43File({ type, bits: [bits], dpi: 400 }, indices(row(...Array(2 ** bits).keys()), bits));
  const { pictures, pixels } = read(file);
  expect([...pixels.data]).toEqual(colours.match(/\w/g).map((digit) => (digit === 'F' ? 255 : 0)));
  expect(pictures[0]).toMatchObject({ xDpi: 400, yDpi: 400 });
});

judged.each([
  [[8], 'stripe'],
  [[2], 'plane'],
  [[12], 'plane'],
  [[8, 8, 8], 'stripe'],
  [[8, 8, 8], 'plane'],
  [[7, 4, 4], 'stripe'],
  [[11, 8, 8], 'plane'],
  [[12, 12, 12], 'stripe'],
])('continuous tone of %j bits, interleaved by %s, agrees with Little CMS', (bits, interleave) => {
  const { file, expected } = continuous(bits, { interleave });
  expectClose(file, expected);
});

judged.each([[[8]], [[8, 8, 8]], [[12, 12, 12]]])('a gamut entry rescales %j bits', (bits) => {
  const { file, expected } = continuous(bits, { gamut: [-20, 90, 100, 255, 128, 120] });
  expectClose(file, expected);
});

judged("pbmtojbg's own Gray code and interleaves are those of T.43", () => {
  const grey = painted(256, 20, 1, (x, y) => x ^ y);
  const expected = lcmsSrgb([...grey.data].map((code) => labOf([code], [8]))).filter((_, at) => at % 3 === 1);
  for (const order of [2, 3])
    expectClose(t43File({ type: 32, bits: [8] }, pbmtojbg(grey, '-o', order, '-s', 8)), expected);
});

judged('a palette of 16-bit indices is not Gray-coded', () => {
  const table = Buffer.from(painted(40000, 1, 3, (x, _, i) => [x % 251, x % 241, x >> 8][i]).data);
  const levels = row(0, 1, 2, 255, 256, 32768, 39999);
  const entries = [faxEntry(3, '0000', unsigned(40000, 4), table)];
  const colours = [...levels.data].map((index) => labOf([...table.subarray(3 * index, 3 * index + 3)], [8, 8, 8]));
  expectClose(t43File({ type: 16, bits: [16], entries }, indices(levels, 16)), lcmsSrgb(colours));
});

describe("the standard's examples", () => {
  judged('7.2.2.2: G4FAX0 for 12-bit grey at 200 dpi', () => {
    const jbig = jbigOfPlanes(bitPlanes(row(0, 2048, 4095), 12, { gray: true }));
    const file = join('FFA8 FFE1 0012 473446415800 07CD 00C8 00 20 0C000000', END_OF_HEADER, jbig, 'FFA9');
    expect(read(file).pictures[0].xDpi).toBe(200);
    expectClose(file, [0, 119, 255]);
    const parts = inEnglish(describeT43(file));
    expect(parts[1]).toEqual({ offset: 2, length: 20, name: 'G4FAX0', meaning: 'grey, 12 bit planes, 200 dpi' });
    expect(parts.reduce((sum, { length }) => sum + length, 0)).toBe(file.length);
  });

  judged('7.2.2.4.1: a palette of 236 colours in 8 bits', () => {
    const palette = join(
      'FFE3 000002D4 473346415803 0000 000000EC FF8060 008060 808060',
      '00'.repeat(232 * 3),
      'DC80DC',
    );
    const file = t43File({ type: 16, bits: [8], entries: [palette] }, indices(row(0, 1, 2, 235), 8));
    expectClose(file, [255, 255, 255, 0, 0, 0, 119, 119, 119, ...lcmsSrgb([labOf([220, 128, 220], [8, 8, 8])])]);
  });

  judged('7.2.2.4.1: a palette of 128 colours in 12 bits', () => {
    const start = 'FFE3 00000310 473446415803 0004 00000080 0FFF08000600 000008000600 080008000600';
    const palette = join(start, '00'.repeat(124 * 6), '0DC008000DC0');
    const file = t43File({ type: 17, bits: [7], entries: [palette] }, indices(row(0, 1, 2, 127), 7));
    expectClose(file, [255, 255, 255, 0, 0, 0, 119, 119, 119, ...lcmsSrgb([labOf([3520, 2048, 3520], [12, 12, 12])])]);
  });

  judged('table 6: the Gray codes of 0 to 15', () => {
    const codes = row(0, 1, 3, 2, 6, 7, 5, 4, 12, 13, 15, 14, 10, 11, 9, 8);
    const greys = lcmsSrgb([...Array(16).keys()].map((level) => [level / 0.15, 0, 0])).filter((_, at) => at % 3 === 1);
    expectClose(t43File({ type: 32, bits: [4] }, indices(codes, 4)), greys);
  });

  judged('7.3.2.3: data in the bit order of the line', () => {
    const { file, expected } = continuous([4]);
    expectClose(reverseBits(file), expected);
  });
});

judged('padded pages follow one another', () => {
  const { file } = continuous([2]);
  const { pictures, warnings } = read(join(file, '000000', file, '00'));
  expect([pictures.length, warnings]).toEqual([2, []]);
});

judged('cut off between stripes of planes, it gives whole rows and then white', () => {
  const { file, expected } = continuous([4, 4, 4]);
  const { offset } = inEnglish(describeT43(file)).find(({ meaning }) => meaning.startsWith('plane 6 from row 9'));
  const { pixels, warnings } = read(file.subarray(0, offset));
  expect(worstDifference(pixels.data, expected.fill(255, 8 * 21 * 3))).toBeLessThanOrEqual(1);
  expect(warnings).toEqual([expect.stringContaining('cut off or damaged at row 9 of plane 6')]);
});

judged('cut off after its lightness planes, it gives the picture in grey', () => {
  const { file } = continuous([4, 4, 4], { interleave: 'plane' });
  const { offset } = inEnglish(describeT43(file)).find(({ meaning }) => meaning.startsWith('plane 7 from row 1,'));
  const { pixels, warnings } = read(file.subarray(0, offset));
  const greys = [...continuous([4]).expected].flatMap((grey) => [grey, grey, grey]);
  expect(worstDifference(pixels.data, greys)).toBeLessThanOrEqual(1);
  expect(warnings).toEqual([expect.stringContaining('row 1 of plane 7')]);
});

judged('an index past the palette is white and reported', () => {
  const entries = [faxEntry(3, '0000 00000003', '008060'.repeat(3))];
  const { pixels, warnings } = read(t43File({ type: 16, bits: [2], entries }, indices(row(2, 3), 2)));
  expect([...pixelAt(pixels, 0, 0), ...pixelAt(pixels, 1, 0)]).toEqual([0, 0, 0, 255, 255, 255]);
  expect(warnings).toEqual([expect.stringContaining("past the T.43 palette's 3 colours")]);
});

const blank = (planes, side = 8) => join(jbigHeader({ width: side, height: side, planes }), 'ff02'.repeat(planes));

test.each([
  ['an unknown type', t43File({ type: 49, bits: [8] }, blank(8)), /image type 49 is not supported/],
  ['another coding', join('FFA8', faxEntry(0, '07CD 00C8 01 20 08000000'), END_OF_HEADER), /coding method 1/],
  ['13 bits of grey', t43File({ type: 32, bits: [13] }, blank(13)), /cannot have 13 bit planes/],
  ['planes that disagree', t43File({ type: 48, bits: [8, 8, 8] }, blank(8)), /24 bit planes, and its JBIG data 8/],
  ['a missing palette', t43File({ type: 16, bits: [2] }, blank(2)), /has no palette/],
  ['a missing G3FAX0', join('FFA8', END_OF_HEADER, blank(1)), /no whole G3FAX0/],
  ['a cut header', join('FFA8 FFE1 0012 473446415800 07CD'), /ends inside its header/],
  ['a huge picture', t43File({ type: 48, bits: [8, 8, 8] }, blank(24, 6000)), /over the limit/],
  ['a huge lone plane', t43File({ type: 32, bits: [1] }, blank(1, 12000)), /over the limit/],
])('%s is refused', (_, file, message) => {
  expect(() => read(file)).toThrow(message);
});
