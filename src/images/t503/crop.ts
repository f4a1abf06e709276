import { type Bitmap, blankBitmap, isPixmap, type Pixmap, rowBytes } from '../picture';

/** Lighter than this is paper. */
const PAPER_LEVEL = 192;

export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

function cropBitmap(source: Bitmap, { left, top, width, height }: Area): Bitmap {
  const bitmap = blankBitmap(width, height);
  const stride = rowBytes(width);
  for (let y = 0; y < height; y++) {
    const from = (top + y) * rowBytes(source.width) + (left >> 3);
    for (let i = 0; i < stride; i++) {
      bitmap.data[y * stride + i] = ((source.data[from + i] << 8) | source.data[from + i + 1]) >> (8 - (left & 7));
    }
    bitmap.data[(y + 1) * stride - 1] &= 0xff << (-width & 7);
  }
  return bitmap;
}

function cropPixmap(source: Pixmap, { left, top, width, height }: Area): Pixmap {
  const { channels } = source;
  const data = new Uint8Array(width * height * channels);
  for (let y = 0; y < height; y++) {
    const from = ((top + y) * source.width + left) * channels;
    data.set(source.data.subarray(from, from + width * channels), y * width * channels);
  }
  return { width, height, channels, data };
}

/** The area must lie within the pixels. */
export function crop(pixels: Bitmap | Pixmap, area: Area): Bitmap | Pixmap {
  if (area.width === pixels.width && area.height === pixels.height) return pixels;
  return isPixmap(pixels) ? cropPixmap(pixels, area) : cropBitmap(pixels, area);
}

export function hasInk(pixels: Bitmap | Pixmap, area: Area): boolean {
  if (area.width <= 0 || area.height <= 0) return false;
  const { data } = crop(pixels, area);
  return isPixmap(pixels) ? data.some((level) => level < PAPER_LEVEL) : data.some((byte) => byte !== 0);
}
