import { looksLikeG3 } from './ccitt/sniff';

export type DocumentFormat = 'tiff' | 'g3' | 'g4' | 'ioca' | 'jbig' | 't43' | 'jpeg' | 't503';

const BER_LENGTH = '(?:[0-7].|80|81..|82.{4}|83.{6}|84.{8})';
const CODING_TYPE = '(?:8001|860[4-6])';

// In Shift_JIS, EUC-JP and EBCDIC these first bytes are letters, so each pattern goes on to bytes that text never has.
const T503_OPENINGS = [
  `a[04]${BER_LENGTH}(?:a2${BER_LENGTH})?8[01]0[1-3]`, // document characteristics or profile
  `a2${BER_LENGTH}02010[02]`, // layout root or page
  `a3${BER_LENGTH}31${BER_LENGTH}(?:400.(?:3.|20)*)?(?:${CODING_TYPE}|a2${BER_LENGTH}[8a].0|04|2480)`, // content portion
  `a3${BER_LENGTH}(?:24${BER_LENGTH})?04`, // content portion with no attributes
];

/** Patterns for a file's first bytes, in hex. FF1B and FF15 open data kept in the bit order of the telephone line. */
const SIGNATURES: [DocumentFormat, RegExp][] = [
  ['tiff', /^(?:49492[ab]00|4d4d002[ab])(?!0{8})/],
  ['jpeg', /^(?:ffd8ff|ff1bff87)/],
  ['t43', /^(?:ffa8ffe[13]|ff15ff87)/],
  ['ioca', /^(?:70(?:00|01..|02.{4}|03.{6}|04.{8}))?9101ff/],
  ['t503', new RegExp(`^(?:${T503_OPENINGS.join('|')})`)],
];

/** JBIG has no signature: its header is known by fields that must be zero, small or not zero. */
function looksLikeJbig(head: Buffer): boolean {
  if (head.length < 20) return false;
  const [firstLayer, lastLayer, planes, fill] = head;
  const [width, height, stripeRows] = [4, 8, 12].map((offset) => head.readUInt32BE(offset));
  if (firstLayer > lastLayer || lastLayer > 8 || fill !== 0) return false;
  if (planes === 0 || width === 0 || height === 0 || stripeRows === 0) return false;
  if (head[16] > 127 || head[18] > 15 || head[19] > 127) return false;
  // From 9 on, the count of planes could be a tab or a letter after NUL padding.
  return planes <= 8 || (width <= 0xffff && [2, 3].some((end) => head.includes(Buffer.of(0xff, end), 20)));
}

/** Tells a fax or picture file from a print job by its first 64 KiB. Raw G4 has no mark to know it by. */
export function sniffDocument(head: Uint8Array): DocumentFormat | undefined {
  const bytes = Buffer.from(head.buffer, head.byteOffset, head.length);
  const opening = bytes.toString('hex', 0, 48);
  const signed = SIGNATURES.find(([, pattern]) => pattern.test(opening));
  if (signed) return signed[0];
  if (looksLikeJbig(bytes)) return 'jbig';
  return looksLikeG3(head) ? 'g3' : undefined;
}
