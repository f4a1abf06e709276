import type { TextEncoding } from '../../settings';
import * as t from '../tokens';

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
const EBCDIC: LineCodes = { blank: 0x40, lineFeed: 0x25, lineEnd: [0x15] };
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
