import { type Bitmap, blankBitmap, rowBytes } from '../picture';
import { ArithmeticDecoder } from './arithmetic';
import type { JbigHeader } from './header';
import type { Stripe } from './segments';

/** Where a template's pixels lie in its ten-bit context. Each row above contributes a run of neighbours. */
interface Template {
  twoAboveMask: number;
  aboveMask: number;
  /** The adaptive pixel's bit. Until it is moved it is the rightmost pixel from the row above. */
  adaptiveBit: number;
  /** The context that says whether a row repeats the one above. */
  typicalContext: number;
}

const THREE_LINES: Template = { twoAboveMask: 0x380, aboveMask: 0x07c, adaptiveBit: 2, typicalContext: 0x0e5 };
const TWO_LINES: Template = { twoAboveMask: 0, aboveMask: 0x3f0, adaptiveBit: 4, typicalContext: 0x195 };

/** Decodes the stripes of one bit plane, top to bottom. */
export class PlaneDecoder {
  readonly bitmap: Bitmap;
  /** How many rows, from the top, have been decoded. */
  goodRows = 0;
  private readonly template: Template;
  private readonly contexts = new Uint8Array(1024);
  // The rows have a spare byte, as templates reach past the right edge.
  private row: Uint8Array;
  private above: Uint8Array;
  private twoAbove: Uint8Array;
  private adaptiveLeft = 0;
  private isTypical = false;

  constructor(
    private readonly header: JbigHeader,
    height: number,
  ) {
    this.bitmap = blankBitmap(header.width, height);
    this.template = header.twoLineTemplate ? TWO_LINES : THREE_LINES;
    [this.row, this.above, this.twoAbove] = [0, 1, 2].map(() => new Uint8Array(rowBytes(header.width) + 1));
  }

  /** `moves` maps a row of the stripe to the adaptive pixel's new distance to the left. */
  decodeStripe({ data, top, ending }: Stripe, moves: Map<number, number>): void {
    const decoder = new ArithmeticDecoder(data, this.contexts);
    const stride = rowBytes(this.header.width);
    const bottom = Math.min(top + this.header.stripeRows, this.bitmap.height);
    for (let y = top; y < bottom; y++) {
      this.adaptiveLeft = moves.get(y - top) ?? this.adaptiveLeft;
      if (this.header.typicalPrediction && !decoder.decode(this.template.typicalContext)) {
        this.isTypical = !this.isTypical;
      }
      if (this.isTypical) this.row.set(this.above);
      else this.decodeRow(decoder);
      if (ending === 'cut off' && decoder.starved) return;
      this.bitmap.data.set(this.row.subarray(0, stride), y * stride);
      this.goodRows = y + 1;
      [this.twoAbove, this.above, this.row] = [this.above, this.row, this.twoAbove];
    }
    if (ending === 'SDRST') this.reset();
  }

  private reset(): void {
    for (const array of [this.contexts, this.above, this.twoAbove]) array.fill(0);
    this.adaptiveLeft = 0;
    this.isTypical = false;
  }

  private decodeRow(decoder: ArithmeticDecoder): void {
    const { row, above, twoAbove, adaptiveLeft } = this;
    const { twoAboveMask, adaptiveBit } = this.template;
    const { width } = this.header;
    const aboveMask = this.template.aboveMask & ~(adaptiveLeft > 0 ? 1 << adaptiveBit : 0);
    const leftMask = (1 << adaptiveBit) - 1;
    // Sliding windows. In those of the rows above, bit 15 is the pixel over the one being decoded.
    let aboveWindow = above[0] << 8;
    let twoAboveWindow = twoAbove[0] << 8;
    let left = 0;
    for (let x = 0, index = 0; x < width; index++) {
      aboveWindow |= above[index + 1];
      twoAboveWindow |= twoAbove[index + 1];
      for (const stop = Math.min(x + 8, width); x < stop; x++) {
        let context =
          ((twoAboveWindow >> 7) & twoAboveMask) |
          ((aboveWindow >> (13 - adaptiveBit)) & aboveMask) |
          (left & leftMask);
        if (adaptiveLeft > 0 && x >= adaptiveLeft) {
          const from = x - adaptiveLeft;
          const bits = adaptiveLeft <= 8 ? left >> (adaptiveLeft - 1) : row[from >> 3] >> (~from & 7);
          context |= (bits & 1) << adaptiveBit;
        }
        left = (left << 1) | decoder.decode(context);
        aboveWindow <<= 1;
        twoAboveWindow <<= 1;
      }
      row[index] = left << (-x & 7);
    }
  }
}
