// A page's dots as passes of a 24-pin head. These loops see every dot of a job, and are written for speed.
import { CR, FF } from '../../emulator/stream/tokens';
import type { PixelBox } from '../../images/bitmap-ops';
import { type Bitmap, rowBytes } from '../../images/picture';
import type { ImpactCommands } from './commands';

/** Rows of the sheet, from `top` up to, but not including, `end`. */
export interface Rows {
  top: number;
  end: number;
}

interface Pass extends Rows {
  /** The row of the top pin. */
  head: number;
}

const PINS = 24;
const COLUMN_BYTES = PINS / 8;
// The commands that skip a gap take as many bytes as four blank columns.
const LEAST_GAP = 6;

export function nextInkedRow({ width, data }: Bitmap, row: number): number {
  const words = new DataView(data.buffer, data.byteOffset, data.length);
  let at = row * rowBytes(width);
  while (at + 4 <= data.length && words.getInt32(at) === 0) at += 4;
  while (at < data.length && data[at] === 0) at++;
  return at < data.length ? Math.floor(at / rowBytes(width)) : Infinity;
}

function* passesOver(sheet: Bitmap, page: PixelBox, textLines: Rows[], feedStep: number): Generator<Pass> {
  const bottom = Math.min(sheet.height, page.y + page.height);
  const lowest = Math.max(0, Math.ceil((page.height - PINS) / feedStep) * feedStep);
  for (let top = nextInkedRow(sheet, page.y); top < bottom;) {
    const head = page.y + Math.min(lowest, top - page.y - ((top - page.y) % feedStep));
    const reach = Math.min(bottom, head + PINS);
    const next = nextInkedRow(sheet, reach);
    // The paper is never fed exactly, so text that two passes share would show a seam.
    const cutLine = textLines.find((line) => line.top > top && line.top < reach && next < Math.min(line.end, bottom));
    yield { head, top, end: cutLine?.top ?? reach };
    top = cutLine ? nextInkedRow(sheet, cutLine.top) : next;
  }
}

function getFour(bytes: Uint8Array, at: number, step: number): number {
  return (bytes[at] << 24) | (bytes[at + step] << 16) | (bytes[at + 2 * step] << 8) | bytes[at + 3 * step];
}

function setFour(bytes: Uint8Array, at: number, step: number, four: number): void {
  bytes[at] = four >> 24;
  bytes[at + step] = four >> 16;
  bytes[at + 2 * step] = four >> 8;
  bytes[at + 3 * step] = four;
}

/** The bits of `mask` change places with those `distance` above them. */
function swapBits(bits: number, distance: number, mask: number): number {
  const differing = (bits ^ (bits >>> distance)) & mask;
  return bits ^ differing ^ (differing << distance);
}

/** Turns 24 rows into columns. In each eight dots by eight, squares of 1, 2 and then 4 dots cross the diagonal. */
function transpose(rows: Uint8Array, columns: Uint8Array): void {
  const stride = rows.length / PINS;
  columns.fill(0);
  for (let band = 0; band < COLUMN_BYTES; band++) {
    for (let i = 0; i < stride; i++) {
      let upper = getFour(rows, 8 * band * stride + i, stride);
      let lower = getFour(rows, (8 * band + 4) * stride + i, stride);
      if ((upper | lower) === 0) continue;
      upper = swapBits(swapBits(upper, 7, 0xaa00aa), 14, 0xcccc);
      lower = swapBits(swapBits(lower, 7, 0xaa00aa), 14, 0xcccc);
      const differing = (upper ^ (lower >>> 4)) & 0x0f0f0f0f;
      setFour(columns, 8 * i * COLUMN_BYTES + band, COLUMN_BYTES, upper ^ differing);
      setFour(columns, (8 * i + 4) * COLUMN_BYTES + band, COLUMN_BYTES, lower ^ (differing << 4));
    }
  }
}

function put(line: Uint8Array, at: number, command: number[]): number {
  for (let i = 0; i < command.length; i++) line[at++] = command[i];
  return at;
}

function isBlank(columns: Uint8Array, x: number): boolean {
  const at = x * COLUMN_BYTES;
  return (columns[at] | columns[at + 1] | columns[at + 2]) === 0;
}

/** Writes the stretches that have ink, each from where the head can be sent, and gives their size. */
function putInked(line: Uint8Array, columns: Uint8Array, { moveStep, moveTo, image }: ImpactCommands): number {
  const count = columns.length / COLUMN_BYTES;
  const leastGap = Math.max(LEAST_GAP, moveStep);
  let size = 0;
  for (let x = 0; x < count; x++) {
    if (isBlank(columns, x)) continue;
    const left = x - (x % moveStep);
    let last = x;
    while (x + 1 < count && x < last + leastGap) if (!isBlank(columns, ++x)) last = x;
    const right = last + 1;
    if (left > 0) size = put(line, size, moveTo(left));
    size = put(line, size, image(right - left));
    for (let at = left * COLUMN_BYTES; at < right * COLUMN_BYTES; at++) line[size++] = columns[at];
  }
  return size;
}

/** `page` is the part of the sheet from the printer's first dot and the top of the form. `textLines` are in order. */
export function pageBytes(sheet: Bitmap, page: PixelBox, textLines: Rows[], commands: ImpactCommands): Uint8Array {
  const stride = rowBytes(sheet.width);
  const [rows, columns, line] = [1, 1, 2].map((size) => new Uint8Array(size * PINS * stride));
  const inReach = columns.subarray(page.x * COLUMN_BYTES, (page.x + page.width) * COLUMN_BYTES);
  const pieces: Uint8Array[] = [];
  let row = page.y;
  for (const { head, top, end } of passesOver(sheet, page, textLines, commands.feedStep)) {
    rows.fill(0).set(sheet.data.subarray(top * stride, end * stride), (top - head) * stride);
    transpose(rows, columns);
    const size = putInked(line, inReach, commands);
    if (size === 0) continue;
    if (head > row) pieces.push(Buffer.from(commands.feed(head - row)));
    row = head;
    pieces.push(Buffer.from(line.subarray(0, put(line, size, [CR]))));
  }
  // A printer may ignore FF on a page with no data, and the slips after it would be one early.
  if (pieces.length === 0) pieces.push(Buffer.of(...commands.image(1), 0, 0, 0, CR));
  return Buffer.concat([...pieces, Buffer.of(FF)]);
}
