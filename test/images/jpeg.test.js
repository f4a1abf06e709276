const { reverseBits } = require('../../dist/images/ccitt/bits');
const { describeJpeg, readJpeg } = require('../../dist/images/jpeg/read');
const {
  cjpeg,
  djpeg,
  faxJpeg,
  fromNetpbm,
  hex,
  join,
  lcmsSrgb,
  netpbm,
  painted,
  pixelAt,
  unsigned,
  withSegments,
  worstDifference,
} = require('../support/colour-fax');
const { inEnglish, readAll } = require('../support/image-outcome');
const { needs } = require('../support/needs');
const { seeded } = require('../support/random');
const { saved, tool } = require('../support/run');

const read = (bytes, maxPixels) => readAll((options) => readJpeg(bytes, options), maxPixels);
const partOf = (file, wanted) => [...describeJpeg(file)].find(({ name }) => name.startsWith(wanted));
const judged = needs('cjpeg', 'djpeg', 'transicc');
/** The two decoders round their DCTs and colour conversions differently. */
const ROUNDING = 4;
const PATCHES = [255, 128, 96, 0, 128, 96, 138, 249, 185, 224, 9, 199, 120, 140, 30, 200, 100, 96];

function scene(width, height, channels = 3) {
  const random = seeded(width);
  return painted(width, height, channels, (x, y, i) => ([x * 3, y * 2, x + y][i] % 200) + random(20));
}

/** Six flat patches of L, a and b codes, each an MCU of 16 x 16. */
const patches = (channels = 3) => painted(96, 16, channels, (x, _, i) => PATCHES[3 * (x >> 4) + i]);
const patchColours = (pixels) => [0, 1, 2, 3, 4, 5].flatMap((i) => pixelAt(pixels, 16 * i + 8, 8));

function expectedPatches(lightnessRange = 100) {
  const codes = [0, 1, 2, 3, 4, 5].map((i) => PATCHES.slice(3 * i));
  return lcmsSrgb(codes.map(([l, a, b]) => [(l * lightnessRange) / 255, (a - 128) / 1.5, (b - 96) / 1.275]));
}

function withSize(jpeg, width, height) {
  const copy = Buffer.from(jpeg);
  join(unsigned(height, 2), unsigned(width, 2)).copy(copy, partOf(jpeg, 'SOF').offset + 5);
  return copy;
}

const withDnl = (jpeg, rows) => join(jpeg.subarray(0, -2), 'FFDC 0004', unsigned(rows, 2), 'FFD9');

function expectLikeLibjpeg(file, reference = file) {
  const { pixels, warnings } = read(file);
  const { data, ...shape } = djpeg(reference);
  expect([pixels.width, pixels.height, pixels.channels, warnings]).toEqual([...Object.values(shape), []]);
  expect(worstDifference(pixels.data, data)).toBeLessThanOrEqual(ROUNDING);
}

