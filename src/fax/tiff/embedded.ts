// Compressions whose strips are files of another format.
import { reverseBits } from '../../images/ccitt/bits';
import type { RowCount } from '../../images/ccitt/page';
import {
  type Bitmap,
  ImageError,
  isPixmap,
  type Picture,
  type Pixmap,
  type ReadOptions,
  rowBytes,
} from '../../images/picture';
import { msg } from '../../messages';
import { type Block, inJbigBitOrder, type Layout, type Painter } from './layout';
import { COMPRESSION, PHOTOMETRIC, TAG } from '../../images/ifd/tags';
import { readJbig } from '../../images/jbig/read';
import { readT43 } from '../t43';
import { readJpeg } from '../../images/jpeg/read';

type StripReader = (strip: Uint8Array, options: ReadOptions, layout: Layout) => Iterable<Picture>;

const START_OF_IMAGE = Uint8Array.of(0xff, 0xd8);

/** Adobe's marker for "these components are not YCbCr", which TIFF says with a tag instead. */
const NO_COLOUR_TRANSFORM = Buffer.from('ffee000e41646f626500640000000000', 'hex');

const readJbigStrip: StripReader = (strip, options) => readJbig(inJbigBitOrder(strip), options);

// As with JBIG, the header tells the bit order.
const readT43Strip: StripReader = (strip, options) => {
  return readT43(strip[1] === 0x15 ? reverseBits(strip) : strip, options);
};

const readJpegStrip: StripReader = (strip, options, { directory, photometric }) => {
  const parts: Uint8Array[] = [START_OF_IMAGE];
  if (photometric === PHOTOMETRIC.rgb) parts.push(NO_COLOUR_TRANSFORM);
  const tables = directory.bytes(TAG.jpegTables);
  if (tables) parts.push(tables.subarray(2, -2));
  return readJpeg(Buffer.concat([...parts, strip.subarray(2)]), {
    ...options,
    isPlainCmyk: photometric === PHOTOMETRIC.cmyk,
  });
};

const READERS: Record<number, StripReader | undefined> = {
  [COMPRESSION.t85]: readJbigStrip,
  [COMPRESSION.jbig]: readJbigStrip,
  [COMPRESSION.t43]: readT43Strip,
  [COMPRESSION.jpeg]: readJpegStrip,
};

function bytesAcross(pixels: Bitmap | Pixmap, width: number): number {
  return isPixmap(pixels) ? width * pixels.channels : rowBytes(width);
}

function blankLike(part: Bitmap | Pixmap, { width, height }: Layout): Bitmap | Pixmap {
  const data = new Uint8Array(bytesAcross(part, width) * height);
  return { ...part, width, height, data: isPixmap(part) ? data.fill(0xff) : data };
}

function paste(part: Bitmap | Pixmap, page: Bitmap | Pixmap, { x, y, rows }: Block, inverted: boolean): void {
  const [from, to] = [bytesAcross(part, part.width), bytesAcross(page, page.width)];
  const left = bytesAcross(page, x);
  if (inverted) part.data.forEach((byte, at) => (part.data[at] = ~byte));
  for (let row = 0; row < Math.min(rows, part.height, page.height - y); row++) {
    page.data.set(part.data.subarray(row * from, row * from + Math.min(from, to - left)), (y + row) * to + left);
    if (!isPixmap(page)) page.data[(y + row + 1) * to - 1] &= 0xff << (-page.width & 7);
  }
}

/** Undefined where the page's compression is not one of these. */
export function embeddedPainter(layout: Layout, options: ReadOptions): Painter | undefined {
  const read = READERS[layout.compression];
  if (!read) return undefined;
  if (layout.planes > 1 || layout.photometric === PHOTOMETRIC.palette) {
    throw new ImageError('unsupported', msg('fax.tiffWith', { what: msg('fax.tiffPlanes') }));
  }
  const isCmykJpeg = layout.compression === COMPRESSION.jpeg && layout.samples === 4;
  if (layout.photometric === PHOTOMETRIC.cmyk && !isCmykJpeg) {
    throw new ImageError('unsupported', msg('fax.tiffWith', { what: msg('fax.tiffInks') }));
  }
  if (layout.photometric !== PHOTOMETRIC.cmyk && isCmykJpeg) {
    throw new ImageError('unsupported', msg('fax.tiffWith', { what: msg('fax.tiffTransparency') }));
  }
  let page: Bitmap | Pixmap;
  const readPart = (block: Block): Bitmap | Pixmap | undefined => {
    try {
      const [picture] = read(block.data[0], { ...options, warn: (text) => options.warn(text, block.offset) }, layout);
      return picture?.pixels;
    } catch (error) {
      if (page && error instanceof ImageError && error.reason === 'damaged') return undefined;
      throw error;
    }
  };
  const paint = (block: Block): RowCount => {
    const part = readPart(block);
    if (part?.width !== layout.blockWidth) return { rows: 0, end: 'damage', gaps: [] };
    page ??= blankLike(part, layout);
    if (bytesAcross(part, 8) !== bytesAcross(page, 8)) return { rows: 0, end: 'damage', gaps: [] };
    const negative = isPixmap(part) ? PHOTOMETRIC.whiteIsZero : PHOTOMETRIC.blackIsZero;
    paste(part, page, block, layout.photometric === negative);
    return { rows: part.height, end: 'mark', gaps: [] };
  };
  return { paint, pixels: () => page };
}
