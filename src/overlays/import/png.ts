import { checkPixelLimit, ImageError, type Picture } from '../../images/picture';
import { loadCanvas } from '../../render/bitmap/canvas';
import { onWhite } from '../../render/bitmap/rgba';

const SIGNATURE = '89504e470d0a1a0a';
const INCHES_PER_METRE = 1000 / 25.4;

export function isPng(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 8)).toString('hex') === SIGNATURE;
}

function chunksOf(file: Buffer): Map<string, Buffer> {
  const chunks = new Map<string, Buffer>();
  for (let at = 8; at + 12 <= file.length; at += 12 + file.readUInt32BE(at)) {
    chunks.set(file.toString('latin1', at + 4, at + 8), file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  return chunks;
}

function resolution(density: Buffer | undefined): Pick<Picture, 'xDpi' | 'yDpi'> {
  if (density?.length !== 9 || density[8] !== 1) return {};
  // Pixels a metre are whole numbers, so 300 dpi is stored as 299.9994.
  const [xDpi, yDpi] = [0, 4].map((at) => Math.round((10 * density.readUInt32BE(at)) / INCHES_PER_METRE) / 10);
  return xDpi > 0 && yDpi > 0 ? { xDpi, yDpi } : {};
}

/** A PNG's pixels, with white behind any that are transparent. */
export async function readPng(bytes: Uint8Array, maxPixels: number): Promise<Picture> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = chunksOf(file);
  const header = chunks.get('IHDR');
  if (header?.length !== 13 || !chunks.has('IEND')) throw new ImageError('damaged', 'the PNG is damaged or cut off');
  checkPixelLimit(header.readUInt32BE(0), header.readUInt32BE(4), maxPixels);
  const { createCanvas, loadImage } = loadCanvas();
  const image = await loadImage(file).catch(() => {
    throw new ImageError('damaged', 'the PNG is damaged');
  });
  const canvas = createCanvas(image.width, image.height);
  canvas.getContext('2d').drawImage(image, 0, 0);
  return { pixels: onWhite(canvas), ...resolution(chunks.get('pHYs')) };
}
