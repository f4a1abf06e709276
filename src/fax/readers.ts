import { type FilePart, ImageError, type Picture } from '../images/picture';
import { msg } from '../messages';
import { describeFrames, readFramePictures } from './frames/read';
import { type DocumentOptions, pixelAllowance } from './options';
import type { DocumentFormat } from './sniff';
import { readTiff, describeTiff } from './tiff/read';
import { readRawG3, describeRawG3, readRawG4 } from './raw';
import { readIoca, describeIoca } from '../images/ioca/read';
import { readJbig, describeJbig } from '../images/jbig/read';
import { readT43, describeT43 } from './t43';
import { readJpeg, describeJpeg } from '../images/jpeg/read';
import { readT503, describeT503 } from './t503/read';

interface Reader {
  read(bytes: Uint8Array, options: DocumentOptions): Iterable<Picture>;
  describe(bytes: Uint8Array): Iterable<FilePart>;
}

function readG4(bytes: Uint8Array, options: DocumentOptions): Iterable<Picture> {
  if (options.width > 0) return readRawG4(bytes, options, options.width);
  throw new ImageError('unsupported', msg('fax.g4Width'));
}

function describeG4(bytes: Uint8Array): FilePart[] {
  return [{ offset: 0, length: bytes.length, name: 'G4 data', meaning: msg('parts.g4') }];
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
  ecm: { read: readFramePictures, describe: describeFrames },
};

/** The pages of a fax or picture file, each decoded when it is asked for. */
export function* readDocument(format: DocumentFormat, bytes: Uint8Array, options: DocumentOptions): Generator<Picture> {
  const spend = pixelAllowance(bytes, options);
  for (const picture of READERS[format].read(bytes, options)) {
    spend(picture);
    yield picture;
  }
}

/** The parts of a fax or picture file, for `inspect`. */
export function describeDocument(format: DocumentFormat, bytes: Uint8Array): Iterable<FilePart> {
  return READERS[format].describe(bytes);
}
