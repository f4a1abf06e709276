import { type BitReader, bitsAt } from './bits';
import {
  closeChanges,
  type Code,
  END_MARKS,
  HORIZONTAL_CODE,
  PASS_CODE,
  RUN_CODES,
  UNCOMPRESSED_1D,
  UNCOMPRESSED_2D,
  VERTICAL_CODES,
} from './codes';

// A table is indexed by the next bits. An entry is a meaning times 16 plus the code's length, or 0 for no code.
const RUN_BITS = 13;
const MODE_BITS = 7;
const RUNS = new Uint16Array(2 << RUN_BITS);
const MODES = new Uint8Array(1 << MODE_BITS);

const PASS = 1;
const HORIZONTAL = 2;
/** The first of the seven vertical modes, 3 pixels to the left. */
const VERTICAL = 3;

function enter(table: Uint8Array | Uint16Array, indexBits: number, { value, length }: Code, meaning: number): void {
  const spare = indexBits - length;
  table.fill((meaning << 4) | length, value << spare, (value + 1) << spare);
}

RUN_CODES.forEach((codes, colour) => {
  const table = RUNS.subarray(colour << RUN_BITS);
  codes.forEach((code, index) => enter(table, RUN_BITS, code, index < 64 ? index : (index - 63) * 64));
});
[PASS_CODE, HORIZONTAL_CODE, ...VERTICAL_CODES].forEach((code, index) => enter(MODES, MODE_BITS, code, PASS + index));

/** Beyond any row, so that one comparison finds both a bad code and a run that is too long. */
const BAD = 1 << 29;

/** Two changes at one place are a run of no length, and cancel. Gives the new count. */
function dropEmptyRuns(changes: Int32Array, count: number): number {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    if (kept > 0 && changes[kept - 1] === changes[index]) kept--;
    else changes[kept++] = changes[index];
  }
  return kept;
}

/** Decodes the codes of single rows into lists of changes. What lies between rows is the caller's business. */
export class RowReader {
  /** The row last read. */
  changes: Int32Array;
  count = 0;
  private spare: Int32Array;

  /**
   * By T.4 a run of no length is no change for the row below to refer to. Encoders that send such runs do refer to
   * them (libtiff's testfax4.tiff), so they are kept unless `byTheBook` is set.
   */
  constructor(
    private readonly bits: BitReader,
    private readonly width: number,
    private readonly byTheBook = false,
  ) {
    // A change takes at least a bit. There is room for an empty run at every pixel.
    const room = Math.min(3 * width, bits.length) + 8 + END_MARKS;
    this.changes = new Int32Array(room);
    this.spare = new Int32Array(room);
    closeChanges(this.changes, 0, width);
  }

  /** Reads a row of runs. Gives false where it is damaged. */
  read1d(): boolean {
    return this.readRuns(false) === this.width;
  }

  /** Reads runs up to an EOL, and gives their sum: 0 where they are damaged or wider than the reader. */
  measure1d(): number {
    return this.readRuns(true);
  }

  /** Reads a row coded against the last one, by T.4's names: a0 is the position reached, b1 the change above. */
  read2d(): boolean {
    const { bits, width, changes: above, spare: row } = this;
    const view = bits.view;
    let position = bits.position;
    let count = 0;
    let a0 = -1;
    // The index of b1.
    let b = 0;
    while (a0 < width) {
      while (above[b] <= a0 && count > 0) b += 2;
      const entry = MODES[bitsAt(view, position) >>> (32 - MODE_BITS)];
      const mode = entry >> 4;
      position += entry & 15;
      if (mode >= VERTICAL) {
        // One path for all seven shifts: which of them comes next is too hard for the processor to guess.
        const a1 = above[b] + mode - (VERTICAL + 3);
        if (a1 < a0 || a1 < 0) break;
        row[count++] = a0 = a1;
        if (b > 0 && above[b - 1] > a1) b--;
        else b++;
      } else if (mode === HORIZONTAL) {
        bits.position = position;
        const a1 = Math.max(a0, 0) + this.readRun(count & 1);
        a0 = a1 + this.readRun(~count & 1);
        row[count++] = a1;
        row[count++] = a0;
        position = bits.position;
      } else if (mode === PASS) {
        a0 = above[b + 1];
        b += 2;
      } else {
        bits.position = position;
        this.count = count;
        a0 = this.readUncompressed(UNCOMPRESSED_2D, Math.max(a0, 0));
        position = bits.position;
        count = this.count;
        for (b = count & 1; above[b] <= a0 && a0 < width;) b += 2;
      }
    }
    bits.position = position;
    return a0 === width && this.accept(count);
  }

  private readRuns(toEol: boolean): number {
    const { bits, width, spare: row } = this;
    let count = 0;
    let x = 0;
    while (toEol ? x <= width && !bits.atRowEnd() : x < width) {
      if (bits.peek(8) === 0) {
        this.count = count;
        x = this.readUncompressed(UNCOMPRESSED_1D, x);
        count = this.count;
      } else {
        x += this.readRun(count & 1);
        row[count++] = x;
      }
    }
    return x <= width && this.accept(count) ? x : 0;
  }

  private readRun(colour: number): number {
    const bits = this.bits;
    for (let run = 0; run < BAD;) {
      const entry = RUNS[(colour << RUN_BITS) | (bitsAt(bits.view, bits.position) >>> (32 - RUN_BITS))];
      if (entry === 0) break;
      bits.position += entry & 15;
      run += entry >> 4;
      if (entry < 64 << 4) return run;
    }
    return BAD;
  }

  /** Adds to the row in hand, whose changes `count` counts meanwhile. Gives the position reached. */
  private readUncompressed(entrance: Code, x: number): number {
    const bits = this.bits;
    if (bits.peek(entrance.length) !== entrance.value) return BAD;
    bits.position += entrance.length;
    const put = (colour: number, pixels: number): void => {
      if ((this.count & 1) !== colour) this.spare[this.count++] = x;
      x += pixels;
    };
    // Up to four zeros and a one stand for themselves, five and a one for five whites, and more lead out.
    while (x <= this.width && !bits.atRowEnd()) {
      const zeros = bits.zerosAhead();
      bits.position += zeros + 1;
      if (zeros !== 0 && zeros !== 6) put(0, zeros < 6 ? zeros : zeros - 6);
      if (zeros < 5) put(1, 1);
      if (zeros < 6) continue;
      put(bits.take(1), 0);
      return x;
    }
    return BAD;
  }

  private accept(count: number): boolean {
    // The zeros after the data can complete a code that was cut off.
    if (this.bits.position > this.bits.length) return false;
    const row = this.spare;
    if (count + END_MARKS > row.length) return false;
    this.spare = this.changes;
    this.changes = row;
    this.count = closeChanges(row, this.byTheBook ? dropEmptyRuns(row, count) : count, this.width);
    return true;
  }
}
