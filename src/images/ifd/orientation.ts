import { blankBitmap, isPixmap, type Picture, rowBytes } from '../picture';

/** Turns and mirrors a page as TIFF's orientation tag, 1 to 8, says that it is to be seen. */
export function upright(picture: Picture, orientation = 1): Picture {
  if (orientation < 2 || orientation > 8) return picture;
  const { pixels, xDpi, yDpi } = picture;
  const transposed = orientation > 4;
  const fromRight = [2, 3, 6, 7].includes(orientation);
  const fromBottom = [3, 4, 7, 8].includes(orientation);
  const [width, height] = transposed ? [pixels.height, pixels.width] : [pixels.width, pixels.height];
  const channels = isPixmap(pixels) ? pixels.channels : 0;
  const data = channels ? new Uint8Array(pixels.data.length) : blankBitmap(width, height).data;
  for (let row = 0; row < pixels.height; row++) {
    for (let column = 0; column < pixels.width; column++) {
      const across = transposed ? row : column;
      const down = transposed ? column : row;
      const x = fromRight ? width - 1 - across : across;
      const y = fromBottom ? height - 1 - down : down;
      for (let channel = 0; channel < channels; channel++) {
        data[(y * width + x) * channels + channel] = pixels.data[(row * pixels.width + column) * channels + channel];
      }
      if (channels === 0 && pixels.data[row * rowBytes(pixels.width) + (column >> 3)] & (0x80 >> (column & 7))) {
        data[y * rowBytes(width) + (x >> 3)] |= 0x80 >> (x & 7);
      }
    }
  }
  return { pixels: { ...pixels, width, height, data }, xDpi: transposed ? yDpi : xDpi, yDpi: transposed ? xDpi : yDpi };
}
