const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { describeTiff, readTiff } = require('../../dist/fax/tiff/read');
const { G4TiffWriter } = require('../../dist/fax/tiff/write');
const { CODERS, EOL, encode, packBits, pbmOf, rowsOf, seededBitmap } = require('../support/image-coders');
const { inEnglish, readAll } = require('../support/image-outcome');
const { needs, shared } = require('../support/needs');
const { seeded } = require('../support/random');
const { saved, tool } = require('../support/run');
const { tiffFile } = require('../support/tiff-files');

const read = (bytes, maxPixels) => readAll((options) => readTiff(bytes, options), maxPixels);
const netpbm = (name, input, flags = '') => tool(name, flags.split(' ').filter(Boolean), { input });

function recoded(bytes, flags) {
  const source = saved('in.tif', bytes);
  tool('tiffcp', [...flags.split(' '), source, `${source}.out`]);
  return fs.readFileSync(`${source}.out`);
}

function pagesOf(bytes) {
  const { pictures, warnings } = read(bytes);
  return { pages: pictures.map(({ pixels }) => rowsOf(pixels)), warnings };
}

const clean = (...bitmaps) => ({ pages: bitmaps.map(rowsOf), warnings: [] });
const picture = seededBitmap(11, 203, 70);
const plain = { width: 203, height: 70, rowsPerStrip: 70, photometric: 0, strips: [picture.data] };
const g4 = { ...plain, compression: 4, strips: [encode(picture, 'g4')] };

needs('shared')('every fax file of the corpus gives its hash, with no warning', () => {
  const lines = fs.readFileSync(shared('corpus/expected.tsv'), 'utf8').split('\n');
  const expected = lines.filter((line) => line.startsWith('fax/'));
  expect(expected.length).toBeGreaterThan(17);
  for (const line of expected) {
    const [file] = line.split('\t');
    const { pixels, warnings } = read(fs.readFileSync(shared('corpus', file)));
    const hash = createHash('sha256').update(pixels.data).digest('hex');
    expect([file, pixels.width, pixels.height, hash, ...warnings].join('\t')).toBe(line);
  }
});

needs('tiffcp').each([
  '-c g4',
  '-c g4 -B -f lsb2msb -r 7',
  '-c g4 -t -w 64 -l 32',
  '-c g4 -8',
  '-c g3',
  '-c g3:fill -r 1',
  '-c g3:2d -f lsb2msb',
  '-c g3:2d:fill -r 9 -8 -B',
  '-c none -f lsb2msb',
  '-c packbits -r 16',
  '-c lzw',
  '-c zip -f lsb2msb',
  '-c jbig -r 70',
  '-c jbig -r 70 -f lsb2msb',
])('bilevel pages of both polarities from tiffcp %s', (flags) => {
  const wide = seededBitmap(2, 5401, 33);
  const inverse = { ...plain, photometric: 1, strips: [picture.data.map((byte) => ~byte)] };
  const file = tiffFile(plain, inverse, { ...plain, width: 5401, height: 33, strips: [wide.data] });
  expect(pagesOf(recoded(file, flags))).toEqual(clean(picture, picture, wide));
});

needs('tiffcp')('every run length of both colours is read as libtiff codes it', () => {
  const [width, stride] = [2704, 338];
  const data = Buffer.alloc(stride * width);
  for (let y = 0; y < width; y++)
    data.fill(0xff, y * stride + (y >> 3), (y + 1) * stride)[y * stride + (y >> 3)] >>= y & 7;
  const file = recoded(tiffFile({ ...plain, width, height: width, rowsPerStrip: width, strips: [data] }), '-c g3');
  expect(data.equals(read(file).pixels.data)).toBe(true);
});

test.each([
  [2, 8],
  [32771, 16],
  [3, 1],
])('compression %i is read with no EOLs and rows filled to %i bits', (compression, unit) => {
  const rows = CODERS.mh(rowsOf(picture)).slice(0, -1);
  const filled = rows
    .map((row) => row.slice(EOL.length))
    .map((row) => row.padEnd(Math.ceil(row.length / unit) * unit, '0'));
  expect(pagesOf(tiffFile({ ...plain, compression, strips: [packBits(filled.join(''))] }))).toEqual(clean(picture));
});

