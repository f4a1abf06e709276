import { type Bitmap, rowBytes } from '../picture';
import type { BitReader } from './bits';
import { RowReader } from './row-reader';

/** 'rle' and 'rle-words' are TIFF's MH with no EOLs, each row starting on a byte or on two. */
export type Coding = 'mh' | 'mr' | 'g4' | 'ibm-mmr' | 'rle' | 'rle-words';

/** What a page's data held. Rows count from 0. */
export interface RowCount {
  /** Damaged rows that were passed over are among them, and so are rows below the target. */
  rows: number;
  /** An RTC or EOFB, the end of the data after a whole row, the end of the data within a row, or a bad code. */
  end: 'mark' | 'data' | 'cut' | 'damage';
  /** The stretches of rows that were passed over and left white. */
  gaps: { row: number; count: number }[];
}

export interface Outcome extends RowCount {
  /** Whether there is black to the right of the target. */
  overhang: boolean;
}

/** An RTC has six EOLs. Noise may spoil some of them, and it may also make two in a row. */
const RTC_EOLS = 4;
const EOFB_EOLS = 2;
const ROW_ALIGNMENT_BITS: Partial<Record<Coding, number>> = { rle: 8, 'rle-words': 16 };

/** Blackens the pixels from `from` up to `to` of the row that starts at byte `start`. */
export function paintRun(data: Uint8Array, start: number, from: number, to: number): void {
  let at = start + (from >> 3);
  const last = start + (to >> 3);
  const head = 0xff >> (from & 7);
  const tail = 0xff00 >> (to & 7);
  if (at === last) {
    data[at] |= head & tail;
    return;
  }
  data[at++] |= head;
  while (at < last) data[at++] = 0xff;
  if (to & 7) data[last] = tail;
}

export interface Plan {
  coding: Coding;
  /** As the rows are coded. The target may be narrower or wider. */
  width: number;
  /** Reading stops, as if the data had ended, once there are more rows than this. */
  maxRows: number;
  /** The first gap is taken to be this many rows longer than it seems. */
  skew?: number;
}

class PageReader {
  private readonly outcome: Outcome = { rows: 0, end: 'data', gaps: [], overhang: false };
  private readonly row: RowReader;
  private oneDimensional: boolean;
  private skew: number;

  constructor(
    private readonly bits: BitReader,
    private readonly plan: Plan,
    private readonly target: Bitmap,
    byTheBook: boolean,
  ) {
    this.row = new RowReader(bits, plan.width, byTheBook);
    this.oneDimensional = plan.coding !== 'g4';
    this.skew = plan.skew ?? 0;
  }

  read(): Outcome {
    const { coding } = this.plan;
    this.outcome.end = coding === 'mh' || coding === 'mr' ? this.readFramed() : this.readUnframed();
    return this.outcome;
  }

  /** Codings with no EOL between rows, where nothing after damage can be found again. */
  private readUnframed(): Outcome['end'] {
    const { bits, row } = this;
    const { coding, maxRows } = this.plan;
    const alignment = ROW_ALIGNMENT_BITS[coding] ?? 1;
    while (this.outcome.rows <= maxRows) {
      if (bits.atRowEnd()) {
        if (this.takeEols(EOFB_EOLS) === EOFB_EOLS) return 'mark';
        if (bits.atEnd()) return 'data';
        if (this.outcome.rows > (coding === 'ibm-mmr' ? 1 : 0)) return 'damage';
      }
      if (!(this.oneDimensional ? row.read1d() : row.read2d())) return this.failure();
      this.keepRow();
      if (coding === 'ibm-mmr') this.oneDimensional = false;
      bits.position += -bits.position & (alignment - 1);
    }
    return 'data';
  }

