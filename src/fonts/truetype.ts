// Writes the small TrueType fonts that a PDF embeds. A font library's subsetter cannot do this job: every glyph is
// rescaled and given its cell's advance, which is what keeps PDF readers from seeing spaces between letters.
import type { Outline } from './outline';

export interface TrueTypeGlyph {
  /** In font units. */
  outline: Outline;
  advance: number;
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
  const points = outline.flat();
  if (points.length === 0) return { bytes: Buffer.alloc(0), left: 0, points: 0 };
  const xs = points.map((point) => Math.round(point.x));
  const ys = points.map((point) => Math.round(point.y));
  const steps = (values: number[]): number[] => values.map((value, i) => value - (i ? values[i - 1] : 0));
  let last = -1;
  const ends = outline.map((contour) => (last += contour.length));
  const left = Math.min(...xs);
  const bytes = Buffer.concat([
    words([outline.length, left, Math.min(...ys), Math.max(...xs), Math.max(...ys), ...ends, 0]),
    Buffer.from(points.map((point) => Number(point.onCurve))),
    words(steps(xs)),
    words(steps(ys)),
  ]);
  return { bytes: padded(bytes), left, points: points.length };
}

function checksum(bytes: Buffer): number {
  let sum = 0;
  for (let i = 0; i < bytes.length; i += 4) sum = (sum + bytes.readUInt32BE(i)) >>> 0;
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
  entries.forEach(([tag, table], i) => {
    if (tag === 'head') headOffset = offset;
    directory.push(Buffer.from(tag), words([checksum(bodies[i]), offset, table.length].flatMap(long)));
    offset += bodies[i].length;
  });
  const font = Buffer.concat([...directory, ...bodies]);
  font.writeUInt32BE((0xb1b0afba - checksum(font)) >>> 0, headOffset + 8);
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
    glyf: Buffer.concat(encoded.map((glyph) => glyph.bytes)),
    head: words([1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 1, unitsPerEm, ...zeros(8), ...box, 0, 8, 2, 1, 0]),
    hhea: words([1, 0, ascent, descent, 0, unitsPerEm, 0, 0, unitsPerEm, 1, ...zeros(7), glyphs.length]),
    hmtx: words(glyphs.flatMap((glyph, i) => [glyph.advance, encoded[i].left])),
    loca: words([0, ...encoded.map((glyph) => (end += glyph.bytes.length))].flatMap(long)),
    maxp: words([1, 0, glyphs.length, mostPoints, mostContours, 0, 0, 1, ...zeros(8)]),
    post: words([3, ...zeros(15)]),
  });
}
