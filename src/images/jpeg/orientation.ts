import type { Picture, Pixmap } from '../picture';

/** Turns or mirrors a picture as its Exif orientation, 1 to 8, asks. */
export function upright(picture: Picture<Pixmap>, orientation: number): Picture<Pixmap> {
  if (!Number.isInteger(orientation) || orientation < 2 || orientation > 8) return picture;
  const { pixels, xDpi, yDpi } = picture;
  const { channels } = pixels;
  const isTurned = orientation >= 5;
  const fromRight = [2, 3, 7, 8].includes(orientation);
  const fromBottom = [3, 4, 6, 7].includes(orientation);
  const [width, height] = isTurned ? [pixels.height, pixels.width] : [pixels.width, pixels.height];
  const data = new Uint8Array(pixels.data.length);
  for (let row = 0, from = 0; row < pixels.height; row++) {
    const down = fromBottom ? pixels.height - 1 - row : row;
    for (let column = 0; column < pixels.width; column++) {
      const across = fromRight ? pixels.width - 1 - column : column;
      const to = (isTurned ? across * width + down : down * width + across) * channels;
      for (let i = 0; i < channels; i++) data[to + i] = pixels.data[from++];
    }
  }
  return { pixels: { width, height, channels, data }, xDpi: isTurned ? yDpi : xDpi, yDpi: isTurned ? xDpi : yDpi };
}
