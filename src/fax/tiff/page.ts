import { noRows, rowProblems } from '../../images/ccitt/decode';
import type { RowCount } from '../../images/ccitt/page';
import {
  type Bitmap,
  blankBitmap,
  checkPixelLimit,
  ImageError,
  type Pixmap,
  type ReadOptions,
  rowBytes,
} from '../../images/picture';
import { clauses, type Message, msg } from '../../messages';
import { blockDecoder } from './blocks';
import { embeddedPainter } from './embedded';
import { type Block, blocksOf, type Layout, type Painter } from './layout';
import { rowConverter } from './samples';
import { PHOTOMETRIC } from '../../images/ifd/tags';

/** Grey and colour pages are held to this many stored bytes, or to two for each pixel of the limit if that is more. */
const SAMPLE_BYTES = 300_000_000;

function checkLimits(layout: Layout, maxPixels: number): void {
  const { width, height, blockWidth, blockHeight, bits, samples } = layout;
  checkPixelLimit(width, height, maxPixels);
  checkPixelLimit(blockWidth, blockHeight, maxPixels);
  const limit = Math.max(SAMPLE_BYTES, 2 * maxPixels);
  if ((Math.max(width, blockWidth) * Math.max(height, blockHeight) * bits * samples) / 8 <= limit) return;
  throw new ImageError('limit', msg('images.sampleLimit', { most: limit }));
}

/** The stretches of good rows among the first `rows`, as first row and end. */
function goodStretches({ gaps, rows: decoded }: RowCount, rows: number): [number, number][] {
  const starts = [0, ...gaps.map((gap) => gap.row + gap.count)];
  return starts
    .map((start, index): [number, number] => [start, Math.min(gaps[index]?.row ?? decoded, rows)])
    .filter(([start, end]) => start < end);
}

function bilevelPainter(layout: Layout): Painter {
  const { width, height, stride, tiled } = layout;
  const decode = blockDecoder(layout);
  const pixels = blankBitmap(width, height);
  const { data } = pixels;
  const length = rowBytes(width);
  const inverted = layout.photometric === PHOTOMETRIC.blackIsZero;
  const paint = ({ x, y, rows, data: [coded] }: Block): RowCount => {
    const block = tiled ? new Uint8Array(rows * stride) : data.subarray(y * stride, (y + rows) * stride);
    const count = decode(coded, block);
    block.fill(0, count.rows * stride, (count.rows + 1) * stride);
    for (const [first, end] of goodStretches(count, Math.min(rows, height - y))) {
      if (inverted) for (let at = first * stride; at < end * stride; at++) block[at] ^= 0xff;
      for (let row = first; row < end; row++) {
        const start = (y + row) * length;
        if (tiled)
          data.set(block.subarray(row * stride, row * stride + Math.min(stride, length - x / 8)), start + x / 8);
        if (width & 7) data[start + length - 1] &= 0xff << (-width & 7);
      }
    }
    return count;
  };
  return { paint, pixels: () => pixels };
}

function tonePainter(layout: Layout): Painter {
  const { width, height, stride, blockWidth } = layout;
  const decode = blockDecoder(layout);
  const { channels, convert } = rowConverter(layout);
  let data: Uint8Array | undefined;
  // Taken with the first good row, so that a header with no data behind it costs nothing.
  const paper = (): Uint8Array => (data ??= new Uint8Array(width * height * channels).fill(0xff));
  const paint = ({ x, y, rows, data: coded }: Block): RowCount => {
    const planes = coded.map(() => new Uint8Array(rows * stride));
    const [count] = coded.map((bytes, plane) => decode(bytes, planes[plane])).sort((a, b) => a.rows - b.rows);
    for (const [first, end] of goodStretches(count, Math.min(rows, height - y))) {
      for (let row = first; row < end; row++) {
        const start = ((y + row) * width + x) * channels;
        convert(planes, row * stride, paper().subarray(start, start + Math.min(blockWidth, width - x) * channels));
      }
    }
    return count;
  };
  return { paint, pixels: () => ({ width, height, channels, data: paper() }) };
}

function isBilevel({ bits, samples, photometric }: Layout): boolean {
  return bits * samples === 1 && (photometric <= PHOTOMETRIC.blackIsZero || photometric === PHOTOMETRIC.mask);
}

/** Decodes a page's strips or tiles. Of the blocks that have problems, the first is told in full. */
export function readPixels(layout: Layout, options: ReadOptions): Bitmap | Pixmap {
  checkLimits(layout, options.maxPixels);
  const painter = embeddedPainter(layout, options) ?? (isBilevel(layout) ? bilevelPainter : tonePainter)(layout);
  const faults: { problems: Message[]; offset: number }[] = [];
  let hasRows = false;
  let reached = 0;
  for (const block of blocksOf(layout)) {
    const count = painter.paint(block);
    hasRows ||= goodStretches(count, block.rows).length > 0;
    reached = block.x + layout.blockWidth >= layout.width ? block.y + block.rows : block.y;
    // Some writers code the last strip as tall as the others.
    const expected = block.y > 0 && count.rows === layout.blockHeight ? count.rows : block.rows;
    const problems = rowProblems(count, expected, block.rows < layout.height ? { top: block.y } : undefined);
    if (problems.length > 0) faults.push({ problems, offset: block.offset });
  }
  if (!hasRows) throw noRows();
  for (const problem of faults[0]?.problems ?? []) options.warn(problem, faults[0].offset);
  if (faults.length > 1) options.warn(msg('fax.tiffMoreStrips', { count: faults.length - 1 }), faults[1].offset);
  if (reached < layout.height) {
    const place = msg('images.row', { row: reached + 1 });
    options.warn(clauses(msg('images.endsBefore', { place }), msg('images.restWhite')));
  }
  return painter.pixels();
}
