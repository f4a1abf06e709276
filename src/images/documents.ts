import { type FilePart, ImageError, isPixmap, type Picture, type ReadOptions } from './picture';
import type { DocumentFormat } from './sniff';

export interface DocumentOptions extends ReadOptions {
  /** Pixels a row of raw fax data; 0 where it is unknown. */
  width: number;
}

interface Reader {
  read(bytes: Uint8Array, options: DocumentOptions): Iterable<Picture>;
  describe(bytes: Uint8Array): Iterable<FilePart>;
}

/** A reader is loaded on first use, so that a print job pays for none. */
const READERS: Record<DocumentFormat, () => Reader> = {
  tiff() {
    const { readTiff, describeTiff } = require('./tiff/read') as typeof import('./tiff/read');
    return { read: readTiff, describe: describeTiff };
  },
  g3() {
    const { readRawG3, describeRawG3 } = require('./ccitt/raw') as typeof import('./ccitt/raw');
    return { read: (bytes, options) => readRawG3(bytes, options, options.width), describe: describeRawG3 };
  },
  g4() {
    const { readRawG4 } = require('./ccitt/raw') as typeof import('./ccitt/raw');
    return {
      read(bytes, options) {
        if (options.width > 0) return readRawG4(bytes, options, options.width);
        throw new ImageError('unsupported', 'raw G4 data does not state its width: give it with --fax-width');
      },
      describe: (bytes) => [{ offset: 0, length: bytes.length, name: 'G4 data', meaning: 'T.6 rows with no header' }],
    };
  },
  ioca() {
    const { readIoca, describeIoca } = require('./ioca/read') as typeof import('./ioca/read');
    return { read: readIoca, describe: describeIoca };
  },
  jbig() {
    const { readJbig, describeJbig } = require('./jbig/read') as typeof import('./jbig/read');
    return { read: readJbig, describe: describeJbig };
  },
  t43() {
    const { readT43, describeT43 } = require('./t43/read') as typeof import('./t43/read');
    return { read: readT43, describe: describeT43 };
  },
  jpeg() {
    const { readJpeg, describeJpeg } = require('./jpeg/read') as typeof import('./jpeg/read');
    return { read: readJpeg, describe: describeJpeg };
  },
  t503() {
    const { readT503, describeT503 } = require('./t503/read') as typeof import('./t503/read');
    return { read: readT503, describe: describeT503 };
  },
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
  for (const picture of READERS[format]().read(bytes, options)) {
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
  return READERS[format]().describe(bytes);
}
