import { BitReader } from '../ccitt/bits';
import { noRows, rowProblems } from '../ccitt/decode';
import { paintRun, type RowCount } from '../ccitt/page';
import { type Bitmap, blankBitmap, checkPixelLimit, type ReadOptions, rowBytes } from '../picture';

/** By the count of ones that a code starts with: the bits of its field, and the run that a field of zero means. */
const RANGES = [
  { fieldBits: 3, lowest: 1 },
  { fieldBits: 6, lowest: 9 },
  { fieldBits: 9, lowest: 73 },
  { fieldBits: 12, lowest: 585 },
  { fieldBits: 15, lowest: 4681 },
];
const NO_RUN = 0xfe;
const END_OF_ROW = 0xff;
const HEADER_BITS = 32;

interface Survey {
  /** The number of each good row, and the bit at which its runs start. */
  rows: { number: number; start: number }[];
  fault?: 'cut' | 'damage';
}

/** Reads a row's runs and its end code. Gives false where they are damaged or pass `limit`. */
function readRuns(bits: BitReader, limit: number, onBlack?: (from: number, to: number) => void): boolean {
  for (let x = 0, black = false; x <= limit && bits.position + 8 <= bits.length; black = !black) {
    const next = bits.peek(8);
    if (next === END_OF_ROW) {
      bits.position += 8 + (bits.position & 4);
      return true;
    }
    if (next === NO_RUN) {
      bits.position += 8;
      continue;
    }
    const ones = Math.clz32(~(next << 24));
    if (ones >= RANGES.length) return false;
    bits.position += ones + 1;
    const run = RANGES[ones].lowest + bits.take(RANGES[ones].fieldBits);
    if (black) onBlack?.(x, x + run);
    x += run;
  }
  return false;
}

/** A row's length field is not used: what it counts is not stated, and the end code tells the same. */
function survey(bits: BitReader, limit: number): Survey {
  const rows: Survey['rows'] = [];
  while (!bits.atEnd()) {
    const number = bits.peek(16);
    const start = (bits.position += HEADER_BITS);
    if (!readRuns(bits, limit)) return { rows, fault: bits.position + 8 > bits.length ? 'cut' : 'damage' };
    if (number <= (rows.at(-1)?.number ?? -1)) return { rows, fault: 'damage' };
    rows.push({ number, start });
  }
  return { rows };
}

/** Decodes RunLength 4. Rows are taken to count from 1 unless there is a row 0. A height of 0 ends at the last row. */
export function decodeRl4(data: Uint8Array, width: number, height: number, options: ReadOptions): Bitmap {
  const bits = new BitReader(data);
  const limit = width + (-width & 31);
  const { rows, fault } = survey(bits, limit);
  const first = rows[0]?.number === 0 ? 0 : 1;
  const reached = (rows.at(-1)?.number ?? 0) + 1 - first;
  if (rows.length === 0 && (fault || height === 0)) throw noRows();
  checkPixelLimit(width, height || reached, options.maxPixels);
  const bitmap = blankBitmap(width, height || reached);
  for (const { number, start } of rows.filter((row) => row.number - first < bitmap.height)) {
    bits.position = start;
    readRuns(bits, limit, (from, to) => {
      if (from < width) paintRun(bitmap.data, (number - first) * rowBytes(width), from, Math.min(to, width));
    });
  }
  // White rows at the end may be left out, so only a fault makes the data short.
  const outcome: RowCount = { rows: fault ? reached : Math.max(reached, height), end: fault ?? 'data', gaps: [] };
  for (const problem of rowProblems(outcome, height)) options.warn(problem);
  return bitmap;
}
