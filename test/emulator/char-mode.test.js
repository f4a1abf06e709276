const fc = require('fast-check');
const { wrapJob } = require('../../dist/emulator/wrap');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { iocaSegment, seededBitmap } = require('../support/image-coders');
const { runsOf, textsOf } = require('../support/marks');
const { block, esx, hex, job, pagesOf, word } = require('../support/streams');

const print = (parts, settings) => pagesOf(job(parts), settings);
const wrap = (bytes) => wrapJob(bytes, DEFAULT_SETTINGS, () => {});

test.each(['&$%$000B1B7E0200014B4142430D0A', '$?!#000b1b7e0200014b4142430d0a'])(
  '%s prints ABC at 15 cpi',
  async (text) => {
    expect(await print([text])).toMatchObject({
      pages: [{ marks: [{ text: 'ABC', style: { cell: 96 } }] }],
      warnings: [],
    });
  },
);

test("the appendix's ignore mode drops the emulator's controls, even inside a trigger", async () => {
  const { pages, warnings } = await print([
    '&$%$00061B7E14000100\r\nA\r\n\fB&$',
    esx(0x02, 0x4b),
    '%$00020D0AC&$%$00010C\r\nD&$%$00061B7E14000101\r\nE',
  ]);
  expect(pages.map(runsOf)).toEqual([
    ['AB@0,0', 'C@0,240'],
    ['D@0,0', 'E@0,240'],
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  ['controls and padding inside a block', ['&$%$00 \r\n034', esx(0x02, 0x32), '1 42\r\n\f43'], 'ABC'],
  ['a command over two blocks', [block(hex('1B7E0800')), block(hex('024142'))], 'AB'],
  ['a character over two blocks', [block(0x95), block(0x5c)], '表'],
  ['a trigger with no count', ['&$%$ is text'], '&$%$ is text'],
  ['a trigger after its own first byte', ['&&$%$000141'], '&A'],
  ['a trigger in counted data', [esx(0x08, '&$%$000141')], '&$%$000141'],
  ['a trigger inside a block', [block('&$%$000141')], '&$%$000141'],
])('%s', async (_, parts, text) => {
  const { pages, warnings } = await print(parts);
  expect([textsOf(pages), warnings]).toEqual([[text], []]);
});

test.each([
  ['&$%$', 'A$?!#000142'],
  ['$?!#', '&$%$000141B'],
  ['off', '&$%$000141$?!#000142'],
])('--char-mode %s', async (charMode, text) => {
  expect(textsOf((await print(['&$%$000141$?!#000142'], { charMode })).pages)).toEqual([text]);
});

test('a block cut short by other text is reported, and that text prints', async () => {
  const { pages, warnings } = await print(['X&$%$000541合計']);
  expect(textsOf(pages)).toEqual(['XA合計']);
  expect(warnings).toMatchObject([{ code: 'block-cut-short', offset: 1 }]);
});

const image = iocaSegment(seededBitmap(1, 37, 9), { dpi: 240 });
const PIECES = [
  ...[
    'A',
    ' ',
    '_',
    '&',
    '$',
    '請求書',
    '表ソ',
    'ｱｲｳ',
    '\r',
    '\r\n',
    '\b',
    '\t',
    '\f',
    '\x18',
    '\x01\x06\x02',
    'W'.repeat(70),
  ],
  ...[esx(0x01), esx(0x02, 0x43), esx(0x03, 0x4b), esx(0x04, 1, 4), esx(0x11, 1), esx(0x11, 3), esx(0x13, 1, 0, '×')],
  ...[0x09, 0x0a, 0x0d, 0x0f, 0x14, 0x17].map((action) => esx(0x0e, action)),
  ...[esx(0x16, 1, 0x11, 0x23), esx(0x1a, 3, 30), esx(0x20, 0x18, 0x20, 2), esx(0x50, 3), esx(0xf0, '\f\x1b&$%$0001')],
  ...[
    hex('1B25310002 0C1B0D 262425'),
    job('\x1b)', hex('1B25310001 1B7E'), '\x1b('),
    esx(0x84, 0, word(16), word(1), '\r\n'),
  ],
  job(esx(0x89, image.subarray(0, 30)), esx(0x89, image.subarray(30))),
  job(esx(0x01, 0x68, 1), '枠', esx(0x01, 0x65, 0), esx(0x62, 0x10, 1)),
  job('\x1b%-12345X@PJL JOB\r\n', esx(0x01)),
];
const jobs = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 80, size: 'max' })
  .map((parts) => job(parts));
