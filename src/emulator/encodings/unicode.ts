import { OVERLINE, YEN } from './shift-jis';

/** Reads one character or shift at `at`. It gives undefined when it needs more bytes, and no text for an undefined code. */
export type CharacterReader = (bytes: Uint8Array, at: number) => [length: number, text?: string] | undefined;

/** Characters that converters disagree on, each with the one that the same job in Shift_JIS gives. */
const ALIASES = new Map([
  [0x5c, YEN],
  [0x7e, OVERLINE],
  [0xa0, 0x20],
  [0xa2, 0xffe0],
  [0xa3, 0xffe1],
  [0xa6, 0xffe4],
  [0xac, 0xffe2],
  [0x2014, 0x2015],
  [0x2016, 0x2225],
  [0x2212, 0xff0d],
  [0x301c, 0xff5e],
]);

// Three of Unicode's noncharacters go round a host's character on its way through UTF-8, where Shift_JIS would give it
// another width: one before it for its columns, and one after it.
export const inColumns = (text: string, columns: number): string =>
  `${columns === 1 ? '\ufdd1' : '\ufdd2'}${text}\ufdd0`;
export const IN_COLUMNS = /([\ufdd1\ufdd2])([^\ufdd0]+)\ufdd0?|[^\ufdd0-\ufdd2]+/g;
export const columnsOf = (mark: string): number => mark.charCodeAt(0) - 0xfdd0;

export const REPLACEMENT = 0xfffd;
export const TOO_SHORT = -1;
export const INVALID = -2;

export function canonical(codePoint: number): number {
  return ALIASES.get(codePoint) ?? codePoint;
}

export function utf8Length(codePoint: number): number {
  if (codePoint < 0x800) return codePoint < 0x80 ? 1 : 2;
  return codePoint < 0x10000 ? 3 : 4;
}

/** The code point at `at`, or TOO_SHORT, or INVALID. */
export function readUtf8(bytes: Uint8Array, at: number): number {
  if (at >= bytes.length) return TOO_SHORT;
  const first = bytes[at];
  if (first < 0x80) return first;
  if (first < 0xc2 || first > 0xf4) return INVALID;
  const length = Math.clz32(~first << 24);
  let codePoint = first & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    if (at + i >= bytes.length) return TOO_SHORT;
    if (bytes[at + i] >> 6 !== 2) return INVALID;
    codePoint = (codePoint << 6) | (bytes[at + i] & 0x3f);
  }
  const isSurrogate = codePoint >> 11 === 0xd800 >> 11;
  return utf8Length(codePoint) === length && codePoint <= 0x10ffff && !isSurrogate ? codePoint : INVALID;
}
