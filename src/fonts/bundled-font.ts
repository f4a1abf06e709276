// Reads the bundled TrueType faces. Loading a font library would be a large part of a short job; it is used
// only for a site's own font, which may be of any kind and cannot be trusted.
import { readFileSync } from 'node:fs';
import {
  BASELINE,
  compose,
  type GlyphSource,
  type Matrix,
  type Outline,
  type OutlinePoint,
  transformOutline,
} from './outline';
import { ON_CURVE, REPEAT, SAME_X, SAME_Y, SHORT_X, SHORT_Y } from './truetype';
import { TrueTypeTables } from './truetype-tables';

const [WORD_OFFSETS, ONE_SCALE, MORE_PARTS, TWO_SCALES, FULL_MATRIX] = [1, 8, 32, 64, 128];
// Windows' maps of all Unicode, and of its basic plane.
const [FULL_MAP, BASIC_MAP] = [0x3000a, 0x30001];

/** The first index at which `isPast` holds, or `count`. */
function search(count: number, isPast: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export class BundledFont implements GlyphSource {
  private readonly font: TrueTypeTables;
  private readonly view: DataView;
  private readonly tables: Record<string, number>;
  private readonly maps: Record<number, number | undefined> = {};

  constructor(file: string) {
    this.font = new TrueTypeTables(readFileSync(file));
    this.tables = this.font.offsets;
    const view = (this.view = this.font.view);
    const { cmap } = this.tables;
    for (let i = 0, at = cmap + 4; i < view.getUint16(cmap + 2); i++, at += 8) {
      this.maps[view.getUint32(at)] = cmap + view.getUint32(at + 4);
    }
  }

  has(codePoint: number): boolean {
    return this.glyphId(codePoint) !== 0;
  }

  outline(codePoint: number, transform: Matrix): Outline {
    const id = this.glyphId(codePoint);
    const em = this.font.unitsPerEm;
    const advance = this.font.advance(id);
    return transformOutline(this.contours(id), compose([1 / (advance || em), 0, 0, 1 / em, 0, BASELINE], transform));
  }

  private glyphId(codePoint: number): number {
    const { view, maps } = this;
    const full = maps[FULL_MAP];
    if (full === undefined) return this.basicGlyphId(maps[BASIC_MAP] as number, codePoint);
    const count = view.getUint32(full + 12);
    const index = search(count, (i) => view.getUint32(full + 20 + 12 * i) >= codePoint);
    const start = index < count ? view.getUint32(full + 16 + 12 * index) : Infinity;
    return codePoint < start ? 0 : view.getUint32(full + 24 + 12 * index) + codePoint - start;
  }

  private basicGlyphId(map: number, codePoint: number): number {
    const { view } = this;
    const size = view.getUint16(map + 6);
    const at = map + 16 + size + 2 * search(size / 2, (i) => view.getUint16(map + 14 + 2 * i) >= codePoint);
    if (codePoint >= 0xffff || codePoint < view.getUint16(at)) return 0;
    const [delta, list] = [view.getUint16(at + size), view.getUint16(at + 2 * size)];
    const id = list ? view.getUint16(at + 2 * size + list + 2 * (codePoint - view.getUint16(at))) : codePoint;
    return list && id === 0 ? 0 : (id + delta) & 0xffff;
  }

  private contours(id: number): Outline {
    const { view, tables } = this;
    const hasLongOffsets = view.getUint16(tables.head + 50) === 1;
    const offset = (i: number): number =>
      hasLongOffsets ? view.getUint32(tables.loca + 4 * i) : 2 * view.getUint16(tables.loca + 2 * i);
    if (offset(id) === offset(id + 1)) return [];
    const at = tables.glyf + offset(id);
    const count = view.getInt16(at);
    return count < 0 ? this.composite(at + 10) : this.simple(at + 10, count);
  }

  private simple(start: number, contourCount: number): Outline {
    const { view } = this;
    const ends = Array.from({ length: contourCount }, (_, i) => view.getUint16(start + 2 * i) + 1);
    let at = start + 2 * contourCount + 2 + view.getUint16(start + 2 * contourCount);
    const flags = new Uint8Array(ends.at(-1) ?? 0);
    for (let i = 0; i < flags.length;) {
      const flag = view.getUint8(at++);
      for (let copies = flag & REPEAT ? view.getUint8(at++) : 0; copies >= 0; copies--) flags[i++] = flag;
    }
    const step = (flag: number, short: number, same: number): number => {
      if (flag & short) return flag & same ? view.getUint8(at++) : -view.getUint8(at++);
      return flag & same ? 0 : view.getInt16((at += 2) - 2);
    };
    const points: OutlinePoint[] = [];
    for (let i = 0, x = 0; i < flags.length; i++) {
      points.push({ x: (x += step(flags[i], SHORT_X, SAME_X)), y: 0, onCurve: (flags[i] & ON_CURVE) !== 0 });
    }
    for (let i = 0, y = 0; i < flags.length; i++) points[i].y = y += step(flags[i], SHORT_Y, SAME_Y);
    return ends.map((end, i) => points.slice(i ? ends[i - 1] : 0, end));
  }

  private composite(start: number): Outline {
    const { view } = this;
    let at = start;
    const word = (): number => view.getInt16((at += 2) - 2);
    const ratio = (): number => word() / 0x4000;
    const outline: Outline = [];
    for (let flags = MORE_PARTS; flags & MORE_PARTS;) {
      flags = word();
      const part = this.contours(word() & 0xffff);
      const [x, y] = flags & WORD_OFFSETS ? [word(), word()] : [view.getInt8(at++), view.getInt8(at++)];
      const matrix: Matrix = [1, 0, 0, 1, x, y];
      if (flags & ONE_SCALE) matrix[0] = matrix[3] = ratio();
      else if (flags & TWO_SCALES) [matrix[0], matrix[3]] = [ratio(), ratio()];
      else if (flags & FULL_MATRIX) for (let i = 0; i < 4; i++) matrix[i] = ratio();
      outline.push(...transformOutline(part, matrix));
    }
    return outline;
  }
}
