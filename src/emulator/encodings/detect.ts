import { type Message, msg, type Param } from '../../messages';
import type { TextEncoding } from '../settings';
import { isLead, isTrail, shiftJisCode, SINGLES } from './shift-jis';
import { canonical, INVALID, readUtf8, TOO_SHORT, utf8Length } from './unicode';

// So many more bad bytes than good characters settle it, and the rest need not be read.
const PLAINLY_NOT_UTF8 = 200;

/** Only short words of katakana, with nothing else, leave no doubt. */
const MAY_BE_UTF8 = /[!-~¥£§©°±×÷]|[^\0-\x7f]{3}/;

type Tell = (message: Message) => void;

export function byteOrderMark([a, b, c]: Uint8Array): TextEncoding | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  return a === 0xfe && b === 0xff ? 'utf-16be' : undefined;
}

function isShiftJis(text: Uint8Array): boolean {
  for (let at = 0; at < text.length; at++) {
    if (text[at] < 0x80 || SINGLES[text[at]]) continue;
    if (!isLead(text[at]) || !isTrail(text[++at])) return false;
  }
  return true;
}

function readAllUtf8(text: Uint8Array): { characters: number[]; invalid: number } {
  const characters: number[] = [];
  let invalid = 0;
  for (let at = 0, codePoint; (codePoint = readUtf8(text, at)) !== TOO_SHORT; at += utf8Length(codePoint)) {
    if (codePoint === INVALID) invalid++;
    else if (codePoint >= 0x80) characters.push(codePoint);
    if (invalid > characters.length + PLAINLY_NOT_UTF8) break;
  }
  return { characters, invalid };
}

/**
 * Tells UTF-8 from Shift_JIS; undefined when the text shows neither. Half-width katakana often pair up as valid
 * two-byte UTF-8 (ﾃｽ is ý), so only longer characters count as evidence.
 */
export function guessUtf8(text: Uint8Array, tell: Tell): 'utf-8' | 'shift_jis' | undefined {
  const { characters, invalid } = readAllUtf8(text);
  const long = characters.filter((codePoint) => codePoint >= 0x800);
  const isDamagedUtf8 = long.length >= 6 && long.length >= invalid * 3;
  if (invalid > 0) return isDamagedUtf8 ? 'utf-8' : 'shift_jis';
  if (characters.length === 0) return undefined;
  const isJapanese = (codePoint: number): boolean => shiftJisCode(canonical(codePoint)) !== 0;
  if (long.length > 2 || !isShiftJis(text) || long.some(isJapanese)) return 'utf-8';
  if (long.length > 0 || MAY_BE_UTF8.test(Buffer.from(text).toString())) {
    tell(msg('text.ambiguous'));
  }
  return undefined;
}

function looksLikeEbcdic(head: string): boolean {
  // Digits, the space and LF of ASCII are all rare controls in EBCDIC.
  const count = (pattern: RegExp): number => head.match(pattern)?.length ?? 0;
  if (head.length < 4 || count(/[0-9 \n\x1b]/g) * 200 > head.length) return false;
  const typical = count(/(?<![\x81-\x9f\xe0-\xfc])@|\x15|\x0e[^\x0f]{2,}\x0f|[\xf0-\xf9]{3}/g);
  return typical > 0 && count(/[\x40\x80-\xff]/g) * 3 > head.length && !/[\x01-\x06]{2}/.test(head);
}

function looksLikeEuc(text: string): boolean {
  const rest = text.replace(/\x8f?[\xa1-\xfe]{2}|\x8e[\xa1-\xdf]/g, '').slice(0, -1);
  // Runs of half-width katakana pair up too, but hold no byte past DF, and seldom punctuation at every other place.
  return (
    !/[\x80-\xff]/.test(rest) &&
    /[\xa1-\xfe][\xe0-\xfe]|[\xe0-\xfe][\xa1-\xfe]{3}|([\xa3-\xa5\x8e][\xa6-\xfe]){3}/.test(text)
  );
}

const looksLike = (likely: Param, encoding: string): Message =>
  msg('text.looksLike', { likely, remedy: msg('general.use', { flag: `encoding ${encoding}` }) });

function encodingAdvice(head: string, text: string): Message | undefined {
  if (/\x1b\$[B@][\x21-\x7e]{2}/.test(head) && /^[\x00-\x7f]*$/.test(head))
    return looksLike('ISO-2022-JP', 'iso-2022-jp');
  if (!head.includes('\x1b~') && /([\x20-\x7e\r\n]\0){2}\n\0|(\0[\x20-\x7e\r\n]){2}\0\n|\r\0\n/.test(head)) {
    return looksLike(msg('text.bareUtf16'), head.indexOf('\0\n') % 2 ? 'utf-16le' : 'utf-16be');
  }
  if (looksLikeEbcdic(head))
    return msg('text.looksLike', { likely: msg('text.ebcdic'), remedy: msg('text.useEbcdic') });
  return looksLikeEuc(text) ? looksLike('EUC-JP', 'euc-jp') : undefined;
}

/** Names an encoding that seems to be present and that `auto` does not choose. */
export function suggestEncoding(head: Uint8Array, text: Uint8Array, tell: Tell): void {
  const advice = encodingAdvice(Buffer.from(head).toString('latin1'), Buffer.from(text).toString('latin1'));
  if (advice) tell(advice);
}
