import type { SKRSContext2D } from '@napi-rs/canvas';
import type { FontSet } from '../../fonts/font-set';
import { type Matrix, type Outline, traceOutline, transformOutline } from '../../fonts/outline';
import { cropBitmap, inkBox, overlayBitmap } from '../../images/bitmap-ops';
import { type Bitmap, blankBitmap, rowBytes } from '../../images/picture';
import type { Rotation, TextStyle } from '../../page/page';
import { BOLD_STROKE, cellOutline, COSINE, shapeKey, SINE } from '../cell-glyph';
import { loadCanvas } from './canvas';

/** A page with a view of its bytes as words, at any address. */
export interface StampedPage extends Bitmap {
  words: DataView;
}

export function stampedPage(page: Bitmap): StampedPage {
  return { ...page, words: new DataView(page.data.buffer, page.data.byteOffset, page.data.length) };
}

/** A small picture that is drawn very often: it is kept ready shifted to each of the eight bits of a byte. */
class Stamp {
  private readonly wordsARow: number;
  private readonly shifted: (Int32Array | undefined)[] = new Array<undefined>(8).fill(undefined);

  constructor(readonly pixels: Bitmap) {
    this.wordsARow = (pixels.width + 7 + 31) >> 5;
  }

  /** The most memory that it may come to take. */
  get bytes(): number {
    return 9 * 4 * this.wordsARow * this.pixels.height;
  }

  draw(page: StampedPage, x: number, y: number): void {
    const { wordsARow, pixels } = this;
    const isInside = x >= 0 && y >= 0 && x + wordsARow * 32 <= page.width && y + pixels.height <= page.height;
    if (!isInside) return overlayBitmap(page, pixels, x, y);
    const source = (this.shifted[x & 7] ??= this.shift(x & 7));
    const { words } = page;
    const stride = rowBytes(page.width);
    for (let column = 0; column < wordsARow; column++) {
      for (let i = column, at = y * stride + (x >> 3) + column * 4; i < source.length; i += wordsARow, at += stride) {
        words.setInt32(at, words.getInt32(at, true) | source[i], true);
      }
    }
  }

  private shift(bits: number): Int32Array {
    const words = new Int32Array(this.wordsARow * this.pixels.height);
    const rows = { width: this.wordsARow * 32, height: this.pixels.height, data: new Uint8Array(words.buffer) };
    overlayBitmap(rows, this.pixels, bits, 0);
    return words;
  }
}

/** A glyph's ink, and its corner's distance from the cell's, in pixels. `zoom` is above 1 only for a huge glyph. */
export interface Glyph {
  stamp: Stamp;
  x: number;
  y: number;
  zoom: number;
}

const LARGEST_GLYPH = 1024;
const MOST_BYTES = 128 << 20;
const [SOLID, FAINT] = [128, 48];

/** Black where the glyph covers half a pixel, and along a stroke so thin that it would otherwise drop out. */
function threshold(rgba: Uint8ClampedArray, width: number, height: number): Bitmap {
  const bitmap = blankBitmap(width, height);
  const stride = rowBytes(width);
  const isRidge = (at: number, step: number): boolean => rgba[at] > rgba[at - step] && rgba[at] >= rgba[at + step];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const at = (y * width + x) * 4 + 3;
      const black = rgba[at] >= SOLID || (rgba[at] >= FAINT && (isRidge(at, 4) || isRidge(at, width * 4)));
      if (black) bitmap.data[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return bitmap;
}

/** Draws each glyph once, at each size, as a 1-bit picture. */
export class GlyphCache {
  private readonly sets = new Map<string, Map<number, Glyph | null>>();
  private bytes = 0;
  private context?: SKRSContext2D;

  constructor(private readonly fonts: FontSet) {}

  /** Gives the glyphs of a style, at `scale` pixels a twip. A blank one is null. */
  of(style: TextStyle, scale: number, rotation: Rotation): (codePoint: number) => Glyph | null {
    if (this.bytes > MOST_BYTES) {
      this.sets.clear();
      this.bytes = 0;
    }
    const key = `${shapeKey(style)} ${style.cell * scale} ${style.height * scale} ${style.bold} ${rotation}`;
    const glyphs = this.sets.get(key) ?? new Map<number, Glyph | null>();
    this.sets.set(key, glyphs);
    return (codePoint) => {
      let glyph = glyphs.get(codePoint);
      if (glyph !== undefined) return glyph;
      glyphs.set(codePoint, (glyph = this.make(style, scale, rotation, codePoint)));
      this.bytes += 256 + (glyph?.stamp.bytes ?? 0);
      return glyph;
    };
  }

  private make(style: TextStyle, scale: number, rotation: Rotation, codePoint: number): Glyph | null {
    const zoom = Math.max(1, (Math.max(2 * style.cell, style.height) * scale) / LARGEST_GLYPH);
    const [cell, height] = [(style.cell * scale) / zoom, (style.height * scale) / zoom];
    const [cos, sin] = [COSINE[rotation], SINE[rotation]];
    const toPixels: Matrix = [cos * cell, sin * cell, sin * height, -cos * height, -sin * height, cos * height];
    const outline = cellOutline(this.fonts, style, codePoint, toPixels);
    if (outline.length === 0) return null;
    const stroke = style.bold ? height * BOLD_STROKE : 0;
    // A damaged font may put a point anywhere.
    const range = (axis: 'x' | 'y'): [start: number, length: number] => {
      let [least, most] = [2 * LARGEST_GLYPH, -2 * LARGEST_GLYPH];
      for (const contour of outline) {
        for (const point of contour) {
          least = Math.min(least, point[axis]);
          most = Math.max(most, point[axis]);
        }
      }
      const start = Math.floor(Math.max(least, -2 * LARGEST_GLYPH) - stroke) - 1;
      return [start, Math.ceil(Math.min(most, 2 * LARGEST_GLYPH) + stroke) + 1 - start];
    };
    const [[left, width], [top, rows]] = [range('x'), range('y')];
    const drawn = this.draw(transformOutline(outline, [1, 0, 0, 1, -left, -top]), width, rows, stroke);
    const ink = inkBox(drawn);
    return ink ? { stamp: new Stamp(cropBitmap(drawn, ink)), x: left + ink.x, y: top + ink.y, zoom } : null;
  }

  private draw(outline: Outline, width: number, height: number, stroke: number): Bitmap {
    const context = (this.context ??= loadCanvas().createCanvas(width, height).getContext('2d'));
    // Setting the size also clears the canvas, and the record that it keeps of all drawing.
    context.canvas.width = width;
    context.canvas.height = height;
    context.beginPath();
    traceOutline(outline, {
      move: ({ x, y }) => context.moveTo(x, y),
      line: ({ x, y }) => context.lineTo(x, y),
      curve: (_, control, to) => context.quadraticCurveTo(control.x, control.y, to.x, to.y),
      close: () => context.closePath(),
    });
    context.fill();
    if (stroke > 0) {
      context.lineWidth = stroke;
      context.lineJoin = 'round';
      context.stroke();
    }
    return threshold(context.getImageData(0, 0, width, height).data, width, height);
  }
}
