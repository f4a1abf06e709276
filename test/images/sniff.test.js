const fs = require('node:fs');
const { gunzipSync } = require('node:zlib');
const iconv = require('iconv-lite');
const { reverseBits } = require('../../dist/images/ccitt/bits');
const { readDocument } = require('../../dist/fax/readers');
const { sniffDocument } = require('../../dist/fax/sniff');
const { hex, jbigHeader, join } = require('../support/colour-fax');
const { encode, seededBitmap } = require('../support/image-coders');
const { readAll } = require('../support/image-outcome');
const { needs, shared } = require('../support/needs');
const { seeded } = require('../support/random');
const { tool } = require('../support/run');

const sniff = (bytes) => sniffDocument(bytes.subarray(0, 0x10000));
const ENCODINGS = ['shift_jis', 'euc-jp', 'utf-8', 'utf-16le', 'utf-16be'];
// Among them are the characters whose bytes open T.503, IOCA, TIFF and JPEG in one encoding or another.
const ALPHABET = [...'｢｣､｡ｰｱ１２ＡＢあいァ、。　亜請求書円÷ÿ�10 *IMpstu\r\n\f\t'];

function corpus(folder, pattern) {
  const names = fs.readdirSync(shared('corpus', folder)).filter((name) => pattern.test(name));
  expect(names.length).toBeGreaterThan(2);
  return names.map((name) =>
    (name.endsWith('.gz') ? gunzipSync : Buffer.from)(fs.readFileSync(shared('corpus', folder, name))),
  );
}

function seededTexts(count) {
  const random = seeded(3);
  return Array.from({ length: count }, () =>
    Array.from({ length: 1 + random(40) }, () => ALPHABET[random(ALPHABET.length)]).join(''),
  );
}

/** The hex of those that are claimed, bare or after NUL padding. */
const claimed = (jobs) =>
  jobs
    .flatMap((job) => [0, 1, 2, 3, 80].map((padding) => join(Buffer.alloc(padding), job)))
    .filter(sniff)
    .map((job) => job.toString('hex', 0, 100))
    .slice(0, 5);

needs('shared').each([
  ['fax', /\.tiff?$/i, 'tiff'],
  ['jbig', /\.jbg$/, 'jbig'],
  ['ioca', /\.ioca$/, 'ioca'],
])('the files of corpus/%s are recognised', (folder, pattern, format) => {
  expect(new Set(corpus(folder, pattern).map(sniff))).toEqual(new Set([format]));
});

needs('shared')('no job of the corpus is claimed', () => {
  expect(claimed([...corpus('omni', /\.prn\.gz$/), ...corpus('xprint', /\.(prn|txt)$/)])).toEqual([]);
});

test.each(ENCODINGS)('no text in %s is claimed', (encoding) => {
  const jobs = seededTexts(1500).map((text, i) => iconv.encode(text, encoding, { addBOM: i % 4 === 0 }));
  expect(claimed(jobs)).toEqual([]);
});

needs('iconv').each(['IBM930', 'IBM939', 'IBM1390', 'IBM1399', 'ISO-2022-JP'])(
  'no text in %s is claimed',
  (encoding) => {
    const bytes = tool('sh', ['-c', `iconv -c -f UTF-8 -t ${encoding} || true`], { input: seededTexts(150).join('') });
    expect(bytes.length).toBeGreaterThan(1500);
    expect(claimed([...bytes.keys()].map((start) => bytes.subarray(start, start + 60)))).toEqual([]);
  },
);

test('a job is not claimed for a half-width bracket or a letter before its first command', () => {
  const commands = ['1B7E 0100 00', '1B7E 0200 0132', '1B7E 0400 0200 42', '1B25 3100 02 0102', '0D0A', '0C'];
  const openings = ['', 'A2', 'A3', 'A4', 'A331', 'A324', '70', '4949', '4D4D', '18', '11', '0007'];
  expect(claimed(openings.flatMap((opening) => commands.map((command) => hex(opening + command.repeat(9)))))).toEqual(
    [],
  );
});

test.each([
  ['jpeg', 'FFD8 FFE1 000C'],
  ['jpeg', 'FF1B FF87 0030'],
  ['t43', 'FFA8 FFE1 0012'],
  ['t43', 'FF15 FF87 0048'],
  ['t503', 'A4 07 80020205'],
  ['t503', 'A2 80 020100'],
  ['jbig', '00030100 000006C0 00000948 00000002 0800031C'],
  // UTF-16 text after two NULs, which also decodes as a whole G3 page of one row.
  [
    undefined,
    `0000 63ff200020000c000c00f866200061ff11ff49004230f700443002307400cb8af700443064ff70ff490021ff11ff21ff21ff
    cb8a0a00426c71ff49004d007000cb8a`,
  ],
  // And such text that has the fields of a JBIG header.
  [undefined, '0000 4d0000308651423021ff21ff750074000d004900310031000c0064ff426c64ff02300c00'],
  [undefined, ''],
  [undefined, 'FF'],
])('%s is what %j opens', (format, opening) => {
  expect(sniff(hex(opening))).toBe(format);
});

test.each(['mh', 'mr'])('raw G3 in %s is recognised in both bit orders', (coding) => {
  const files = [1, 2, 3, 4, 5].map((seed) => encode(seededBitmap(seed, 1728, 20), coding));
  expect(new Set([...files, ...files.map((file) => reverseBits(file))].map(sniff))).toEqual(new Set(['g3']));
});

test('a small file of many huge pages is refused, while as many ordinary ones are read', () => {
  const pages = (side) =>
    Buffer.concat(Array(40).fill(join(jbigHeader({ width: side, height: side, stripeRows: side, flags: 8 }), 'ff02')));
  const read = (file) => readAll((options) => readDocument('jbig', file, { ...options, width: 0 }), 4e6);
  expect(read(pages(500)).pictures).toHaveLength(40);
  expect(() => read(pages(2000))).toThrow(/far more pixels than a real file of 880 bytes/);
});