describe('sYCC and ordinary JPEG', () => {
  judged.each([
    '-sample 2x2',
    '-sample 2x1',
    '-sample 1x1 -quality 100',
    '-sample 4x1',
    '-sample 1x2 -optimize',
    '-quality 3',
    '-rgb',
    '-restart 1',
    '-restart 7B -optimize',
    '-grayscale',
    '-grayscale -sample 2x2 -restart 5B',
    '-progressive',
    '-progressive -grayscale',
    '-progressive -restart 1',
    '-progressive -restart 4B',
  ])('cjpeg %s agrees with djpeg', (args) => expectLikeLibjpeg(cjpeg(scene(83, 61), ...args.split(' '))));

  judged('a picture of several bands has no seams', () => {
    expectLikeLibjpeg(cjpeg(scene(1001, 603), '-optimize', '-restart', '100B'));
  });

  judged('a scan for each component is read', () => {
    expectLikeLibjpeg(cjpeg(scene(83, 61), '-scans', saved('scans.txt', '0; 1; 2;')));
  });

  judged('the preferred Huffman tables stand in for missing ones', () => {
    const file = cjpeg(scene(40, 40));
    expectLikeLibjpeg(
      join(file.subarray(0, partOf(file, 'DHT').offset), file.subarray(partOf(file, 'SOS').offset)),
      file,
    );
  });

  needs('convert')('CMYK keeps its colours', () => {
    const picture = painted(16, 8, 3, (x, _, i) => (x < 8 ? [200, 30, 60] : [255, 255, 255])[i]);
    const file = tool('convert', ['ppm:-', '-colorspace', 'CMYK', '-quality', '100', 'jpeg:-'], {
      input: netpbm(picture),
    });
    expect(worstDifference(read(file).pixels.data, picture.data)).toBeLessThanOrEqual(ROUNDING);
  });

  const jfif = (density) => `FFE0 0010 4A46494600 0101 ${density} 0000`;
  const exif = (orientation) =>
    join(
      'FFE1 004A 457869660000 49492A00 08000000 0300',
      `1201 0300 01000000 0${orientation}000000  1A01 0500 01000000 32000000  1B01 0500 01000000 3A000000  00000000`,
      '2C010000 01000000  2C010000 02000000',
    );

  judged.each([
    ['JFIF in inches', [jfif('01 012C 0096')], [300, 150]],
    ['JFIF in centimetres', [jfif('02 0064 0064')], [254, 254]],
    ['JFIF with no unit', [jfif('00 0048 0048')], [undefined, undefined]],
    ['JFIF with 1 dpi', [jfif('01 0001 0001')], [undefined, undefined]],
    ['Exif', [jfif('00 0001 0001'), exif(1)], [300, 150]],
    ['Exif, turned', [exif(6)], [150, 300]],
  ])('the resolution of %s', (_, segments, expected) => {
    const [{ xDpi, yDpi }] = read(withSegments(cjpeg(scene(8, 8)), ...segments)).pictures;
    expect([xDpi, yDpi]).toEqual(expected);
  });

  needs('cjpeg', 'convert').each([2, 5, 6, 8])('Exif orientation %i is as ImageMagick has it', (orientation) => {
    const file = withSegments(cjpeg(scene(24, 16, 1)), exif(orientation));
    const expected = fromNetpbm(tool('convert', ['jpeg:-', '-auto-orient', 'pgm:-'], { input: file }));
    const { pictures, pixels } = read(join(file, file));
    // What follows a camera's picture is its preview, not a page.
    expect([pictures.length, pixels.width]).toEqual([1, expected.width]);
    expect(worstDifference(pixels.data, expected.data)).toBeLessThanOrEqual(ROUNDING);
  });
});

