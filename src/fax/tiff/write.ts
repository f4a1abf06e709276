import { encodeG4 } from '../../images/ccitt/encode';
import { type Bitmap, ImageError } from '../../images/picture';
import { COMPRESSION, PHOTOMETRIC, TAG, TYPE, UNIT } from '../../images/ifd/tags';
import { msg } from '../../messages';

const HEADER = Uint8Array.of(0x49, 0x49, 42, 0, 8, 0, 0, 0);
const ENTRIES = 13;
const LINK_AT = 2 + ENTRIES * 12;
const RESOLUTION_AT = LINK_AT + 4;
const DIRECTORY_BYTES = RESOLUTION_AT + 16;
const PAGE_OF_DOCUMENT = 2;
const MAX_FILE_BYTES = 2 ** 32 - 1;

/** A page's directory, to lie at `offset` with its one strip straight after it. */
function directory({ width, height }: Bitmap, dpi: number, offset: number, stripBytes: number): Buffer {
  const entries = [
    [TAG.subfileType, TYPE.long, PAGE_OF_DOCUMENT],
    [TAG.width, TYPE.long, width],
    [TAG.height, TYPE.long, height],
    [TAG.bitsPerSample, TYPE.short, 1],
    [TAG.compression, TYPE.short, COMPRESSION.g4],
    [TAG.photometric, TYPE.short, PHOTOMETRIC.whiteIsZero],
    [TAG.stripOffsets, TYPE.long, offset + DIRECTORY_BYTES],
    [TAG.samplesPerPixel, TYPE.short, 1],
    [TAG.rowsPerStrip, TYPE.long, height],
    [TAG.stripByteCounts, TYPE.long, stripBytes],
    [TAG.xResolution, TYPE.rational, offset + RESOLUTION_AT],
    [TAG.yResolution, TYPE.rational, offset + RESOLUTION_AT + 8],
    [TAG.resolutionUnit, TYPE.short, UNIT.inch],
  ];
  const bytes = Buffer.alloc(DIRECTORY_BYTES);
  let at = bytes.writeUInt16LE(ENTRIES);
  for (const [tag, type, value] of entries) {
    at = bytes.writeUInt16LE(tag, at);
    at = bytes.writeUInt16LE(type, at);
    at = bytes.writeUInt32LE(1, at);
    at = bytes.writeUInt32LE(value, at);
  }
  const divisor = Number.isInteger(dpi) ? 1 : 1000;
  for (const field of [RESOLUTION_AT, RESOLUTION_AT + 8]) {
    bytes.writeUInt32LE(Math.round(dpi * divisor), field);
    bytes.writeUInt32LE(divisor, field + 4);
  }
  return bytes;
}

/** Makes a multi-page G4 TIFF as chunks to write in order. A page is held back until it is known to be the last or not. */
export class G4TiffWriter {
  private offset = HEADER.length;
  private held?: { directory: Buffer; rest: Uint8Array[] };

  page(bitmap: Bitmap, dpi: number): Uint8Array[] {
    const strip = encodeG4(bitmap);
    // A directory starts on an even byte.
    const rest = strip.length % 2 === 0 ? [strip] : [strip, new Uint8Array(1)];
    const end = this.offset + DIRECTORY_BYTES + strip.length + (strip.length % 2);
    if (end > MAX_FILE_BYTES) throw new ImageError('limit', msg('fax.tiffTooLarge'));
    const ready = this.held ? this.release(this.offset) : [HEADER.slice()];
    this.held = { directory: directory(bitmap, dpi, this.offset, strip.length), rest };
    this.offset = end;
    return ready;
  }

  end(): Uint8Array[] {
    return this.release(0);
  }

  private release(nextDirectory: number): Uint8Array[] {
    if (!this.held) return [];
    const { directory, rest } = this.held;
    this.held = undefined;
    directory.writeUInt32LE(nextDirectory, LINK_AT);
    return [directory, ...rest];
  }
}
