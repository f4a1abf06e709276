import type { ColourOptions } from '../colour/entries';
import { checkToneLimit } from '../colour/limit';
import { ImageError, type Pixmap } from '../picture';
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
    if (!table) throw new ImageError('damaged', 'the JPEG frame uses a quantisation table that the file does not hold');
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

function problemOf(frame: Frame, { gaps, mcusAcross, mcuCount, excessAt }: Bands): string | undefined {
  const rowOf = (mcu: number): number => Math.floor(mcu / mcusAcross) * frame.mcuHeight + 1;
  if (gaps.length > 0 && gaps[0].from < mcuCount) {
    return `the JPEG data is damaged at row ${rowOf(gaps[0].from)}; what is lost is left white`;
  }
  if (gaps.length > 0 || rowOf(mcuCount) <= frame.height) {
    return `the JPEG data is cut off or damaged at row ${rowOf(mcuCount)}; the rest is left white`;
  }
  if (frame.height === 0) return 'the JPEG data has no DNL marker to give its height; it may be cut off';
  if (excessAt === undefined) return undefined;
  return `the JPEG data runs on after row ${Math.min(rowOf(excessAt + mcusAcross) - 1, frame.height)}; it may be damaged`;
}

/** Decodes a sequential picture whose components are all in one scan. `tables` are the segments before the scan. */
export function decodeOneScan(samples: Samples, tables: Segment[], scan: Segment, options: ColourOptions): Pixmap {
  const { frame } = samples;
  checkToneLimit(frame.width, frame.height, options.maxPixels);
  const quantisation = quantSegments(frame, tables);
  const reader = new McuReader(frame, scan.body, huffmanTables(tables), options.isPlainCmyk);
  const bands = cutIntoBands(frame, reader, scan.coded, restartInterval(tables), frame.height || MAX_ROWS);
  if (bands.mcuCount === 0) throw new ImageError('damaged', 'the JPEG data is cut off or damaged in its first row');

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
