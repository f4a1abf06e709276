const fs = require('node:fs');
const { readDocument } = require('../../dist/fax/readers');
const { sniffDocument } = require('../../dist/fax/sniff');
const { reverseBits } = require('../../dist/images/ccitt/bits');
const { printed } = require('../overlays/printed');
const { encode, rowsOf, seededBitmap } = require('../support/image-coders');
const { readAll } = require('../support/image-outcome');
const { needs, shared } = require('../support/needs');
const { seeded } = require('../support/random');
const { saved, tool } = require('../support/run');
const { tiffFile } = require('../support/tiff-files');

const read = (bytes) => readAll((options) => readDocument(sniffDocument(bytes), bytes, { ...options, width: 0 }));

function meanDifference(ours, theirs) {
  expect(ours.length).toBe(theirs.length);
  return ours.reduce((sum, level, at) => sum + Math.abs(level - theirs[at]), 0) / ours.length;
}

needs('shared', 'convert', 'qpdf', 'pdfimages').each([
  ['bytes-between-segments.jpg', 'jpeg'],
  ['padded-segments.jpg', 'jpeg'],
  ['cmyk-jpeg.tif', 'image'],
])('%s is read as ImageMagick reads it, and makes a form', async (name, coding) => {
  const file = shared('corpus/forms', name);
  const { pixels, warnings } = read(fs.readFileSync(file));
  const expected = tool('convert', [
    '-define',
    'jpeg:fancy-upsampling=off',
    file,
    '-strip',
    '-colorspace',
    'sRGB',
    '-depth',
    '8',
    pixels.channels === 1 ? 'gray:-' : 'rgb:-',
  ]);
  expect(meanDifference(pixels.data, expected)).toBeLessThan(3);
  expect(warnings).toEqual([]);
  const form = await printed(fs.readFileSync(file));
  expect(tool('pdfimages', ['-list', form.file]).toString()).toMatch(new RegExp(` 8 +${coding} `));
});

/** LZW as early TIFF writers packed it. The data must not fill the table. */
function oldStyleLzw(data) {
  const table = new Map();
  let bits = '';
  const put = (code, entries) => (bits = code.toString(2).padStart(32 - Math.clz32(257 + entries), '0') + bits);
  put(256, 0);
  let prefix = data[0];
  for (const byte of data.subarray(1)) {
    const key = `${prefix} ${byte}`;
    if (table.has(key)) {
      prefix = table.get(key);
    } else {
      put(prefix, table.size);
      table.set(key, 258 + table.size);
      prefix = byte;
    }
  }
  put(prefix, table.size);
  put(257, table.size + 1);
  const bytes = bits.padStart((bits.length + 7) & ~7, '0').match(/.{8}/g);
  return Buffer.from(bytes.reverse().map((byte) => parseInt(byte, 2)));
}

needs('tifftopnm')('old-style LZW is read as libtiff reads it', () => {
  const random = seeded(5);
  const data = Buffer.from(Array.from({ length: 6000 }, () => 16 * random(12)));
  const tags = { width: 100, height: 60, rowsPerStrip: 60, bitsPerSample: 8, photometric: 1, compression: 5 };
  const file = tiffFile({ ...tags, strips: [oldStyleLzw(data)] });
  expect(tool('tifftopnm', [saved('old.tif', file)]).subarray(-data.length)).toEqual(data);
  const { pixels, warnings } = read(file);
  expect([Buffer.from(pixels.data), warnings]).toEqual([data, []]);
});

test.each(['mh', 'mr'])('raw %s is read after idle ones, before a page and between two', (coding) => {
  const page = seededBitmap(1, 1728, 60);
  const coded = encode(page, coding);
  for (const idle of [Buffer.of(0xff, 0xff), Buffer.of(0xff, 0xff, 0xf0, 0), Buffer.alloc(20_000, 0xff)]) {
    const highFirst = Buffer.concat([idle, coded, idle, coded]);
    for (const bytes of [highFirst, reverseBits(highFirst)]) {
      const { pictures, warnings } = read(bytes);
      expect([pictures.map(({ pixels }) => rowsOf(pixels)), warnings]).toEqual([[rowsOf(page), rowsOf(page)], []]);
    }
  }
  expect(sniffDocument(Buffer.from('\xff\xff\xffINVOICE 123\r\n\f', 'latin1'))).toBeUndefined();
});
