const { transformMark } = require('../../dist/page/transform');

const ORIGIN = 283;

/** A page's marks with its forms spread out. */
const flatMarks = (marks) =>
  marks.flatMap((mark) =>
    mark.kind === 'form' ? flatMarks(mark.form.marks.map((inner) => transformMark(inner, mark))) : mark,
  );

const marksOf = (page, kind) => flatMarks(page.marks).filter((mark) => mark.kind === kind);

/** Each run as "text@x,y": the twips from the default origin to its cell, on a line of 6 lpi. */
const runsOf = (page) => marksOf(page, 'text').map(({ text, x, y }) => `${text}@${x - ORIGIN},${y - ORIGIN - 24}`);

/** Each mark of a kind as [x, y, width, height] from the default origin. */
const boxesOf = (page, kind) =>
  marksOf(page, kind).map(({ x, y, width, height }) => [x - ORIGIN, y - ORIGIN, width, height]);

const textsOf = (pages) =>
  pages.map((page) =>
    marksOf(page, 'text')
      .map(({ text }) => text)
      .join(' '),
  );

const millimetres = ({ width, height }) => [width, height].map((twips) => Math.round((twips * 25.4) / 1440));

/** A library of blank forms, from their sizes in inches by id. Each has one mark, whose width is its id. */
function formsOfSizes(sizes) {
  return (id) => {
    if (!sizes[id]) return undefined;
    const [width, height] = sizes[id].map((inches) => inches * 1440);
    const form = { marks: [{ kind: 'rect', x: 900, y: 900, width: id, height: 8 }] };
    return { kind: 'sheet', size: { width, height }, form, x: 0, y: 0, scale: 1 };
  };
}

module.exports = { ORIGIN, formsOfSizes, boxesOf, marksOf, millimetres, runsOf, textsOf };
