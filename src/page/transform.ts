import { type Mark, type Page, type Size, type TextStyle, TWIPS_PER_MM } from './page';
import { turnedLike } from './paper';

/** Scales about the sheet's corner, then moves. */
export interface Transform {
  x: number;
  y: number;
  scale: number;
}

/** The edges of a paper where a printer cannot print, in twips. */
export interface Margins {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

// However wide the margins, this much of a paper's width and height is used.
const LEAST_USED = 0.25;

/** The margins of `--border`. */
export function evenMargins(millimetres: number): Margins {
  const side = millimetres * TWIPS_PER_MM;
  return { top: side, right: side, bottom: side, left: side };
}

const NO_MARGINS = evenMargins(0);

/** Printers differ in which way they turn a landscape page, so each side takes the wider of the two it may meet. */
function turnedMargins({ top, right, bottom, left }: Margins): Margins {
  const [ends, sides] = [Math.max(left, right), Math.max(top, bottom)];
  return { top: ends, right: sides, bottom: ends, left: sides };
}

/** The stretch of a paper's side that lies between two margins. */
function between(before: number, after: number, side: number): { start: number; length: number } {
  const share = Math.min(1, ((1 - LEAST_USED) * side) / (before + after));
  return { start: before * share, length: side - (before + after) * share };
}

// Renderers cache by style object, so the scaled copy of each style is reused.
const scaledStyles = new WeakMap<TextStyle, { scale: number; style: TextStyle }>();

function scaleStyle(style: TextStyle, scale: number): TextStyle {
  if (scale === 1) return style;
  const known = scaledStyles.get(style);
  if (known?.scale === scale) return known.style;
  const scaled = { ...style };
  for (const length of ['cell', 'halfGlyphWidth', 'fullGlyphWidth', 'height'] as const) scaled[length] *= scale;
  scaledStyles.set(style, { scale, style: scaled });
  return scaled;
}

export function transformMark(mark: Mark, { x, y, scale }: Transform): Mark {
  const corner = { x: x + mark.x * scale, y: y + mark.y * scale };
  if (mark.kind === 'text') return { ...mark, ...corner, style: scaleStyle(mark.style, scale) };
  if (mark.kind === 'form') return { ...mark, ...corner, scale: mark.scale * scale };
  return { ...mark, ...corner, width: mark.width * scale, height: mark.height * scale };
}

/** Shrinks a sheet, if it must, to lie centred at the top of a paper, inside its margins. */
export function fitTransform(sheet: Size, paper: Size, margins = NO_MARGINS): Transform {
  const across = between(margins.left, margins.right, paper.width);
  const down = between(margins.top, margins.bottom, paper.height);
  const scale = Math.min(1, across.length / sheet.width, down.length / sheet.height);
  return { scale, x: across.start + (across.length - sheet.width * scale) / 2, y: down.start };
}

/** A page's marks on another sheet. */
export function transformPage({ marks }: Page, { width, height }: Size, transform: Transform): Page {
  return { width, height, marks: marks.map((mark) => transformMark(mark, transform)) };
}

/** Fits a page to a paper that is turned as the page is. The margins are those of the paper as it is given. */
export function reduction(page: Page, paper: Size, margins = NO_MARGINS): { page: Page; transform: Transform } {
  const size = turnedLike(paper, page);
  const transform = fitTransform(page, size, size.width === paper.width ? margins : turnedMargins(margins));
  return { page: transformPage(page, size, transform), transform };
}
