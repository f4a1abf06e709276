import { msg } from '../../../messages';
import type { Warn } from '../../../page/report';
import { FIRST_GRAPHIC, LINE_FEED, NEW_LINE, SHIFTS } from '../../encodings/ebcdic';
import { undefinedCharacter } from '../../encodings/text-decoder';
import type { TextEncoding } from '../../settings';
import * as t from '../tokens';

export const LONGEST_RECORD = 0x7fff;

/** Takes a host's records, each with the offset of its first byte. The bytes are valid only during the call. */
export interface RecordSink {
  record(bytes: Uint8Array, offset: number): void;
  end(): void;
}

/** The bytes that mean a blank and a move down in a job's encoding. */
export interface LineCodes {
  blank: number;
  lineFeed: number;
  lineEnd: number[];
}

const ASCII: LineCodes = { blank: t.SPACE, lineFeed: t.LF, lineEnd: [t.CR, t.LF] };
const EBCDIC: LineCodes = { blank: 0x40, lineFeed: LINE_FEED, lineEnd: [NEW_LINE] };
const TRAILING = [t.NUL, t.END_MARK, t.CR, t.LF];

export const lineCodes = (encoding?: TextEncoding): LineCodes => (encoding?.startsWith('ibm') ? EBCDIC : ASCII);

/** Whether these are only what a transfer may add after the last record. */
export const isTrailer = (bytes: Uint8Array): boolean => bytes.every((byte) => TRAILING.includes(byte));

export function withoutPadding(bytes: Uint8Array, padding: number[]): Uint8Array {
  let end = bytes.length;
  while (end > 0 && padding.includes(bytes[end - 1])) end--;
  return bytes.subarray(0, end);
}

/** Bytes that stand for something at `offset` in the input, but are not in it. */
export function addedBytes(bytes: number[], offset: number): t.Chunk {
  return { bytes: Uint8Array.from(bytes), offsets: bytes.map(() => offset), fromBlock: false };
}

/** What would take no column, or leave the line. */
const BLANKED = { ascii: [t.NUL, t.LF, t.VT, t.FF, t.CR], ebcdic: [t.NUL, NEW_LINE, LINE_FEED, t.FF, t.CR] };

/**
 * A record is one line and a byte one column, so the controls in a record, such as COBOL's LOW-VALUES, become blanks.
 * `keepsFirst` says whether the first byte is a control that is meant.
 */
export function blankingControls(
  sink: RecordSink,
  encoding: TextEncoding | undefined,
  keepsFirst: (byte: number) => boolean,
  warn: Warn,
): RecordSink {
  const codes = lineCodes(encoding);
  function isBlanked(byte: number, offset: number): boolean {
    if (codes === ASCII) return BLANKED.ascii.includes(byte);
    if (SHIFTS.includes(byte)) return false;
    if (BLANKED.ebcdic.includes(byte)) return true;
    const problem = msg('text.notCharacter', { bytes: t.hexByte(byte), encoding: encoding as string });
    warn('undefined-character', undefinedCharacter(problem), offset, 'transcoded');
    return true;
  }
  return {
    record(bytes, offset) {
      const start = bytes.length > 0 && keepsFirst(bytes[0]) ? 1 : 0;
      // The parameters of a command may be any bytes.
      if (codes === ASCII && bytes.includes(t.ESC, start)) return sink.record(bytes, offset);
      const isText = (byte: number, at: number): boolean =>
        byte >= FIRST_GRAPHIC || at < start || !isBlanked(byte, offset + at);
      const line = bytes.map((byte, at) => (isText(byte, at) ? byte : codes.blank));
      sink.record(withoutPadding(line, [codes.blank]), offset);
    },
    end: () => sink.end(),
  };
}

/** Makes a line of each record. */
export function asLines(sink: t.ByteSink, { lineEnd }: LineCodes): RecordSink {
  return {
    record(bytes, offset) {
      sink.push({ bytes, offsets: offset, fromBlock: false });
      sink.push(addedBytes(lineEnd, offset + bytes.length));
    },
    end: () => sink.end(),
  };
}
