import { describeEntry } from '../colour/entries';
import type { FilePart } from '../picture';
import { processName, readFrame } from './frame';
import { faxEntries, readResolution } from './metadata';
import { isFrame, MARKER, type Segment, segmentsOf } from './segments';

const MEANINGS: Record<number, string | undefined> = {
  [MARKER.SOI]: 'start of a JPEG picture',
  [MARKER.EOI]: 'end of the picture',
  [MARKER.DHT]: 'Huffman tables',
  [MARKER.DQT]: 'quantisation tables',
  [MARKER.SOS]: 'a scan and its data',
  [MARKER.COM]: 'comment; skipped',
};

function nameOf(marker: number): string {
  if (isFrame(marker)) return `SOF${marker & 15}`;
  if ((marker & 0xf0) === MARKER.APP0) return `APP${marker & 15}`;
  return Object.entries(MARKER).find(([, code]) => code === marker)?.[0] ?? `FF${marker.toString(16).toUpperCase()}`;
}

function meaningOf(segment: Segment): string {
  const { marker, body } = segment;
  if (isFrame(marker)) {
    const frame = readFrame(segment);
    const sampling = frame.components.map(({ across, down }) => `${across}x${down}`).join(' ');
    return `${processName(frame)}, ${frame.width} x ${frame.height || '(see DNL)'} pixels, components ${sampling}`;
  }
  if (marker === MARKER.DNL && body.length === 2) return `the height is ${body.readUInt16BE(0)} rows`;
  if (marker === MARKER.DRI && body.length === 2) return `a restart marker every ${body.readUInt16BE(0)} MCUs`;
  const [entry] = faxEntries([segment]);
  if (entry) return `${entry.name}: ${describeEntry(entry)}`;
  const signature = /^(?:JFIF|Exif|Adobe)/.exec(body.toString('latin1', 0, 5))?.[0];
  const { xDpi, yDpi } = readResolution([segment]);
  return MEANINGS[marker] ?? (xDpi ? `${signature}, ${xDpi} x ${yDpi} dpi` : (signature ?? 'skipped'));
}

export function* describePicture(bytes: Buffer): Generator<FilePart> {
  for (const segment of segmentsOf(bytes)) {
    const { offset, end, marker } = segment;
    yield { offset, length: end - offset, name: nameOf(marker), meaning: meaningOf(segment) };
  }
}
