import { msg } from '../../messages';
import { BitReader, reverseBits } from '../ccitt/bits';
import { decodePage, noRows, rowProblems } from '../ccitt/decode';
import { widthFinder } from '../ccitt/detect';
import { paintRun, type RowCount, surveyPage } from '../ccitt/page';
import { type Bitmap, blankBitmap, checkPixelLimit, ImageError, type ReadOptions, rowBytes } from '../picture';
import type { ImageCoding } from './fields';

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
function decodeRl4(data: Uint8Array, width: number, height: number, options: ReadOptions): Bitmap {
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

export interface ImageLayout {
  coding: ImageCoding;
  /** Either may be 0. */
  width: number;
  height: number;
  bottomUp: boolean;
  lowBitFirst: boolean;
}

/** The width as the recording pads it, as other writers do, and as it is. */
function codedWidths({ width, bottomUp }: ImageLayout): number[] {
  const padded = (bits: number): number => width + (-width & (bits - 1));
  return [...new Set([padded(bottomUp ? 32 : 8), padded(8), width])];
}

function decodeIbmMmr(data: Uint8Array, layout: ImageLayout, options: ReadOptions): Bitmap {
  const bits = new BitReader(data);
  const codedWidth = widthFinder(bits, 'ibm-mmr')() || layout.width;
  if (codedWidth === 0) throw noRows();
  const width = layout.width || codedWidth;
  if (!codedWidths({ ...layout, width }).includes(codedWidth)) {
    options.warn(msg('images.otherWidth', { found: codedWidth, width }));
  }
  return decodePage(bits, { coding: 'ibm-mmr', width, height: layout.height }, codedWidth, options);
}

/** IOCA codes rows at the padded width and fax encoders at the exact one. Only a trial tells which this is. */
function decodeG4(data: Uint8Array, layout: ImageLayout, options: ReadOptions): Bitmap {
  const { width, height } = layout;
  const bits = new BitReader(data);
  const merit = (codedWidth: number): number => {
    const plan = { coding: 'g4', width: codedWidth, maxRows: options.maxPixels / width } as const;
    const { rows, end, overhang } = surveyPage(bits, plan, width);
    const clean = end === 'mark' || end === 'data';
    const signs = [clean && rows === height, clean, height > 0 && rows >= height, end === 'cut', !overhang];
    return signs.reduce((sum, sign) => sum * 2 + Number(sign), 0) + (clean ? 0 : rows / (rows + 1));
  };
  const widths = codedWidths(layout);
  const merits = widths.length > 1 ? widths.map(merit) : [0];
  return decodePage(bits, { coding: 'g4', width, height }, widths[merits.indexOf(Math.max(...merits))], options);
}

function copyRows(data: Uint8Array, layout: ImageLayout, options: ReadOptions): Bitmap {
  const { width, height } = layout;
  const stride = codedWidths(layout)[0] / 8;
  const length = rowBytes(width);
  const rows = Math.floor((data.length + stride - length) / stride);
  if (rows === 0) throw noRows();
  checkPixelLimit(width, height || rows, options.maxPixels);
  const bitmap = blankBitmap(width, height || rows);
  for (let y = 0; y < Math.min(rows, bitmap.height); y++) {
    bitmap.data.set(data.subarray(y * stride, y * stride + length), y * length);
    bitmap.data[(y + 1) * length - 1] &= 0xff << (-width & 7);
  }
  const cut = data.length > rows * stride && (height === 0 || rows < height);
  for (const problem of rowProblems({ rows, end: cut ? 'cut' : 'data', gaps: [] }, height)) options.warn(problem);
  return bitmap;
}

function turnOver({ width, height, data }: Bitmap): Bitmap {
  const turned = blankBitmap(width, height);
  const length = rowBytes(width);
  for (let y = 0; y < height; y++)
    turned.data.set(data.subarray(y * length, (y + 1) * length), (height - 1 - y) * length);
  return turned;
}

const DECODERS: Record<ImageCoding, typeof copyRows> = {
  'ibm-mmr': decodeIbmMmr,
  g4: decodeG4,
  none: copyRows,
  rl4: (data, { width, height }, options) => decodeRl4(data, width, height, options),
};

/** Turns the joined data fields of an image into its pixels, top row first. */
export function decodePixels(data: Uint8Array, layout: ImageLayout, options: ReadOptions): Bitmap {
  if (layout.width === 0 && layout.coding !== 'ibm-mmr') throw new ImageError('damaged', msg('images.noWidth'));
  const bitmap = DECODERS[layout.coding](layout.lowBitFirst ? reverseBits(data) : data, layout, options);
  return layout.bottomUp ? turnOver(bitmap) : bitmap;
}
