import type { FontSet } from '../fonts/font-set';
import { type Outline, transformOutline } from '../fonts/outline';
import { isHalfWidth } from '../page/cells';
import type { TextStyle } from '../page/page';

/** The stroke that makes a glyph bold, as a share of its height. */
export const BOLD_STROKE = 1 / 28;

/** A character's outline as it lies in its cells: x in half-width cells, y upwards in glyph heights. */
export function cellOutline(fonts: FontSet, style: TextStyle, codePoint: number): Outline {
  const half = isHalfWidth(codePoint);
  const width = (half ? style.halfGlyphWidth : style.fullGlyphWidth) / style.cell;
  const left = ((half ? 1 : 2) - width) / 2;
  const outline = fonts.outline(half ? style.halfFace : style.fullFace, codePoint);
  if (style.vertical && !half) return transformOutline(outline, [0, 1, -width, 0, left + width, 0]);
  return transformOutline(outline, [width, 0, 0, 1, left, 0]);
}

/** Styles with the same key have the same cell outlines, whatever their size. */
export function shapeKey({ cell, halfGlyphWidth, fullGlyphWidth, halfFace, fullFace, vertical }: TextStyle): string {
  return [(halfGlyphWidth / cell).toFixed(3), (fullGlyphWidth / cell).toFixed(3), halfFace, fullFace, vertical].join();
}
