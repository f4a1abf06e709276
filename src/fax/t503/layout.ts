import { cropBitmap, type PixelBox } from '../../images/bitmap-ops';
import { type Bitmap, ImageError, isPixmap, type Picture, type Pixmap, type ReadOptions } from '../../images/picture';
import { msg } from '../../messages';
import type { PageAttributes, PageSize } from './elements';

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
function crop(pixels: Bitmap | Pixmap, area: PixelBox): Bitmap | Pixmap {
  if (area.width === pixels.width && area.height === pixels.height) return pixels;
  return isPixmap(pixels) ? cropPixmap(pixels, area) : cropBitmap(pixels, area);
}

function hasInk(pixels: Bitmap | Pixmap, area: PixelBox): boolean {
  if (area.width <= 0 || area.height <= 0) return false;
  const { data } = crop(pixels, area);
  return isPixmap(pixels) ? data.some((level) => level < PAPER_LEVEL) : data.some((byte) => byte !== 0);
}

export const BMU_PER_INCH = 1200;
export const DEFAULT_DPI = 200;

/** The three lengths of a fax line, in pels at 200 dpi, each with its usual paper and the widest page that uses it. */
const LINES = [
  { pels: 1728, widest: 10200, width: 9920, height: 14030 },
  { pels: 2048, widest: 12141, width: 11811, height: 16677 },
  { pels: 2432, widest: Infinity, width: 14030, height: 19840 },
];

/** The pels a line of content that does not state them. */
export function defaultPelsPerLine({ size, dpi = DEFAULT_DPI }: PageAttributes): number {
  const { pels } = LINES.find(({ widest }) => (size?.width ?? 0) <= widest) ?? LINES[0];
  return Math.round((pels * dpi) / DEFAULT_DPI);
}

/** A4 is the default, but a picture that is plainly for a wider or longer page gets one. */
function impliedSize({ pixels }: Picture, dpi: number): PageSize {
  const line = LINES.find(({ pels }) => pixels.width <= Math.ceil((pels * dpi) / DEFAULT_DPI));
  if (!line) return { width: (pixels.width * BMU_PER_INCH) / dpi, height: 0, isVariable: true };
  return { ...line, isVariable: pixels.height > Math.ceil((line.height * dpi) / BMU_PER_INCH) };
}

/** Puts a picture on its page. A fax line is wider than the paper, so pels are discarded at its start and its end. */
export function layOut(
  picture: Picture,
  page: PageAttributes,
  discardedPels: number | undefined,
  options: ReadOptions,
): Picture {
  const { pixels } = picture;
  const dpi = page.dpi ?? picture.xDpi ?? DEFAULT_DPI;
  const size = page.size ?? impliedSize(picture, dpi);
  const [pelsAcross, pelsDown] = [size.width, size.height].map((bmu) => (bmu * dpi) / BMU_PER_INCH);
  const margin = Math.max(0, Math.round((pixels.width - pelsAcross) / 2));
  // A line that is far too long for its page is not a fax line with margins: its start is kept.
  const left = discardedPels ?? (margin <= dpi / 2 ? margin : 0);
  if (left >= pixels.width) {
    throw new ImageError('damaged', msg('fax.t503Discards', { discarded: left, width: pixels.width }));
  }
  const width = Math.min(pixels.width - left, Math.max(1, Math.round(pelsAcross)));
  const height = size.isVariable ? pixels.height : Math.min(pixels.height, Math.max(1, Math.round(pelsDown)));

  const pastMargin = left + width + Math.ceil(dpi / 2);
  const beside = { x: pastMargin, y: 0, width: pixels.width - pastMargin, height };
  const below = { x: left, y: height + 1, width, height: pixels.height - height - 1 };
  if (hasInk(pixels, beside) || hasInk(pixels, below)) {
    options.warn(msg('fax.t503Cut', { width: pixels.width, height: pixels.height }));
  }
  return {
    pixels: crop(pixels, { x: left, y: 0, width, height }),
    xDpi: dpi,
    yDpi: dpi,
    layout: {
      width: size.width / BMU_PER_INCH,
      height: size.isVariable ? height / dpi : size.height / BMU_PER_INCH,
      x: 0,
      y: 0,
    },
  };
}
