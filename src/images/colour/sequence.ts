// JBIG, T.43 and JPEG code one page each. A saved fax has them end to end, each padded with NULs to fill a frame.
import { type Message, messageOf, msg } from '../../messages';
import { type FilePart, ImageError, type Picture, type ReadOptions } from '../picture';

export interface PageCoding {
  name: string;
  /** Decodes the page at the start of the bytes. `end` is the offset after it. */
  decode(bytes: Buffer, options: ReadOptions): { picture: Picture; end: number };
  /** Lists the parts of the page at the start of the bytes. */
  describe(bytes: Buffer): Iterable<FilePart>;
  opens(bytes: Buffer): boolean;
  /** How many NULs a page itself begins with. */
  leadingZeros?: number;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The offset of the next byte that is neither NUL nor a closing DOS end mark. */
export function skipPadding(bytes: Uint8Array, offset: number): number {
  while (bytes[offset] === 0 || (bytes[offset] === 0x1a && offset === bytes.length - 1)) offset++;
  return offset;
}

/** Options for reading bytes that lie `start` bytes into those of the caller. */
export function startingAt(start: number, options: ReadOptions): ReadOptions {
  return { ...options, warn: (message, offset = 0) => options.warn(message, start + offset) };
}

function nextPage(coding: PageCoding, bytes: Buffer, end: number): number | undefined {
  const start = skipPadding(bytes, end) - (coding.leadingZeros ?? 0);
  return start >= end && coding.opens(bytes.subarray(start)) ? start : undefined;
}

export function* readSequence(coding: PageCoding, bytes: Buffer, options: ReadOptions): Generator<Picture> {
  let end = 0;
  let warnings = 0;
  const warn = (message: Message, offset?: number): void => {
    warnings++;
    options.warn(message, offset);
  };
  for (let start: number | undefined = 0; start !== undefined; start = nextPage(coding, bytes, end)) {
    try {
      const page = coding.decode(bytes.subarray(start), startingAt(start, { ...options, warn }));
      end = start + page.end;
      yield page.picture;
    } catch (error) {
      if (start === 0 || !(error instanceof ImageError) || error.reason === 'limit') throw error;
      return warn(msg('images.restLeftOut', { cause: messageOf(error) }), start);
    }
  }
  if (skipPadding(bytes, end) < bytes.length && warnings === 0) {
    warn(msg('images.trailingBytes', { count: bytes.length - end, coding: coding.name }), end);
  }
}

export function* describeSequence(coding: PageCoding, bytes: Buffer): Generator<FilePart> {
  let end = 0;
  for (let start: number | undefined = 0; start !== undefined; start = nextPage(coding, bytes, end)) {
    for (const part of coding.describe(bytes.subarray(start))) {
      end = start + part.offset + part.length;
      yield { ...part, offset: start + part.offset };
    }
    if (end <= start) break;
  }
  if (end === bytes.length) return;
  const meaning = skipPadding(bytes, end) === bytes.length ? msg('parts.padding') : msg('parts.stray');
  yield { offset: end, length: bytes.length - end, name: 'other bytes', meaning };
}
