import { type Bitmap, blankBitmap, rowBytes } from './picture';

export interface PixelBox {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Adds the source's black to the target, with its corner at (x, y). What falls outside is dropped. */
export function overlayBitmap(target: Bitmap, source: Bitmap, x: number, y: number): void {
  const [to, from] = [target.data, source.data];
  const [toStride, fromStride] = [rowBytes(target.width), rowBytes(source.width)];
  const shift = x & 7;
  const left = x >> 3;
  const first = Math.max(0, -left);
  const end = Math.min(fromStride + 1, toStride - left);
  const lastMask = (0xff00 >> (((target.width - 1) & 7) + 1)) & 0xff;
  for (let row = Math.max(0, -y), rows = Math.min(source.height, target.height - y); row < rows; row++) {
    const fromRow = row * fromStride;
    const toRow = (y + row) * toStride;
    let carried = first > 0 && first <= fromStride ? from[fromRow + first - 1] : 0;
    for (let i = first; i < end; i++) {
      const byte = i < fromStride ? from[fromRow + i] : 0;
      to[toRow + left + i] |= ((carried << 8) | byte) >> shift;
      carried = byte;
    }
    to[toRow + toStride - 1] &= lastMask;
  }
}

export function cropBitmap(source: Bitmap, { x, y, width, height }: PixelBox): Bitmap {
  const cropped = blankBitmap(width, height);
  overlayBitmap(cropped, source, -x, -y);
  return cropped;
}

export function forEachBlack({ width, height, data }: Bitmap, visit: (x: number, y: number) => void): void {
  const stride = rowBytes(width);
  for (let y = 0; y < height; y++) {
    for (let i = 0; i < stride; i++) {
      for (let byte = data[y * stride + i]; byte !== 0;) {
        const bit = Math.clz32(byte) - 24;
        byte ^= 0x80 >> bit;
        visit(i * 8 + bit, y);
      }
    }
  }
}

/** Clockwise. */
export function rotateBitmap(source: Bitmap, degrees: 0 | 90 | 180 | 270): Bitmap {
  if (degrees === 0) return source;
  const { width, height } = source;
  const turned = degrees === 180 ? blankBitmap(width, height) : blankBitmap(height, width);
  const stride = rowBytes(turned.width);
  const set = (x: number, y: number): void => void (turned.data[y * stride + (x >> 3)] |= 0x80 >> (x & 7));
  if (degrees === 90) forEachBlack(source, (x, y) => set(height - 1 - y, x));
  else if (degrees === 180) forEachBlack(source, (x, y) => set(width - 1 - x, height - 1 - y));
  else forEachBlack(source, (x, y) => set(y, width - 1 - x));
  return turned;
}

/** The smallest box that holds all the black; undefined for a white bitmap. */
export function inkBox({ width, height, data }: Bitmap): PixelBox | undefined {
  const stride = rowBytes(width);
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0; y < height; y++) {
    const row = y * stride;
    let [first, last] = [0, stride - 1];
    while (first < stride && data[row + first] === 0) first++;
    if (first === stride) continue;
    while (data[row + last] === 0) last--;
    left = Math.min(left, first * 8 + Math.clz32(data[row + first]) - 24);
    right = Math.max(right, last * 8 + Math.clz32(data[row + last] & -data[row + last]) - 23);
    top = Math.min(top, y);
    bottom = y + 1;
  }
  return bottom > 0 ? { x: left, y: top, width: right - left, height: bottom - top } : undefined;
}
