const fs = require('node:fs');
const { gunzipSync } = require('node:zlib');
const { reverseBits } = require('../../dist/images/ccitt/bits');
const { IocaAssembler } = require('../../dist/images/ioca/assembler');
const { describeIoca, readIoca } = require('../../dist/images/ioca/read');
const { bitmapOf, encode, iocaFields, iocaSegment, pbmOf, rowsOf, seededBitmap } = require('../support/image-coders');
const { inEnglish, readAll } = require('../support/image-outcome');
const { needs, shared } = require('../support/needs');

const CODINGS = ['ibm-mmr', 'g4', 'none', 'rl4'];
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

function assemble(pieces, maxPixels) {
  const { pictures, warnings } = readAll((options) => {
    const assembler = new IocaAssembler(options);
    return [...pieces.flatMap((piece) => assembler.push(piece)), ...assembler.end()];
  }, maxPixels);
  return { images: pictures.map(({ pixels }) => rowsOf(pixels)), warnings };
}

const split = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
const clean = (...bitmaps) => ({ images: bitmaps.map(rowsOf), warnings: [] });
const logo = seededBitmap(7, 75, 30);

needs('shared').each([1, 2, 3])('the real IBM MMR image %i decodes exactly, with its sizes and without', (number) => {
  const bytes = fs.readFileSync(shared(`corpus/ioca/ibm-mmr-${number}.ioca`));
  const expected = gunzipSync(fs.readFileSync(shared(`corpus/ioca/ibm-mmr-${number}.pbm.gz`)));
  for (const segment of [bytes, Buffer.from(bytes).fill(0, 12, 16)]) {
    const { pictures, pixels, warnings } = readAll((options) => readIoca(segment, options));
    expect(pbmOf(pixels).equals(expected)).toBe(true);
    expect([pictures.length, pictures[0].xDpi, pictures[0].yDpi, warnings]).toEqual([1, 300, 300, []]);
  }
});

describe.each(CODINGS.flatMap((coding) => ['ridic', 'bottom-up'].map((order) => [coding, order])))(
  '%s, %s',
  (coding, order) => {
    test('seeded pictures come back, coded at the padded or the exact width, with a height or none', () => {
      for (const width of [1, 5, 8, 13, 31, 32, 33, 47, 100, 203, 1001, 4999]) {
        const bitmap = seededBitmap(width, width, 20 + (width % 9));
        for (const variant of [{}, { exact: true }, { height: 0 }, { exact: true, height: 0 }]) {
          expect(assemble([iocaSegment(bitmap, { coding, order, ...variant })])).toEqual(clean(bitmap));
        }
      }
    });

    test('two images come back however they are split', () => {
      const segment = iocaSegment(logo, { coding, order });
      for (const size of [1, 2, 3, 7, 100, 9999]) {
        expect(assemble(split(Buffer.concat([segment, segment]), size))).toEqual(clean(logo, logo));
      }
    });

    test('an image that is cut off gives its good rows in their place, and spares the next image', () => {
      const segment = iocaSegment(logo, { coding, order });
      const { images, warnings } = assemble([segment.subarray(0, segment.length >> 1), segment]);
      expect(warnings).toEqual([expect.stringMatching(/row \d+/)]);
      const inDataOrder = (rows) => (order === 'ridic' ? rows : rows.toReversed());
      const good = warnings[0].match(/row (\d+)/)[1] - 1;
      expect(good).toBeGreaterThan(5);
      expect(inDataOrder(images[0])).toEqual(inDataOrder(rowsOf(logo)).fill('0'.repeat(75), good));
      expect(images[1]).toEqual(rowsOf(logo));
    });

    test('a declared height below the real one is reported', () => {
      const { images, warnings } = assemble([iocaSegment(logo, { coding, order, height: 20 })]);
      expect(images).toEqual([order === 'ridic' ? rowsOf(logo).slice(0, 20) : rowsOf(logo).slice(10)]);
      expect(warnings).toEqual([expect.stringContaining('row 20')]);
    });
  },
);

test('IBM MMR needs neither size, and a width that contradicts the data is reported', () => {
  expect(assemble([iocaSegment(logo, { exact: true, width: 0, height: 0 })])).toEqual(clean(logo));
  expect(assemble([iocaSegment(logo, { width: 40 })])).toEqual({
    images: [rowsOf(logo).map((row) => row.slice(0, 40))],
    warnings: ['image data has rows of 80 pixels, not the declared 40'],
  });
});

