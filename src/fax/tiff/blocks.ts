import { BitReader, reverseBits } from '../../images/ccitt/bits';
import { fillBitmap } from '../../images/ccitt/decode';
import type { Coding, RowCount } from '../../images/ccitt/page';
import { ImageError } from '../../images/picture';
import { msg } from '../../messages';
import type { Layout } from './layout';
import { COMPRESSION, compressionName, TAG } from '../../images/ifd/tags';
import { copyBytes, inflate, unpackBits, unpackLzw } from './unpack';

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
