const fs = require('node:fs');
const { gunzipSync } = require('node:zlib');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { importForm } = require('../../dist/overlay-tools/import/import-form');
const { rasterisePdf } = require('../../dist/render/bitmap/pdfium');
const { needs } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { CARD_CONTENT, cardPdf, cardScan, cardSvg, expectCard, greyOf, handMadePdf, stream } = require('./form-files');
const { imported, pdfOf, printed } = require('./printed');

const withTools = needs('pdftoppm', 'pdftotext', 'qpdf', 'convert');

function expectAlike(a, b) {
  expect(a.length).toBe(b.length);
  expect(a.some((level) => level < 128)).toBe(true);
  expect(a.filter((level, i) => Math.abs(level - b[i]) > 160).length).toBeLessThan(a.length / 500);
}

describe('a PDF', () => {
  withTools.each([0, 90, 180, -90])('that is cropped and turned by %i looks as poppler shows it', async (rotation) => {
    const page = `/MediaBox[0 0 595 842]/CropBox[540 756 36 36]/Rotate ${rotation}`;
    const original = saved('form.pdf', handMadePdf({ page, content: CARD_CONTENT }));
    const { file, prepared } = await printed(fs.readFileSync(original));
    const { data } = greyOf(original, 72);
    expectAlike(greyOf(file, 72).data, data);
    const [width, height] = rotation % 180 ? [720, 504] : [504, 720];
    expectAlike((await rasterisePdf(prepared.bytes, width, height)).data, data);
  });

  withTools('is embedded as it came, too', async () => {
    const size = { width: 11906, height: 16838 };
    const mark = { kind: 'pdf', file: fs.readFileSync(cardPdf()), x: 0, y: 0, ...size };
    expectCard(greyOf(await pdfOf({ ...size, marks: [mark] })));
  });

  withTools('keeps the annotations that print, and no others', async () => {
    const note = (flags, left) => `<</Subtype/Stamp/F ${flags}/Rect[${left} 742 ${left + 72} 814]/AP<</N 5 0 R>>>>`;
    const page = `/MediaBox[0 0 595 842]/Annots[${note(4, 72)}${note(0, 216)}${note(6, 360)}]`;
    const more = [stream('/BBox[0 0 10 20]/Matrix[0 1 -1 0 5 5]', '0 0 10 20 re f')];
    const grey = greyOf((await printed(handMadePdf({ page, content: '', more }))).file);
    expect([27, 78, 129].map((left) => grey.ink(left, 11, left + 22, 34))).toEqual([1, 0, 0]);
  });

  withTools.each([
    ['in object streams', ['--object-streams=generate', '--linearize']],
    ['locked against editing with AES-256', ['--encrypt', '', 'owner', '256', '--modify=none', '--']],
    ['locked with AES-128', ['--object-streams=generate', '--encrypt', '', 'owner', '128', '--use-aes=y', '--']],
  ])('%s is read', async (_, options) => {
    expectCard(greyOf((await printed(tool('qpdf', [...options, cardPdf(), '-']))).file));
  });

  withTools('is refused when it has a password, several pages or no end', async () => {
    const card = cardPdf();
    await expect(imported(tool('qpdf', ['--encrypt', 'x', 'y', '256', '--', card, '-']))).rejects.toThrow(
      /needs a password/,
    );
    await expect(imported(tool('qpdf', ['--empty', '--pages', card, card, '--', '-']))).rejects.toThrow(/has 2 pages/);
    await expect(imported(fs.readFileSync(card).subarray(0, 260))).rejects.toThrow(/^the PDF cannot be read: /);
  });

  test('whose Japanese font is not embedded gets a bundled face in bitmaps, and a note', async () => {
    const name = '/BaseFont/MS-Mincho';
    const descriptor = '/FontDescriptor<</FontName/MS-Mincho/Flags 6/FontBBox[0 -141 1000 859]>>';
    const system = '/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 2>>';
    const font = `<</Subtype/Type0${name}/Encoding/90ms-RKSJ-H/DescendantFonts[<</Subtype/CIDFontType2${name}${system}${descriptor}>>]>>`;
    const inkOf = async (code) => {
      const page = `/MediaBox[0 0 100 100]/Resources<</Font<</F ${font}>>>>`;
      const { prepared, notes } = await imported(handMadePdf({ page, content: `BT/F 90 Tf 5 15 Td<${code}>Tj ET` }));
      expect(notes).toEqual([expect.stringMatching(/does not embed MS-Mincho/)]);
      return (await rasterisePdf(prepared.bytes, 100, 100)).data.filter((level) => level < 128).length;
    };
    // 一 and 鬱: boxes for missing glyphs would have the same ink.
    const light = await inkOf('88ea');
    expect(light).toBeGreaterThan(100);
    expect(await inkOf('9f54')).toBeGreaterThan(4 * light);
  }, 30_000);
});