test('the low bit may come first', () => {
  const segment = iocaFields(reverseBits(encode(logo, 'g4')), { ...logo, coding: 'g4', lowBitFirst: true });
  expect(assemble([segment])).toEqual(clean(logo));
});

test('with no encoding field the data is uncompressed; padding bits and NULs after the end are dropped', () => {
  const segment = hex(
    '7002 4142 9101FF 9409 00 0000 0000 0003 0002 960101 970100 FE920001 BF FE920001 5F 9300 7100 000000',
  );
  expect(assemble([segment])).toEqual(clean(bitmapOf(['101', '010'])));
});

test.each([
  ['00 0BB8 05DC', [300, 150]],
  ['01 03E8 01F4', [254, 127]],
  ['02 0002 0001', [240, 120]],
  ['00 0000 0000', [240, 240]],
])('the resolution %s is %j dpi', (units, dpi) => {
  const [picture] = readAll((options) =>
    readIoca(hex(`9101FF 9409 ${units} 0008 0001 FE920001 FF 9300`), options),
  ).pictures;
  expect([picture.xDpi, picture.yDpi]).toEqual(dpi);
});

test('RL4 has five ranges of runs, under either id, with rows from 0 or 1', () => {
  const runs = [0, 8, 9, 73, 585, 4681].map((run, index) => String(index % 2).repeat(run)).join('');
  const expected = bitmapOf([runs.padEnd(5400, '0'), '0'.repeat(5400), '01'.padEnd(5400, '0'), '0'.repeat(5400)]);
  for (const [coding, first] of [
    [0x86, 0],
    [0x06, 1],
  ]) {
    const data = hex(`000${first} 000E FE 7 80 C00 E000 F0000 FF F  000${first + 2} 0006 0 0 FF`);
    expect(assemble([iocaFields(data, { ...expected, coding })])).toEqual(clean(expected));
  }
});

test.each([
  ['compression 83', iocaFields(hex('00'), { ...logo, coding: 0x83 })],
  ['recording 04', hex('7000 9502 0304 7100')],
  ['8 bits a pixel', hex('7000 960108 7100')],
  ['no width', iocaSegment(logo, { coding: 'g4', width: 0 })],
  ['size field', hex('7000 9402 0000 7100')],
  ['from row 1', iocaFields(hex('0000'), logo)],
  ['no IOCA field', Buffer.from('HELLO')],
])('an image with a fault (%s) is reported and left out; alone in a file it is refused', (cause, bytes) => {
  expect(assemble([bytes, iocaSegment(logo)])).toEqual({ ...clean(logo), warnings: [expect.stringContaining(cause)] });
  expect(() => readAll((options) => readIoca(bytes, options))).toThrow(cause);
});

test('an unknown field is skipped by its length and reported', () => {
  const segment = iocaSegment(logo);
  expect(assemble([segment.subarray(0, 5), hex('F602 9300'), segment.subarray(5)])).toEqual({
    ...clean(logo),
    warnings: [expect.stringContaining('unknown field F6')],
  });
});

test('the assembler is open from the first byte of an image to the end of its content', () => {
  const assembler = new IocaAssembler({ maxPixels: 1e6, warn: () => {} });
  const states = split(iocaSegment(logo).subarray(0, -2), 1).map((byte) => [
    assembler.push(byte).length,
    assembler.open,
  ]);
  expect(states).toEqual([...Array(states.length - 1).fill([0, true]), [1, false]]);
});

test('limits are refused as soon as they are known', () => {
  const assembler = () => new IocaAssembler({ maxPixels: 1e6, warn: () => {} });
  expect(() => assembler().push(hex('7000 9101FF 9409 00 0000 0000 FFFF FFFF'))).toThrow(
    '65535 x 65535 pixels is over',
  );
  const endless = iocaFields(Buffer.alloc(2e6), { width: 0, height: 0 }).subarray(0, -4);
  expect(() => assembler().push(endless)).toThrow('bytes of data');
  expect(() => assembler().push(iocaFields(hex('FFFF 0005 FF'), { width: 9000, height: 0, coding: 'rl4' }))).toThrow(
    'limit',
  );
});

test('a file is described field by field', () => {
  const parts = inEnglish(describeIoca(iocaSegment(logo)));
  expect(parts.map(({ name }) => name.slice(5))).toEqual(['70', '91', '94', '95', 'FE92', '93', '71']);
  expect(parts[2]).toMatchObject({ offset: 5, length: 11, meaning: 'image size: 75 x 30 pixels at 240 x 240 dpi' });
  expect(parts[3].meaning).toBe('image encoding: IBM MMR, top row first');
});
