import { clauses, type Message, msg } from '../../messages';
import type { ColourOptions } from '../colour/entries';
import { checkToneLimit, ImageError, type Pixmap } from '../picture';
import { type Bands, cutIntoBands } from './bands';
import type { Frame } from './frame';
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
