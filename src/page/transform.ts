import type { Mark, Page, Size, TextStyle } from './page';
import { turnedLike } from './paper';

/** Scales about the sheet's corner, then moves. */
export interface Transform {
  x: number;
  y: number;
  scale: number;
}

// Renderers cache by style object, so a style keeps its scaled twin.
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

/** Shrinks a sheet, if it must, to lie centred at the top of a paper. */
export function fitTransform(sheet: Size, paper: Size): Transform {
  const scale = Math.min(1, paper.width / sheet.width, paper.height / sheet.height);
  return { scale, x: (paper.width - sheet.width * scale) / 2, y: 0 };
}

/** A page's marks on another sheet. */
export function transformPage({ marks }: Page, { width, height }: Size, transform: Transform): Page {
  return { width, height, marks: marks.map((mark) => transformMark(mark, transform)) };
}

/** Fits a page to a paper that is turned as the page is, which allows the largest scale. */
export function reduction(page: Page, paper: Size): { page: Page; transform: Transform } {
  const size = turnedLike(paper, page);
  const transform = fitTransform(page, size);
  return { page: transformPage(page, size, transform), transform };
}
