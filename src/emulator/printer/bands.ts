import { overlayBitmap } from '../../images/bitmap-ops';
import { blankBitmap } from '../../images/picture';
import type { ImageMark } from '../../page/page';

// Joining must not turn a few scattered dots into a huge picture.
const MOST_SPARSE = 8;

/** Strips of one picture, as a driver sends it. They are drawn as one, since a reader shows seams between images. */
export class BandGroup {
  private readonly bands: ImageMark[];
  private readonly dotWidth: number;
  private readonly dotHeight: number;
  private inkedArea: number;

  /** `whole` is kept as the box of all bands, and gets their pixels from `join`. */
  constructor(readonly whole: ImageMark) {
    this.bands = [{ ...whole }];
    this.dotWidth = whole.width / whole.pixels.width;
    this.dotHeight = whole.height / whole.pixels.height;
    this.inkedArea = whole.width * whole.height;
  }

  /** Takes a band that touches the group and lies on its grid of dots. */
  take(band: ImageMark): boolean {
    const { whole, dotWidth, dotHeight } = this;
    const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;
    const sameDots =
      Math.abs(band.width / band.pixels.width - dotWidth) + Math.abs(band.height / band.pixels.height - dotHeight) <
      1e-9;
    const onGrid = isWhole((band.x - whole.x) / dotWidth) && isWhole((band.y - whole.y) / dotHeight);
    const touches = band.y >= whole.y && band.y <= whole.y + whole.height + 1e-6;
    if (!sameDots || !onGrid || !touches) return false;
    const x = Math.min(whole.x, band.x);
    const width = Math.max(whole.x + whole.width, band.x + band.width) - x;
    const height = Math.max(whole.height, band.y + band.height - whole.y);
    const inkedArea = this.inkedArea + band.width * band.height;
    if (width * height > MOST_SPARSE * inkedArea) return false;
    whole.x = x;
    whole.width = width;
    whole.height = height;
    this.inkedArea = inkedArea;
    this.bands.push(band);
    return true;
  }

  join(): void {
    const { whole, dotWidth, dotHeight } = this;
    if (this.bands.length === 1) return;
    whole.pixels = blankBitmap(Math.round(whole.width / dotWidth), Math.round(whole.height / dotHeight));
    for (const { x, y, pixels } of this.bands) {
      overlayBitmap(whole.pixels, pixels, Math.round((x - whole.x) / dotWidth), Math.round((y - whole.y) / dotHeight));
    }
  }
}
