import { msg } from '../../messages';
import { BitReader, reverseBits } from '../ccitt/bits';
import { decodePage, noRows, rowProblems } from '../ccitt/decode';
import { widthFinder } from '../ccitt/detect';
import { surveyPage } from '../ccitt/page';
import { type Bitmap, blankBitmap, checkPixelLimit, ImageError, type ReadOptions, rowBytes } from '../picture';
import type { ImageCoding } from './fields';
import { decodeRl4 } from './rl4';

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
