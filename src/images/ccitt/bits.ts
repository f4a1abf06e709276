import { msg } from '../../messages';
import { ImageError } from '../picture';
import { EOL_ZEROS } from './codes';

const REVERSED = Uint8Array.from({ length: 256 }, (_, byte) => {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
});

/** Zeros after the data, which are no code: a decoder stops in them with no test for the end. */
const MARGIN = 16;

/** Keeps a bit position within 31 bits. */
export const MAX_CODED_BYTES = 255 * 1024 * 1024;

export function reverseBits(bytes: Uint8Array, into = new Uint8Array(bytes.length)): Uint8Array {
  for (let at = 0; at < bytes.length; at++) into[at] = REVERSED[bytes[at]];
  return into;
}

/** The 25 or more bits from a position on, at the top of a signed word. */
export function bitsAt(view: DataView, position: number): number {
  return view.getInt32(position >> 3) << (position & 7);
}

export class BitReader {
  readonly view: DataView;
  /** In bits, as the position is. */
  readonly length: number;
  position = 0;

  constructor(data: Uint8Array, lowBitFirst = false) {
    if (data.length > MAX_CODED_BYTES) throw new ImageError('limit', msg('images.codedLimit'));
    const padded = new Uint8Array(data.length + MARGIN);
    if (lowBitFirst) reverseBits(data, padded);
    else padded.set(data);
    this.view = new DataView(padded.buffer);
    this.length = data.length * 8;
  }

  /** Up to 25 bits, as a number. */
  peek(count: number): number {
    return bitsAt(this.view, this.position) >>> (32 - count);
  }

  take(count: number): number {
    const value = this.peek(count);
    this.position += count;
    return value;
  }

  /** The zeros before the next one; Infinity where the data has no more ones. */
  zerosAhead(): number {
    for (let at = this.position; at < this.length; at += 24) {
      const zeros = Math.clz32(bitsAt(this.view, at));
      if (zeros < 24) return at + zeros - this.position;
    }
    return Infinity;
  }

  atEnd(): boolean {
    return this.zerosAhead() === Infinity;
  }

  /** Whether an EOL comes next, or nothing but fill. */
  atRowEnd(): boolean {
    return this.peek(EOL_ZEROS) === 0;
  }

  /** Passes an EOL and the fill before it, if they come next. */
  takeEol(): boolean {
    if (!this.atRowEnd()) return false;
    const zeros = this.zerosAhead();
    if (zeros !== Infinity) this.position += zeros + 1;
    return zeros !== Infinity;
  }

  /** Moves to the next EOL. Where there is none it moves to the end and gives false. */
  seekEol(): boolean {
    while (!this.atRowEnd()) this.position += this.zerosAhead() + 1;
    return !this.atEnd();
  }
}
