const { marksOf, millimetres, runsOf, textsOf } = require('../support/marks');
const { esx, hex, job, pagesOf, word } = require('../support/streams');

const print = (parts, settings) => pagesOf(job(parts), settings);
const lines = (count) => 'X\r\n'.repeat(count);

describe('faults from the field', () => {
  test.each([
    [65, 1],
    [66, 1],
    [67, 2],
  ])('%i lines and FF make %i pages', async (count, expected) => {
    expect((await print([esx(0x01), lines(count), '\f'])).pages).toHaveLength(expected);
  });

  test.each(['A\r\n\f', 'HELLO', '\fA\r\n'])('%j makes one page', async (text) => {
    expect(await print([text])).toMatchObject({ pages: [{}], warnings: [] });
  });

  test.each([
    ['FF CR', 'X\f\r'.repeat(3), 3],
    ['CR FF', 'X\r\f'.repeat(3), 3],
    ['no FF', lines(66_000), 1000],
    ['no FF at 7.5 lpi', job(esx(0x03, 0x4b), lines(82 * 50)), 50],
  ])('with %s the first line lies at the same place on every page', async (_, text, count) => {
    const { pages } = await print([text]);
    expect(pages).toHaveLength(count);
    expect(new Set(pages.map((page) => runsOf(page)[0])).size).toBe(1);
  });

  test('10,000 unknown commands that hold FF and ESC give one warning', async () => {
    const { pages, warnings } = await print(['A', Array(10_000).fill(esx(0xf0, 0x0c, 0x1b)), 'B']);
    expect(textsOf(pages)).toEqual(['AB']);
    expect(warnings).toMatchObject([
      { code: 'unknown-command', count: 10_000, offset: 1, message: expect.stringContaining('ESX F0') },
    ]);
  });

  test('a command cut at its first 00 does not swallow the text', async () => {
    const { pages, warnings } = await print([hex('1B7E02'), 'TOTAL 100\r\n']);
    expect(textsOf(pages)).toEqual(['TOTAL 100']);
    expect(warnings).toMatchObject([{ code: 'implausible-length', message: expect.stringContaining('length') }]);
  });

  test('text printed twice is bold, and kept once', async () => {
    expect((await print(['ABC\rABC'])).pages[0].marks).toMatchObject([{ text: 'ABC', style: { bold: true } }]);
  });

  test.each(['ABC\r___', '___\rABC', '_\bA_\bB_\bC'])('%j is underlined text', async (text) => {
    expect((await print([text])).pages[0].marks).toMatchObject([{ text: 'ABC' }, { kind: 'rect', width: 432 }]);
  });

  test('different characters in one cell are both kept', async () => {
    expect(runsOf((await print(['100\r  /'])).pages[0])).toEqual(['100@0,0', '/@288,0']);
  });

  test('two-byte characters survive a split at every byte', async () => {
    const { pages } = await pagesOf([...hex('955C 835C 82A0 817E')].map((byte) => Uint8Array.of(byte)));
    expect(textsOf(pages)).toEqual(['表ソあ×']);
  });

  test('the yen sign, the disputed signs and the vendor extensions have their documented characters', async () => {
    const { pages, warnings } = await print([hex('5C313030 7E 8160 8161 817C FA40 FBFC ED40 8740')]);
    expect(textsOf(pages)).toEqual(['¥100‾～∥－ⅰ髙纊①']);
    expect(warnings).toEqual([]);
  });

  test('a page of image bands is one picture on one page', async () => {
    const band = [hex('1B25310002 FFFFFF FFFFFF 0D 1B25350010')];
    const { pages } = await print([Array(80).fill(band), '\f']);
    expect(pages).toHaveLength(1);
    expect(pages[0].marks).toMatchObject([{ height: 80 * 192, pixels: { width: 2, height: 80 * 24 } }]);
    expect(new Set(pages[0].marks[0].pixels.data)).toEqual(new Set([0xc0]));
  });
});

describe('--paper auto', () => {
  test('is A4 until a page does not fit, and the continuous form from then on', async () => {
    const { pages, warnings } = await print([esx(0x01), 'A'.repeat(80), '\f', 'B'.repeat(136), '\r\n', lines(65), 'C']);
    expect(pages.map(millimetres)).toEqual([
      [210, 297],
      [381, 279],
      [381, 279],
    ]);
    expect(warnings).toMatchObject([{ code: 'page-overflow' }]);
  });

  test('stays A4 over a blank page and a white image', async () => {
    const { pages } = await print(['A\f\f', hex('1B25310001000000'), '\fB']);
    expect(pages.map(millimetres)).toEqual(Array(4).fill([210, 297]));
  });

  test("gives sheets of the job's page length, with room for every line", async () => {
    const { pages, warnings } = await print([esx(0x04, 1, 33), lines(66)]);
    expect(pages.map(millimetres)).toEqual([
      [210, 140],
      [210, 140],
    ]);
    expect(warnings).toEqual([]);
  });

  test('takes its page length from the panel', async () => {
    expect((await print([lines(41)], { pageLines: 40, lpi: 8 })).pages.map((page) => page.marks.length)).toEqual([
      40, 1,
    ]);
  });
});