const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 });

/** The first 64 KiB are always gathered, so padding puts the job where its chunks reach the printer as they are. */
function* chunked(bytes, lengths) {
  yield Buffer.alloc(65_536, ' ').fill(esx(0xf1, Buffer.alloc(65_531)));
  for (let at = 0, i = 0; at < bytes.length; i++) yield bytes.subarray(at, (at += lengths[i % lengths.length]));
}

test('chunking and wrapping do not change the pages', async () => {
  const settings = { newline: 'keep-column' };
  const kinds = ({ warnings }) => warnings.map(({ code, count }) => [code, count]).sort();
  const property = fc.asyncProperty(jobs, sizes, async (bytes, lengths) => {
    const whole = await pagesOf(chunked(bytes, [bytes.length]), settings);
    for (const form of [bytes, Buffer.from(wrap(bytes))]) {
      const split = await pagesOf(chunked(form, lengths), settings);
      expect(split.pages).toEqual(whole.pages);
      expect(kinds(split)).toEqual(kinds(whole));
    }
  });
  await fc.assert(property, { seed: 5577, numRuns: 150 });
});

test('a job cut off anywhere gives the pages so far, and a warning if it ends inside something', async () => {
  const parts = ['A\r\f', esx(0x02, 0x3c), '漢', hex('1B25310001FFFFFF'), block('B\r\n'), esx(0x89, image)].map(
    (part) => job(part),
  );
  const bytes = job(parts);
  const ends = parts.map((_, i) => job(parts.slice(0, i + 1)).length);
  for (let length = ends[0]; length <= bytes.length; length++) {
    const { pages, warnings } = await pagesOf(bytes.subarray(0, length));
    const startOfTrigger = length > ends[3] && length < ends[3] + 4;
    expect([length, textsOf(pages)[0], warnings.length > 0]).toEqual([
      length,
      'A',
      !ends.includes(length) && !startOfTrigger,
    ]);
  }
});

describe('wrap', () => {
  const blocksOf = (text) =>
    text
      .replaceAll('\r\n', '')
      .split('&$%$')
      .slice(1)
      .map((digits) => hex(digits.slice(4)));

  test('keeps lines short, bytes exact and every command inside one block', () => {
    const raster = esx(0x84, 0, word(800), word(300), Buffer.alloc(30_000, 0x26));
    const bytes = job(raster, '請求書', raster, raster, '漢'.repeat(40_000));
    const text = wrap(bytes);
    expect(text.split('\r\n').filter((line) => !/^[0-9A-F&$%]{1,72}$/.test(line))).toEqual([]);
    expect(Buffer.concat(blocksOf(text)).equals(bytes)).toBe(true);
    expect(blocksOf(text)[0]).toHaveLength(2 * raster.length + 6);
  });

  test('makes two commands of an image that is too long for a block, and refuses any other', () => {
    expect(
      blocksOf(wrap(esx(0x89, Buffer.alloc(0xffff)))).map((bytes) => bytes.readUInt16BE(3) + 5 - bytes.length),
    ).toEqual([0, 0]);
    expect(() => wrap(esx(0xf0, Buffer.alloc(0xffff)))).toThrow('more than a block can hold');
  });

  test('gives the same blocks for a job in UTF-8 or already wrapped', () => {
    const text = '請求書 ｱｲｳ\r\n';
    expect([wrap(Buffer.from(text)), wrap(Buffer.from(wrap(job(text))))]).toEqual(Array(2).fill(wrap(job(text))));
  });
});
