const fs = require('node:fs');
const { rasterisePdf } = require('../../dist/render/bitmap/pdfium');
const { needs, shared } = require('../support/needs');
const { saved, scratch, tool } = require('../support/run');
const { newLibrary } = require('./commands');
const { cardPdf, cardScan, expectCard, greyOf, handMadePdf, stream } = require('./form-files');
const { imported, printed } = require('./printed');

const withTools = needs('pdftoppm', 'qpdf', 'convert');
const corpus = (name) => fs.readFileSync(shared('corpus/forms', name));

withTools('--page picks the page of a PDF to add or preview', () => {
  const blank = saved('blank.pdf', handMadePdf({ content: '' }));
  const file = saved('two.pdf', tool('qpdf', ['--empty', '--pages', blank, cardPdf(), '--', '-']));
  const { add, overlay, render } = newLibrary();
  expect(add('01', file, '--page', '2')).toBe('');
  expectCard(greyOf(render('out.pdf')));
  const out = `${scratch()}/preview.pdf`;
  expect(overlay('preview', file, '--page', '2', '-o', out).status).toBe(0);
  expectCard(greyOf(out));
  const underData = overlay('preview', file, '--data', saved('job.prn', 'A'), '-o', out);
  expect(underData).toMatchObject({ status: 1, stderr: expect.stringMatching(/2 pages.*--form-page N/) });
});

withTools('a page of a TIFF is picked too, and one past the end is refused', async () => {
  const options = [
    '(',
    '+clone',
    '-negate',
    ')',
    '+swap',
    '-units',
    'PixelsPerInch',
    '-density',
    '100',
    '-compress',
    'Group4',
  ];
  const tiff = fs.readFileSync(cardScan('scan.tif', options));
  expectCard(greyOf((await printed(tiff, { page: 2 })).file));
  await expect(imported(tiff, { page: 3 })).rejects.toThrow('there is no page 3: the file has 2 pages');
  await expect(imported('text', { page: 2 })).rejects.toThrow(/--page is for PDF and fax files/);
});

needs('shared', 'pdftoppm')('a bitmap has ink wherever poppler has', async () => {
  const { prepared } = await imported(corpus('annual-report.pdf'));
  const expected = greyOf(shared('corpus/forms/annual-report.pdf'), 72).data;
  const [width, height, tile] = [1191, 842, 24];
  const { data } = await rasterisePdf(prepared.bytes, width, height);
  const inkByTile = (levelAt) => {
    const tiles = new Map();
    for (let at = 0; at < width * height; at++) {
      const key = Math.floor((at % width) / tile) + 100 * Math.floor(at / width / tile);
      tiles.set(key, (tiles.get(key) ?? 0) + 255 - levelAt(at));
    }
    return tiles;
  };
  const ours = inkByTile((at) => data[3 * at + 1]);
  const inked = [...inkByTile((at) => expected[at])].filter(([, ink]) => ink > 20 * 255);
  expect(inked.length).toBeGreaterThan(300);
  expect(inked.filter(([key, ink]) => ours.get(key) < ink / 3)).toEqual([]);
});

const annotated = (annotation, catalogue) =>
  handMadePdf({
    page: `/MediaBox[0 0 595 842]/Annots[<</Rect[9 9 99 99]${annotation}>>]`,
    content: '',
    more: [stream('/BBox[0 0 9 9]', '0 0 9 9 re f')],
    catalogue,
  });

test.each([
  ['a shape with no drawing', annotated('/Subtype/Square/F 4'), [/leaves a reader to draw \(Square\)/]],
  ['a filled field with none', annotated('/Subtype/Widget/F 4/Parent<</V(abc)>>'), [/to draw \(form field\)/]],
  ['a stamp for the screen', annotated('/Subtype/Stamp/AP<</N 5 0 R>>'), [/set not to print \(Stamp\)/]],
  ['an empty field', annotated('/Subtype/Widget/F 4/V()'), []],
  ['dynamic XFA', annotated('/Subtype/Link', '/NeedsRendering true/AcroForm<</XFA 5 0 R>>'), [/dynamic XFA/]],
])('what is said of a PDF with %s', async (_, pdf, notes) => {
  expect((await imported(pdf)).notes).toEqual(notes.map((note) => expect.stringMatching(note)));
});
