import { type Message, msg } from '../../messages';
import { asBuffer, describeSequence, type PageCoding, readSequence } from '../colour/sequence';
import { type Bitmap, commaList, type FilePart, type Picture, type Pixmap, type ReadOptions } from '../picture';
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

function describeHeader(header: JbigHeader): Message {
  const { width, height, planes } = header;
  return commaList(
    msg(header.variableHeight ? 'parts.jbigOpenSize' : 'parts.pixels', { width, height }),
    planes > 1 && msg(header.planeByPlane ? 'parts.jbigByPlane' : 'parts.jbigByStripe', { planes }),
    msg('parts.jbigStripes', { rows: header.stripeRows }),
    msg(header.twoLineTemplate ? 'parts.jbigTwoLines' : 'parts.jbigThreeLines'),
    header.typicalPrediction && msg('parts.jbigTypical'),
  );
}

function describeSegment(segment: Segment): Message {
  switch (segment.kind) {
    case 'stripe':
      return msg('parts.jbigStripe', {
        plane: segment.plane + 1,
        row: segment.top + 1,
        ending: segment.ending === 'cut off' ? msg('parts.cutOff') : segment.ending,
      });
    case 'ATMOVE':
      return msg('parts.jbigMove', { left: segment.left, row: segment.row + 1 });
    case 'NEWLEN':
      return msg('parts.height', { rows: segment.height });
    case 'COMMENT':
      return msg('parts.skipped');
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
