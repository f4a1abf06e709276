const fs = require('node:fs');
const { needs, shared } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { esx, job, word } = require('../support/streams');
const { call, newLibrary } = require('./commands');
const { BLOCKS, cardPdf, cardScan, cardSvg, expectCard, greyOf } = require('./form-files');

const withTools = needs('pdftoppm', 'pdftotext', 'pdfimages', 'qpdf', 'convert');
const DENSITY = ['-units', 'PixelsPerInch', '-density', '100'];
const TINTED = ['-fill', '#f0f0d0', '-opaque', 'white'];

/** The card as rasters at 240 dpi, placed from the usual origin 5 mm inside the sheet. */
function cardStream() {
  const twips = (mm) => word(Math.round(((mm - 5) * 1440) / 25.4));
  const pixels = (mm) => Math.round((mm * 240) / 25.4);
  const parts = BLOCKS.flatMap(([left, top, right, bottom]) => {
    const [width, height] = [pixels(right - left), pixels(bottom - top)];
    const raster = Buffer.alloc(Math.ceil(width / 8) * height, 0xff);
    return [esx(0x1c, 3, twips(left)), esx(0x1d, 3, twips(top)), esx(0x84, 0, word(width), word(height), raster)];
  });
  return job(...parts);
}

function inCharacterMode(bytes) {
  const lines = bytes.toString('hex').match(/.{1,72}/g);
  return `&$%$${bytes.length.toString(16).padStart(4, '0')}${lines.join('\r\n')}`;
}

const imagesOf = (pdf) =>
  tool('pdfimages', ['-list', '-l', '1', pdf])
    .toString()
    .split('\n')
    .slice(2, -1)
    .map((line) => line.trim().split(/\s+/))
    .map((fields) => `${fields[2]} ${fields[8]}`);

const STENCIL = [expect.stringMatching(/^stencil/)];
const KINDS = [
  ['a binary stream', () => saved('form.prn', cardStream()), [...STENCIL, ...STENCIL]],
  ['a character-mode stream', () => saved('form.txt', inCharacterMode(cardStream())), [...STENCIL, ...STENCIL]],
  [
    "a stream in Canon's registration",
    () => saved('form', job(esx(1, 0x68, 9), cardStream(), esx(1, 0x65, 0))),
    [...STENCIL, ...STENCIL],
  ],
  ['a PDF', cardPdf, []],
  ['an SVG', () => saved('form.svg', cardSvg()), []],
  ['a black-and-white PNG in RGB', () => cardScan('scan.png', [...DENSITY, '-define', 'png:color-type=2']), STENCIL],
  ['a PNG with transparency', () => cardScan('scan.png', [...DENSITY, '-transparent', 'white']), STENCIL],
  ['a colour PNG', () => cardScan('scan.png', [...DENSITY, ...TINTED]), ['image image']],
  ['a JPEG', () => cardScan('scan.jpg', [...DENSITY, ...TINTED]), ['image jpeg']],
  ['a G4 TIFF', () => cardScan('scan.tif', [...DENSITY, '-compress', 'Group4']), STENCIL],
  [
    'a colour LZW TIFF',
    () => cardScan('scan.tif', [...DENSITY, ...TINTED, '-depth', '8', '-compress', 'LZW']),
    ['image image'],
  ],
];

describe.each(KINDS)('%s', (_, make, images) => {
  withTools(
    'lies in place under the data in PDF and PNG, and is stored once in 1,000 pages',
    () => {
      const { add, render } = newLibrary();
      expect(add('01', make())).toBe('');
      const pages = 'DATA\f'.repeat(1000);
      const pdf = render('out.pdf', [esx(0x62, 0x10, 1), pages]);
      for (const grey of [greyOf(pdf), greyOf(render('out.png'))]) {
        expect(grey.sizeMm).toEqual([210, 297]);
        expectCard(grey);
        expect(grey.ink(5, 5, 15, 9)).toBeGreaterThan(0.02);
      }
      tool('qpdf', ['--check', pdf]);
      expect(imagesOf(pdf)).toEqual(images);
      expect(tool('pdftotext', ['-f', '1000', pdf, '-']).toString().trim()).toBe('DATA');
      expect(fs.statSync(pdf).size - fs.statSync(render('bare.pdf', [pages])).size).toBeLessThan(1000 * 200);
    },
    60_000,
  );
});

withTools.each([
  ['stream', () => saved('form.prn', cardStream())],
  ['PDF', cardPdf],
  ['scan', () => cardScan('scan.png', DENSITY)],
])('an offset and a scale line up a %s', (_, make) => {
  const { add, render } = newLibrary();
  add('1', make(), '--offset', '-3.5,8', '--scale', '0.9');
  for (const name of ['out.pdf', 'out.png']) expectCard(greyOf(render(name)), { x: -3.5, y: 8, scale: 0.9 });
});

withTools('a scan with no resolution is taken as a standard sheet, and --paper fits it to another', () => {
  const { add, render } = newLibrary();
  const scan = cardScan('scan.png', ['-strip', '-define', 'png:exclude-chunk=all']);
  expect(add('01', scan)).toMatch(/states no likely resolution and is taken as A4 at 100 dpi/);
  expectCard(greyOf(render('out.pdf')));
  expect(add('01', scan, '--paper', 'B4')).toBe('');
  const grey = greyOf(render('out.pdf'));
  expect(grey.sizeMm).toEqual([257, 364]);
  expectCard(grey, { scale: 257 / 210 });
});

needs('shared', 'pdfimages')('a fax file is a form', () => {
  const { add, render } = newLibrary();
  const [segment] = fs.readdirSync(shared('corpus/ioca')).filter((name) => name.endsWith('.ioca'));
  add('01', shared('corpus/ioca', segment));
  expect(imagesOf(render('out.pdf', [call(1), 'A'], '--paper', 'A3'))).toEqual(STENCIL);
});
