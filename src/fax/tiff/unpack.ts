// TIFF's general-purpose compressions. Each fills a target as far as the data goes, and gives the count of bytes.
import { constants, inflateSync } from 'node:zlib';

export function copyBytes(data: Uint8Array, target: Uint8Array): number {
  target.set(data.subarray(0, target.length));
  return Math.min(data.length, target.length);
}

export function unpackBits(data: Uint8Array, target: Uint8Array): number {
  let length = 0;
  for (let at = 0; at + 1 < data.length && length < target.length;) {
    const control = data[at++];
    if (control < 128) {
      for (const end = Math.min(at + control + 1, data.length); at < end;) target[length++] = data[at++];
    } else if (control > 128) {
      target.fill(data[at++], length, (length += 257 - control));
    }
  }
  return Math.min(length, target.length);
}

export function inflate(data: Uint8Array, target: Uint8Array): number {
  try {
    // The last strip may be coded at full height, so some surplus is allowed.
    const options = { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: target.length + 2 ** 24 };
    return copyBytes(inflateSync(data, options), target);
  } catch {
    return 0;
  }
}

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const MAX_CODES = 4096;

// A string in the table is a stretch of what has been written already.
const starts = new Uint32Array(MAX_CODES);
const lengths = new Uint16Array(MAX_CODES);

function codeHighBitFirst(data: Uint8Array, position: number, width: number): number {
  const at = position >>> 3;
  return (((data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8)) << (position & 7)) >>> (32 - width);
}

function codeLowBitFirst(data: Uint8Array, position: number, width: number): number {
  const at = position >>> 3;
  return ((data[at] | (data[at + 1] << 8) | (data[at + 2] << 16)) >>> (position & 7)) & ((1 << width) - 1);
}

export function unpackLzw(data: Uint8Array, target: Uint8Array): number {
  // Early writers packed codes low bit first, and widened them when the table was full. Later ones do so an entry early.
  const isOldStyle = codeLowBitFirst(data, 0, 9) === CLEAR;
  const codeAt = isOldStyle ? codeLowBitFirst : codeHighBitFirst;
  const early = isOldStyle ? 0 : 1;
  let length = 0;
  let free = FIRST_FREE;
  let previous = 0;
  for (let position = 0; length < target.length;) {
    const width = Math.min(32 - Math.clz32(free + early), 12);
    if (position + width > data.length * 8) break;
    const code = codeAt(data, position, width);
    position += width;
    if (code === CLEAR) {
      free = FIRST_FREE;
      previous = 0;
      continue;
    }
    if (previous > 0 && free < MAX_CODES) {
      starts[free] = length - previous;
      lengths[free++] = previous + 1;
    }
    if (code === END || code >= free) break;
    previous = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) target[length++] = code;
    else for (let from = starts[code], end = length + previous; length < end;) target[length++] = target[from++];
  }
  return Math.min(length, target.length);
}
