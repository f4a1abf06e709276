import { MAX_CODED_BYTES } from '../ccitt/bits';
import { type Bitmap, checkPixelLimit, ImageError, type Picture, type ReadOptions } from '../picture';
import { BOTTOM_TO_TOP, CODINGS, FIELD, hex, parseSize, RIDIC, UNSTATED_SIZE } from './fields';
import { decodePixels, type ImageLayout } from './pixels';

/** One image whose fields are still coming in. */
export class ImageContent {
  private size = UNSTATED_SIZE;
  private encoding: Omit<ImageLayout, 'width' | 'height'> = { coding: 'none', bottomUp: false, lowBitFirst: false };
  private data = new Uint8Array(0);
  private length = 0;
  private refusal?: ImageError;
  private hasUnknownField = false;

  constructor(private readonly options: ReadOptions) {}

  /** Whether anything has come but the fields that begin an image. */
  get started(): boolean {
    return this.length > 0 || this.size !== UNSTATED_SIZE || this.refusal !== undefined;
  }

  addField(id: number, body: number[]): void {
    if (id === FIELD.size) this.setSize(body);
    else if (id === FIELD.encoding) this.setEncoding(body);
    else if (id === FIELD.bitsPerPixel) {
      if (body[0] !== 1) this.refuse('unsupported', `an image has ${body[0] ?? 0} bits a pixel; only 1 is supported`);
    } else if (id !== FIELD.tableId && id !== FIELD.structure && !this.hasUnknownField) {
      this.hasUnknownField = true;
      this.options.warn(`an image has the unknown field ${hex(id)}, which is skipped`);
    }
  }

  addData(bytes: Uint8Array): void {
    if (this.refusal) return;
    const length = this.length + bytes.length;
    if (length > this.data.length) this.grow(length);
    this.data.set(bytes, this.length);
    this.length = length;
  }

  /** Throws an ImageError where nothing of the image can be given. */
  finish(cutOff: boolean): Picture<Bitmap> {
    if (this.refusal) throw this.refusal;
    const { width, height, xDpi, yDpi } = this.size;
    let warned = false;
    const warn = (message: string): void => {
      warned = true;
      this.options.warn(message);
    };
    const layout = { ...this.encoding, width, height };
    const pixels = decodePixels(this.data.subarray(0, this.length), layout, { ...this.options, warn });
    if (cutOff && !warned) warn(`an image is cut off before its end field; it is given up to row ${pixels.height}`);
    return { pixels, xDpi, yDpi };
  }

  private setSize(body: number[]): void {
    const size = parseSize(body);
    if (!size) return this.refuse('damaged', "an image's size field (94) is too short or has an unknown unit");
    checkPixelLimit(size.width, size.height, this.options.maxPixels);
    this.size = size;
  }

  private setEncoding([compression = 0, recording = RIDIC, bitOrder = 0]: number[]): void {
    const coding = CODINGS[compression];
    if (!coding) return this.refuse('unsupported', `image compression ${hex(compression)} (COMPRID) is not supported`);
    if (recording !== RIDIC && recording !== BOTTOM_TO_TOP) {
      return this.refuse('unsupported', `image recording ${hex(recording)} (RECRDID) is not supported`);
    }
    if (bitOrder > 1) return this.refuse('unsupported', `image bit order ${hex(bitOrder)} is not supported`);
    this.encoding = { coding, bottomUp: recording === BOTTOM_TO_TOP, lowBitFirst: bitOrder === 1 };
  }

  private refuse(reason: ImageError['reason'], message: string): void {
    this.refusal ??= new ImageError(reason, message);
  }

  private grow(needed: number): void {
    // Four bits a pixel is more than noise takes in any of the codings.
    const limit = Math.min(Math.floor(this.options.maxPixels / 2) + 2 ** 20, MAX_CODED_BYTES);
    if (needed > limit) {
      throw new ImageError('limit', `an image has more than the limit of ${limit} bytes of data (--max-image-pixels)`);
    }
    const larger = new Uint8Array(Math.min(needed * 2, limit));
    larger.set(this.data);
    this.data = larger;
  }
}
