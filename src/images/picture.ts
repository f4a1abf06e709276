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
  warn(message: string, offset?: number): void;
}

/** One line of `inspect` for a picture file. */
export interface FilePart {
  offset: number;
  length: number;
  name: string;
  meaning: string;
}

/** Nothing of the picture can be given. The message is one line that names the cause. */
export class ImageError extends Error {
  override readonly name = 'ImageError';

  constructor(
    readonly reason: 'damaged' | 'unsupported' | 'limit',
    message: string,
  ) {
    super(message);
  }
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
  throw new ImageError(
    'limit',
    `an image of ${width} x ${height} pixels is over the limit of ${maxPixels} pixels (--max-image-pixels)`,
  );
}