describe('grey and colour', () => {
  const random = seeded(4);
  const pnm = (channels, top) => {
    const samples = Array.from({ length: 150 * 90 * channels }, (_, at) => (at % 900 < 300 ? top : random(top + 1)));
    return Buffer.from(`P${channels === 1 ? 2 : 3} 150 90 ${top}\n${samples.join('\n')}\n`);
  };
  const difference = (bytes, source) => {
    const { pixels, warnings } = read(bytes);
    const expected = netpbm('pamdepth', source, '255').subarray(-pixels.data.length);
    expect([pixels.width, pixels.height, warnings]).toEqual([150, 90, []]);
    return pixels.data.reduce((worst, value, at) => Math.max(worst, Math.abs(value - expected[at])), 0);
  };

  needs('tiffcp', 'pnmtotiff').each([
    [1, 255, '', '-c lzw:2'],
    [1, 15, '-miniswhite', '-c packbits'],
    [1, 3, '', '-c zip'],
    [1, 65535, '', '-c lzw:2 -B'],
    [3, 3, '', '-c lzw'],
    [3, 255, '-truecolor', '-c lzw -r 90'],
    [3, 255, '-truecolor', '-c zip:2 -p separate'],
    [3, 255, '-truecolor', '-c lzw:2 -t -w 32 -l 48'],
    [3, 65535, '-truecolor', '-c zip:2'],
  ])('%i channels up to %i from pnmtotiff %s and tiffcp %s', (channels, top, made, flags) => {
    const source = pnm(channels, top);
    expect(difference(recoded(netpbm('pnmtotiff', source, made), flags), source)).toBeLessThanOrEqual(
      top > 255 ? 1 : 0,
    );
  });

  needs('tiffcp', 'pnmtotiff').each(['-c jpeg:95 -r 32', '-c jpeg:r:95 -t -w 64 -l 64'])('tiffcp %s', (flags) => {
    const source = netpbm('pamgradient', '', 'red green blue white 150 90');
    expect(difference(recoded(netpbm('pnmtotiff', source, '-truecolor'), flags), source)).toBeLessThan(12);
  });

  test.each([
    ['plain alpha', { photometric: 2, extraSamples: 2 }, [255, 0, 0, 51], [255, 204, 204]],
    ['premultiplied alpha', { photometric: 2, extraSamples: 1 }, [51, 0, 0, 51], [255, 204, 204]],
    ['CMYK', { photometric: 5 }, [255, 0, 0, 51], [0, 204, 204]],
  ])('%s is shown on white paper', (_, tags, samples, expected) => {
    const page = { width: 1, height: 1, bitsPerSample: 8, samplesPerPixel: 4, strips: [Buffer.from(samples)] };
    expect([...read(tiffFile({ ...page, ...tags })).pixels.data]).toEqual(expected);
  });
});

needs('pamflip').each(
  ['-lr', '-r180', '-tb', '-xy', '-cw', '-xform=transpose,leftright,topbottom', '-ccw'].map((flip, at) => [
    at + 2,
    flip,
  ]),
)('orientation %i is pamflip %s', (orientation, flip) => {
  expect(pbmOf(read(tiffFile({ ...g4, orientation })).pixels)).toEqual(netpbm('pamflip', pbmOf(picture), flip));
});

test.each([
  [{ xResolution: 204, yResolution: 98 }, [204, 98]],
  [{ xResolution: 204, yResolution: 98, orientation: 6 }, [98, 204]],
  [{ xResolution: 100, yResolution: 50, resolutionUnit: 3 }, [254, 127]],
  [{ xResolution: 2, yResolution: 1, resolutionUnit: 1 }, [200, 100]],
  [{ xResolution: 1, yResolution: 1 }, [undefined, undefined]],
  [{ xResolution: 0 }, [undefined, undefined]],
])('%j gives %j dpi', (tags, dpi) => {
  const [{ xDpi, yDpi }] = read(tiffFile({ ...g4, ...tags })).pictures;
  expect([xDpi, yDpi]).toEqual(dpi);
});

