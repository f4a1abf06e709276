// Writes the small TrueType fonts that a PDF embeds. A font library's subsetter cannot do this job: every glyph is
// rescaled and given its cell's advance, which is what keeps PDF readers from seeing spaces between letters.
import type { Outline } from './outline';

export interface TrueTypeGlyph {
  /** In font units. One that many fonts share may be encoded beforehand. */
  outline: Outline | EncodedGlyph;
  advance: number;
  /** For a font that needs a character map, which one in a PDF does not. They must ascend. */
  codePoint?: number;
}

export interface TrueTypeMetrics {
  unitsPerEm: number;
  ascent: number;
  descent: number;
}

/** The flags of a point in a glyph. */
export const [ON_CURVE, SHORT_X, SHORT_Y, REPEAT, SAME_X, SAME_Y] = [1, 2, 4, 8, 16, 32];
const NO_INSTRUCTIONS = 0;

function words(values: number[]): Buffer {
  const bytes = Buffer.allocUnsafe(values.length * 2);
  for (let i = 0; i < values.length; i++) {
    bytes[2 * i] = values[i] >> 8;
    bytes[2 * i + 1] = values[i];
  }
  return bytes;
}

const long = (value: number): number[] => [value >>> 16, value & 0xffff];
const padded = (bytes: Buffer): Buffer =>
  bytes.length % 4 === 0 ? bytes : Buffer.concat([bytes], (bytes.length + 3) & ~3);

export interface EncodedGlyph {
  bytes: Buffer;
  left: number;
  points: number;
  contours: number;
}

/** Appends a move along one axis in as few bytes as it needs, and gives the flags that say how. */
function encodeStep(step: number, bytes: number[], short: number, same: number): number {
  if (step === 0) return same;
  if (Math.abs(step) > 0xff) {
    bytes.push((step >> 8) & 0xff, step & 0xff);
    return 0;
  }
  bytes.push(Math.abs(step));
  return step > 0 ? short | same : short;
}

export function encodeGlyph(outline: Outline): EncodedGlyph {
  const flags: number[] = [];
  const across: number[] = [];
  const up: number[] = [];
  const ends: number[] = [];
  let [left, bottom, right, top] = [0x7fff, 0x7fff, -0x8000, -0x8000];
  let [lastX, lastY] = [0, 0];
  for (const contour of outline) {
    for (const point of contour) {
      const x = Math.round(point.x);
      const y = Math.round(point.y);
      const steps = encodeStep(x - lastX, across, SHORT_X, SAME_X) | encodeStep(y - lastY, up, SHORT_Y, SAME_Y);
      flags.push(point.onCurve ? steps | ON_CURVE : steps);
      lastX = x;
      lastY = y;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    ends.push(flags.length - 1);
  }
  if (flags.length === 0) return { bytes: Buffer.alloc(0), left: 0, points: 0, contours: 0 };
  const head = words([outline.length, left, bottom, right, top, ...ends, NO_INSTRUCTIONS]);
  const bytes = Buffer.alloc((head.length + flags.length + across.length + up.length + 3) & ~3);
  bytes.set(head);
  bytes.set(flags.concat(across, up), head.length);
  return { bytes, left, points: flags.length, contours: outline.length };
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
  const encoded = glyphs.map(({ outline }) => (Array.isArray(outline) ? encodeGlyph(outline) : outline));
  const mostPoints = encoded.reduce((most, glyph) => Math.max(most, glyph.points), 0);
  const mostContours = encoded.reduce((most, glyph) => Math.max(most, glyph.contours), 0);
  const zeros = (count: number): number[] => new Array<number>(count).fill(0);
  const metrics: number[] = [];
  const offsets = long(0);
  for (let i = 0, end = 0; i < glyphs.length; i++) {
    metrics.push(glyphs[i].advance, encoded[i].left);
    end += encoded[i].bytes.length;
    offsets.push(...long(end));
  }
  const box = [0, descent, unitsPerEm, ascent];
  return assemble({
    ...characterMap(glyphs),
    glyf: Buffer.concat(encoded.map((glyph) => glyph.bytes)),
    head: words([1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 1, unitsPerEm, ...zeros(8), ...box, 0, 8, 2, 1, 0]),
    hhea: words([1, 0, ascent, descent, 0, unitsPerEm, 0, 0, unitsPerEm, 1, ...zeros(7), glyphs.length]),
    hmtx: words(metrics),
    loca: words(offsets),
    maxp: words([1, 0, glyphs.length, mostPoints, mostContours, 0, 0, 1, ...zeros(8)]),
    post: words([3, ...zeros(15)]),
  });
}
