import { type Message, msg, type Param, verbatim } from '../messages';
import { PagesprintError } from '../page/problems';

/** 1 is black, the high bit is on the left, and rows are padded to a byte with zeros. */
export interface Bitmap {
  width: number;
  height: number;
  data: Uint8Array;
}

/** 8-bit sRGB or grey, top row first, with no padding. */
export interface Pixmap {
  width: number;
  height: number;
  channels: 1 | 3;
  data: Uint8Array;
}

/** A decoded page or image. A resolution is absent where the file gives none. */
export interface Picture<Pixels = Bitmap | Pixmap> {
  pixels: Pixels;
  xDpi?: number;
  yDpi?: number;
  /** The sheet and the picture's corner on it, in inches, for formats that lay out a page. */
  layout?: { width: number; height: number; x: number; y: number };
}

export interface ReadOptions {
  /** Checked before memory is taken. */
  maxPixels: number;
  /** Hears of damage that was worked round. The offset is in the bytes given to the reader, where it is known. */
  warn(message: Message, offset?: number): void;
}

/** One line of `inspect` for a picture file. */
export interface FilePart {
  offset: number;
  length: number;
  /** As in the standards, and the same in each language. */
  name: string;
  meaning: Message;
}

/** Nothing of the picture can be given. */
export class ImageError extends PagesprintError {
  constructor(
    readonly reason: 'damaged' | 'unsupported' | 'limit',
    message: Message,
  ) {
    super(reason === 'limit' ? 'limit' : 'input', message);
  }
}

/** "first, second". Items that are absent are left out. */
export function commaList(first: Param, ...rest: (Param | undefined | false)[]): Message {
  const start = typeof first === 'object' ? first : verbatim(String(first));
  return rest.reduce<Message>((all, next) => (next ? msg('images.list', { first: all, second: next }) : all), start);
}

export function rowBytes(width: number): number {
  return (width + 7) >>> 3;
}

export function blankBitmap(width: number, height: number): Bitmap {
  return { width, height, data: new Uint8Array(rowBytes(width) * height) };
}

export function blankPixmap(width: number, height: number, channels: 1 | 3): Pixmap {
  return { width, height, channels, data: new Uint8Array(width * height * channels).fill(255) };
}

export function toPbm({ width, height, data }: Bitmap): Buffer {
  return Buffer.concat([Buffer.from(`P4\n${width} ${height}\n`), data]);
}

export function isPixmap(pixels: Bitmap | Pixmap): pixels is Pixmap {
  return 'channels' in pixels;
}

export function checkPixelLimit(width: number, height: number, maxPixels: number): void {
  if (width * height <= maxPixels) return;
  throw new ImageError('limit', msg('images.pixelLimit', { width, height, most: maxPixels }));
}

/** A grey or colour pixel takes three bytes on its way to the page, where a bilevel one takes a bit. */
const LEAST_WEIGHT = 3;

/** The pixel limit for a grey or colour picture. A coding that costs more time or memory gives a higher weight. */
export function checkToneLimit(width: number, height: number, maxPixels: number, weight = LEAST_WEIGHT): void {
  const counted = Math.ceil(Math.max(weight, LEAST_WEIGHT));
  if (width * height * counted <= maxPixels) return;
  throw new ImageError('limit', msg('images.colourLimit', { width, height, times: counted, most: maxPixels }));
}
