import { readFileSync } from 'node:fs';
import { canonical, type CharacterReader } from './unicode';
import { packagePath } from '../../system/package-path';

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
export const SHIFTS = [SHIFT_OUT, SHIFT_IN];
export const NEW_LINE = 0x15;
export const LINE_FEED = 0x25;
export const FIRST_GRAPHIC = 0x40;

const JAPANESE = ['930', '939', '1390', '1399'] as const;
const LATIN = ['037', '273', '277', '278', '280', '284', '285', '297', '500', '1047'] as const;
const WITH_EURO = ['1140', '1141', '1142', '1143', '1144', '1145', '1146', '1147', '1148', '1149'] as const;

export const HOST_PAGES = [...JAPANESE, ...LATIN, ...WITH_EURO].map((number) => `ibm${number}` as const);
export type HostPage = (typeof HOST_PAGES)[number];

export const isJapanesePage = (page: string): boolean => JAPANESE.some((number) => page === `ibm${number}`);

/** As scripts/ebcdic-tables.js writes it. Rows are by first byte and begin at second byte 40; '' is undefined. */
export interface CodePage {
  single: string[];
  double: Record<string, string[] | undefined>;
}

const loaded: Record<string, CodePage | undefined> = {};

export function codePage(name: string): CodePage {
  const file = packagePath('assets/ebcdic', `${name}.json`);
  return (loaded[name] ??= JSON.parse(readFileSync(file, 'utf8')) as CodePage);
}

export function doubleByteText({ double }: CodePage, first: number, second: number): string | undefined {
  return double[first]?.[second - FIRST_GRAPHIC] || undefined;
}

/** A sign that converters disagree on becomes the one that Shift_JIS gives. A single byte's stays narrow. */
export function asPrinted(text: string, bytes: number): string {
  return text.length === 1 && (bytes === 2 || text === '\u00a0')
    ? String.fromCharCode(canonical(text.charCodeAt(0)))
    : text;
}

export function ebcdicReader(name: string, shiftsTakeColumn: boolean): CharacterReader {
  const page = codePage(name);
  let shifted = false;
  return (bytes, at) => {
    const first = bytes[at];
    if (first === SHIFT_OUT || first === SHIFT_IN) {
      shifted = first === SHIFT_OUT;
      return [1, shiftsTakeColumn ? ' ' : ''];
    }
    // A line that lost its SI must not turn the rest of the job into kanji.
    if (first === NEW_LINE || first === LINE_FEED) shifted = false;
    if (first === NEW_LINE) return [1, '\r\n'];
    if (!shifted || first < FIRST_GRAPHIC) return [1, page.single[first] || undefined];
    if (at + 1 === bytes.length) return undefined;
    const second = bytes[at + 1];
    return second < FIRST_GRAPHIC ? [1] : [2, doubleByteText(page, first, second)];
  };
}