describe('damage', () => {
  test.each([
    ['G4', g4],
    ['uncompressed', plain],
  ])('a cut-off %s strip leaves white, even where zero is black', (_, page) => {
    const strips = [page.strips[0].subarray(0, 140)];
    const { pages, warnings } = pagesOf(
      tiffFile({ ...page, photometric: 1, height: 140, rowsPerStrip: 70, strips: [...strips, ...page.strips] }),
    );
    expect(warnings).toEqual([expect.stringMatching(/^page 1: image data .* row \d+; the rest of its strip/)]);
    const inverse = rowsOf({ ...picture, data: picture.data.map((byte) => ~byte) });
    expect(pages).toEqual([[...inverse, ...inverse].fill('0'.repeat(203), warnings[0].match(/row (\d+)/)[1] - 1, 70)]);
  });

  test('a declared height above or below the real one is reported', () => {
    expect(pagesOf(tiffFile({ ...g4, height: 60, rowsPerStrip: 60 })).warnings).toEqual([
      expect.stringContaining('row 60'),
    ]);
    expect(pagesOf(tiffFile({ ...g4, height: 80, rowsPerStrip: 80 })).warnings).toEqual([
      expect.stringContaining('row 71 of 80'),
    ]);
    expect(pagesOf(tiffFile({ ...g4, height: 80, rowsPerStrip: 70 })).warnings).toEqual([
      expect.stringContaining('row 71'),
    ]);
  });

  test('a loop of pages, a lost directory and a page with no rows cost no other page', () => {
    const reported = (text) => ({ ...clean(picture), warnings: [expect.stringContaining(text)] });
    expect(pagesOf(tiffFile({ ...g4, next: 8 }))).toEqual(reported('loop'));
    expect(pagesOf(tiffFile({ ...g4, next: 1e6 }))).toEqual(reported('directory of page 2'));
    expect(pagesOf(tiffFile({ ...g4, strips: [Buffer.alloc(4)] }, g4))).toEqual(reported('page 1: '));
  });

  test('a strip length of 0 runs to the end of the file, and a thumbnail is no page', () => {
    expect(pagesOf(tiffFile({ ...g4, subfileType: 1 }, { ...g4, stripByteCounts: 0 }))).toEqual(clean(picture));
  });

  test.each([
    ['cut off', tiffFile(g4).subarray(0, 30)],
    ['34712 (JPEG 2000) is not supported', tiffFile({ ...g4, compression: 34712 })],
    ['CIELAB is not supported', tiffFile({ ...plain, photometric: 8, bitsPerSample: 8 })],
    ['no width', tiffFile({ ...g4, width: 0 })],
    ['over the limit', tiffFile({ ...g4, width: 4e9, height: 4e9 })],
    ['over the limit', tiffFile({ ...g4, tileWidth: 2 ** 20, tileHeight: 2 ** 20 })],
    ['bytes of samples', tiffFile({ ...plain, width: 12e3, height: 12e3, bitsPerSample: 16, samplesPerPixel: 4 })],
    [
      'overlap',
      tiffFile({ ...g4, rowsPerStrip: 1, stripOffsets: Array(70).fill(8), stripByteCounts: Array(70).fill(1e6) }),
    ],
  ])('is refused as "%s"', (message, bytes) => {
    expect(() => read(bytes)).toThrow(message);
  });
});

test('a page is decoded only when it is asked for', () => {
  const pages = readTiff(tiffFile(g4, { ...g4, height: 1e9 }), { maxPixels: 1e6, warn: () => {} });
  expect(pages.next().value.pixels.height).toBe(70);
  expect(() => pages.next()).toThrow('limit');
});

needs('tifftopnm', 'tiffinfo')('libtiff reads the pages that we write, though their buffer is reused', () => {
  const bitmaps = [1, 2, 3, 4].map((seed) => seededBitmap(seed, 2701, 40));
  const writer = new G4TiffWriter();
  const data = Buffer.alloc(bitmaps[0].data.length);
  const chunks = bitmaps.flatMap((bitmap) => writer.page({ ...bitmap, data: data.fill(bitmap.data) }, 240));
  const file = saved('out.tif', Buffer.concat([...chunks, ...writer.end()]));
  expect(tool('tifftopnm', [file]).equals(Buffer.concat(bitmaps.map(pbmOf)))).toBe(true);
  expect(String(tool('tiffinfo', [file])).match(/240, 240 pixels\/inch/g)).toHaveLength(4);
});

test('a file is described by its header, directories and strips', () => {
  expect(inEnglish(describeTiff(tiffFile(g4))).map(({ name, meaning }) => `${name}: ${meaning}`)).toEqual([
    'TIFF header: TIFF, low byte first',
    'TIFF directory: 203 x 70 pixels of 1 bit, no resolution, compression 4 (G4)',
    'TIFF strip: rows 1 to 70',
  ]);
});
