import { type Message, msg } from '../../messages';
import { type ColourOptions, describeEntry, inFileBitOrder } from '../colour/entries';
import { asBuffer, describeSequence, type PageCoding, readSequence } from '../colour/sequence';
import { upright } from '../ifd/orientation';
import { commaList, type FilePart, ImageError, type Picture } from '../picture';
import { checkFrame, type Frame, processName, readFrame } from './frame';
import { decodeManyScans, decodeOneScan } from './scans';
import { faxEntries, hasExif, readColourSpace, readOrientation, readResolution } from './metadata';
import { isFrame, MARKER, type Segment, segmentsOf } from './segments';

/** Far more than a picture has, even with a colour profile in many pieces. */
const MAX_SEGMENTS = 2000;

function listSegments(bytes: Buffer): Segment[] {
  const segments: Segment[] = [];
  for (const segment of segmentsOf(bytes)) {
    if (segments.push(segment) <= MAX_SEGMENTS) continue;
    throw new ImageError('limit', msg('images.jpegSegments', { most: MAX_SEGMENTS }));
  }
  return segments;
}

/** The frame, with the height that a DNL segment gives it after the scan. */
function frameOf(segments: Segment[]): Frame {
  const header = segments.find(({ marker }) => isFrame(marker));
  if (!header) throw new ImageError('damaged', msg('images.jpegBeforeHeader'));
  const frame = readFrame(header);
  checkFrame(frame);
  const lines = segments.find(({ marker, body }) => marker === MARKER.DNL && body.length === 2);
  return { ...frame, height: lines?.body.readUInt16BE(0) || frame.height };
}

function decode(bytes: Buffer, options: ColourOptions): { picture: Picture; end: number } {
  const segments = listSegments(bytes);
  const frame = frameOf(segments);
  const scanIndex = segments.findIndex(({ marker }) => marker === MARKER.SOS);
  if (scanIndex < 0) throw new ImageError('damaged', msg('images.jpegBeforeScan'));
  const scan = segments[scanIndex];
  const samples = { frame, space: readColourSpace(segments, frame, options) };
  const isOneScan = frame.marker !== MARKER.SOF2 && scan.body[0] === frame.components.length;
  if (options.isPlainCmyk && !isOneScan)
    throw new ImageError('unsupported', msg('fax.tiffWith', { what: msg('fax.tiffProgressive') }));
  const pixels = isOneScan
    ? decodeOneScan(samples, segments.slice(0, scanIndex), scan, options)
    : decodeManyScans(samples, segments, options);
  return {
    picture: upright({ pixels, ...readResolution(segments) }, readOrientation(segments)),
    end: hasExif(segments) ? bytes.length : segments[segments.length - 1].end,
  };
}

/**
 * The first picture with no stray bytes between its segments, for a PDF to hold as it is. Undefined for one that
 * needs our own reading: colour fax, CMYK, a late height or no Huffman tables.
 */
export function ordinaryJpeg(bytes: Uint8Array): Buffer | undefined {
  const file = asBuffer(bytes);
  if (!JPEG.opens(file)) return undefined;
  const segments = listSegments(file);
  const has = (wanted: number): boolean => segments.some(({ marker }) => marker === wanted);
  const isFax = faxEntries(segments).length > 0;
  if (isFax || has(MARKER.DNL) || !has(MARKER.DHT) || frameOf(segments).components.length === 4) return undefined;
  return Buffer.concat(segments.map(({ offset, end }) => file.subarray(offset, end)));
}

const JPEG: PageCoding = {
  name: 'JPEG',
  opens: (bytes) => bytes[0] === 0xff && bytes[1] === MARKER.SOI,
  decode,
  describe: describePicture,
};

export function readJpeg(bytes: Uint8Array, options: ColourOptions): Iterable<Picture> {
  return readSequence(JPEG, inFileBitOrder(bytes), options);
}

export function describeJpeg(bytes: Uint8Array): Iterable<FilePart> {
  return describeSequence(JPEG, inFileBitOrder(bytes));
}

const MEANINGS: Record<number, Message | undefined> = {
  [MARKER.SOI]: msg('parts.jpegStart'),
  [MARKER.EOI]: msg('parts.endOfPicture'),
  [MARKER.DHT]: msg('parts.jpegHuffman'),
  [MARKER.DQT]: msg('parts.jpegQuantisation'),
  [MARKER.SOS]: msg('parts.jpegScan'),
  [MARKER.COM]: msg('parts.jpegComment'),
};

function nameOf(marker: number): string {
  if (isFrame(marker)) return `SOF${marker & 15}`;
  if ((marker & 0xf0) === MARKER.APP0) return `APP${marker & 15}`;
  return Object.entries(MARKER).find(([, code]) => code === marker)?.[0] ?? `FF${marker.toString(16).toUpperCase()}`;
}

function meaningOf(segment: Segment): Message {
  const { marker, body } = segment;
  if (isFrame(marker)) {
    const frame = readFrame(segment);
    const sampling = frame.components.map(({ across, down }) => `${across}x${down}`).join(' ');
    return msg('parts.jpegFrame', {
      process: processName(frame),
      width: frame.width,
      height: frame.height || msg('parts.jpegLateHeight'),
      sampling,
    });
  }
  if (marker === MARKER.DNL && body.length === 2) return msg('parts.height', { rows: body.readUInt16BE(0) });
  if (marker === MARKER.DRI && body.length === 2) return msg('parts.jpegRestart', { count: body.readUInt16BE(0) });
  if (MEANINGS[marker]) return MEANINGS[marker];
  const [entry] = faxEntries([segment]);
  if (entry) return msg('general.about', { subject: entry.name, message: describeEntry(entry) });
  const signature = /^(?:JFIF|Exif|Adobe)/.exec(body.toString('latin1', 0, 5))?.[0];
  if (!signature) return msg('parts.skipped');
  const { xDpi = 0, yDpi } = readResolution([segment]);
  return commaList(signature, xDpi > 0 && `${xDpi} x ${yDpi} dpi`);
}

function* describePicture(bytes: Buffer): Generator<FilePart> {
  for (const segment of segmentsOf(bytes)) {
    const { offset, end, marker } = segment;
    yield { offset, length: end - offset, name: nameOf(marker), meaning: meaningOf(segment) };
  }
}
