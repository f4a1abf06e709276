const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { describeJbig, readJbig } = require('../../dist/images/jbig/read');
const { rowBytes } = require('../../dist/images/picture');
const { bitPlanes, jbigHeader, join, painted, pbmtojbg, seededLevels } = require('../support/colour-fax');
const { seededBitmap } = require('../support/image-coders');
const { inEnglish, readAll } = require('../support/image-outcome');
const { needs, shared } = require('../support/needs');
const { seeded } = require('../support/random');
const { tool } = require('../support/run');

const read = (bytes, maxPixels) => readAll((options) => readJbig(bytes, options), maxPixels);
const namesIn = (bytes) => [...describeJbig(bytes)].map(({ name }) => name);
const judged = needs('pbmtojbg');

function expectExact(file, { width, height, data }) {
  const { pictures, pixels, warnings } = read(file);
  expect([pictures.length, pixels.width, pixels.height, warnings]).toEqual([1, width, height, []]);
  expect(Buffer.compare(pixels.data, data)).toBe(0);
}

/** Rows of noise that repeat across with the given periods in turn, which makes an encoder move its adaptive pixel. */
function halftone(periods) {
  const random = seeded(7);
  const rows = Array.from({ length: 100 * periods.length }, () => Array.from({ length: 127 }, () => random(2)));
  const levels = painted(403, rows.length, 1, (x, y) => rows[y][x % periods[Math.floor(y / 100)]]);
  return bitPlanes(levels, 1, { gray: false })[0];
}

needs('shared')('the files of the corpus give their hashes', () => {
  const rows = fs.readFileSync(shared('corpus/expected.tsv'), 'utf8').match(/^jbig\/.*/gm);
  expect(rows).toHaveLength(4);
  for (const [file, ...expected] of rows.map((row) => row.split('\t'))) {
    const { pixels, warnings } = read(fs.readFileSync(shared('corpus', file)));
    const hash = createHash('sha256').update(pixels.data).digest('hex');
    expect([`${pixels.width}`, `${pixels.height}`, hash, ...warnings]).toEqual(expected);
  }
});

judged('seeded pictures come back exactly under every mix of template, prediction, stripes and resets', () => {
  const random = seeded(1);
  for (let seed = 1; seed <= 96; seed++) {
    const bitmap = seededBitmap(seed, 1 + random(90), 1 + random(60));
    const flags = (seed & 1 ? 64 : 0) | (seed & 2 ? 8 : 0) | (seed & 4 ? 20 : 0);
    const extras = [...(seed & 8 ? ['-r'] : []), ...(seed & 16 ? ['-C', 'ÿ note'] : [])];
    // With stripes of one row, pbmtojbg writes files that jbgtopbm does not read back either.
    expectExact(pbmtojbg(bitmap, '-p', flags, '-s', 2 + random(40), ...extras), bitmap);
  }
});

judged.each([
  ['-p', 0],
  ['-p', 64],
  ['-p', 8, '-r'],
  ['-p', 72, '-c'],
])('the adaptive pixel follows its moves (%s %s)', (...args) => {
  const bitmap = halftone([5, 8, 9, 37, 120, 6]);
  const file = pbmtojbg(bitmap, '-m', 127, '-s', 50, ...args);
  expect(namesIn(file).filter((name) => name === 'ATMOVE').length).toBeGreaterThan(3);
  expectExact(file, bitmap);
});

judged.each([
  [50, 51, 16],
  [48, 0xffffffff, 16],
  [10, 5000, 128],
  [33, 65535, 2],
])('NEWLEN cuts the height to %i from %i, in stripes of %i', (height, announced, stripeRows) => {
  const bitmap = seededBitmap(height, 70, height);
  const file = pbmtojbg(bitmap, '-Y', announced, '-s', stripeRows);
  expect(namesIn(file)).toContain('NEWLEN');
  expectExact(file, bitmap);
});

judged('the fax profile of T.85 is read', () => {
  const bitmap = seededBitmap(2, 1728, 300);
  expectExact(pbmtojbg(bitmap, '-f'), bitmap);
});

judged.each([0, 2, 3, 4, 5, 6, 11])('eight planes in order %i are a grey picture, with or without NEWLEN', (order) => {
  const grey = seededLevels(order, 37, 29, 8);
  grey.data = Uint8Array.from(grey.data);
  expectExact(pbmtojbg(grey, '-o', order, '-s', 8), grey);
  expectExact(pbmtojbg(grey, '-o', order, '-s', 8, '-Y', 100), grey);
  expectExact(pbmtojbg(grey, '-o', order, '-s', 64, '-Y', 100), grey);
});

