// Pages for a Windows driver: bitmaps as GDI takes them, in a file that is written and read one page at a time.
import { open } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import { constants, deflateSync } from 'node:zlib';
import { isPixmap, rowBytes } from '../../images/picture';
import { rasteriserFor } from '../../job/bitmaps';
import type { Pages } from '../../job/output';
import type { Settings } from '../../job/settings';
import type { Bilevel, Box, Colour, Mark, Size } from '../../page/page';
import type { Rasteriser } from '../../render/bitmap/rasteriser';
import type { RasterFormat } from '../printer';

export interface DriverPage extends Size {
  /** In twips. */
  sheet: Size;
  dpi: number;
  bits: number;
  /** Holds every dark pixel. */
  ink?: Box;
  /** Deflated. The bottom row comes first, each is padded to four bytes, and colour is blue, green, red. */
  rows: Uint8Array;
}

// A finer driver gets a whole fraction of its resolution. An A4 page in colour takes 26 MB at 300 dpi.
const MOST_DPI = { black: 1200, dithered: 600, colour: 360 };
const DARK = 128;
const LENGTH_BYTES = 4;

const hasTones = (marks: Mark[]): boolean =>
  marks.some((mark) => (mark.kind === 'form' ? hasTones(mark.form.marks) : ['photo', 'pdf'].includes(mark.kind)));

function inkOf(pixels: Bilevel | Colour, stride: number): Box | undefined {
  const { data } = pixels;
  const channels = isPixmap(pixels) ? pixels.channels : 0;
  let [left, right, top, bottom] = [Infinity, -1, Infinity, -1];
  for (let y = 0, at = 0; y < pixels.height; y++) {
    for (let x = 0; x < stride; x++, at++) {
      const byte = data[at];
      if (channels ? byte >= DARK : byte === 0) continue;
      left = Math.min(left, channels ? Math.floor(x / channels) : 8 * x + Math.clz32(byte) - 24);
      right = Math.max(right, channels ? Math.floor(x / channels) : 8 * x + Math.clz32(byte & -byte) - 24);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  return bottom < 0 ? undefined : { x: left, y: top, width: right + 1 - left, height: bottom + 1 - top };
}

function driverPage(sheet: Size, pixels: Bilevel | Colour, dpi: number): DriverPage {
  const { width, height, data } = pixels;
  const bits = isPixmap(pixels) ? 8 * pixels.channels : 1;
  const stride = rowBytes(width * bits);
  const padded = 4 * Math.ceil(stride / 4);
  const rows = Buffer.alloc(padded * height);
  for (let y = 0; y < height; y++) {
    const row = rows.subarray((height - 1 - y) * padded);
    row.set(data.subarray(y * stride, (y + 1) * stride));
    if (bits === 24) for (let at = 0; at < stride; at += 3) [row[at], row[at + 2]] = [row[at + 2], row[at]];
  }
  const deflated = deflateSync(rows, { level: constants.Z_BEST_SPEED });
  return { sheet, width, height, dpi, bits, ink: inkOf(pixels, stride), rows: deflated };
}

export async function* driverChunks(
  pages: Pages,
  settings: Settings,
  format: RasterFormat,
): AsyncGenerator<Uint8Array> {
  const bilevel = !format.types.includes('srgb_8');
  const rasterisers = new Map<number, Rasteriser>();
  for await (const page of pages) {
    const most = MOST_DPI[!hasTones(page.marks) ? 'black' : bilevel ? 'dithered' : 'colour'];
    const dpi = format.dpi / Math.ceil(format.dpi / most);
    const rasteriser = rasterisers.get(dpi) ?? rasteriserFor({ ...settings, dpi }, { bilevel });
    rasterisers.set(dpi, rasteriser);
    const record = serialize(driverPage({ width: page.width, height: page.height }, await rasteriser.draw(page), dpi));
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32LE(record.length);
    yield Buffer.concat([length, record]);
  }
}

/** `bytes` is what the page takes of the file. */
export async function* pagesIn(file: string): AsyncGenerator<{ page: DriverPage; bytes: number }> {
  const handle = await open(file);
  try {
    for (const length = Buffer.alloc(LENGTH_BYTES); (await handle.read(length)).bytesRead > 0;) {
      const { buffer } = await handle.read(Buffer.alloc(length.readUInt32LE()));
      yield { page: deserialize(buffer) as DriverPage, bytes: LENGTH_BYTES + buffer.length };
    }
  } finally {
    await handle.close();
  }
}
