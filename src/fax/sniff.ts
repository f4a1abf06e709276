import { looksLikeFrames } from './frames/hdlc';
import { looksLikeG3, withoutIdleOnes } from './raw/sniff';
import { looksLikeJbig } from '../images/jbig/sniff';
import { opensT503Element } from './t503/sniff';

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
