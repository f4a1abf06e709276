import type { FontSet } from '../fonts/font-set';
import { compose, IDENTITY, type Matrix, type Outline } from '../fonts/outline';
import { isHalfWidth } from '../page/cells';
import type { TextStyle } from '../page/page';

/** The stroke that makes a glyph bold, as a share of its height. */
export const BOLD_STROKE = 1 / 28;

/** Exact, as Math.cos and Math.sin are not. */
export const COSINE = { 0: 1, 90: 0, 180: -1, 270: 0 };
export const SINE = { 0: 0, 90: 1, 180: 0, 270: -1 };

/** A character's outline as it lies in its cells: x in half-width cells, y upwards in glyph heights, `then` applied. */
export function cellOutline(fonts: FontSet, style: TextStyle, codePoint: number, then = IDENTITY): Outline {
  const half = isHalfWidth(codePoint);
  const width = (half ? style.halfGlyphWidth : style.fullGlyphWidth) / style.cell;
  const left = ((half ? 1 : 2) - width) / 2;
  const isTurned = style.vertical && !half;
  const toCell: Matrix = isTurned ? [0, 1, -width, 0, left + width, 0] : [width, 0, 0, 1, left, 0];
  return fonts.outline(half ? style.halfFace : style.fullFace, codePoint, compose(toCell, then));
}

/** Styles with the same key have the same cell outlines, whatever their size. */
export function shapeKey({ cell, halfGlyphWidth, fullGlyphWidth, halfFace, fullFace, vertical }: TextStyle): string {
  return [(halfGlyphWidth / cell).toFixed(3), (fullGlyphWidth / cell).toFixed(3), halfFace, fullFace, vertical].join();
}
