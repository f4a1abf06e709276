const fs = require('node:fs');
const { reverseBits } = require('../../dist/images/ccitt/bits');
const { describeRawG3, readRawG3, readRawG4 } = require('../../dist/fax/raw');
const { looksLikeG3 } = require('../../dist/fax/sniff');
const { CODERS, bitmapOf, encode, packBits, pbmOf, rowsOf, seededBitmap } = require('../support/image-coders');
const { inEnglish, readAll } = require('../support/image-outcome');
const { needs, shared } = require('../support/needs');
const { seeded } = require('../support/random');
const { tool } = require('../support/run');

function pagesOf(reader, bytes, width = 0) {
  const { pictures, warnings } = readAll((options) => reader(bytes, options, width));
  return { pages: pictures.map(({ pixels }) => rowsOf(pixels)), warnings };
}

const clean = (...bitmaps) => ({ pages: bitmaps.map(rowsOf), warnings: [] });
const bothOrders = (bytes) => [bytes, reverseBits(bytes)];
const page = seededBitmap(1, 1728, 60);

test.each(['mh', 'mr'])('raw %s is recognised and read in both bit orders, with a width for each page', (coding) => {
  const whitePage = bitmapOf(Array(30).fill('0'.repeat(1728)));
  const documents = [[page], [whitePage], [page, seededBitmap(2, 2048, 3), page]];
  for (let seed = 1; seed < 40; seed++) documents.push([seededBitmap(seed, 8 + seed * 13, seed)]);
  for (const pages of documents) {
    for (const bytes of bothOrders(Buffer.concat(pages.map((bitmap) => encode(bitmap, coding))))) {
      expect(looksLikeG3(bytes)).toBe(true);
      expect(pagesOf(readRawG3, bytes)).toEqual(clean(...pages));
    }
  }
});

needs('pbmtog3').each(['', '-reversebits', '-align8', '-align16 -reversebits'])("netpbm's pbmtog3 %s", (flags) => {
  for (const bitmap of [page, seededBitmap(4, 333, 50), seededBitmap(4, 6000, 50)]) {
    const bytes = tool('pbmtog3', ['-nofixedwidth', ...flags.split(' ').filter(Boolean)], { input: pbmOf(bitmap) });
    expect(looksLikeG3(bytes)).toBe(true);
    expect(pagesOf(readRawG3, bytes)).toEqual(clean(bitmap));
  }
});

test('a damaged first row neither hides the file nor sets its width', () => {
  const parts = CODERS.mh(rowsOf(page));
  const bytes = packBits(parts.with(0, `${parts[0]}0111`).join(''));
  expect(looksLikeG3(bytes)).toBe(true);
  expect(pagesOf(readRawG3, bytes)).toEqual({
    pages: [rowsOf(page).with(0, '0'.repeat(1728))],
    warnings: ['page 1: image data is damaged at row 1; that row is left white'],
  });
  expect(inEnglish(describeRawG3(bytes))).toEqual([
    {
      offset: 0,
      length: bytes.length,
      name: 'G3 page',
      meaning: '1728 x 60 pixels, MH, high bit first, 1 damaged rows',
    },
  ]);
});

test('raw G4 is read in both bit orders, page after page', () => {
  const pages = [seededBitmap(1, 333, 50), seededBitmap(2, 333, 7)];
  for (const bytes of bothOrders(Buffer.concat(pages.map((bitmap) => encode(bitmap, 'g4'))))) {
    expect(pagesOf(readRawG4, bytes, 333)).toEqual(clean(...pages));
  }
});

test.each([
  ['mh', readRawG3],
  ['g4', readRawG4],
])('padding or junk after %s makes no page', (coding, reader) => {
  for (const length of [3, 100, 1000]) {
    for (const fill of [0x00, 0x1a, 0x20, 0xff, 'junk']) {
      const bytes = Buffer.concat([encode(page, coding), Buffer.alloc(length, fill)]);
      expect(pagesOf(reader, bytes, 1728).pages).toEqual([rowsOf(page)]);
    }
  }
});

test('a width that does not fit the data is refused or reported', () => {
  expect(() => pagesOf(readRawG3, encode(page, 'mh'), 1000)).toThrow('no G3 rows of 1000 pixels (--fax-width)');
  const bytes = encode(bitmapOf([...Array(9).fill('0'.repeat(1728)), ...rowsOf(page)]), 'g4');
  expect(pagesOf(readRawG4, bytes, 100).warnings).toEqual([expect.stringContaining('--fax-width')]);
});

test('text and commands among NULs are not taken for G3', () => {
  const random = seeded(9);
  const letters = [...' (08@ABHPXhpx,.-1\r\n\f請求書あア円　一'];
  const text = () => Array.from({ length: 1 + random(12) }, () => letters[random(letters.length)]).join('');
  const kinds = [
    () => Buffer.from(text().repeat(40) + ' '.repeat(8), 'utf16le').swap16(),
    () => Buffer.from(`一${text()}`.repeat(40), 'utf16le'),
    () => Buffer.from(`\0\0\0${text()}`.repeat(40)),
    () => Buffer.from(`\0\0\x1b~\x01\0\0${text()}`.repeat(40)),
    () => Buffer.concat([Buffer.alloc(2), Buffer.from(Array.from({ length: 300 }, () => random(2) * random(256)))]),
    () => Buffer.alloc(100),
  ];
  const claimed = Array.from({ length: 3000 }, (_, index) => kinds[index % kinds.length]()).filter(looksLikeG3);
  expect(claimed).toEqual([]);
});

needs('shared')('real jobs are not taken for G3 after NUL padding', () => {
  const jobs = ['omni', 'xprint'].flatMap((folder) =>
    fs
      .readdirSync(shared('corpus', folder))
      .filter((name) => name.endsWith('.prn'))
      .map((name) => shared('corpus', folder, name)),
  );
  expect(jobs.length).toBeGreaterThan(5);
  expect(jobs.filter((file) => looksLikeG3(Buffer.concat([Buffer.alloc(4), fs.readFileSync(file)])))).toEqual([]);
});
