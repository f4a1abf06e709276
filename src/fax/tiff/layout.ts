import { reverseBits } from '../../images/ccitt/bits';
import type { RowCount } from '../../images/ccitt/page';
import { asBuffer } from '../../images/colour/sequence';
import { measure } from '../../images/jbig/decode';
import { readHeader } from '../../images/jbig/header';
import { looksLikeJbig } from '../../images/jbig/sniff';
import { type Bitmap, ImageError, type Picture, type Pixmap } from '../../images/picture';
import type { Directory } from '../../images/ifd/directory';
import { COMPRESSION, PHOTOMETRIC, TAG, UNIT } from '../../images/ifd/tags';
import { msg } from '../../messages';

/** How a page's pixels are stored. A block is a strip or a tile. */
export interface Layout {
  directory: Directory;
  width: number;
  height: number;
  bits: number;
  samples: number;
  /** 1 where the samples of a pixel lie together, else one for each sample. */
  planes: number;
  compression: number;
  photometric: number;
  tiled: boolean;
  blockWidth: number;
  blockHeight: number;
  /** Bytes a row of a block. */
  stride: number;
}

export interface Block {
  x: number;
  y: number;
  /** As stored: a tile is whole even where it hangs over the edge. */
  rows: number;
  /** The coded bytes of each plane. */
  data: Uint8Array[];
  offset: number;
}

/** Builds a page from its blocks. */
export interface Painter {
  paint(block: Block): RowCount;
  /** To be asked for only once a block has given a good row. */
  pixels(): Bitmap | Pixmap;
}

/** Taken across where the unit is not given, so that the pixels keep their shape. */
const NOMINAL_DPI = 200;
const MAX_SAMPLES = 8;

// Writers disagree on what the fill order means for JBIG, so the header tells the bit order.
export const inJbigBitOrder = (strip: Uint8Array): Buffer => asBuffer(strip[2] === 0x80 ? reverseBits(strip) : strip);

/** A fax machine states a JBIG page's height last, and some programs write the TIFF's before they know it. */
function jbigHeight(directory: Directory): number | undefined {
  const compression = directory.whole(TAG.compression);
  const isJbig = compression === COMPRESSION.t85 || compression === COMPRESSION.jbig;
  if (!isJbig || directory.count(TAG.stripOffsets) !== 1 || directory.whole(TAG.tileWidth)) return undefined;
  const start = directory.whole(TAG.stripOffsets) ?? 0;
  const length = directory.whole(TAG.stripByteCounts) || Infinity;
  const strip = inJbigBitOrder(directory.file.bytes.subarray(start, start + length));
  return looksLikeJbig(strip) ? measure(strip, readHeader(strip)).height : undefined;
}

export function layoutOf(directory: Directory): Layout {
  const codedHeight = jbigHeight(directory);
  const [width, height] = [directory.whole(TAG.width), codedHeight || directory.whole(TAG.height)];
  if (!width || !height) throw new ImageError('damaged', msg('fax.tiffNoSize'));
  const bits = directory.whole(TAG.bitsPerSample) || 1;
  const samples = directory.whole(TAG.samplesPerPixel) || 1;
  if (samples > MAX_SAMPLES)
    throw new ImageError('unsupported', msg('fax.tiffWith', { what: msg('fax.tiffSamples', { count: samples }) }));
  const planes = directory.whole(TAG.planarConfiguration) === 2 ? samples : 1;
  const tileWidth = directory.whole(TAG.tileWidth);
  if (tileWidth && tileWidth % 8 !== 0) throw new ImageError('damaged', msg('fax.tiffTiles', { width: tileWidth }));
  const blockWidth = tileWidth || width;
  const stripRows = codedHeight || Math.min(directory.whole(TAG.rowsPerStrip) || height, height);
  return {
    directory,
    width,
    height,
    bits,
    samples,
    planes,
    compression: directory.whole(TAG.compression) ?? COMPRESSION.none,
    photometric: directory.whole(TAG.photometric) ?? (samples >= 3 ? PHOTOMETRIC.rgb : PHOTOMETRIC.whiteIsZero),
    tiled: Boolean(tileWidth),
    blockWidth,
    blockHeight: (tileWidth && directory.whole(TAG.tileHeight)) || stripRows,
    stride: Math.ceil((blockWidth * bits * samples) / planes / 8),
  };
}

/** The page's blocks in order, as far as the directory lists them. */
export function* blocksOf(layout: Layout): Generator<Block> {
  const { directory, width, height, planes, tiled, blockWidth, blockHeight } = layout;
  const file = directory.file.bytes;
  // Some writers list tiles under the tags for strips.
  const hasTileTags = directory.count(TAG.tileOffsets) > 0;
  const [offsets, lengths] = hasTileTags
    ? [TAG.tileOffsets, TAG.tileByteCounts]
    : [TAG.stripOffsets, TAG.stripByteCounts];
  const across = Math.ceil(width / blockWidth);
  const count = across * Math.ceil(height / blockHeight);
  const coded = (index: number): Uint8Array => {
    const start = directory.whole(offsets, index) ?? file.length;
    const length = directory.whole(lengths, index);
    // Fax software that cannot seek leaves the length of its one strip at 0.
    const stated = length !== undefined && (length > 0 || count > 1);
    return file.subarray(start, stated ? start + length : directory.whole(offsets, index + 1));
  };
  // Blocks may share their bytes, but a small file must not make us read it a million times over.
  let allowance = 4 * file.length + 2 * count * planes * blockHeight * layout.stride;
  for (let index = 0; index < Math.min(count, directory.count(offsets)); index++) {
    const y = Math.floor(index / across) * blockHeight;
    const data = Array.from({ length: planes }, (_, plane) => coded(plane * count + index));
    allowance -= data.reduce((sum, bytes) => sum + bytes.length, 0);
    if (allowance < 0) throw new ImageError('damaged', msg('fax.tiffOverlap'));
    const rows = tiled ? blockHeight : Math.min(blockHeight, height - y);
    yield { x: (index % across) * blockWidth, y, rows, data, offset: data[0].byteOffset - file.byteOffset };
  }
}

export function resolutionOf(directory: Directory): Pick<Picture, 'xDpi' | 'yDpi'> {
  const [x, y] = [TAG.xResolution, TAG.yResolution].map((tag) => {
    const value = directory.real(tag) ?? 0;
    return value > 0 && value < 1e6 ? value : undefined;
  });
  const [across, down] = [x ?? y, y ?? x];
  if (across === undefined || down === undefined) return {};
  const unit = directory.whole(TAG.resolutionUnit);
  // Writers that know no resolution put 1.
  if (unit === UNIT.none || Math.min(across, down) <= 1) {
    return across === down ? {} : { xDpi: NOMINAL_DPI, yDpi: (NOMINAL_DPI * down) / across };
  }
  const scale = unit === UNIT.centimetre ? 2.54 : 1;
  return { xDpi: across * scale, yDpi: down * scale };
}