  /** MH and MR, which start afresh at the EOL after a damaged row. Some writers of MH leave out every EOL. */
  private readFramed(): Outcome['end'] {
    const { bits, outcome } = this;
    let aboveIsGood = true;
    while (outcome.rows <= this.plan.maxRows) {
      const eols = this.takeEols(outcome.rows > 0 ? RTC_EOLS : Infinity);
      if (eols >= RTC_EOLS && outcome.rows > 0) return 'mark';
      if (bits.atEnd()) return 'data';
      if (eols > 1 && outcome.rows > 0) {
        this.loseRows(eols - 1);
        aboveIsGood = false;
      }
      const start = bits.position;
      aboveIsGood = (this.oneDimensional || aboveIsGood) && this.readFramedRow(eols > 0);
      if (aboveIsGood) {
        this.keepRow();
        continue;
      }
      const failure = this.failure();
      bits.position = start;
      if (!bits.seekEol()) return failure;
      this.loseRows(1);
    }
    return 'data';
  }

  private readFramedRow(expectEol: boolean): boolean {
    const { bits, row } = this;
    const start = bits.position;
    if (!(this.oneDimensional ? row.read1d() : row.read2d())) return false;
    if (!expectEol || bits.atRowEnd()) return true;
    // More follows a full row: junk after the last one, runs of no length, or damage.
    const end = bits.position;
    if (!bits.seekEol()) return true;
    bits.position = this.oneDimensional ? start : end;
    return this.oneDimensional && row.measure1d() === this.plan.width;
  }

  /** Passes the EOLs that come next, with the bit after each that tells how the next row is coded. */
  private takeEols(most: number): number {
    const tagged = this.plan.coding === 'mr' || this.plan.coding === 'ibm-mmr';
    let eols = 0;
    for (; eols < most && this.bits.takeEol(); eols++) {
      if (tagged) this.oneDimensional = this.bits.take(1) === 1;
    }
    return eols;
  }

  private failure(): Outcome['end'] {
    const longestCode = 13;
    return this.bits.position + longestCode > this.bits.length ? 'cut' : 'damage';
  }

  private loseRows(count: number): void {
    const { outcome } = this;
    const last = outcome.gaps.at(-1);
    if (last && last.row + last.count === outcome.rows) last.count += count;
    else outcome.gaps.push({ row: outcome.rows, count });
    outcome.rows += count;
  }

  private keepRow(): void {
    const { outcome, target } = this;
    if (this.skew !== 0 && outcome.gaps.length > 0) {
      this.loseRows(this.skew);
      this.skew = 0;
    }
    const { changes, count } = this.row;
    const { width, data } = target;
    if (count > 0 && changes[(count - 1) | 1] > width) outcome.overhang = true;
    const y = outcome.rows++;
    if (y >= target.height) return;
    const start = y * rowBytes(width);
    for (let index = 0; index < count && changes[index] < width; index += 2) {
      paintRun(data, start, changes[index], Math.min(changes[index + 1], width));
    }
  }
}

/** Decodes rows up to the end of a page, and paints what fits on a white target. */
export function readPage(bits: BitReader, plan: Plan, target: Bitmap): Outcome {
  const start = bits.position;
  const attempt = (onto: Bitmap, byTheBook: boolean): Outcome => {
    bits.position = start;
    return new PageReader(bits, plan, onto, byTheBook).read();
  };
  const outcome = attempt(target, false);
  if (outcome.end !== 'damage' && outcome.gaps.length === 0) return outcome;
  // What looks like damage may be the other reading of empty runs.
  const end = bits.position;
  if (isFlawless(attempt(noRowsOf(target.width), true))) {
    target.data.fill(0);
    return attempt(target, true);
  }
  bits.position = end;
  return outcome;
}

/** A target for counting rows only. */
export function noRowsOf(width: number): Bitmap {
  return { width, height: 0, data: new Uint8Array(0) };
}

export function isFlawless({ end, gaps }: RowCount): boolean {
  return (end === 'mark' || end === 'data') && gaps.length === 0;
}

/** Tells what `readPage` would find, with no memory taken for pixels and the position left as it is. */
export function surveyPage(bits: BitReader, plan: Plan, targetWidth = plan.width): Outcome {
  const start = bits.position;
  const outcome = readPage(bits, plan, noRowsOf(targetWidth));
  bits.position = start;
  return outcome;
}

export function lostRows({ gaps }: RowCount): number {
  return gaps.reduce((sum, gap) => sum + gap.count, 0);
}
