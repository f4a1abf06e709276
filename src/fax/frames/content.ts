// What a message holds was agreed in the call, and is found here from its data.
import { BitReader } from '../../images/ccitt/bits';
import { holdsG3Rows } from '../../images/ccitt/detect';
import { noRowsOf, readPage } from '../../images/ccitt/page';
import { ImageError } from '../../images/picture';
import { msg } from '../../messages';
import { sniffDocument } from '../sniff';
import { endsWithEols, type Slice } from './messages';

export type PictureCoding = 'g3' | 'g4' | 'jbig' | 'jpeg' | 't43';
export type Content = PictureCoding | 'characters' | 'file' | 'lost';

const ESCAPE = 0x1b;
/** Any bytes can pass for a few rows of T.6. */
const LEAST_ROWS = 16;
const FRAME_BITS = 8 * 256;
/** Document transfer mode's lines about the file, up to the empty line after the last. */
const FILE_DESCRIPTION = /^\r\f6\.1\s*:ADDITIONAL INFORMATION:[^]*?\r\n\r\n(?![\d.]+\s*:[A-Z' ]+:)/;

/** A print job may open with CR FF too, but it has commands, or Japanese in bytes that T.51 has no use for. */
function isCharacterMode(text: string): boolean {
  const strays = text.match(/[\x80-\x9a\x9c-\x9f]/g)?.length ?? 0;
  return text.startsWith('\r\f') && !/\x1b[~%]|&\$%\$|\$\?!#/.test(text) && strays <= 1 + text.length / 100;
}

function isG4({ pieces }: Slice, width: number, isCutOff: boolean): boolean {
  const bits = new BitReader(pieces[0], true);
  const { end, rows } = readPage(bits, { coding: 'g4', width, maxRows: Infinity }, noRowsOf(width));
  const endsAsPage = endsWithEols(pieces[pieces.length - 1]);
  const endsInLastFrame = end === 'mark' && bits.length - bits.position < FRAME_BITS;
  const lastsUntilLoss = (end === 'cut' || end === 'data') && (isCutOff || pieces.length > 1);
  if (end === 'mark' && endsAsPage) return true;
  if ((endsInLastFrame || lastsUntilLoss) && rows >= LEAST_ROWS) return true;
  // Rows of another width still end as a page does, and so may a print job's last picture.
  return endsAsPage && pieces[0][0] !== ESCAPE;
}

export function contentOf(slice: Slice, width: number, isCutOff: boolean): Content {
  if (slice.isCharacters) return 'characters';
  const [start] = slice.pieces;
  const whole = Buffer.concat(slice.pieces);
  if (start.length === 0) return holdsG3Rows(whole) ? 'g3' : 'lost';
  const head = whole.subarray(0, 65536);
  const format = sniffDocument(head);
  if (format === 'g3' || format === 'jbig' || format === 'jpeg' || format === 't43') return format;
  const text = head.toString('latin1');
  if (format || FILE_DESCRIPTION.test(text)) return 'file';
  if (isCharacterMode(text)) return 'characters';
  if (endsWithEols(whole) && holdsG3Rows(head)) return 'g3';
  return isG4(slice, width, isCutOff) ? 'g4' : 'file';
}

/** Whether the bytes are one constructed BER element, with a tagged element first within it. */
function isAsn1(bytes: Buffer): boolean {
  const [tag, first] = bytes;
  if (bytes.length < 4 || (tag !== 0x30 && (tag & 0xe0) !== 0x60)) return false;
  const lengthBytes = first > 0x80 ? first - 0x80 : 0;
  const start = 2 + lengthBytes;
  if (lengthBytes > 4 || !(bytes[start] === 0x30 || bytes[start] >= 0x80)) return false;
  if (first === 0x80) return bytes.readUInt16BE(bytes.length - 2) === 0;
  return start + (lengthBytes > 0 ? bytes.readUIntBE(2, lengthBytes) : first) === bytes.length;
}

/** The file that a message carries in basic or document transfer mode. */
export function fileOf({ pieces }: Slice): Buffer {
  const whole = Buffer.concat(pieces);
  const file = whole.subarray(FILE_DESCRIPTION.exec(whole.toString('latin1', 0, 8192))?.[0].length);
  const format = sniffDocument(file.subarray(0, 65536));
  if (format === 'ecm') throw new ImageError('unsupported', msg('frames.nested'));
  if (!format && isAsn1(whole)) throw new ImageError('unsupported', msg('frames.binaryFile'));
  return file;
}
