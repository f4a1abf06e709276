import { overlayBitmap } from '../../images/bitmap-ops';
import { type Bitmap, rowBytes } from '../../images/picture';

/** A page with a view of its bytes as words, at any address. */
export interface StampedPage extends Bitmap {
  words: DataView;
}

export function stampedPage(page: Bitmap): StampedPage {
  return { ...page, words: new DataView(page.data.buffer, page.data.byteOffset, page.data.length) };
}

/** A small picture that is drawn very often: it is kept ready shifted to each of the eight bits of a byte. */
export class Stamp {
  private readonly wordsARow: number;
  private readonly shifted: (Int32Array | undefined)[] = new Array<undefined>(8).fill(undefined);

  constructor(readonly pixels: Bitmap) {
    this.wordsARow = (pixels.width + 7 + 31) >> 5;
  }

  /** The most memory that it may come to take. */
  get bytes(): number {
    return 9 * 4 * this.wordsARow * this.pixels.height;
  }

  draw(page: StampedPage, x: number, y: number): void {
    const { wordsARow, pixels } = this;
    const isInside = x >= 0 && y >= 0 && x + wordsARow * 32 <= page.width && y + pixels.height <= page.height;
    if (!isInside) return overlayBitmap(page, pixels, x, y);
    const source = (this.shifted[x & 7] ??= this.shift(x & 7));
    const { words } = page;
    const stride = rowBytes(page.width);
    for (let column = 0; column < wordsARow; column++) {
      for (let i = column, at = y * stride + (x >> 3) + column * 4; i < source.length; i += wordsARow, at += stride) {
        words.setInt32(at, words.getInt32(at, true) | source[i], true);
      }
    }
  }

  private shift(bits: number): Int32Array {
    const words = new Int32Array(this.wordsARow * this.pixels.height);
    const rows = { width: this.wordsARow * 32, height: this.pixels.height, data: new Uint8Array(words.buffer) };
    overlayBitmap(rows, this.pixels, bits, 0);
    return words;
  }
}
