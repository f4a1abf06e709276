import { decode } from 'jpeg-js';
import { msg } from '../../messages';
import { axisValues, type Gamut, lightnessToGrey, putLab } from '../colour/lab';
import { blankPixmap, ImageError, type Pixmap } from '../picture';
import { type Frame, writeFrame } from './frame';
import { MARKER, writeFile, writeSegment } from './segments';

/** What the components stand for. A lone component is the first of the three. */
export type ColourSpace = { name: 'YCC' | 'RGB' | 'CMYK' | 'YCCK' } | { name: 'CIELAB'; gamut: Gamut };

/** A JPEG picture's samples, as they are known before its scans are read. */
export interface Samples {
  frame: Frame;
  space: ColourSpace;
}

export function whitePixmap({ width, components }: Frame, height: number): Pixmap {
  return blankPixmap(width, height, components.length === 1 ? 1 : 3);
}

/** jpeg-js takes four components only with Adobe's marker. */
function adobeMarker({ name }: ColourSpace): Buffer[] {
  if (name !== 'CMYK' && name !== 'YCCK') return [];
  return [writeSegment(MARKER.APP14, Buffer.from(`Adobe\0d\0\0\0\0${name === 'YCCK' ? '\x02' : '\0'}`, 'latin1'))];
}

function decodeTriples({ frame, space }: Samples, rows: number, parts: Buffer[]): Uint8Array {
  try {
    return decode(writeFile([...adobeMarker(space), writeFrame(frame, rows), ...parts]), {
      useTArray: true,
      formatAsRGBA: false,
      colorTransform: space.name === 'YCC',
      // Our own limit has been checked.
      maxResolutionInMP: Infinity,
      maxMemoryUsageInMB: Infinity,
    }).data;
  } catch {
    // Its errors are mostly TypeErrors from reading on through nonsense, which tell an operator nothing.
    throw new ImageError('damaged', msg('images.jpegUndecodable'));
  }
}

/** Has the library decode `rows` rows from the given tables and scans, and puts them in the pixmap as sRGB. */
export function decodeRows(samples: Samples, parts: Buffer[], pixmap: Pixmap, top: number, rows: number): void {
  const triples = decodeTriples(samples, rows, parts);
  const { space } = samples;
  const target = pixmap.data.subarray(top * pixmap.width * pixmap.channels);
  const [lightness, a, b] = space.name === 'CIELAB' ? space.gamut.map((axis) => axisValues(axis, 8)) : [];
  if (pixmap.channels === 1) {
    const greys = Uint8Array.from({ length: 256 }, (_, code) => (lightness ? lightnessToGrey(lightness[code]) : code));
    for (let at = 0; 3 * at < triples.length; at++) target[at] = greys[triples[3 * at]];
  } else if (lightness) {
    for (let at = 0; at < triples.length; at += 3) {
      putLab(lightness[triples[at]], a[triples[at + 1]], b[triples[at + 2]], target, at);
    }
  } else {
    target.set(triples);
  }
}
