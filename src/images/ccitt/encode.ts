import { type Bitmap, rowBytes } from '../picture';
import {
  closeChanges,
  type Code,
  END_MARKS,
  EOL_CODE,
  HORIZONTAL_CODE,
  LONGEST_MAKE_UP,
  PASS_CODE,
  RUN_CODES,
  VERTICAL_CODES,
} from './codes';

class CodeWriter {
  private bytes = new Uint8Array(1024);
  private length = 0;
  private pending = 0;
  private pendingBits = 0;

  put(code: Code): void {
    this.pending = (this.pending << code.length) | code.value;
    this.pendingBits += code.length;
    if (this.pendingBits < 16) return;
    if (this.length + 4 > this.bytes.length) this.grow();
    this.pendingBits -= 16;
    this.bytes[this.length++] = this.pending >>> (this.pendingBits + 8);
    this.bytes[this.length++] = this.pending >>> this.pendingBits;
  }

  putRun(run: number, colour: number): void {
    const codes = RUN_CODES[colour];
    for (; run >= LONGEST_MAKE_UP + 64; run -= LONGEST_MAKE_UP) this.put(codes[codes.length - 1]);
    if (run >= 64) this.put(codes[63 + (run >> 6)]);
    this.put(codes[run & 63]);
  }

  finish(): Uint8Array {
    const length = this.length + rowBytes(this.pendingBits);
    this.put({ value: 0, length: 16 - this.pendingBits });
    return this.bytes.slice(0, length);
  }

  private grow(): void {
    const larger = new Uint8Array(this.bytes.length * 4);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

function lastWord(view: DataView, at: number): number {
  let word = 0;
  for (let shift = 24; at < view.byteLength; shift -= 8) word |= view.getUint8(at++) << shift;
  return word;
}

/** Looks at 32 pixels at a time. What it reads beyond the row is dropped when the list is closed. */
function findChanges(view: DataView, start: number, width: number, changes: Int32Array): void {
  const lastWhole = view.byteLength - 4;
  let count = 0;
  let colour = 0;
  for (let x = 0, at = start; x < width; x += 32, at += 4) {
    const word = at <= lastWhole ? view.getInt32(at) : lastWord(view, at);
    if (word === colour) continue;
    let edges = word ^ ((word >>> 1) | (colour << 31));
    while (edges !== 0) {
      const bit = Math.clz32(edges);
      changes[count++] = x + bit;
      edges &= 0x7fffffff >> bit;
    }
    colour = -(word & 1);
  }
  closeChanges(changes, count, width);
}

/** The names are those of T.4: a0 is the position reached, a1 the next change, b1 and b2 those in the row above. */
function putRow(out: CodeWriter, row: Int32Array, above: Int32Array, width: number): void {
  for (let a0 = -1, a = 0, b = 0; a0 < width;) {
    while (above[b] <= a0) b += 2;
    const a1 = row[a];
    const shift = a1 - above[b];
    if (above[b + 1] < a1) {
      out.put(PASS_CODE);
      a0 = above[b + 1];
    } else if (shift >= -3 && shift <= 3) {
      out.put(VERTICAL_CODES[shift + 3]);
      a0 = a1;
      a++;
      b += shift < 0 && b > 0 ? -1 : 1;
    } else {
      out.put(HORIZONTAL_CODE);
      out.putRun(a1 - Math.max(a0, 0), a & 1);
      a0 = row[a + 1];
      out.putRun(a0 - a1, ~a & 1);
      a += 2;
    }
  }
}

/** Codes a bitmap as ITU-T T.6, high bit first, ending in EOFB. */
export function encodeG4({ width, height, data }: Bitmap): Uint8Array {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const out = new CodeWriter();
  let row = new Int32Array(width + 32 + END_MARKS);
  let above = new Int32Array(row.length);
  closeChanges(above, 0, width);
  for (let y = 0; y < height; y++) {
    findChanges(view, y * rowBytes(width), width, row);
    putRow(out, row, above, width);
    [row, above] = [above, row];
  }
  out.put(EOL_CODE);
  out.put(EOL_CODE);
  return out.finish();
}
