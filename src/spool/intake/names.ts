// The names that senders give to files and jobs.
import { decodeLegacyText } from '../../system/text-file';
import { composeMarks } from '../../system/typed-text';

const MAX_NAME_CHARACTERS = 255;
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

/** Reads UTF-8, or else Shift_JIS, which old shares and archives use. A cut last character is dropped. */
export function decodeName(bytes: Buffer): string {
  try {
    return composeMarks(UTF_8.decode(bytes));
  } catch {
    return composeMarks(cutUtf8(bytes) ?? decodeLegacyText(bytes, 'cp932').replace(/\ufffd$/, ''));
  }
}

/** `raw` is the name's bytes, read as Latin-1. */
export function readableName(raw: string): string {
  return [...decodeName(Buffer.from(raw, 'latin1'))].slice(0, MAX_NAME_CHARACTERS).join('').trim();
}