describe('an SVG', () => {
  withTools('has searchable Japanese text in the bundled faces', async () => {
    const more =
      '<text x="20" y="20" font-family="serif" font-size="9">請求書</text><text x="90" y="20" font-weight="bold">合計</text>';
    const { file } = await printed(cardSvg({ more }));
    expect(tool('pdftotext', [file, '-']).toString()).toMatch(/請求書\s+合計/);
    expect(tool('pdffonts', [file]).toString()).toMatch(/BIZUDMincho.*yes yes yes[^]*BIZUDGothic.*yes yes yes/);
  });

  withTools.each([
    ['millimetres as bare numbers', { root: 'viewBox="0 0 210 297"' }],
    ['pixels', { root: 'width="793.7" height="1122.5" viewBox="0 0 210 297"' }],
    ['a width alone', { root: 'width="21cm" viewBox="0 0 210 297"' }],
    ['percentages', { root: 'width="100%" height="100%" viewBox="0,0,210,297"' }],
    [
      'entities',
      {
        prolog: '\ufeff<?xml version="1.0"?><!-- <svg > --><!DOCTYPE svg [<!ENTITY box "0 0 210 297">]>',
        root: 'viewBox="&box;"',
      },
    ],
  ])('sized by %s is A4', async (_, options) => {
    expectCard(greyOf((await printed(cardSvg(options))).file));
  });

  withTools('draws a picture that it holds, and reads none from a file', async () => {
    const picture = cardScan('black.png', ['-fill', 'black', '-opaque', 'white', '-resize', '8x8!']);
    const image = (link, x) => `<image x="${x}" y="100" width="20" height="20" href="${link}"/>`;
    const more = image(`data:image/png;base64,${fs.readFileSync(picture, 'base64')}`, 10) + image(picture, 50);
    const { file, notes } = await printed(cardSvg({ more }));
    expect([11, 51].map((left) => greyOf(file).ink(left, 101, left + 18, 119))).toEqual([1, 0]);
    expect(notes).toEqual([expect.stringMatching(/picture is left out/)]);
  });

  test('is refused when it has no size, is cut off or multiplies itself', async () => {
    await expect(imported(cardSvg({ root: '' }))).rejects.toThrow(/states no size/);
    await expect(imported(cardSvg().slice(0, -20))).rejects.toThrow(/not well-formed/);
    const levels = Array.from({ length: 12 }, (_, i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(10)}</g>`);
    const more = `<defs><g id="g0"/>${levels.join('')}</defs><use href="#g12"/>`;
    await expect(imported(cardSvg({ more }))).rejects.toThrow(/more than \d+ shapes/);
  }, 60_000);
});

withTools.each([
  ['1-bit', ['-type', 'Bilevel']],
  ['interlaced', ['-interlace', 'PNG', '-define', 'png:color-type=0', '-define', 'png:bit-depth=2']],
  ['16-bit', ['-define', 'png:color-type=6', '-define', 'png:bit-depth=16']],
  ['palette', ['-define', 'png:color-type=3']],
])('a %s PNG keeps every pixel', async (_, options) => {
  const { prepared } = await imported(fs.readFileSync(cardScan('scan.png', options)));
  expect(gunzipSync(prepared.bytes).equals(tool('pdftoppm', ['-r', '100', '-mono', cardPdf()]))).toBe(true);
});

withTools('a scan is refused when it is cut off, too large or has several pages', async () => {
  const png = fs.readFileSync(cardScan('scan.png', []));
  const changed = Buffer.from(png).fill(0x55, png.length - 200, png.length - 199);
  const embedded = cardSvg({ more: `<image href="data:image/png;base64,${changed.toString('base64')}"/>` });
  for (const damaged of [png.subarray(0, -40), changed, embedded]) {
    await expect(imported(damaged)).rejects.toThrow(/PNG is damaged or cut off/);
  }
  await expect(importForm(png, 'scan', { ...DEFAULT_SETTINGS, maxImagePixels: 1000 })).rejects.toThrow(
    /--max-image-pixels/,
  );
  const pages = fs.readFileSync(cardScan('scan.tif', ['-duplicate', '1', '-compress', 'Group4']));
  await expect(imported(pages)).rejects.toThrow(/has 2 pages.*--page N/);
});
