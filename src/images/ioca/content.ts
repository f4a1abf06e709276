import { type Message, msg } from '../../messages';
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
  private failure?: ImageError;
  private hasUnknownField = false;

  constructor(private readonly options: ReadOptions) {}

  /** Whether anything has come but the fields that begin an image. */
  get started(): boolean {
    return this.length > 0 || this.size !== UNSTATED_SIZE || this.failure !== undefined;
  }

  addField(id: number, body: number[]): void {
    if (id === FIELD.size) this.setSize(body);
    else if (id === FIELD.encoding) this.setEncoding(body);
    else if (id === FIELD.bitsPerPixel) {
      if (body[0] !== 1) this.refuse('unsupported', msg('images.depth', { bits: body[0] ?? 0 }));
    } else if (id !== FIELD.tableId && id !== FIELD.structure && !this.hasUnknownField) {
      this.hasUnknownField = true;
      this.options.warn(msg('images.unknownField', { id: hex(id) }));
    }
  }

  addData(bytes: Uint8Array): void {
    if (this.failure) return;
    const length = this.length + bytes.length;
    if (length > this.data.length) this.grow(length);
    this.data.set(bytes, this.length);
    this.length = length;
  }

  /** Throws an ImageError where nothing of the image can be given. */
  finish(cutOff: boolean): Picture<Bitmap> {
    if (this.failure) throw this.failure;
    const { width, height, xDpi, yDpi } = this.size;
    let warned = false;
    const warn = (message: Message): void => {
      warned = true;
      this.options.warn(message);
    };
    const layout = { ...this.encoding, width, height };
    const pixels = decodePixels(this.data.subarray(0, this.length), layout, { ...this.options, warn });
    if (cutOff && !warned) warn(msg('images.noEndField', { row: pixels.height }));
    return { pixels, xDpi, yDpi };
  }

  private setSize(body: number[]): void {
    const size = parseSize(body);
    if (!size) return this.refuse('damaged', msg('images.sizeField'));
    checkPixelLimit(size.width, size.height, this.options.maxPixels);
    this.size = size;
  }

  private setEncoding([compression = 0, recording = RIDIC, bitOrder = 0]: number[]): void {
    const coding = CODINGS[compression];
    if (!coding) return this.refuse('unsupported', msg('images.compression', { id: hex(compression) }));
    if (recording !== RIDIC && recording !== BOTTOM_TO_TOP) {
      return this.refuse('unsupported', msg('images.recording', { id: hex(recording) }));
    }
    if (bitOrder > 1) return this.refuse('unsupported', msg('images.bitOrder', { id: hex(bitOrder) }));
    this.encoding = { coding, bottomUp: recording === BOTTOM_TO_TOP, lowBitFirst: bitOrder === 1 };
  }

  private refuse(reason: ImageError['reason'], message: Message): void {
    this.failure ??= new ImageError(reason, message);
  }

  private grow(needed: number): void {
    // Four bits a pixel is more than noise takes in any of the codings.
    const limit = Math.min(Math.floor(this.options.maxPixels / 2) + 2 ** 20, MAX_CODED_BYTES);
    if (needed > limit) throw new ImageError('limit', msg('images.dataLimit', { most: limit }));
    const larger = new Uint8Array(Math.min(needed * 2, limit));
    larger.set(this.data);
    this.data = larger;
  }
}
