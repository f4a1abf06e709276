import { clauses, msg } from '../../messages';
import { type Bitmap, checkPixelLimit, checkToneLimit, ImageError, type ReadOptions } from '../picture';
import { type JbigHeader, readHeader } from './header';
import { PlaneDecoder } from './plane';
import { segmentsOf } from './segments';

/** Rows and columns cost time and memory of their own, which the count of pixels does not bound. */
const MAX_SIDE = 200_000;
/** Each pixel of each plane takes time, however little data there is. */
const PLANES_A_PIXEL = 3;

export interface Plane {
  bitmap: Bitmap;
  /** The rows below these are missing. */
  goodRows: number;
}

export interface Extent {
  height: number;
  /** No NEWLEN came, and the data ends above the header's height: that was only an upper bound. */
  isOpenEnded: boolean;
  /** The offset after the picture's last byte. */
  end: number;
}

/** Finds the height before anything is decoded: a fax machine states it last. */
export function measure(bytes: Buffer, header: JbigHeader): Extent {
  let { height, length: end, variableHeight: isOpen } = header;
  let bottom = 0;
  for (const segment of segmentsOf(bytes, header)) {
    end = segment.end;
    if (segment.kind === 'stripe') bottom = Math.max(bottom, segment.top + header.stripeRows);
    if (segment.kind === 'NEWLEN' && segment.height > 0) {
      height = Math.min(height, segment.height);
      isOpen = false;
    }
  }
  const isOpenEnded = isOpen && bottom < height;
  return { height: isOpenEnded ? bottom : height, isOpenEnded, end };
}

function checkLimits({ width, planes }: JbigHeader, height: number, maxPixels: number): void {
  if (planes === 1) checkPixelLimit(width, height, maxPixels);
  else checkToneLimit(width, height, maxPixels, planes / PLANES_A_PIXEL);
  if (Math.max(width, height) <= MAX_SIDE) return;
  throw new ImageError('limit', msg('images.jbigSide', { width, height, most: MAX_SIDE }));
}

function decodeStripes(bytes: Buffer, header: JbigHeader, height: number): Plane[] {
  const planes = Array.from({ length: header.planes }, () => new PlaneDecoder(header, height));
  const moves = new Map<number, number>();
  for (const segment of segmentsOf(bytes, header)) {
    if (segment.kind === 'ATMOVE') {
      if (segment.up > 0) throw new ImageError('unsupported', msg('images.jbigAdaptive'));
      if (segment.row < height) moves.set(segment.row, segment.left);
    } else if (segment.kind === 'stripe' && segment.top < height) {
      planes[segment.plane].decodeStripe(segment, moves);
      moves.clear();
    }
  }
  return planes;
}

/** Decodes the JBIG picture at the start of the bytes. `end` is the offset after it. */
export function decodePlanes(bytes: Buffer, options: ReadOptions): { planes: Plane[]; end: number } {
  const header = readHeader(bytes);
  const { height, isOpenEnded, end } = measure(bytes, header);
  checkLimits(header, height, options.maxPixels);
  const planes = decodeStripes(bytes, header, height);
  if (planes[0].goodRows === 0) throw new ImageError('damaged', msg('images.jbigFirstRow'));

  const leastRows = Math.min(...planes.map(({ goodRows }) => goodRows));
  if (leastRows < height) {
    const broken = planes.findIndex(({ goodRows }) => goodRows === leastRows);
    const row = leastRows + 1;
    const place = planes.length > 1 ? msg('images.rowOfPlane', { row, plane: broken + 1 }) : msg('images.row', { row });
    options.warn(clauses(msg('images.jbigDamaged', { place }), msg('images.restMissing')), end);
  } else if (isOpenEnded) {
    options.warn(clauses(msg('images.jbigNoHeight', { row: height }), msg('images.mayBeCut')), end);
  }
  // A stripe that lacks some planes would be a band of false colour across a good picture.
  if (!header.planeByPlane && leastRows > 0) for (const plane of planes) plane.goodRows = leastRows;
  return { planes, end };
}
