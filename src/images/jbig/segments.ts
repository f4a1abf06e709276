import type { JbigHeader } from './header';

const ESCAPE = 0xff;
const STUFF = 0x00;
const SDNORM = 0x02;
const SDRST = 0x03;
const NEWLEN = 0x05;
const ATMOVE = 0x06;
const COMMENT = 0x07;

interface Span {
  offset: number;
  end: number;
}

export interface Stripe extends Span {
  kind: 'stripe';
  plane: number;
  top: number;
  data: Uint8Array;
  ending: 'SDNORM' | 'SDRST' | 'cut off';
}

/** From this row of the next stripe on, the adaptive pixel lies `left` and `up` of the one being decoded. */
export interface Move extends Span {
  kind: 'ATMOVE';
  row: number;
  left: number;
  up: number;
}

type Marker = Move | (Span & ({ kind: 'NEWLEN'; height: number } | { kind: 'COMMENT' }));

export type Segment = Stripe | Marker;

function markerAt(bytes: Buffer, offset: number): Marker | undefined {
  if (bytes[offset] !== ESCAPE || offset + 6 > bytes.length) return undefined;
  const code = bytes[offset + 1];
  const value = bytes.readUInt32BE(offset + 2);
  const end = offset + 6;
  if (code === NEWLEN) return { kind: 'NEWLEN', offset, end, height: value };
  if (code === COMMENT && end + value <= bytes.length) return { kind: 'COMMENT', offset, end: end + value };
  if (code !== ATMOVE || end + 2 > bytes.length) return undefined;
  return { kind: 'ATMOVE', offset, end: end + 2, row: value, left: bytes[end], up: bytes[end + 1] };
}

function endingAt(bytes: Buffer, offset: number): Stripe['ending'] {
  if (bytes[offset] !== ESCAPE) return 'cut off';
  if (bytes[offset + 1] === SDNORM) return 'SDNORM';
  return bytes[offset + 1] === SDRST ? 'SDRST' : 'cut off';
}

function stripeAt(bytes: Buffer, offset: number, plane: number, top: number): Stripe {
  let stop = bytes.indexOf(ESCAPE, offset);
  while (stop >= 0 && bytes[stop + 1] === STUFF) stop = bytes.indexOf(ESCAPE, stop + 2);
  if (stop < 0) stop = bytes.length;
  const ending = endingAt(bytes, stop);
  const end = ending === 'cut off' ? stop : stop + 2;
  return { kind: 'stripe', offset, end, plane, top, data: bytes.subarray(offset, stop), ending };
}

function nextPlace(last: Stripe | undefined, header: JbigHeader, height: number): [plane: number, top: number] {
  if (!last) return [0, 0];
  const below = last.top + header.stripeRows;
  if (header.planeByPlane) return below < height ? [last.plane, below] : [last.plane + 1, 0];
  return last.plane + 1 < header.planes ? [last.plane + 1, last.top] : [0, below];
}

/** The stripes and markers after the header, up to the end of the picture or the first stripe that is cut off. */
export function* segmentsOf(bytes: Buffer, header: JbigHeader): Generator<Segment> {
  let { height } = header;
  let last: Stripe | undefined;
  for (let offset = header.length; offset < bytes.length && last?.ending !== 'cut off';) {
    const marker = markerAt(bytes, offset);
    if (marker?.kind === 'NEWLEN' && marker.height > 0) {
      height = Math.min(height, marker.height);
      // When NEWLEN comes after the stripe that it shortens, an empty stripe follows it.
      const isLate = last !== undefined && last.top + header.stripeRows >= height;
      if (isLate && endingAt(bytes, marker.end) !== 'cut off') marker.end += 2;
    }
    const [plane, top] = nextPlace(last, header, height);
    if (!marker && (plane >= header.planes || top >= height)) return;
    const segment = marker ?? (last = stripeAt(bytes, offset, plane, top));
    yield segment;
    offset = segment.end;
  }
}
