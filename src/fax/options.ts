import { ImageError, isPixmap, type Picture, type ReadOptions } from '../images/picture';
import { msg } from '../messages';

export interface DocumentOptions extends ReadOptions {
  /** Pixels a row of raw fax data; 0 where it is unknown. */
  width: number;
}

/** Blank pages at 600 dpi in G4, about the densest that a real file gets, come to 35,000. */
const MAX_PIXELS_A_BYTE = 50_000;
/** About how many bilevel pixels can be decoded and written in the time of one grey or colour pixel. */
const TONE_COST = 10;

/**
 * A few bytes can describe a page just under the pixel limit, so a file's pages together must also keep some proportion
 * to it. Gives a function to count each against that.
 */
export function pixelAllowance(bytes: Uint8Array, { maxPixels }: ReadOptions): (picture: Picture) => void {
  let allowance = maxPixels + bytes.length * MAX_PIXELS_A_BYTE;
  return ({ pixels }) => {
    if (allowance < 0) throw new ImageError('limit', msg('fax.tooManyPixels', { bytes: bytes.length }));
    allowance -= pixels.width * pixels.height * (isPixmap(pixels) ? TONE_COST : 1);
  };
}
