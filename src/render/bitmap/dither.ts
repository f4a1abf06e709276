import { blankBitmap, isPixmap, rowBytes } from '../../images/picture';
import type { Bilevel, Colour } from '../../page/page';

// Bayer's 4 x 4 pattern. Its range stops short of both ends, so that a scan's paper is white and its ink black.
const PATTERN = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((rank) => 24 + rank * 14);
const EDGE_CONTRAST = 64;

function toGrey({ channels, data }: Colour): Uint8Array {
  if (channels === 1) return data;
  const grey = new Uint8Array(data.length / 3);
  for (let i = 0; i < grey.length; i++)
    grey[i] = (77 * data[3 * i] + 150 * data[3 * i + 1] + 29 * data[3 * i + 2]) >> 8;
  return grey;
}

/** Tints become a pattern of dots, while edges are cut cleanly, so that letters and thin lines stay whole. */
export function toBilevel(pixels: Bilevel | Colour): Bilevel {
  if (!isPixmap(pixels)) return pixels;
  const { width, height } = pixels;
  const grey = toGrey(pixels);
  const bitmap = blankBitmap(width, height);
  const stride = rowBytes(width);
  for (let y = 0, at = 0; y < height; y++) {
    const [up, down] = [y > 0 ? width : 0, y < height - 1 ? width : 0];
    for (let x = 0; x < width; x++, at++) {
      const value = grey[at];
      if (value === 255) continue;
      const left = grey[x > 0 ? at - 1 : at];
      const right = grey[x < width - 1 ? at + 1 : at];
      const lightest = Math.max(value, left, right, grey[at - up], grey[at + down]);
      const darkest = Math.min(value, left, right, grey[at - up], grey[at + down]);
      const limit = lightest - darkest > EDGE_CONTRAST ? (lightest + darkest) / 2 : PATTERN[(y & 3) * 4 + (x & 3)];
      if (value < limit) bitmap.data[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return bitmap;
}
