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

// Fresh memory for each page costs more than filling it does.
const spareBuffers: Buffer[] = [];
const LARGEST_SPARE = 8 << 20;

/** Each row after a filter byte of 0. In a 1-bit PNG, 1 is white. */
function scanlines(pixels: Bilevel | Colour): Buffer {
  const { height, data } = pixels;
  const stride = isPixmap(pixels) ? pixels.width * pixels.channels : rowBytes(pixels.width);
  const flip = isPixmap(pixels) ? 0 : -1;
  const spare = spareBuffers.pop();
  const lines = spare?.length === (stride + 1) * height ? spare : Buffer.allocUnsafeSlow((stride + 1) * height);
  const [source, target] = [new DataView(data.buffer, data.byteOffset, data.length), new DataView(lines.buffer)];
  for (let from = 0, to = 0, end = stride; end <= stride * height; end += stride) {
    lines[to++] = 0;
    for (; from + 4 <= end; from += 4, to += 4) target.setInt32(to, source.getInt32(from, true) ^ flip, true);
    while (from < end) lines[to++] = data[from++] ^ flip;
  }
  return lines;
}

/** The pixels are copied before this returns; compression goes on in the background. */
export async function encodePng(pixels: Bilevel | Colour, dpi: number): Promise<Uint8Array> {
  const [depth, colourType] = isPixmap(pixels) ? [8, pixels.channels === 3 ? RGB : GREY] : [1, GREY];
  const header = Buffer.concat([longs(pixels.width, pixels.height), Buffer.of(depth, colourType, 0, 0, 0)]);
  const perMetre = Math.round(dpi / 0.0254);
  const lines = scanlines(pixels);
  // One large chunk, so that zlib need not wait for the busy main thread between pieces.
  const data = await promisify(deflate)(lines, { level: 1, chunkSize: 1 << 19 });
  if (lines.length <= LARGEST_SPARE) spareBuffers.push(lines);
  return Buffer.concat([
    SIGNATURE,
    ...chunk('IHDR', header),
    ...chunk('pHYs', Buffer.concat([longs(perMetre, perMetre), Buffer.of(1)])),
    ...chunk('IDAT', data),
    ...chunk('IEND', Buffer.alloc(0)),
  ]);
}
