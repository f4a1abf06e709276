import { clauses, type Message, msg } from '../../messages';
import type { ColourOptions } from '../colour/entries';
import { checkToneLimit, ImageError, type Pixmap, type ReadOptions } from '../picture';
import { type Bands, cutIntoBands } from './bands';
import { blocksPerMcu, type Frame } from './frame';
import { McuReader } from './mcu-reader';
import { decodeRows, type Samples, whitePixmap } from './samples';
import { MARKER, type Segment, writeSegment } from './segments';
import { huffmanTables, quantTables } from './tables';

const MAX_ROWS = 0xffff;

function quantSegments({ components }: Frame, segments: Segment[]): Buffer[] {
  const tables = quantTables(segments);
  return components.map(({ quantTable }) => {
    const table = tables.get(quantTable);
    if (!table) throw new ImageError('damaged', msg('images.jpegNoQuantisation'));
    return writeSegment(MARKER.DQT, table);
  });
}

function restartInterval(segments: Segment[]): number {
  const body = segments.findLast(({ marker }) => marker === MARKER.DRI)?.body;
  return body?.length === 2 ? body.readUInt16BE(0) : 0;
}

function whitenGaps({ width, height, channels, data }: Pixmap, frame: Frame, { gaps, mcusAcross }: Bands): void {
  for (const { from, to } of gaps) {
    for (let mcu = from; mcu < to; mcu++) {
      const left = (mcu % mcusAcross) * frame.mcuWidth;
      const right = Math.min(left + frame.mcuWidth, width);
      const top = Math.floor(mcu / mcusAcross) * frame.mcuHeight;
      for (let y = top; y < Math.min(top + frame.mcuHeight, height); y++) {
        data.fill(255, (y * width + left) * channels, (y * width + right) * channels);
      }
    }
  }
}

function problemOf(frame: Frame, { gaps, mcusAcross, mcuCount, excessAt }: Bands): Message | undefined {
  const rowOf = (mcu: number): number => Math.floor(mcu / mcusAcross) * frame.mcuHeight + 1;
  if (gaps.length > 0 && gaps[0].from < mcuCount) {
    return clauses(msg('images.jpegDamagedRow', { row: rowOf(gaps[0].from) }), msg('images.lostWhite'));
  }
  if (gaps.length > 0 || rowOf(mcuCount) <= frame.height) {
    return clauses(msg('images.jpegAtRow', { row: rowOf(mcuCount) }), msg('images.restWhite'));
  }
  if (frame.height === 0) return clauses(msg('images.jpegNoHeight'), msg('images.mayBeCut'));
  if (excessAt === undefined) return undefined;
  return msg('images.jpegRunsOn', { row: Math.min(rowOf(excessAt + mcusAcross) - 1, frame.height) });
}

/** Decodes a sequential picture whose components are all in one scan. `tables` are the segments before the scan. */
export function decodeOneScan(samples: Samples, tables: Segment[], scan: Segment, options: ColourOptions): Pixmap {
  const { frame } = samples;
  checkToneLimit(frame.width, frame.height, options.maxPixels);
  const quantisation = quantSegments(frame, tables);
  const reader = new McuReader(frame, scan.body, huffmanTables(tables), options.isPlainCmyk);
  const bands = cutIntoBands(frame, reader, scan.coded, restartInterval(tables), frame.height || MAX_ROWS);
  if (bands.mcuCount === 0) throw new ImageError('damaged', msg('images.jpegFirstRow'));

  const codedRows = Math.min(Math.ceil(bands.mcuCount / bands.mcusAcross) * frame.mcuHeight, frame.height || MAX_ROWS);
  checkToneLimit(frame.width, codedRows, options.maxPixels);
  const pixmap = whitePixmap(frame, frame.height || codedRows);
  bands.scans.forEach((band, index) => {
    const top = index * bands.bandRows;
    decodeRows(samples, [...quantisation, band], pixmap, top, Math.min(bands.bandRows, codedRows - top));
  });
  whitenGaps(pixmap, frame, bands);
  const problem = problemOf(frame, bands);
  if (problem) options.warn(problem, scan.offset);
  return pixmap;
}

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
