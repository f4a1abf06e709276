import type { FontSet } from '../../fonts/font-set';
import { BASELINE, type Matrix } from '../../fonts/outline';
import { type EncodedGlyph, encodeGlyph } from '../../fonts/truetype';
import type { TextStyle } from '../../page/page';
import { cellOutline, shapeKey } from '../cell-glyph';

export const UNITS_PER_EM = 2048;
const CELL_TO_FONT: Matrix = [UNITS_PER_EM / 2, 0, 0, UNITS_PER_EM, 0, -BASELINE * UNITS_PER_EM];
// About 15 MB: all of Shift_JIS in two shapes.
const MOST_GLYPHS = 16_000;

/** Kept from one PDF to the next, since converting its outlines is most of the cost of a short one. */
let kept: { fonts: FontSet; byShape: Map<string, Map<number, EncodedGlyph>>; count: number } | undefined;

/** Gives the glyphs of a style as an embedded font holds them. */
export function fontGlyphs(fonts: FontSet, style: TextStyle): (codePoint: number) => EncodedGlyph {
  if (kept?.fonts !== fonts || kept.count > MOST_GLYPHS) kept = { fonts, byShape: new Map(), count: 0 };
  const cache = kept;
  const key = shapeKey(style);
  const glyphs = cache.byShape.get(key) ?? new Map<number, EncodedGlyph>();
  cache.byShape.set(key, glyphs);
  return (codePoint) => {
    let glyph = glyphs.get(codePoint);
    if (!glyph) {
      glyph = encodeGlyph(cellOutline(fonts, style, codePoint, CELL_TO_FONT));
      glyphs.set(codePoint, glyph);
      cache.count++;
    }
    return glyph;
  };
}
