// Writes the small TrueType fonts that a PDF embeds. A font library's subsetter cannot do this job: every glyph is
// rescaled and given its cell's advance, which is what keeps PDF readers from seeing spaces between letters.
import type { Outline } from './outline';

export interface TrueTypeGlyph {
  /** In font units. */
  outline: Outline;
  advance: number;
  /** For a font that needs a character map, which one in a PDF does not. They must ascend. */
  codePoint?: number;
}

export interface TrueTypeMetrics {
  unitsPerEm: number;
  ascent: number;
  descent: number;
}

function words(values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 2);
  values.forEach((value, i) => bytes.writeUInt16BE(value & 0xffff, i * 2));
  return bytes;
}

const long = (value: number): number[] => [value >>> 16, value & 0xffff];
const padded = (bytes: Buffer): Buffer => Buffer.concat([bytes], (bytes.length + 3) & ~3);

interface EncodedGlyph {
  bytes: Buffer;
  left: number;
  points: number;
}

function encodeGlyph(outline: Outline): EncodedGlyph {
  const points = outline.reduce((sum, contour) => sum + contour.length, 0);
  if (points === 0) return { bytes: Buffer.alloc(0), left: 0, points };
  const flagsAt = 12 + 2 * outline.length;
  const bytes = Buffer.allocUnsafe((flagsAt + 5 * points + 3) & ~3).fill(0);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [left, bottom, right, top] = [0x7fff, 0x7fff, -0x8000, -0x8000];
  for (let c = 0, i = 0, lastX = 0, lastY = 0; c < outline.length; c++) {
    const contour = outline[c];
    for (let p = 0; p < contour.length; p++, i++) {
      const x = Math.round(contour[p].x);
      const y = Math.round(contour[p].y);
      bytes[flagsAt + i] = contour[p].onCurve ? 1 : 0;
      view.setInt16(flagsAt + points + 2 * i, x - lastX);
      view.setInt16(flagsAt + 3 * points + 2 * i, y - lastY);
      lastX = x;
      lastY = y;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    view.setUint16(10 + 2 * c, i - 1);
  }
  [outline.length, left, bottom, right, top].forEach((value, i) => view.setInt16(2 * i, value));
  return { bytes, left, points };
}

/** Format 12, with a group for each character. */
function characterMap(glyphs: TrueTypeGlyph[]): { cmap?: Buffer } {
  const groups = glyphs.flatMap(({ codePoint }, id) => (codePoint === undefined ? [] : [codePoint, codePoint, id]));
  if (groups.length === 0) return {};
  return {
    cmap: words([
      0,
      1,
      3,
      10,
      0,
      12,
      12,
      0,
      ...[16 + 4 * groups.length, 0, groups.length / 3, ...groups].flatMap(long),
    ]),
  };
}

function checksum(bytes: Buffer): number {
  let sum = 0;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let i = 0, { length } = bytes; i < length; i += 4) sum = (sum + view.getInt32(i)) | 0;
  return sum;
}

/** The tables must come in the order of their tags. */
function assemble(tables: Record<string, Buffer>): Buffer {
  const entries = Object.entries(tables);
  const depth = Math.floor(Math.log2(entries.length));
  const directory = [words([1, 0, entries.length, 16 << depth, depth, entries.length * 16 - (16 << depth)])];
  const bodies = entries.map(([, table]) => padded(table));
  let offset = 12 + entries.length * 16;
  let headOffset = 0;
  let total = 0;
  entries.forEach(([tag, table], i) => {
    if (tag === 'head') headOffset = offset;
    const sum = checksum(bodies[i]);
    directory.push(Buffer.from(tag), words([sum, offset, table.length].flatMap(long)));
    offset += bodies[i].length;
    total += sum;
  });
  const font = Buffer.concat([...directory, ...bodies]);
  font.writeUInt32BE((0xb1b0afba - total - checksum(Buffer.concat(directory))) >>> 0, headOffset + 8);
  return font;
}

export function writeTrueType(glyphs: TrueTypeGlyph[], { unitsPerEm, ascent, descent }: TrueTypeMetrics): Buffer {
  const encoded = glyphs.map((glyph) => encodeGlyph(glyph.outline));
  const mostPoints = encoded.reduce((most, glyph) => Math.max(most, glyph.points), 0);
  const mostContours = glyphs.reduce((most, glyph) => Math.max(most, glyph.outline.length), 0);
  const zeros = (count: number): number[] => new Array<number>(count).fill(0);
  let end = 0;
  const box = [0, descent, unitsPerEm, ascent];
  return assemble({
    ...characterMap(glyphs),
    glyf: Buffer.concat(encoded.map((glyph) => glyph.bytes)),
    head: words([1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 1, unitsPerEm, ...zeros(8), ...box, 0, 8, 2, 1, 0]),
    hhea: words([1, 0, ascent, descent, 0, unitsPerEm, 0, 0, unitsPerEm, 1, ...zeros(7), glyphs.length]),
    hmtx: words(glyphs.flatMap((glyph, i) => [glyph.advance, encoded[i].left])),
    loca: words([0, ...encoded.map((glyph) => (end += glyph.bytes.length))].flatMap(long)),
    maxp: words([1, 0, glyphs.length, mostPoints, mostContours, 0, 0, 1, ...zeros(8)]),
    post: words([3, ...zeros(15)]),
  });
}
