// Written here because a canvas has no 1-bit PNG, and takes 0.6 s for an A4 page at 300 dpi.
import { promisify } from 'node:util';
import { crc32, deflate } from 'node:zlib';
import { isPixmap, rowBytes } from '../../images/picture';
import type { Bilevel, Colour } from '../../page/page';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const [GREY, RGB] = [0, 2];

function longs(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, i) => bytes.writeUInt32BE(value, i * 4));
  return bytes;
}

function chunk(type: string, data: Uint8Array): Uint8Array[] {
  return [longs(data.length), Buffer.from(type), data, longs(crc32(data, crc32(type)))];
}

/** Each row after a filter byte of 0. In a 1-bit PNG, 1 is white. */
function scanlines(pixels: Bilevel | Colour): Uint8Array {
  const { height, data } = pixels;
  const stride = isPixmap(pixels) ? pixels.width * pixels.channels : rowBytes(pixels.width);
  const length = (stride + 1) * height;
  const words = new Int32Array((length + 3) >> 2);
  const lines = new Uint8Array(words.buffer, 0, length);
  for (let y = 0; y < height; y++) lines.set(data.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  if (isPixmap(pixels)) return lines;
  for (let i = 0; i < words.length; i++) words[i] = ~words[i];
  for (let at = 0; at < length; at += stride + 1) lines[at] = 0;
  return lines;
}

/** The pixels are copied before this returns; compression goes on in the background. */
export async function encodePng(pixels: Bilevel | Colour, dpi: number): Promise<Uint8Array> {
  const [depth, colourType] = isPixmap(pixels) ? [8, pixels.channels === 3 ? RGB : GREY] : [1, GREY];
  const header = Buffer.concat([longs(pixels.width, pixels.height), Buffer.of(depth, colourType, 0, 0, 0)]);
  const perMetre = Math.round(dpi / 0.0254);
  // One large chunk, so that zlib need not wait for the busy main thread between pieces.
  const data = await promisify(deflate)(scanlines(pixels), { level: 1, chunkSize: 1 << 19 });
  return Buffer.concat([
    SIGNATURE,
    ...chunk('IHDR', header),
    ...chunk('pHYs', Buffer.concat([longs(perMetre, perMetre), Buffer.of(1)])),
    ...chunk('IDAT', data),
    ...chunk('IEND', Buffer.alloc(0)),
  ]);
}