describe('colour fax', () => {
  const G3FAX = 'FFE1 000C 473346415800 07CA 00C8';
  const labFile = (...segments) => withSegments(faxJpeg(patches(), { args: ['-sample', '2x2'] }), ...segments);

  judged.each([
    ['T.4 E.6.5', [G3FAX]],
    ['T.4 E.6.6', [G3FAX, 'FFE1 0014 473346415801 0000 0064 0080 00AA 0060 00C8']],
    ['T.503 B.8.3', ['FFE1 000C 473446415800 07CA 00C8']],
    ['T.503 B.8.3.1', ['FFE1 000C 473446415800 07CA 00C8', 'FFE1 0014 473446415801 0000 0064 0080 00AA 0060 00C8']],
    ['D50, a comment and other applications', [G3FAX, 'FFE1 000C 473346415802 00443530', 'FFFE 0004 FFD9 FFE5 0002']],
    ['a JFIF segment as well', ['FFE0 0010 4A46494600 0101 01 0048 0048 0000', G3FAX]],
  ])('the markers of %s mean CIELAB at 200 dpi', (_, segments) => {
    const { pictures, pixels, warnings } = read(labFile(...segments));
    expect([pictures[0].xDpi, pictures[0].yDpi, warnings]).toEqual([200, 200, []]);
    expect(worstDifference(patchColours(pixels), expectedPatches())).toBeLessThanOrEqual(1);
  });

  judged('E.6.7: another illuminant is named', () => {
    const { warnings } = read(labFile(G3FAX, 'FFE1 000C 473346415802 4354 1D4C'));
    expect(warnings).toEqual(['the colours are for the illuminant 7500 K, and are read as D50']);
  });

  judged('E.6.9: data in the bit order of the line', () => {
    const line = Buffer.from(reverseBits(labFile(G3FAX)));
    expect(line.subarray(0, 7)).toEqual(hex('FF 1B FF 87 00 30 E2'));
    expect(read(line)).toEqual(read(labFile(G3FAX)));
  });

  judged('a gamut entry rescales the colours, and a damaged one is reported', () => {
    const gamut = (range) => `FFE1 0014 473346415801 0000 ${range} 0080 00AA 0060 00C8`;
    const { pixels } = read(labFile(G3FAX, gamut('0050')));
    expect(worstDifference(patchColours(pixels), expectedPatches(80))).toBeLessThanOrEqual(1);
    expect(read(labFile(G3FAX, gamut('0000'))).warnings).toEqual([expect.stringContaining('gamut entry is damaged')]);
  });

  judged('grey is L*, not sRGB', () => {
    const expected = lcmsSrgb([0, 1, 2, 3, 4, 5].map((i) => [PATCHES[3 * i] / 2.55, 0, 0])).filter(
      (_, at) => at % 3 === 0,
    );
    expect(worstDifference(patchColours(read(faxJpeg(patches(1))).pixels), expected)).toBeLessThanOrEqual(1);
  });

  judged.each([0, 45, 4000, 65535])('DNL gives the height where the frame says %i', (declared) => {
    const file = cjpeg(scene(50, 45), '-restart', 1);
    expectLikeLibjpeg(withDnl(withSize(file, 50, declared), 45), file);
  });

  judged('with no DNL the height is that of the data', () => {
    const { pixels, warnings } = read(withSize(cjpeg(scene(50, 45)), 50, 0));
    expect([pixels.height, warnings]).toEqual([48, [expect.stringContaining('no DNL marker')]]);
  });

  judged('padded pages follow one another', () => {
    const { pictures, warnings } = read(join(labFile(G3FAX), '000000', faxJpeg(patches(1), { dpi: 300 }), '0000'));
    expect([pictures.map(({ xDpi }) => xDpi), warnings]).toEqual([[200, 300], []]);
  });

  judged('inspect tells the entries and the frame', () => {
    const file = withDnl(withSize(labFile(G3FAX, 'FFE1 0014 473346415801 0000 0064 0080 00AA 0060 00C8'), 96, 0), 16);
    expect(inEnglish(describeJpeg(file)).map(({ name, meaning }) => `${name} ${meaning}`)).toEqual(
      expect.arrayContaining([
        'APP1 G3FAX0: CIELAB colour fax, 200 dpi',
        'APP1 G3FAX1: gamut L* 0 to 100, a* -85 to 85, b* -75 to 125',
        'SOF0 baseline, 96 x (see DNL) pixels, components 2x2 1x1 1x1',
        'DNL the height is 16 rows',
      ]),
    );
  });
});

