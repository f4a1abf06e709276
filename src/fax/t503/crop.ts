import { cropBitmap, type PixelBox } from '../../images/bitmap-ops';
import { type Bitmap, isPixmap, type Pixmap } from '../../images/picture';

/** Lighter than this is paper. */
const PAPER_LEVEL = 192;

function cropPixmap(source: Pixmap, { x, y, width, height }: PixelBox): Pixmap {
  const { channels } = source;
  const data = new Uint8Array(width * height * channels);
  for (let row = 0; row < height; row++) {
    const from = ((y + row) * source.width + x) * channels;
    data.set(source.data.subarray(from, from + width * channels), row * width * channels);
  }
  return { width, height, channels, data };
}

/** The area must lie within the pixels. */
export function crop(pixels: Bitmap | Pixmap, area: PixelBox): Bitmap | Pixmap {
  if (area.width === pixels.width && area.height === pixels.height) return pixels;
  return isPixmap(pixels) ? cropPixmap(pixels, area) : cropBitmap(pixels, area);
}

export function hasInk(pixels: Bitmap | Pixmap, area: PixelBox): boolean {
  if (area.width <= 0 || area.height <= 0) return false;
  const { data } = crop(pixels, area);
  return isPixmap(pixels) ? data.some((level) => level < PAPER_LEVEL) : data.some((byte) => byte !== 0);
}
