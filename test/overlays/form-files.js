// Forms of each kind, made by other people's programs or by hand. Each shows the same card: on A4, a black block from
// (20, 40) to (60, 60) mm, and a smaller one from (150, 250) to (160, 260) mm.
const fs = require('node:fs');
const path = require('node:path');
const { saved, scratch, tool } = require('../support/run');

const BLOCKS = [
  [20, 40, 60, 60],
  [150, 250, 160, 260],
];
const POINTS_PER_MM = 72 / 25.4;

/** A PDF whose objects are the catalogue, the page tree, the page, its content and then `more`. */
function handMadePdf({ page = '/MediaBox[0 0 595.276 841.89]', content, more = [], catalogue = '' }) {
  const objects = [
    `<</Type/Catalog/Pages 2 0 R${catalogue}>>`,
    '<</Type/Pages/Count 1/Kids[3 0 R]>>',
    `<</Type/Page/Parent 2 0 R/Contents 4 0 R${page}>>`,
    stream('', content),
    ...more,
  ];
  let file = '%PDF-1.6\n';
  const entries = objects.map((body, i) => {
    const entry = `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${i + 1} 0 obj\n${body}\nendobj\n`;
    return entry;
  });
  const trailer = `trailer<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(
    `${file}xref\n0 ${objects.length + 1}\n0000000000 65535 f \n${entries.join('')}${trailer}`,
    'latin1',
  );
}

const stream = (entries, content) => `<<${entries}/Length ${content.length}>>\nstream\n${content}\nendstream`;

const CARD_CONTENT = [
  `${POINTS_PER_MM} 0 0 ${-POINTS_PER_MM} 0 841.89 cm`,
  ...BLOCKS.map(([left, top, right, bottom]) => `${left} ${top} ${right - left} ${bottom - top} re f`),
].join('\n');

const cardPdf = () => saved('card.pdf', handMadePdf({ content: CARD_CONTENT }));

function cardSvg({ root = 'width="210mm" height="297mm" viewBox="0 0 210 297"', more = '', prolog = '' } = {}) {
  const rects = BLOCKS.map(
    ([x, y, right, bottom]) => `<rect x="${x}" y="${y}" width="${right - x}" height="${bottom - y}"/>`,
  );
  return `${prolog}<svg xmlns="http://www.w3.org/2000/svg" ${root}>${rects.join('')}${more}</svg>`;
}

/** The card as poppler draws it at 100 dpi, saved by ImageMagick with the given options. */
function cardScan(name, options) {
  const file = path.join(scratch(), name);
  const input = tool('pdftoppm', ['-r', '100', '-mono', cardPdf()]);
  tool('convert', ['pbm:-', ...options, file], { input });
  return file;
}

/** Reads the first page of a PDF, or a picture, as grey at `dpi`. */
function greyOf(file, dpi = 100) {
  const pgm = file.endsWith('.pdf')
    ? tool('pdftoppm', ['-r', String(dpi), '-gray', '-cropbox', '-l', '1', file])
    : tool('convert', [file, '-depth', '8', 'pgm:-']);
  const [header, width, height] = /^P5\s(\d+)\s(\d+)\s255\s/.exec(pgm.toString('latin1', 0, 40));
  const pixels = (mm) => Math.round((mm * dpi) / 25.4);
  const data = pgm.subarray(header.length);
  return {
    data,
    sizeMm: [width, height].map((side) => Math.round((side * 25.4) / dpi)),
    /** The share of an area, in mm, that is dark. */
    ink(left, top, right, bottom) {
      let dark = 0;
      for (let y = pixels(top); y < pixels(bottom); y++) {
        for (let x = pixels(left); x < pixels(right); x++) dark += data[y * width + x] < 128 ? 1 : 0;
      }
      return dark / ((pixels(right) - pixels(left)) * (pixels(bottom) - pixels(top)));
    },
  };
}

/** Each block is there, to within 0.6 mm. */
function expectCard(grey, { x = 0, y = 0, scale = 1 } = {}) {
  for (const block of BLOCKS) {
    const edges = block.map((edge, i) => edge * scale + (i % 2 ? y : x));
    const grown = (by) => edges.map((edge, i) => edge + (i < 2 ? -by : by));
    const area = ([left, top, right, bottom]) => (right - left) * (bottom - top);
    expect(grey.ink(...grown(-0.6))).toBeGreaterThan(0.98);
    expect(grey.ink(...grown(5)) * area(grown(5))).toBeLessThan(area(grown(0.6)));
  }
}

const filesIn = (folder) => fs.readdirSync(folder).sort();

module.exports = { BLOCKS, CARD_CONTENT, cardPdf, cardScan, cardSvg, expectCard, filesIn, greyOf, handMadePdf, stream };
