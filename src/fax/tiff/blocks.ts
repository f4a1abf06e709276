import { constants, inflateSync } from 'node:zlib';
import { BitReader, reverseBits } from '../../images/ccitt/bits';
import { fillBitmap } from '../../images/ccitt/decode';
import type { Coding, RowCount } from '../../images/ccitt/page';
import { COMPRESSION, compressionName, TAG } from '../../images/ifd/tags';
import { ImageError } from '../../images/picture';
import { msg } from '../../messages';
import type { Layout } from './layout';

// TIFF's general-purpose compressions. Each fills a target as far as the data goes, and gives the count of bytes.

function copyBytes(data: Uint8Array, target: Uint8Array): number {
  target.set(data.subarray(0, target.length));
  return Math.min(data.length, target.length);
}

function unpackBits(data: Uint8Array, target: Uint8Array): number {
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

function inflate(data: Uint8Array, target: Uint8Array): number {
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

function unpackLzw(data: Uint8Array, target: Uint8Array): number {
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

/** Decodes one plane of a strip or tile into zeroed rows. Only the rows that it counts as good may be used. */
export type BlockDecoder = (data: Uint8Array, target: Uint8Array) => RowCount;

const TWO_DIMENSIONAL = 1;
const HORIZONTAL_DIFFERENCES = 2;

const FAX_CODINGS: Record<number, Coding | undefined> = {
  [COMPRESSION.ccittRle]: 'rle',
  [COMPRESSION.ccittRleWords]: 'rle-words',
  [COMPRESSION.g3]: 'mh',
  [COMPRESSION.g4]: 'g4',
};

const UNPACKERS: Record<number, typeof copyBytes | undefined> = {
  [COMPRESSION.none]: copyBytes,
  [COMPRESSION.packBits]: unpackBits,
  [COMPRESSION.lzw]: unpackLzw,
  [COMPRESSION.deflate]: inflate,
  [COMPRESSION.oldDeflate]: inflate,
};

export function faxCoding({ compression, directory }: Layout): Coding | undefined {
  const isMr = compression === COMPRESSION.g3 && (directory.whole(TAG.t4Options) ?? 0) & TWO_DIMENSIONAL;
  return isMr ? 'mr' : FAX_CODINGS[compression];
}

/** Undoes the predictor, which stores each sample as its difference from the one to its left. */
function addDifferences(rows: Uint8Array, { bits, samples, planes, stride, directory }: Layout): void {
  const step = (samples / planes) * (bits / 8);
  const view = new DataView(rows.buffer, rows.byteOffset, rows.length);
  const { littleEndian } = directory.file;
  for (let start = 0; start < rows.length; start += stride) {
    for (let at = start + step; at < start + stride; at += bits / 8) {
      if (bits === 8) rows[at] += rows[at - step];
      else view.setUint16(at, view.getUint16(at, littleEndian) + view.getUint16(at - step, littleEndian), littleEndian);
    }
  }
}

function usesPredictor({ compression, directory, bits }: Layout): boolean {
  const predictor = directory.whole(TAG.predictor) ?? 1;
  if (predictor <= 1 || compression === COMPRESSION.none || compression === COMPRESSION.packBits) return false;
  if (predictor === HORIZONTAL_DIFFERENCES && (bits === 8 || bits === 16)) return true;
  throw new ImageError('unsupported', msg('fax.tiffPredictor', { predictor, bits }));
}

export function blockDecoder(layout: Layout): BlockDecoder {
  const { compression, blockWidth: width, stride } = layout;
  const lowBitFirst = layout.directory.whole(TAG.fillOrder) === 2;
  const coding = faxCoding(layout);
  if (coding) {
    if (layout.bits * layout.samples > 1) throw new ImageError('damaged', msg('fax.tiffFaxDepth'));
    return (coded, data) =>
      fillBitmap(new BitReader(coded, lowBitFirst), coding, width, { width, height: data.length / stride, data });
  }
  const unpack = UNPACKERS[compression];
  if (!unpack) throw new ImageError('unsupported', msg('fax.tiffCompression', { name: compressionName(compression) }));
  const predicted = usesPredictor(layout);
  return (coded, target) => {
    const rows = Math.floor(unpack(lowBitFirst ? reverseBits(coded) : coded, target) / stride);
    if (predicted) addDifferences(target.subarray(0, rows * stride), layout);
    return { rows, end: compression === COMPRESSION.none ? 'cut' : 'damage', gaps: [] };
  };
}
