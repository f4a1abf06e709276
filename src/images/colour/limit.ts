import { ImageError } from '../picture';

/** A grey or colour pixel takes three bytes on its way to the page, where a bilevel one takes a bit. */
const LEAST_WEIGHT = 3;

/** The pixel limit for a grey or colour picture. A coding that costs more time or memory gives a higher weight. */
export function checkToneLimit(width: number, height: number, maxPixels: number, weight = LEAST_WEIGHT): void {
  const counted = Math.ceil(Math.max(weight, LEAST_WEIGHT));
  if (width * height * counted <= maxPixels) return;
  throw new ImageError(
    'limit',
    `an image of ${width} x ${height} grey or colour pixels, which count ${counted} times each, ` +
      `is over the limit of ${maxPixels} pixels (--max-image-pixels)`,
  );
}
