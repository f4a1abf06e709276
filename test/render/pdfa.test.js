const fs = require('node:fs');
const { faceFile } = require('../../dist/fonts/font-set');
const { pdfChunks } = require('../../dist/job/output');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { drawPdf } = require('../../dist/overlay-tools/draw-pdf');
const { writeFlatPdf } = require('../../dist/render/pdf/flat-pdf');
const { flattenPdf } = require('../../dist/render/pdf/flatten-pdf');
const pdfa = require('../../dist/render/pdf/pdfa');
const { newLibrary } = require('../overlays/commands');
const { handMadePdf, stream } = require('../overlays/form-files');
const { needs, shared } = require('../support/needs');
const { pagesprint, saved, tool } = require('../support/run');

const pdfaProblems = (page) => pdfa.pdfaProblems(page).map(({ message }) => message);

const A4 = { width: 11906, height: 16838 };

/** A page on a form that is stored as every release has stored it. */
async function pageOn(pdf, page) {
  const { objects, size } = await flattenPdf(pdf, page);
  const form = { marks: [{ kind: 'pdf', file: writeFlatPdf(objects, size), x: 0, y: 0, ...A4 }] };
  return { ...A4, marks: [{ kind: 'form', x: 0, y: 0, scale: 1, form }] };
}

const drawn = (content, resources = '', more = []) =>
  handMadePdf({ page: `/MediaBox[0 0 595 842]/Resources<<${resources}>>`, content, more });
const inMincho = (text) => drawPdf({ width: 400, height: 99 }, (pdf) => pdf.font(faceFile('mincho')).text(text, 0, 0));
const HELVETICA = '/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>';
const part = (entries, content) => drawn('/P Do', '/XObject<</P 5 0 R>>', [stream(entries, content)]);
const image = (entries) => part(`/Subtype/Image/Width 1/Height 1/BitsPerComponent 8${entries}`, 'abcd');

test.each([
  ['a CMYK fill', drawn('0 0 0 1 k 0 0 9 9 re f'), /CMYK/],
  ['a CMYK stroke in a part', part('/Subtype/Form/BBox[0 0 9 9]', '1 0 0 0 K'), /CMYK/],
  ['a CMYK picture', image('/ColorSpace/DeviceCMYK'), /CMYK/],
  ['an inline CMYK picture', drawn('BI/W 1/H 1/BPC 8/CS/CMYK ID ()<[ EI'), /CMYK/],
  ['a standard font', drawn('BT/F 9 Tf(a)Tj ET', HELVETICA), /does not embed the font Helvetica/],
  ['LZW', image('/ColorSpace/DeviceGray/Filter/LZWDecode'), /LZW/],
  ['a transfer function', drawn('/G gs', '/ExtGState<</G<</TR/Identity>>>>'), /transfer function/],
  ['deep nesting', drawn('q '.repeat(29) + 'Q '.repeat(29)), /more than 28 deep/],
  ['an unknown operator', drawn('BX 1 foo EX'), /does not define/],
])('%s in a form breaks PDF/A', async (_, pdf, cause) => {
  expect(pdfaProblems(await pageOn(pdf))).toEqual([expect.stringMatching(cause)]);
});

test('so does a character that the font lacks, and no other text in it', async () => {
  expect(pdfaProblems(await pageOn(await inMincho('請求書 ☑')))).toEqual([
    expect.stringMatching(/BIZUDMincho.* lacks/),
  ]);
  expect(pdfaProblems(await pageOn(await inMincho('請求書 (k) 123')))).toEqual([]);
});

test('unused fonts, invisible text and operators inside strings do not', async () => {
  const content = 'q BT 3 Tr/F 9 Tf(a \\) (1 k) K)Tj ET Q % 0 0 0 1 k\n0 0 9 9 re f';
  expect(pdfaProblems(await pageOn(drawn(content, HELVETICA)))).toEqual([]);
});

test('a page may be from 3 points to 200 inches a side', () => {
  const counts = [59, 60, 288_000, 288_001].map((height) => pdfaProblems({ width: 5000, height, marks: [] }).length);
  expect(counts).toEqual([1, 0, 0, 1]);
});

needs(
  'shared',
  'pdffonts',
  'qpdf',
)("a Word form's Shift_JIS font names are mended", async () => {
  const page = await pageOn(fs.readFileSync(shared('corpus/forms/two-page-form.pdf')), 1);
  expect(pdfaProblems(page)).toEqual([]);
  const chunks = [];
  for await (const chunk of pdfChunks([page], { ...DEFAULT_SETTINGS, pdfa: true })) chunks.push(chunk);
  const file = saved('out.pdf', Buffer.concat(chunks));
  tool('qpdf', ['--check', file]);
  expect(tool('pdffonts', [file]).toString()).toContain('ＭＳ 明朝');
});

test('--pdfa --strict fails on a stored form that breaks PDF/A, and writes nothing', () => {
  const { add, dir } = newLibrary();
  expect(add('01', saved('form.pdf', drawn('0 0 0 1 k 0 0 9 9 re f')))).toBe('');
  const job = saved('job.prn', 'DATA');
  const run = pagesprint([
    'render',
    job,
    '--overlays',
    dir,
    '--overlay',
    '01',
    '--pdfa',
    '--strict',
    '-o',
    `${job}.pdf`,
  ]);
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(/not be valid PDF\/A.*CMYK/) });
  expect(fs.existsSync(`${job}.pdf`)).toBe(false);
});
