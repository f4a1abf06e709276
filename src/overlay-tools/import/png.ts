import * as upng from '@cantoo/pdf-lib/upng';
import { crc32, inflateSync } from 'node:zlib';
import { checkPixelLimit, ImageError, type Picture } from '../../images/picture';
import { msg } from '../../messages';
import { onWhite } from '../../render/bitmap/rgba';

const SIGNATURE = '89504e470d0a1a0a';
const INCHES_PER_METRE = 1000 / 25.4;
const CHANNELS: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

const damaged = (): ImageError => new ImageError('damaged', msg('forms.pngDamaged'));

export function isPng(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 8)).toString('hex') === SIGNATURE;
}

function chunksOf(file: Buffer): Map<string, Buffer[]> {
  const chunks = new Map<string, Buffer[]>();
  for (let at = SIGNATURE.length / 2; !chunks.has('IEND');) {
    const end = at + 12 <= file.length ? at + 8 + file.readUInt32BE(at) : Infinity;
    if (end + 4 > file.length || crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end)) throw damaged();
    const type = file.toString('latin1', at + 4, at + 8);
    if (!chunks.has(type)) chunks.set(type, []);
    chunks.get(type)?.push(file.subarray(at + 8, end));
    at = end + 4;
  }
  return chunks;
}

/** The PNG decoders trust their input: given damage they crash, loop or invent pixels. */
export function checkPng(file: Buffer, maxPixels: number): { width: number; height: number; density?: Buffer } {
  const chunks = chunksOf(file);
  const [header] = chunks.get('IHDR') ?? [];
  if (header?.length !== 13) throw damaged();
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  checkPixelLimit(width, height, maxPixels);
  const least = height * (1 + Math.ceil((width * header[8] * (CHANNELS[header[9]] ?? NaN)) / 8));
  let length: number;
  try {
    // Interlacing adds a few bytes a row.
    length = inflateSync(Buffer.concat(chunks.get('IDAT') ?? []), { maxOutputLength: least + 4 * height + 16 }).length;
  } catch {
    throw damaged();
  }
  if (!(length >= least && width * height > 0)) throw damaged();
  return { width, height, density: chunks.get('pHYs')?.[0] };
}

function resolution(density: Buffer | undefined): Pick<Picture, 'xDpi' | 'yDpi'> {
  if (density?.length !== 9 || density[8] !== 1) return {};
  // Pixels a metre are whole numbers, so 300 dpi is stored as 299.9994.
  const [xDpi, yDpi] = [0, 4].map((at) => Math.round((10 * density.readUInt32BE(at)) / INCHES_PER_METRE) / 10);
  return xDpi > 0 && yDpi > 0 ? { xDpi, yDpi } : {};
}

/** A PNG's pixels, with white behind any that are transparent. */
export function readPng(bytes: Uint8Array, maxPixels: number): Picture {
  const { density, ...size } = checkPng(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), maxPixels);
  try {
    const [rgba] = upng.toRGBA8(upng.decode(new Uint8Array(bytes).buffer));
    return { pixels: onWhite(new Uint8Array(rgba), size), ...resolution(density) };
  } catch {
    throw damaged();
  }
}
