// PWG Raster (PWG 5102.4), which every IPP Everywhere printer takes.
import { isPixmap, rowBytes } from '../images/picture';
import { rasterise } from '../job/bitmaps';
import type { Pages } from '../job/output';
import type { Settings } from '../job/settings';
import { type Bilevel, type Colour, type Duplex, type Size, TWIPS_PER_POINT } from '../page/page';
import { turned } from '../page/paper';
import type { Media, RasterFormat } from './printer';

const LONGEST_RUN = 128;
const MOST_EQUAL_ROWS = 256;

/** A row and how often it occurs, as runs of equal and of differing pixels of `unit` bytes. */
function packRow(row: Uint8Array, times: number, unit: number): Uint8Array {
  const packed = Buffer.allocUnsafe(2 * row.length + 1);
  const pixels = row.length / unit;
  const repeats = (pixel: number): boolean => {
    for (let at = pixel * unit; at < (pixel + 1) * unit; at++) if (row[at] !== row[at + unit]) return false;
    return true;
  };
  let used = packed.writeUInt8(times - 1);
  for (let first = 0, count = 1; first < pixels; first += count, count = 1) {
    const isRun = repeats(first);
    const most = Math.min(LONGEST_RUN, pixels - first);
    while (count < most && (isRun ? repeats(first + count - 1) : !repeats(first + count))) count++;
    const stored = isRun ? 1 : count;
    packed[used++] = stored === 1 ? count - 1 : 257 - count;
    for (let at = first * unit; at < (first + stored) * unit; at++) packed[used++] = row[at];
  }
  return packed.subarray(0, used);
}

function packRows(rows: Iterable<Uint8Array>, unit: number): Uint8Array {
  const packed: Uint8Array[] = [];
  let last: Uint8Array | undefined;
  let times = 0;
  for (const row of rows) {
    if (last && (times === MOST_EQUAL_ROWS || Buffer.compare(row, last) !== 0)) {
      packed.push(packRow(last, times, unit));
      times = 0;
    }
    last = row;
    times++;
  }
  if (last) packed.push(packRow(last, times, unit));
  return Buffer.concat(packed);
}

type Pixels = Bilevel | Colour;

/** Applied to the page in this order. The turn is a quarter, anticlockwise. */
interface Orientation {
  turn: boolean;
  mirrorX: boolean;
  mirrorY: boolean;
}

const TYPES = {
  black_1: { bits: 1, colours: 1, space: 3 },
  sgray_8: { bits: 8, colours: 1, space: 18 },
  srgb_8: { bits: 8, colours: 3, space: 19 },
};
type RasterType = keyof typeof TYPES;
export const RASTER_TYPES = Object.keys(TYPES) as RasterType[];

const HEADER_BYTES = 1796;
/** Where each run of header fields begins, by its first field. */
const AT = { duplex: 272, pageSize: 352, tumble: 368, bitsPerColour: 384, colours: 420, transforms: 456, paper: 1732 };

function exactType(pixels: Pixels): RasterType {
  if (!isPixmap(pixels)) return 'black_1';
  return pixels.channels === 1 ? 'sgray_8' : 'srgb_8';
}

const sizeOnSheet = (pixels: Pixels, turn: boolean): Size => (turn ? turned(pixels) : pixels);

/** The smallest type that loses nothing, or else the one that loses least. */
function chooseType(pixels: Pixels, supported: string[]): RasterType {
  const exact = RASTER_TYPES.indexOf(exactType(pixels));
  const lossless = RASTER_TYPES.slice(exact);
  const lossy = RASTER_TYPES.slice(0, exact).reverse();
  return [...lossless, ...lossy].find((type) => supported.includes(type)) ?? 'sgray_8';
}

function backSide(sheetBack: string, duplex?: Duplex): Omit<Orientation, 'turn'> {
  const long = duplex === 'long-edge';
  const short = duplex === 'short-edge';
  if (sheetBack === 'flipped') return { mirrorX: short, mirrorY: long };
  const upsideDown = (sheetBack === 'rotated' && long) || (sheetBack === 'manual-tumble' && short);
  return { mirrorX: upsideDown, mirrorY: upsideDown };
}