describe('damage', () => {
  const rowsOf = ({ width, channels, data }, from, to) =>
    Buffer.from(data.subarray(from * width * channels, to * width * channels));

  judged('a file cut off anywhere gives true rows, then white', () => {
    const file = cjpeg(scene(32, 64));
    const whole = read(file).pixels;
    for (let length = partOf(file, 'SOS').offset + 120; length < file.length - 3; length += 7) {
      const { pixels, warnings } = read(file.subarray(0, length));
      const good = Number(/cut off or damaged at row (\d+)/.exec(warnings[0])[1]) - 1;
      expect(rowsOf(pixels, 0, good).equals(rowsOf(whole, 0, good))).toBe(true);
      expect(rowsOf(pixels, good + 16, 64).every((level) => level === 255)).toBe(true);
      expect(pixelAt(pixels, 31, good)).toEqual([255, 255, 255]);
    }
  });

  const restartAt = (file, number) => file.indexOf(Buffer.of(0xff, 0xd0 + number), partOf(file, 'SOS').offset);

  judged.each([
    ['lost bytes', (file) => join(file.subarray(0, restartAt(file, 1) + 6), file.subarray(restartAt(file, 2))), 24],
    ['a lost marker', (file) => join(file.subarray(0, restartAt(file, 1) + 6), file.subarray(restartAt(file, 3))), 32],
    ['a false restart', (file) => file.fill(hex('FFD6'), restartAt(file, 1) + 6, restartAt(file, 1) + 8), 24],
    ['a false frame', (file) => file.fill(hex('FFC0'), restartAt(file, 1) + 6, restartAt(file, 1) + 8), 24],
  ])('after %s the rows go on in their place from the next restart marker', (_, spoil, resumesAt) => {
    const file = cjpeg(scene(64, 96, 1), '-restart', 1);
    const whole = read(file).pixels;
    const { pixels, warnings } = read(spoil(file));
    expect(warnings).toEqual(['the JPEG data is damaged at row 17; what is lost is left white']);
    expect(rowsOf(pixels, 0, 16).equals(rowsOf(whole, 0, 16))).toBe(true);
    expect(pixelAt(pixels, 63, 16)).toEqual([255]);
    expect(rowsOf(pixels, resumesAt, 96).equals(rowsOf(whole, resumesAt, 96))).toBe(true);
  });

  judged('a declared height above or below the real one is reported', () => {
    const file = cjpeg(scene(32, 64));
    expect(read(withSize(file, 32, 100)).warnings).toEqual([expect.stringContaining('at row 65')]);
    expect(read(withSize(file, 32, 30)).warnings).toEqual([expect.stringContaining('runs on after row 30')]);
  });

  judged('a progressive file that is damaged gives its early scans', () => {
    const file = cjpeg(scene(64, 64), '-progressive');
    const { pixels, warnings } = read(join(file.subarray(0, -20), 'FFC0 FFD9'));
    expect(warnings).toEqual([expect.stringContaining('cut off or damaged after scan 5')]);
    expect(worstDifference(pixels.data, djpeg(file).data)).toBeLessThan(48);
  });

  judged('a progressive file that is cut off gives its whole scans', () => {
    const file = cjpeg(scene(64, 64), '-progressive');
    const { pixels, warnings } = read(file.subarray(0, -20));
    expect(warnings).toEqual([expect.stringContaining('cut off or damaged after scan 9')]);
    expect(worstDifference(pixels.data, djpeg(file).data)).toBeLessThan(32);
  });
});

describe('refusals', () => {
  const frame = (marker, precision) => hex(`FFD8 FF${marker} 000B ${precision} 0010 0010 01 001100 FFD9`);

  test.each([
    [frame('C1', '0C'), /^12-bit sequential JPEG is not supported/],
    [frame('C3', '08'), /^lossless JPEG is not supported/],
    [frame('C5', '08'), /^hierarchical sequential JPEG is not supported/],
    [frame('CA', '08'), /^arithmetic-coded progressive JPEG is not supported/],
    [frame('C0', '08'), /before its first scan/],
    [hex('FFD8 FFE1 000C 4733'), /before its frame header/],
  ])('header %# is refused by name', (file, message) => {
    expect(() => read(file)).toThrow(message);
  });

  judged("cjpeg's arithmetic coding is refused by name", () => {
    expect(() => read(cjpeg(scene(8, 8), '-arithmetic'))).toThrow(/^arithmetic-coded sequential JPEG/);
  });

  judged('sizes are checked before memory is taken', () => {
    const [sequential, progressive] = [[], ['-progressive']].map((args) => cjpeg(scene(16, 16), ...args));
    expect(() => read(withSize(sequential, 65535, 65535))).toThrow(/over the limit/);
    expect(() => read(withDnl(withSize(sequential, 65535, 0), 65535))).toThrow(/over the limit/);
    expect(() => read(withSize(progressive, 6000, 6000))).toThrow(/over the limit/);
    expect(() => read(withSize(progressive, 3000, 3000))).toThrow(/in its first scan/);
  });

  judged('a flood of scans is refused', () => {
    const file = cjpeg(scene(16, 16), '-progressive');
    const scans = Array(50).fill(file.subarray(file.lastIndexOf(hex('FFDA')), -2));
    expect(() => read(join(file.subarray(0, -2), ...scans, 'FFD9'))).toThrow(/60 scans is over the limit/);
  });
});
