import { type Face, type TextStyle, TWIPS_PER_DOT } from '../../page/page';
import { cellWidth, type PrintState, widening } from './state';

export const GLYPH_SIZE = 24 * TWIPS_PER_DOT;

/** ESX 06's values: the face that stands in for each, and the width of its glyphs in dots. 00 is the panel's. */
export const ANK_FACES: Record<number, [face: Face | undefined, dots: number] | undefined> = {
  0x00: [undefined, 15],
  0x01: ['gothic', 18],
  0x06: ['courier', 15],
  0x07: ['courier', 18],
  0x08: ['mincho', 15],
  0x09: ['mincho', 18],
  0x0a: ['gothic', 15],
  0x0b: ['mincho', 15],
  0x11: ['ocr-b', 18],
  0x12: ['gothic', 15],
};

const MOST_KEPT = 4096;

/** Gives equal styles as one object, so that runs are joined and glyphs cached by identity. */
export class Styles {
  private readonly known = new Map<string, TextStyle>();

  constructor(private readonly panelFace: Face) {}

  of(state: PrintState): TextStyle {
    const [face, dots] = ANK_FACES[state.face] ?? [undefined, 15];
    const cell = cellWidth(state);
    return this.shared({
      cell,
      halfGlyphWidth: Math.min(cell, dots * TWIPS_PER_DOT * widening(state)),
      fullGlyphWidth: Math.min(2 * cell, GLYPH_SIZE * widening(state)),
      height: GLYPH_SIZE * state.scaleY,
      halfFace: face ?? this.panelFace,
      fullFace: this.panelFace,
      bold: state.emphasis || state.doubleStrike,
      vertical: state.vertical,
    });
  }

  shared(style: TextStyle): TextStyle {
    const key = Object.values(style).join();
    if (this.known.size >= MOST_KEPT) this.known.clear();
    if (!this.known.has(key)) this.known.set(key, style);
    return this.known.get(key) as TextStyle;
  }
}
