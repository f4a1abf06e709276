const fs = require('node:fs');
const path = require('node:path');
const { doubles } = require('../../dist/emulator/encodings/shift-jis');
const { blackPixels, inkIn, readPbm, renderTo } = require('../support/bitmaps');
const { iocaSegment, seededBitmap } = require('../support/image-coders');
const { needs } = require('../support/needs');
const { ROOT, saved, tool } = require('../support/run');
const { esx, hex, job, word } = require('../support/streams');

const pdfOf = async (parts, settings) => (await renderTo('a.pdf', job(parts), settings))[0];
const text = (name, args) => tool(name, args).toString();
const READ_WITH = path.join(__dirname, 'read-with.js');

const READERS = {
  poppler: (pdf) => text('pdftotext', [pdf, '-']),
  MuPDF: (pdf) => text('mutool', ['draw', '-q', '-F', 'txt', pdf]),
  'pdf.js': (pdf) => text(process.execPath, [READ_WITH, 'pdfjs', pdf]),
  PDFium: (pdf) => text(process.execPath, [READ_WITH, 'pdfium', pdf]),
};
const RENDERERS = {
  poppler: (pdf, dpi, page = 1) => readPbm(tool('pdftoppm', ['-mono', '-r', dpi, '-f', page, '-l', page, pdf])),
  MuPDF: (pdf, dpi, page = 1) =>
    readPbm(tool('mutool', ['draw', '-q', '-A', '0', '-F', 'pbm', '-r', dpi, '-o', '-', pdf, page])),
};

needs('pdftotext', 'mutool').each(Object.keys(READERS))(
  '%s finds whole words in every style, and each once',
  async (reader) => {
    const styles = [
      ...[0x32, 0x3c, 0x43, 0x4b].map((pitch) => esx(0x02, pitch)),
      ...[0x07, 0x09, 0x0b, 0x17].map((action) => esx(0x0e, action)),
      ...[0x01, 0x07, 0x11].map((face) => esx(0x06, face)),
      esx(0x20, 0x10, 0x20, 2),
      esx(0x11, 1),
      esx(0x13, 1, 0, '/'),
    ];
    const pages = [...styles.map((style) => [style, 'TOTAL 日用金高ｶﾅ\\100', esx(0x01)]), 'ABC\rABC\r\nDEF\r___'];
    const found = READERS[reader](await pdfOf(pages))
      .split(/\s+/)
      .filter(Boolean);
    expect(found).toEqual([...styles.flatMap(() => ['TOTAL', '日用金高ｶﾅ¥100']), 'ABC', 'DEF']);
  },
);

needs('pdftotext').each([
  [0x32, 144],
  [0x3c, 120],
  [0x43, 108],
  [0x4b, 96],
])('at pitch %i, a column lines up after any mix of widths', async (pitch, cell) => {
  const pdf = await pdfOf([esx(0x02, pitch), 'ABCDEF 99\r\n漢字ｶﾅ 99\r\nあAいB 99']);
  const lefts = [...text('pdftotext', ['-bbox', pdf, '-']).matchAll(/xMin="([\d.]+)".*>99</g)].map(([, x]) =>
    Number(x),
  );
  expect(lefts).toEqual(Array(3).fill(expect.closeTo((283 + 7 * cell) / 20, 2)));
});

needs('pdftoppm', 'mutool').each(['mincho', 'gothic'])(
  'every two-byte character has ink in its cell, in %s',
  async (font) => {
    const codes = [...doubles().keys()].filter(
      (code) => doubles()[code] && code !== 0x8140 && (code < 0xf040 || code > 0xf9fc),
    );
    const bytes = job(esx(0x1a, 1, 136), esx(0x04, 2, 20), codes.map(word));
    const pdf = await pdfOf([bytes], { font });
    const [own] = await renderTo('a.pbm', bytes, { font, dpi: 180 });
    expect(codes).toHaveLength(7723);
    for (const bitmap of [RENDERERS.poppler(pdf, 180), RENDERERS.MuPDF(pdf, 180), readPbm(fs.readFileSync(own))]) {
      const empty = codes.filter((_, i) => inkIn(bitmap, 35 + (i % 68) * 36, Math.floor(i / 68) * 30, 36, 30) === 0);
      expect(empty.map((code) => code.toString(16))).toEqual([]);
    }
  },
);

needs('pdftoppm', 'pngtopnm')(
  'an image over text is the same in PDF, PNG and PBM, and its white hides nothing',
  async () => {
    const picture = seededBitmap(3, 101, 60);
    const image = esx(0x89, iocaSegment(picture, { dpi: 240 }));
    const settings = { dpi: 240, paper: 'A6' };
    const asPdf = async (parts) => RENDERERS.poppler(await pdfOf(parts, settings), 240);
    const asPng = async (parts) => readPbm(tool('pngtopnm', await renderTo('a.png', job(parts), settings)));
    const asPbm = async (parts) => readPbm(fs.readFileSync((await renderTo('a.pbm', job(parts), settings))[0]));
    for (const draw of [asPdf, asPng, asPbm]) {
      const [alone, words, both] = [await draw([image]), await draw(['請求書']), await draw(['請求書\r', image])];
      expect(blackPixels(alone, 47, 47).equals(blackPixels(picture))).toBe(true);
      expect(Buffer.from(words.data.map((byte, i) => byte | alone.data[i])).equals(both.data)).toBe(true);
    }
  },
);

