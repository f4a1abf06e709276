import { isUtf8 } from 'node:buffer';
import { msg, type Param } from '../messages';

/** The library is large, and most runs never need it. */
const iconv = (): typeof import('iconv-lite') => require('iconv-lite') as typeof import('iconv-lite');

/** Shift_JIS as Windows writes it, or EUC-JP. */
export const decodeLegacyText = (bytes: Buffer, encoding: 'cp932' | 'euc-jp'): string =>
  iconv().decode(bytes, encoding);

const UNREADABLE = '\ufffd';
const JAPANESE = /[\u3000-\u9fff\uf900-\ufaff\uff01-\uff9f\u{20000}-\u{3ffff}]/gu;

/** Shift_JIS seldom reads as Japanese in UTF-8, while UTF-8 with a stray byte often reads as Shift_JIS mojibake. */
function isDamagedUtf8(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return text.startsWith('\ufeff') || count(JAPANESE) >= count(/\ufffd+/g);
}

function badLine(text: string, encoding: Param): Error {
  const line = text.slice(0, text.indexOf(UNREADABLE)).split(/\r\n|\r|\n/).length;
  return Object.assign(new Error(), msg('general.badTextFile', { line, encoding }));
}

/** Text as Notepad may have saved it: UTF-8, UTF-16 with a byte-order mark, or Shift_JIS. */
export function decodeTextFile(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe') return new TextDecoder('utf-16le').decode(bytes);
  if (mark === 'feff') return new TextDecoder('utf-16be').decode(bytes);
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  const asUtf8 = bytes.toString();
  if (isDamagedUtf8(asUtf8)) throw badLine(asUtf8, 'UTF-8');
  const asShiftJis = decodeLegacyText(bytes, 'cp932');
  if (asShiftJis.includes(UNREADABLE))
    throw badLine(asShiftJis, msg('general.either', { first: 'Shift_JIS', second: 'UTF-8' }));
  return asShiftJis;
}

/** Text in the encoding of a file's earlier bytes. It is UTF-8 if Shift_JIS lacks one of its characters. */
export function encodeLike(earlier: Buffer, text: string): Buffer {
  const mark = earlier.toString('hex', 0, 2);
  if (mark === 'fffe') return Buffer.from(`\ufeff${text}`, 'utf16le');
  if (mark === 'feff') return Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
  if (isUtf8(earlier)) return Buffer.from(mark === 'efbb' ? `\ufeff${text}` : text);
  const shiftJis = iconv().encode(text, 'cp932');
  return decodeLegacyText(shiftJis, 'cp932') === text ? shiftJis : Buffer.from(`\ufeff${text}`);
}