judged('fewer planes are spread from black to white', () => {
  const file = tool('pbmtojbg', ['-q'], { input: join(Buffer.from('P5\n4 1\n3\n'), '00 01 02 03') });
  expect([...read(file).pixels.data]).toEqual([0, 85, 170, 255]);
});

judged('pictures laid end to end are pages, with or without padding', () => {
  const bitmaps = [1, 2, 3].map((seed) => seededBitmap(seed, 20 * seed, 20));
  const [first, second, third] = bitmaps.map((bitmap) => pbmtojbg(bitmap, '-s', 8, '-Y', 99));
  const { pictures, warnings } = read(join(first, second, '000000', third, '0000'));
  expect(pictures.map(({ pixels }) => Buffer.from(pixels.data))).toEqual(bitmaps.map(({ data }) => data));
  expect(warnings).toEqual([]);
});

judged('a progressive file is refused by name', () => {
  const file = tool('pbmtojbg', ['-d', '2'], { input: join(Buffer.from('P4\n32 32\n'), Buffer.alloc(128, 0x33)) });
  expect(() => read(file)).toThrow(/^progressive JBIG \(3 resolution layers\) is not supported/);
});

judged('a file cut off anywhere gives true rows, then white, and names the first row lost', () => {
  const bitmap = seededBitmap(5, 100, 60);
  const file = pbmtojbg(bitmap, '-s', 16);
  let reached = 0;
  for (let length = 50; length < file.length - 4; length++) {
    const { pixels, warnings } = read(file.subarray(0, length));
    const goodRows = Number(/cut off or damaged at row (\d+)/.exec(warnings[0])[1]) - 1;
    const expected = Buffer.from(bitmap.data).fill(0, goodRows * rowBytes(100));
    expect(Buffer.compare(pixels.data, expected)).toBe(0);
    expect(goodRows).toBeGreaterThanOrEqual(reached);
    reached = goodRows;
  }
  expect(reached).toBeGreaterThan(55);
});

judged('a fax that breaks off before NEWLEN is as long as its stripes', () => {
  const file = pbmtojbg(seededBitmap(5, 100, 60), '-s', 16, '-Y', 0xffffffff);
  const { offset } = [...describeJbig(file)].filter(({ name }) => name === 'stripe')[2];
  const { pixels, warnings } = read(file.subarray(0, offset));
  expect(pixels.height).toBe(32);
  expect(warnings).toEqual([expect.stringContaining('ends after row 32 with no NEWLEN')]);
});

test('ABORT ends the picture, and stripes past the declared height are reported', () => {
  const header = jbigHeader({ width: 8, height: 4, stripeRows: 2 });
  expect(read(join(header, 'ff02 ff04')).warnings).toEqual([expect.stringContaining('at row 3')]);
  expect(read(join(header, 'ff02 ff02 12ff02')).warnings).toEqual([expect.stringMatching(/^3 bytes after the end/)]);
});

test.each([
  ['a huge picture', { width: 0xffffffff, height: 0xffffffff }, '', /over the limit of 150000000 pixels/],
  ['many large planes', { width: 9000, height: 9000, planes: 36 }, '', /count 12 times each/],
  ['a thread', { width: 1, height: 100e6, stripeRows: 100e6 }, 'ff02', /limit of 200000 a side/],
  ['too many planes', { width: 8, height: 8, planes: 255 }, '', /255 planes is not supported/],
  ['no width', { width: 0, height: 8 }, '', /header gives 0/],
  ['no data', { width: 8, height: 8 }, '', /in its first row/],
  ['a move upwards', { width: 8, height: 8 }, 'ff06 00000000 0001 ff02', /another row is not supported/],
])('%s is refused', (_, header, data, message) => {
  expect(() => read(join(jbigHeader(header), data))).toThrow(message);
});

test('the parts that inspect lists cover the file', () => {
  const header = jbigHeader({ width: 8, height: 9, stripeRows: 2, flags: 0x68 });
  const file = join(header, 'ff07 00000001 41', 'ff06 00000001 0500', '12ff03', 'ff05 00000002 ff02', '0000');
  expect(inEnglish(describeJbig(file)).map(Object.values)).toEqual([
    [0, 20, 'JBIG header', '8 x at most 9 pixels, stripes of 2 rows, two-line template, typical prediction'],
    [20, 7, 'COMMENT', 'skipped'],
    [27, 8, 'ATMOVE', 'adaptive pixel 5 to the left from row 2 of the next stripe'],
    [35, 3, 'stripe', 'plane 1 from row 1, SDRST'],
    [38, 8, 'NEWLEN', 'the height is 2 rows'],
    [46, 2, 'other bytes', 'padding'],
  ]);
});