test('a cut sheet holds the lines and columns that fit inside 5 mm', async () => {
  const { pages } = await print(['A'.repeat(79), '\r\n', lines(66)], { paper: 'A4' });
  expect(pages.map((page) => page.marks.length)).toEqual([67, 1]);
  expect(pages[0].marks[0].text).toHaveLength(78);
});

test('--landscape yields to the job', async () => {
  const { pages } = await print(['A', esx(0x50, 0), 'B'], { paper: 'B5', landscape: true });
  expect(pages.map(millimetres)).toEqual([
    [257, 182],
    [182, 257],
  ]);
});

test('--reduce takes the largest scale at which the sheet fits inside the border', async () => {
  const [page] = (await print(['A'.repeat(136)], { reduce: 'A4' })).pages;
  expect(millimetres(page)).toEqual([297, 210]);
  expect(marksOf(page, 'text')[0].style.cell).toBeCloseTo((144 * 200) / 279.4);
});

test('marks off the sheet are reported with their place in the job', async () => {
  const { warnings } = await print(['A\r\n', esx(0x1d, 3, word(16_500)), 'LOST'], { paper: 'A4' });
  expect(warnings).toMatchObject([{ code: 'off-sheet', offset: 11, message: expect.stringContaining('--paper') }]);
});

test('blank sheets are kept or skipped', async () => {
  expect(textsOf((await print(['A\f \f\fB'])).pages)).toEqual(['A', '', '', 'B']);
  expect(textsOf((await print(['A\f \f\fB'], { blankPages: 'skip' })).pages)).toEqual(['A', 'B']);
});

test('pages leave before the input ends', async () => {
  const { readPages } = require('../..');
  let sent = 0;
  async function* endless() {
    for (;;) yield job(`${++sent}`.padEnd(1000, '\r'), '\f');
  }
  for await (const page of readPages(endless())) if (page.marks[0].text === '100') break;
  expect(sent).toBeLessThan(102);
});

describe('limits', () => {
  const form = (id, ...parts) => [esx(0x01, 0x68, id), parts, esx(0x01, 0x65, 0)];
  const chain = [...Array(12).keys()].map((id) => form(id, 'A', esx(0x62, 0, id + 1)));
  const doubling = [...Array(8).keys()].flatMap((level) =>
    [...Array(16).keys()].map((i) =>
      form(level * 16 + i, 'A', level < 7 ? [...Array(16).keys()].map((j) => esx(0x62, 0, level * 16 + 16 + j)) : []),
    ),
  );

  test.each([
    ['max-blank-pages', ['A', '\f'.repeat(10_002)], {}],
    ['max-blank-pages', [hex('1B460001'), Array(5).fill(hex('1B2535FFFF'))], {}],
    ['max-pages', ['A\fB\fC'], { maxPages: 2 }],
    ['max-marks', ['A\r'.repeat(600_000)], {}],
    ['max-marks', [Array(6000).fill(esx(0x16, 1, Buffer.alloc(136, 0x33)))], {}],
    ['max-marks', [doubling, esx(0x62, 0, 0)], {}],
    ['max-sheet-mm', [hex('1B2539FFFF'), esx(0x04, 1, 200)], {}],
    ['max-sheet-mm', ['A'], { paper: '100x4000mm' }],
    ['max-image-pixels', [esx(0x84, 0, word(80), word(80), Buffer.alloc(800))], { maxImagePixels: 6000 }],
    [
      'max-image-pixels',
      [Array(4).fill(esx(0x84, 0, word(80), word(80), Buffer.alloc(800)))],
      { maxImagePixels: 7000 },
    ],
    ['max-overlay-depth', [chain, esx(0x62, 0, 0)], {}],
    ['max-form-bytes', [form(1, 'A'.repeat(600)), form(2, 'A'.repeat(600))], { maxFormBytes: 1000 }],
  ])('--%s is named when a job passes it', async (flag, parts, settings) => {
    await expect(print(parts, settings)).rejects.toMatchObject({
      code: 'limit',
      message: expect.stringContaining(`--${flag}`),
    });
  });

  test('10,000 blank pages in a row are within the limit', async () => {
    expect((await print(['A', '\f'.repeat(10_001), 'B'])).pages).toHaveLength(10_002);
  });
});
