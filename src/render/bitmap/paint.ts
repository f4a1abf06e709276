// Painting on page buffers. Boxes are in whole pixels, and may reach outside the page.
import { overlayBitmap } from '../../images/bitmap-ops';
import { type Bitmap, rowBytes } from '../../images/picture';
import type { Box, Colour } from '../../page/page';

// When an image shrinks, this much black under a pixel makes it black. Under a half, so that thin lines survive.
const BLACK_SHARE = 0.3;

export function fillBox({ width, height, data }: Bitmap, box: Box): void {
  const [left, right] = [Math.max(0, box.x), Math.min(width, box.x + box.width) - 1];
  if (left > right) return;
  const stride = rowBytes(width);
  const [first, last] = [left >> 3, right >> 3];
  const [firstBits, lastBits] = [0xff >> (left & 7), (0xff80 >> (right & 7)) & 0xff];
  for (let y = Math.max(0, box.y); y < Math.min(height, box.y + box.height); y++) {
    const row = y * stride;
    data[row + first] |= first === last ? firstBits & lastBits : firstBits;
    if (last - first > 1) data.fill(0xff, row + first + 1, row + last);
    if (last > first) data[row + last] |= lastBits;
  }
}

/** For each pixel of the page that a stretched picture covers, the picture's pixels that lie under it. */
function sampling(
  start: number,
  length: number,
  sourceLength: number,
  pageLength: number,
): { first: number; from: Int32Array; to: Int32Array } {
  const first = Math.max(0, start);
  const count = Math.max(0, Math.min(pageLength, start + length) - first);
  const ratio = sourceLength / length;
  const edge = (i: number): number => Math.floor((first + i - start + (ratio < 1 ? 0.5 : 0)) * ratio);
  const from = Int32Array.from({ length: count }, (_, i) => edge(i));
  return { first, from, to: from.map((begin, i) => (ratio < 1 ? begin + 1 : Math.min(sourceLength, edge(i + 1)))) };
}

/** Counts the black in each column of some rows. False when they are all white. */
function countColumns({ width, data }: Bitmap, fromRow: number, toRow: number, counts: Uint32Array): boolean {
  const stride = rowBytes(width);
  let any = false;
  for (let at = fromRow * stride; at < toRow * stride; at++) {
    if (data[at] === 0) continue;
    if (!any) counts.fill(0);
    any = true;
    for (let bit = 0, x = (at % stride) * 8; bit < 8; bit++) counts[x + bit] += (data[at] >> (7 - bit)) & 1;
  }
  return any;
}

export function stretchBitmap(page: Bitmap, source: Bitmap, box: Box): void {
  if (box.width === source.width && box.height === source.height) return overlayBitmap(page, source, box.x, box.y);
  const across = sampling(box.x, box.width, source.width, page.width);
  const down = sampling(box.y, box.height, source.height, page.height);
  const row = { width: across.from.length, height: 1, data: new Uint8Array(rowBytes(across.from.length)) };
  const counts = new Uint32Array(rowBytes(source.width) * 8);
  let inked = false;
  for (let y = 0; y < down.from.length && row.width > 0; y++) {
    const isNew = y === 0 || down.from[y] !== down.from[y - 1];
    if (isNew) inked = countColumns(source, down.from[y], down.to[y], counts);
    if (!inked) continue;
    if (isNew) row.data.fill(0);
    for (let x = 0; isNew && x < row.width; x++) {
      let black = 0;
      for (let i = across.from[x]; i < across.to[x]; i++) black += counts[i];
      const area = (across.to[x] - across.from[x]) * (down.to[y] - down.from[y]);
      if (black >= area * BLACK_SHARE) row.data[x >> 3] |= 0x80 >> (x & 7);
    }
    overlayBitmap(page, row, across.first, down.first + y);
  }
}

/** The darker of the two wins, so that white hides nothing. The page has at least the source's channels. */
export function stretchColour(page: Colour, source: Colour, box: Box): void {
  const across = sampling(box.x, box.width, source.width, page.width);
  const down = sampling(box.y, box.height, source.height, page.height);
  for (let y = 0; y < down.from.length; y++) {
    let at = ((down.first + y) * page.width + across.first) * page.channels;
    for (let x = 0; x < across.from.length; x++) {
      const area = (across.to[x] - across.from[x]) * (down.to[y] - down.from[y]);
      for (let channel = 0; channel < page.channels; channel++, at++) {
        const offset = source.channels === 1 ? 0 : channel;
        let sum = 0;
        for (let row = down.from[y]; row < down.to[y]; row++) {
          for (let i = across.from[x]; i < across.to[x]; i++)
            sum += source.data[(row * source.width + i) * source.channels + offset];
        }
        page.data[at] = Math.min(page.data[at], Math.round(sum / area));
      }
    }
  }
}
