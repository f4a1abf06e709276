import { checkToneLimit } from '../colour/limit';
import { ImageError, type Pixmap, type ReadOptions } from '../picture';
import { blocksPerMcu, type Frame } from './frame';
import { decodeRows, type Samples, whitePixmap } from './samples';
import { MARKER, type Segment, writeSegment } from './segments';
import { huffmanTables } from './tables';

/** A scan of a few bytes can take the decoder over every block. Encoders write about ten. */
const MAX_SCANS = 40;
/** What jpeg-js was measured to take for each sample and for each pixel, and what the pixel limit allows for. */
const BYTES_A_SAMPLE = 9;
const BYTES_A_PIXEL = 9;
const BYTES_A_COUNTED_PIXEL = 2.5;
const NEEDED: number[] = [MARKER.DQT, MARKER.DHT, MARKER.DRI, MARKER.SOS];

function checkLimits(frame: Frame, scans: Segment[], maxPixels: number): void {
  const { width, height, mcuWidth, mcuHeight } = frame;
  if (height === 0) throw new ImageError('damaged', 'the JPEG data has no DNL marker to give its height');
  const samplesPerPixel = (64 * blocksPerMcu(frame)) / (mcuWidth * mcuHeight);
  checkToneLimit(width, height, maxPixels, (samplesPerPixel * BYTES_A_SAMPLE + BYTES_A_PIXEL) / BYTES_A_COUNTED_PIXEL);
  if (scans.length > MAX_SCANS) {
    throw new ImageError('limit', `a JPEG picture of ${scans.length} scans is over the limit of ${MAX_SCANS}`);
  }
  // The first scan has at least a bit for each MCU. jpeg-js would take memory for them all before it found out.
  if (8 * scans[0].coded.length < (width / mcuWidth) * (height / mcuHeight)) {
    throw new ImageError('damaged', 'the JPEG data is cut off or damaged in its first scan');
  }
}

function hasEveryComponent({ components }: Frame, scans: Segment[]): boolean {
  const ids = scans.flatMap(({ body }) => Array.from({ length: body[0] }, (_, i) => body[1 + 2 * i]));
  return components.every(({ id }) => ids.includes(id));
}

/**
 * Decodes a progressive picture, or one with a scan for each component. The library takes it whole. If it is cut off,
 * the scans before the last still give a picture, with less detail.
 */
export function decodeManyScans(samples: Samples, segments: Segment[], options: ReadOptions): Pixmap {
  const { frame } = samples;
  const scans = segments.filter(({ marker }) => marker === MARKER.SOS);
  checkLimits(frame, scans, options.maxPixels);
  // The library trusts a table's counts over its segment's length.
  huffmanTables(segments);
  const last = segments[segments.length - 1];
  const whole = last.marker === MARKER.SOS ? scans.slice(0, -1) : scans;
  if (!hasEveryComponent(frame, whole)) {
    throw new ImageError('damaged', 'the JPEG data is cut off before each colour component has a whole scan');
  }
  const parts = segments
    .slice(0, segments.indexOf(whole[whole.length - 1]) + 1)
    .filter(({ marker }) => NEEDED.includes(marker))
    .flatMap(({ marker, body, coded }) => [writeSegment(marker, body), coded]);
  const pixmap = whitePixmap(frame, frame.height);
  decodeRows(samples, [Buffer.concat(parts)], pixmap, 0, frame.height);
  if (last.marker !== MARKER.EOI) {
    options.warn(`the JPEG data is cut off after scan ${whole.length}; the picture may lack detail`, last.offset);
  }
  return pixmap;
}
