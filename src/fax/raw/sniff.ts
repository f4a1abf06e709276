import { holdsG3Rows } from '../../images/ccitt/detect';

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