needs('pdfimages')('an image is one compact mask, however many pages use it', async () => {
  const pdf = await pdfOf(Array(20).fill([esx(0x89, iocaSegment(seededBitmap(1, 400, 300), { dpi: 240 })), '\f']));
  const rows = text('pdfimages', ['-list', pdf])
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => row.trim().split(/\s+/));
  expect(rows).toHaveLength(20);
  expect([...new Set(rows.map((row) => [row[2], row[7], row[10]].join()))]).toEqual([
    expect.stringMatching(/^stencil,1,/),
  ]);
});

needs('pdftoppm').each([
  ['the invoice', () => fs.readFileSync(path.join(ROOT, 'examples/invoice.prn'))],
  [
    'a reduced page of styles',
    () => job(esx(0x51, 2), esx(0x0e, 0x0b), esx(0x13, 1, 0, '×'), esx(0x20, 0x60, 0x80, 2), '縦書きAB'),
  ],
])('poppler and our bitmap put the ink of %s in the same places', async (_, make) => {
  const theirs = RENDERERS.poppler(await pdfOf([make()]), 300);
  const ours = readPbm(fs.readFileSync((await renderTo('p-%d.pbm', make()))[0]));
  let [ink, difference] = [0, 0];
  for (let y = 0; y + 50 < ours.height; y += 50) {
    for (let x = 0; x + 50 < ours.width; x += 50) {
      ink += inkIn(theirs, x, y, 50, 50);
      difference += Math.abs(inkIn(theirs, x, y, 50, 50) - inkIn(ours, x, y, 50, 50));
    }
  }
  expect(difference / ink).toBeLessThan(0.3);
});

needs('tiffinfo', 'tifftopnm')('a TIFF holds every page in G4, with the pixels of the PBM', async () => {
  const [tiff] = await renderTo('a.tif', job('請求書\fB'), { dpi: 200 });
  const pbms = await renderTo('p-%d.pbm', job('請求書\fB'), { dpi: 200 });
  expect(text('tiffinfo', [tiff]).match(/Group 4|Resolution: 200, 200/g)).toHaveLength(4);
  expect(tool('tifftopnm', [tiff]).equals(Buffer.concat(pbms.map((file) => fs.readFileSync(file))))).toBe(true);
});

needs(
  'qpdf',
  'pdffonts',
  'pdftotext',
)('a long job is a sound PDF with subset fonts and its pages in order', async () => {
  const numbers = Array.from({ length: 700 }, (_, i) => `頁${i + 1}`);
  const pdf = await pdfOf([numbers.join('\f')]);
  expect(text('qpdf', ['--check', pdf])).toContain('No syntax or stream encoding errors');
  expect(text('pdffonts', [pdf]).trim().split('\n').slice(2)).toEqual([expect.stringMatching(/yes +yes +yes/)]);
  expect(READERS.poppler(pdf).split(/\s+/).filter(Boolean)).toEqual(numbers);
});

needs('pdfinfo', 'qpdf')('--pdfa declares PDF/A-2b, with an output intent, and a title stays text', async () => {
  const { savePages } = require('../../dist/job/save');
  const { resolveSettings } = require('../../dist/job/settings');
  const pdf = saved('a.pdf', '');
  await savePages([{ width: 2000, height: 2000, marks: [] }], pdf, resolveSettings({ pdfa: true }), {
    title: '請求<b>&(',
  });
  const metadata = text('pdfinfo', ['-meta', pdf]);
  expect(metadata).toMatch(/<pdfaid:part>2<[^]*<pdfaid:conformance>B</);
  expect(metadata).toContain('請求&lt;b&gt;&amp;(');
  expect(text('pdfinfo', [pdf])).toContain('請求<b>&(');
  expect(text('qpdf', ['--json', pdf])).toContain('/GTS_PDFA1');
});

describe('user-defined characters', () => {
  const { pagesOf } = require('../support/streams');
  const { BASELINE, MISSING_BOX, transformOutline } = require('../../dist/fonts/outline');
  const { writeTrueType } = require('../../dist/fonts/truetype');

  /** A font whose U+E000 is a solid square. */
  function siteFont() {
    const outline = transformOutline(MISSING_BOX.slice(0, 1), [1000, 0, 0, 1000, 0, -1000 * BASELINE]);
    const glyphs = [
      { outline: [], advance: 1000 },
      { outline, advance: 1000, codePoint: 0xe000 },
    ];
    return saved('EUDC.TTE', writeTrueType(glyphs, { unitsPerEm: 1000, ascent: 880, descent: -120 }));
  }

  needs('pdftotext', 'pdftoppm')("come from the site's font, and are searched by its map", async () => {
    const settings = { userFont: siteFont(), userMap: saved('map.txt', job('# 外字\r\nF040 髙\r\n')), dpi: 180 };
    const bytes = job(hex('F040'), '橋', hex('F041'));
    const pdf = await pdfOf([bytes], settings);
    expect(READERS.poppler(pdf)).toContain('髙橋');
    for (const bitmap of [
      RENDERERS.poppler(pdf, 180),
      readPbm(fs.readFileSync((await renderTo('a.pbm', bytes, settings))[0])),
    ]) {
      expect([0, 72].map((left) => inkIn(bitmap, 48 + left, 45, 10, 10))).toEqual([100, 0]);
      expect(inkIn(bitmap, 107, 35, 36, 30)).toBeGreaterThan(50);
    }
    expect((await pagesOf(bytes, settings)).warnings).toMatchObject([
      { code: 'user-character', message: expect.stringContaining('F041') },
    ]);
  });

  test('a file that is not a font is named', async () => {
    await expect(pagesOf(job('A'), { userFont: saved('bad.tte', 'text') })).rejects.toThrow(
      /bad\.tte as a TrueType font/,
    );
  });
});
