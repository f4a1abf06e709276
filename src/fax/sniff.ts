import { holdsG3Rows } from '../images/ccitt/detect';
import { looksLikeJbig } from '../images/jbig/sniff';
import { looksLikeFrames } from './frames/hdlc';

/** Bytes in which the last idle ones meet the first zeros of an EOL, in either bit order. */
const END_OF_ONES = [0x80, 0xc0, 0xe0, 0xf0, 0xf8, 0xfc, 0xfe, 0x01, 0x03, 0x07, 0x0f, 0x1f, 0x3f, 0x7f];

/** A modem gives ones until the page begins. As zeros they are fill before its first EOL, and no offset changes. */
export function withoutIdleOnes(bytes: Buffer): Buffer {
  if (bytes[0] !== 0xff) return bytes;
  const end = bytes.findIndex((byte) => byte !== 0xff);
  return Buffer.from(bytes).fill(0, 0, END_OF_ONES.includes(bytes[end]) ? end + 1 : Math.max(0, end));
}

/** Whether a file's first bytes are raw T.4 data, in either bit order. */
export function looksLikeG3(head: Uint8Array): boolean {
  // A page opens with an EOL, eleven zeros and a one. Nearly every job stops here.
  const opensWithEol = head[0] === 0 && ((head[1] & 0xe0) === 0 || (head[1] & 0x07) === 0);
  if (head.length < 8 || !opensWithEol) return false;
  if (isPaddedJob(head)) return false;
  return holdsG3Rows(head);
}

/** NULs read as EOLs, and a repeated record or command between them can read as rows of one width. */
function isPaddedJob(head: Uint8Array): boolean {
  const first = head.findIndex((byte) => byte !== 0);
  if (head[first] === 0x1b && head[first + 1] === 0x7e) return true;
  const isUtf16 = head.every((byte, at) => at % 2 === 1 || byte === 0);
  // The last bit of an EOL soon makes a byte that text does not have.
  return isUtf16 || !head.some((byte, at) => (byte > 0 && byte < 7) || (byte === 0x80 && head[at - 1] === 0));
}

const LENGTH = '(?:[0-7].|80|81..|82.{4}|83.{6}|84.{8})';
const CODING_TYPE = '(?:8001|860[4-6])';

// In Shift_JIS, EUC-JP and EBCDIC these first bytes are letters, so each pattern goes on to bytes that text never has.
const OPENINGS = [
  `a[04]${LENGTH}(?:a2${LENGTH})?8[01]0[1-3]`, // document characteristics or profile
  `a2${LENGTH}02010[02]`, // layout root or page
  `a3${LENGTH}31${LENGTH}(?:400.(?:3.|20)*)?(?:${CODING_TYPE}|a2${LENGTH}[8a].0[1-9b]|a2(?:00|800000)|(?:0000)?(?:04|24${LENGTH}04))`, // content
  `a3${LENGTH}(?:24${LENGTH})?04${LENGTH}`, // content with no attributes
];

const OPENING = new RegExp(`^(?:${OPENINGS.join('|')})`);

/** Whether one of a T.503 document's outermost elements begins at the offset. */
export function opensT503Element(bytes: Buffer, offset = 0): boolean {
  return bytes[offset] >= 0xa0 && bytes[offset] <= 0xa4 && OPENING.test(bytes.toString('hex', offset, offset + 48));
}

export type DocumentFormat = 'tiff' | 'g3' | 'g4' | 'ioca' | 'jbig' | 't43' | 'jpeg' | 't503' | 'ecm';

/** Patterns for a file's first bytes, in hex. FF1B and FF15 open data kept in the bit order of the telephone line. */
const SIGNATURES: [DocumentFormat, RegExp][] = [
  ['tiff', /^(?:49492[ab]00|4d4d002[ab])(?!0{8})/],
  ['jpeg', /^(?:ffd8|ff1bff87)/],
  ['t43', /^(?:ffa8ffe[13]|ff15ff87)/],
  ['ioca', /^(?:70(?:00|01..|02.{4}|03.{6}|04.{8}))?9101ff/],
];

const JAPANESE_TEXT = /^[\t\n\f\r\x20-\xff\u2010-\u26ff\u3000-\u9fff\ufeff-\ufffd]{8,}$/;

function isUtf16Text(bytes: Buffer): boolean {
  const units = Buffer.from(bytes.subarray(0, Math.min(bytes.length, 128) & ~1));
  return JAPANESE_TEXT.test(units.toString('utf16le')) || JAPANESE_TEXT.test(units.swap16().toString('utf16le'));
}

/** NUL padding can pass for an EOL or the start of a JBIG header, and commands or UTF-16 text for what follows it. */
function isJobAfterPadding(bytes: Buffer): boolean {
  const start = bytes.findIndex((byte) => byte !== 0);
  if (/\x1b[~%]/.test(bytes.toString('latin1', start, start + 4))) return true;
  return isUtf16Text(bytes.subarray(start)) || isUtf16Text(bytes.subarray(start - 1));
}

/** Tells a fax or picture file from a print job by its first 64 KiB. Raw G4 has no mark to know it by. */
export function sniffDocument(head: Uint8Array): DocumentFormat | undefined {
  const bytes = Buffer.from(head.buffer, head.byteOffset, head.length);
  const opening = bytes.toString('hex', 0, 48);
  const signed = SIGNATURES.find(([, pattern]) => pattern.test(opening));
  if (signed) return signed[0];
  if (looksLikeFrames(bytes)) return 'ecm';
  if (opensT503Element(bytes)) return 't503';
  if (looksLikeJbig(bytes) && !isJobAfterPadding(bytes)) return 'jbig';
  const rows = withoutIdleOnes(bytes);
  return looksLikeG3(rows) && !isJobAfterPadding(rows) ? 'g3' : undefined;
}
