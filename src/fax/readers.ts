import { type FilePart, ImageError, isPixmap, type Picture, type ReadOptions } from '../images/picture';
import type { DocumentFormat } from './sniff';
import { readTiff, describeTiff } from './tiff/read';
import { readRawG3, describeRawG3, readRawG4 } from './raw/read';
import { readIoca, describeIoca } from '../images/ioca/read';
import { readJbig, describeJbig } from '../images/jbig/read';
import { readT43, describeT43 } from './t43/read';
import { readJpeg, describeJpeg } from '../images/jpeg/read';
import { readT503, describeT503 } from './t503/read';

export interface DocumentOptions extends ReadOptions {
  /** Pixels a row of raw fax data; 0 where it is unknown. */
  width: number;
}

interface Reader {
  read(bytes: Uint8Array, options: DocumentOptions): Iterable<Picture>;
  describe(bytes: Uint8Array): Iterable<FilePart>;
}

function readG4(bytes: Uint8Array, options: DocumentOptions): Iterable<Picture> {
  if (options.width > 0) return readRawG4(bytes, options, options.width);
  throw new ImageError('unsupported', 'raw G4 data does not state its width: give it with --fax-width');
}

function describeG4(bytes: Uint8Array): FilePart[] {
  return [{ offset: 0, length: bytes.length, name: 'G4 data', meaning: 'T.6 rows with no header' }];
}

const READERS: Record<DocumentFormat, Reader> = {
  tiff: { read: readTiff, describe: describeTiff },
  g3: { read: (bytes, options) => readRawG3(bytes, options, options.width), describe: describeRawG3 },
  g4: { read: readG4, describe: describeG4 },
  ioca: { read: readIoca, describe: describeIoca },
  jbig: { read: readJbig, describe: describeJbig },
  t43: { read: readT43, describe: describeT43 },
  jpeg: { read: readJpeg, describe: describeJpeg },
  t503: { read: readT503, describe: describeT503 },
};

/** Blank pages at 600 dpi in G4, about the densest that a real file gets, come to 35,000. */
const MAX_PIXELS_A_BYTE = 50_000;
/** About how many bilevel pixels can be decoded and written in the time of one grey or colour pixel. */
const TONE_COST = 10;

/**
 * The pages of a fax or picture file, each decoded when it is asked for. A few bytes can describe a page just under
 * the pixel limit, so the pages together must also keep some proportion to the file.
 */
export function* readDocument(format: DocumentFormat, bytes: Uint8Array, options: DocumentOptions): Generator<Picture> {
  let allowance = options.maxPixels + bytes.length * MAX_PIXELS_A_BYTE;
  for (const picture of READERS[format].read(bytes, options)) {
    if (allowance < 0) {
      const cause = `the pages hold far more pixels than a real file of ${bytes.length} bytes does`;
      throw new ImageError('limit', `${cause}, and are over the limit together (--max-image-pixels)`);
    }
    const { pixels } = picture;
    allowance -= pixels.width * pixels.height * (isPixmap(pixels) ? TONE_COST : 1);
    yield picture;
  }
}

/** The parts of a fax or picture file, for `inspect`. */
export function describeDocument(format: DocumentFormat, bytes: Uint8Array): Iterable<FilePart> {
  return READERS[format].describe(bytes);
}
