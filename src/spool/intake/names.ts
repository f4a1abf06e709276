// The names that senders give to files and jobs.
import { decodeLegacyText } from '../../system/legacy-text';

const MOST_NAME_CHARACTERS = 255;
// RFC 1179 allows a job's name this many bytes, and senders cut it there.
const LPD_NAME_BYTES = 99;
const THREE_BYTE_CHARACTER = /[\u0800-\uffff]/;
const UTF_8 = new TextDecoder('utf-8', { fatal: true });

/** Gives undefined unless the bytes are UTF-8 that was cut inside its last character. */
function cutUtf8(bytes: Buffer): string | undefined {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
    // A short name in Shift_JIS, such as ﾃｽﾄ, can look the same.
    const isLikely = THREE_BYTE_CHARACTER.test(text) || bytes.length >= LPD_NAME_BYTES;
    return isLikely ? text : undefined;
  } catch {
    return undefined;
  }
}

/** Names in UTF-8, or else in Shift_JIS, as old shares and archives give them. Half a last character is dropped. */
export function decodeName(bytes: Buffer): string {
  try {
    return UTF_8.decode(bytes).normalize('NFC');
  } catch {
    return cutUtf8(bytes)?.normalize('NFC') ?? decodeLegacyText(bytes, 'cp932').replace(/\ufffd$/, '');
  }
}

/** `raw` holds the name's bytes, one a character. */
export function readableName(raw: string): string {
  return [...decodeName(Buffer.from(raw, 'latin1'))].slice(0, MOST_NAME_CHARACTERS).join('').trim();
}
