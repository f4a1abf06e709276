import { type Message, msg } from '../../messages';
import { describeEntry } from '../colour/entries';
import { commaList, type FilePart } from '../picture';
import { processName, readFrame } from './frame';
import { faxEntries, readResolution } from './metadata';
import { isFrame, MARKER, type Segment, segmentsOf } from './segments';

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

export function* describePicture(bytes: Buffer): Generator<FilePart> {
  for (const segment of segmentsOf(bytes)) {
    const { offset, end, marker } = segment;
    yield { offset, length: end - offset, name: nameOf(marker), meaning: meaningOf(segment) };
  }
}
