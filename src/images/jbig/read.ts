import { asBuffer, describeSequence, type PageCoding, readSequence } from '../colour/sequence';
import type { Bitmap, FilePart, Picture, Pixmap, ReadOptions } from '../picture';
import { decodePlanes, type Plane } from './decode';
import { type JbigHeader, readHeader } from './header';
import { greyFromPlanes } from './levels';
import { type Segment, segmentsOf } from './segments';
import { looksLikeJbig } from './sniff';

const MAX_GREY_BITS = 16;

/** One plane is black on white. Several are the Gray-coded bits of a grey level, as JBIG-KIT writes them. */
function pixelsOf(planes: Plane[]): Bitmap | Pixmap {
  if (planes.length === 1) return planes[0].bitmap;
  return greyFromPlanes(planes.slice(0, MAX_GREY_BITS), (level, bits) => Math.round((255 * level) / ((1 << bits) - 1)));
}

function describeHeader(header: JbigHeader): string {
  const facts = [
    `${header.width} x ${header.variableHeight ? 'at most ' : ''}${header.height} pixels`,
    header.planes > 1 && `${header.planes} planes, ${header.planeByPlane ? 'one after another' : 'stripe by stripe'}`,
    `stripes of ${header.stripeRows} rows`,
    `${header.twoLineTemplate ? 'two' : 'three'}-line template`,
    header.typicalPrediction && 'typical prediction',
  ];
  return facts.filter(Boolean).join(', ');
}

function describeSegment(segment: Segment): string {
  switch (segment.kind) {
    case 'stripe':
      return `plane ${segment.plane + 1} from row ${segment.top + 1}, ${segment.ending}`;
    case 'ATMOVE':
      return `adaptive pixel ${segment.left} to the left from row ${segment.row + 1} of the next stripe`;
    case 'NEWLEN':
      return `the height is ${segment.height} rows`;
    case 'COMMENT':
      return 'skipped';
  }
}

export const JBIG: PageCoding = {
  name: 'JBIG',
  opens: looksLikeJbig,
  leadingZeros: 2,
  decode(bytes, options) {
    const { planes, end } = decodePlanes(bytes, options);
    return { picture: { pixels: pixelsOf(planes) }, end };
  },
  *describe(bytes) {
    const header = readHeader(bytes);
    const length = Math.min(header.length, bytes.length);
    yield { offset: 0, length, name: 'JBIG header', meaning: describeHeader(header) };
    for (const segment of segmentsOf(bytes, header)) {
      const { offset, end, kind } = segment;
      yield { offset, length: end - offset, name: kind, meaning: describeSegment(segment) };
    }
  },
};

export function readJbig(bytes: Uint8Array, options: ReadOptions): Iterable<Picture> {
  return readSequence(JBIG, asBuffer(bytes), options);
}

export function describeJbig(bytes: Uint8Array): Iterable<FilePart> {
  return describeSequence(JBIG, asBuffer(bytes));
}