/** Gives one colour of a pixel, from 0 for black to 255 for white. */
function sampler(pixels: Pixels, colours: number): (x: number, y: number, colour: number) => number {
  const { width, data } = pixels;
  const stride = rowBytes(width);
  if (!isPixmap(pixels)) return (x, y) => (data[y * stride + (x >> 3)] & (0x80 >> (x & 7)) ? 0 : 255);
  if (pixels.channels === 1) return (x, y) => data[y * width + x];
  if (colours === 3) return (x, y, colour) => data[3 * (y * width + x) + colour];
  return (x, y) => {
    const at = 3 * (y * width + x);
    return (77 * data[at] + 150 * data[at + 1] + 29 * data[at + 2]) >> 8;
  };
}

function* rowsOf(pixels: Pixels, type: RasterType, { turn, mirrorX, mirrorY }: Orientation): Generator<Uint8Array> {
  const { bits, colours } = TYPES[type];
  const { width, height } = sizeOnSheet(pixels, turn);
  const stride = bits === 1 ? rowBytes(width) : width * colours;
  const sample = sampler(pixels, colours);
  for (let line = 0; line < height; line++) {
    const y = mirrorY ? height - 1 - line : line;
    if (bits === 1 && !turn && !mirrorX) {
      yield pixels.data.subarray(y * stride, (y + 1) * stride);
      continue;
    }
    const row = new Uint8Array(stride);
    for (let column = 0; column < width; column++) {
      const x = mirrorX ? width - 1 - column : column;
      for (let colour = 0; colour < colours; colour++) {
        const value = turn ? sample(height - 1 - y, x, colour) : sample(x, y, colour);
        if (bits === 8) row[column * colours + colour] = value;
        else if (value === 0) row[column >> 3] |= 0x80 >> (column & 7);
      }
    }
    yield row;
  }
}

interface Sheet {
  media: Media;
  duplex?: Duplex;
}

function header(pixels: Pixels, type: RasterType, way: Orientation, dpi: number, { media, duplex }: Sheet): Buffer {
  const { bits, colours, space } = TYPES[type];
  const { width, height } = sizeOnSheet(pixels, way.turn);
  const bytes = Buffer.alloc(HEADER_BYTES);
  const put = (offset: number, ...values: number[]): void =>
    values.forEach((value, index) => bytes.writeInt32BE(Math.round(value), offset + 4 * index));
  bytes.write('PwgRaster');
  put(AT.duplex, Number(duplex === 'long-edge' || duplex === 'short-edge'), dpi, dpi);
  put(AT.pageSize, media.width / TWIPS_PER_POINT, media.height / TWIPS_PER_POINT);
  put(AT.tumble, Number(duplex === 'short-edge'), width, height);
  put(AT.bitsPerColour, bits, bits * colours, rowBytes(width * bits * colours), 0, space);
  put(AT.colours, colours);
  put(AT.transforms, way.mirrorX ? -1 : 1, way.mirrorY ? -1 : 1);
  bytes.write(media.name, AT.paper, 63);
  return bytes;
}

export async function* pwgChunks(
  pages: Pages,
  settings: Settings,
  { dpi, types, sheetBack }: RasterFormat,
  sheet: Sheet,
): AsyncGenerator<Uint8Array> {
  yield Buffer.from('RaS2');
  let count = 0;
  const hasTones = types.includes('sgray_8') || types.includes('srgb_8');
  const bilevel = types.includes('black_1') && !hasTones;
  for await (const { page, pixels } of rasterise(pages, { ...settings, dpi }, { bilevel })) {
    const type = chooseType(pixels, types);
    const isBack = count++ % 2 === 1;
    const way = { turn: page.width > page.height, ...backSide(sheetBack, isBack ? sheet.duplex : 'off') };
    yield header(pixels, type, way, dpi, sheet);
    yield packRows(rowsOf(pixels, type, way), TYPES[type].colours);
  }
}
