import { blankPixmap, type Pixmap, rowBytes } from '../picture';
import type { Plane } from './decode';

/** Reads the numbers that some planes hold together, the first plane being the most significant bit. */
export class LevelReader {
  /** The numbers of the row last read. It runs on to the end of the row's last byte. */
  readonly levels: Uint16Array;
  private readonly bits: Uint8Array;

  constructor(
    private readonly planes: Plane[],
    private readonly code: 'binary' | 'gray',
  ) {
    this.bits = new Uint8Array(rowBytes(planes[0].bitmap.width));
    this.levels = new Uint16Array(this.bits.length * 8);
  }

  /** Gives the number of bits in each level: fewer than there are planes where the data was cut off. */
  read(y: number): number {
    const { bits, levels } = this;
    // A Gray-coded bit is the change from the bit above it.
    const carried = this.code === 'gray' ? 0xff : 0;
    let depth = 0;
    bits.fill(0);
    levels.fill(0);
    for (; depth < this.planes.length && y < this.planes[depth].goodRows; depth++) {
      const { data } = this.planes[depth].bitmap;
      for (let index = 0, from = y * bits.length, x = 0; index < bits.length; index++) {
        const byte = (bits[index] = data[from + index] ^ (bits[index] & carried));
        for (let shift = 7; shift >= 0; shift--, x++) levels[x] = (levels[x] << 1) | ((byte >> shift) & 1);
      }
    }
    return depth;
  }
}

export function whitePixmap([{ bitmap }]: Plane[], channels: 1 | 3): Pixmap {
  return blankPixmap(bitmap.width, bitmap.height, channels);
}

/** A grey picture from Gray-coded planes. `greyOf` takes a level and its number of bits. */
export function greyFromPlanes(planes: Plane[], greyOf: (level: number, bits: number) => number): Pixmap {
  const pixmap = whitePixmap(planes, 1);
  const { width, data } = pixmap;
  const reader = new LevelReader(planes, 'gray');
  for (let y = 0; y < planes[0].goodRows; y++) {
    const bits = reader.read(y);
    for (let x = 0; x < width; x++) data[y * width + x] = greyOf(reader.levels[x], bits);
  }
  return pixmap;
}
