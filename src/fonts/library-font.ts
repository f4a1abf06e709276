import type { Font, Glyph } from 'fontkit';
import { BASELINE, type GlyphSource, type Matrix, type Outline, transformOutline } from './outline';

const CUBIC_PIECES = 4;

/** Approximates one axis of a cubic curve by quadratic pieces: control, end, control, end and so on. */
function toQuadratics(p0: number, p1: number, p2: number, p3: number): number[] {
  const at = (t: number): number => (1 - t) ** 3 * p0 + 3 * (1 - t) * t * ((1 - t) * p1 + t * p2) + t ** 3 * p3;
  return Array.from({ length: CUBIC_PIECES }, (_, i) => {
    const [start, middle, end] = [i, i + 0.5, i + 1].map((step) => at(step / CUBIC_PIECES));
    return [2 * middle - (start + end) / 2, end];
  }).flat();
}

function readOutline(glyph: Glyph, em: number, baseline: number): Outline {
  const width = glyph.advanceWidth || em;
  const outline: Outline = [];
  let pen = [0, 0];
  const add = (x: number, y: number, onCurve: boolean): void => {
    outline.at(-1)?.push({ x: x / width, y: y / em + baseline, onCurve });
    pen = [x, y];
  };
  for (const { command, args } of glyph.path.commands) {
    if (command === 'moveTo') outline.push([]);
    if (command === 'bezierCurveTo') {
      const ys = toQuadratics(pen[1], args[1], args[3], args[5]);
      toQuadratics(pen[0], args[0], args[2], args[4]).forEach((x, i) => add(x, ys[i], i % 2 === 1));
    } else {
      for (let i = 0; i < args.length; i += 2) add(args[i], args[i + 1], i === args.length - 2);
    }
  }
  return outline;
}

/** Any font that fontkit can read. It throws for bytes that are not one. */
export class LibraryFont implements GlyphSource {
  private readonly font: Font;
  private readonly baseline: number;
  private readonly outlines = new Map<number, Outline>();

  /** Windows' editor puts the baseline at various heights; by default, the ascent and descent say where. */
  constructor(bytes: Buffer, baseline?: number) {
    const fontkit = require('fontkit') as typeof import('fontkit');
    const opened = fontkit.create(bytes);
    this.font = 'fonts' in opened ? opened.fonts[0] : opened;
    // Tables are read on demand: find a damaged one now.
    this.font.hasGlyphForCodePoint(0xe000);
    const { ascent, descent } = this.font;
    this.baseline = baseline ?? (ascent > descent ? -descent / (ascent - descent) : BASELINE);
  }

  has(codePoint: number): boolean {
    return this.unitOutline(codePoint).length > 0;
  }

  outline(codePoint: number, transform: Matrix): Outline {
    return transformOutline(this.unitOutline(codePoint), transform);
  }

  private unitOutline(codePoint: number): Outline {
    let outline = this.outlines.get(codePoint);
    if (!outline) this.outlines.set(codePoint, (outline = this.read(codePoint)));
    return outline;
  }

  private read(codePoint: number): Outline {
    const { font } = this;
    try {
      if (!font.hasGlyphForCodePoint(codePoint)) return [];
      return readOutline(font.glyphForCodePoint(codePoint), font.unitsPerEm, this.baseline);
    } catch {
      // A damaged glyph is reported and drawn as a missing one is.
      return [];
    }
  }
}
