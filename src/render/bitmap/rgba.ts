import type { Colour, Size } from '../../page/page';

function isGrey(rgba: Uint8Array): boolean {
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] !== 0 && (rgba[at] !== rgba[at + 1] || rgba[at] !== rgba[at + 2])) return false;
  }
  return true;
}

/** RGBA pixels with white behind them: one channel where they are all grey. */
export function onWhite(rgba: Uint8Array, { width, height }: Size): Colour {
  const channels = isGrey(rgba) ? 1 : 3;
  const data = new Uint8Array(width * height * channels);
  for (let from = 0, to = 0; to < data.length; from += 4) {
    const alpha = rgba[from + 3];
    for (let channel = 0; channel < channels; channel++) {
      const level = rgba[from + channel];
      data[to++] = alpha === 255 ? level : 255 - Math.round(((255 - level) * alpha) / 255);
    }
  }
  return { width, height, channels, data };
}
