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

module.exports = { ORIGIN, boxesOf, marksOf, millimetres, runsOf, textsOf };
