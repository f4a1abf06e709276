import { msg } from '../messages';
import { textBox } from '../page/cells';
import { type Mark, type Size, TWIPS_PER_MM } from '../page/page';
import { turned } from '../page/paper';
import type { Warn } from '../page/report';
import { transformMark } from '../page/transform';
import type { Plan } from './plan';
import type { Sheet } from './sheet';

/** Pages of one size in rows and columns, edge to edge, so that a single cut separates two pages. */
interface Grid {
  paper: Size;
  columns: number;
  scale: number;
  x: number;
  y: number;
  /** At full size the pages reach into the unprintable border. */
  usesBorder: boolean;
}

// Two A5 pages are as large as an A4 only to within a millimetre.
const TOLERANCE = TWIPS_PER_MM;

function gridOn(paper: Size, columns: number, block: Size, border: number): Grid {
  const inside = Math.min((paper.width - 2 * border) / block.width, (paper.height - 2 * border) / block.height);
  const fitsWhole = block.width <= paper.width + TOLERANCE && block.height <= paper.height + TOLERANCE;
  const scale = fitsWhole ? 1 : inside;
  const x = (paper.width - block.width * scale) / 2;
  const y = Math.min(border, Math.max(0, paper.height - block.height * scale));
  return { paper, columns, scale, x, y, usesBorder: fitsWhole && inside < 1 };
}

/** The grid that shrinks the pages least. Of equals, one inside the border wins, and then the first tried. */
function bestGrid(page: Size, count: number, paper: Size, border: number): Grid {
  const grids: Grid[] = [];
  for (const lying of [paper, turned(paper)]) {
    for (let columns = 1; columns <= count; columns++) {
      const block = { width: columns * page.width, height: Math.ceil(count / columns) * page.height };
      grids.push(gridOn(lying, columns, block, border));
    }
  }
  return grids.sort((a, b) => b.scale - a.scale || Number(a.usesBorder) - Number(b.usesBorder))[0];
}

function isTextInBorder(mark: Mark, paper: Size, border: number): boolean {
  if (mark.kind !== 'text') return false;
  const { x, y, width, height } = textBox(mark);
  return Math.min(x, y, paper.width - x - width, paper.height - y - height) < border - TOLERANCE;
}

/** Puts several pages on each sheet, across and then down. Another document or size starts a new sheet. */
export async function* severalUp(
  pages: AsyncIterable<Sheet>,
  { count, paper, borderMm }: NonNullable<Plan['up']>,
  warn: Warn,
): AsyncGenerator<Sheet> {
  const border = borderMm * TWIPS_PER_MM;
  let open: { sheet: Sheet; first: Sheet; grid: Grid; used: number } | undefined;
  for await (const page of pages) {
    if (open && (open.used === count || !sharesSheet(open.first, page))) {
      yield open.sheet;
      open = undefined;
    }
    if (!open) {
      const grid = bestGrid(page, count, paper, border);
      const ownPlace = { origin: undefined, pageLength: undefined, isLengthened: false };
      open = { sheet: { ...page, ...grid.paper, ...ownPlace, marks: [], bookmarks: [] }, first: page, grid, used: 0 };
    }
    const marks = marksInSlot(page, open.grid, open.used++);
    const { sheet, grid } = open;
    if (grid.usesBorder && marks.some((mark) => isTextInBorder(mark, sheet, border))) {
      warn('off-sheet', msg('jobs.upInBorder'), 0);
    }
    sheet.marks = sheet.marks.concat(marks);
    sheet.bookmarks.push(...page.bookmarks);
  }
  if (open) yield open.sheet;
}

function sharesSheet(a: Sheet, b: Sheet): boolean {
  return a.document === b.document && a.width === b.width && a.height === b.height;
}

function marksInSlot({ marks, width, height }: Sheet, { columns, scale, x, y }: Grid, slot: number): Mark[] {
  const corner = { x: x + (slot % columns) * width * scale, y: y + Math.floor(slot / columns) * height * scale };
  return marks.map((mark) => transformMark(mark, { ...corner, scale }));
}
