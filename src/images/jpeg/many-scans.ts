import { msg } from '../../messages';
import { checkToneLimit, ImageError, type Pixmap, type ReadOptions } from '../picture';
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
  if (height === 0) throw new ImageError('damaged', msg('images.jpegNoHeight'));
  const samplesPerPixel = (64 * blocksPerMcu(frame)) / (mcuWidth * mcuHeight);
  checkToneLimit(width, height, maxPixels, (samplesPerPixel * BYTES_A_SAMPLE + BYTES_A_PIXEL) / BYTES_A_COUNTED_PIXEL);
  if (scans.length > MAX_SCANS) {
    throw new ImageError('limit', msg('images.jpegScans', { count: scans.length, most: MAX_SCANS }));
  }
  // The first scan has at least a bit for each MCU. jpeg-js would take memory for them all before it found out.
  if (8 * scans[0].coded.length < (width / mcuWidth) * (height / mcuHeight)) {
    throw new ImageError('damaged', msg('images.jpegFirstScan'));
  }
}

function hasEveryComponent({ components }: Frame, scans: Segment[]): boolean {
  const ids = scans.flatMap(({ body }) => Array.from({ length: body[0] }, (_, i) => body[1 + 2 * i]));
  return components.every(({ id }) => ids.includes(id));
}

function partsUpTo(segments: Segment[], lastScan: Segment): Buffer {
  const needed = segments.slice(0, segments.indexOf(lastScan) + 1).filter(({ marker }) => NEEDED.includes(marker));
  // The library trusts a table's counts over its segment's length.
  huffmanTables(needed);
  return Buffer.concat(needed.flatMap(({ marker, body, coded }) => [writeSegment(marker, body), coded]));
}

/**
 * Decodes a progressive picture, or one with a scan for each component. The library takes it whole and does not say
 * where it is damaged, so it is then given fewer scans: the early ones alone make a picture with less detail.
 */
export function decodeManyScans(samples: Samples, segments: Segment[], options: ReadOptions): Pixmap {
  const { frame } = samples;
  const scans = segments.filter(({ marker }) => marker === MARKER.SOS);
  checkLimits(frame, scans, options.maxPixels);
  const pixmap = whitePixmap(frame, frame.height);
  const ending = segments[segments.length - 1].marker;
  const whole = ending === MARKER.SOS ? scans.length - 1 : scans.length;
  for (let count = whole; hasEveryComponent(frame, scans.slice(0, count)); count >>= 1) {
    const last = scans[count - 1];
    try {
      decodeRows(samples, [partsUpTo(segments, last)], pixmap, 0, frame.height);
    } catch (error) {
      if (error instanceof ImageError) continue;
      throw error;
    }
    if (count < scans.length || ending !== MARKER.EOI) {
      options.warn(msg('images.jpegAfterScan', { scan: count }), last.end);
    }
    return pixmap;
  }
  throw new ImageError('damaged', msg('images.jpegPartScan'));
}
