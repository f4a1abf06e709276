import { holdsG3Rows } from '../../images/ccitt/detect';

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
