// Code pages 930 and 939 agree on kanji, capitals and digits, but each has katakana where the other has small letters.
import { codePage, FIRST_GRAPHIC } from '../encodings/ebcdic';

export type JapanesePage = 'ibm930' | 'ibm939';

/** What each match says for a reading, or against it. */
const SIGNS: [pattern: RegExp, weight: number][] = [
  [/\ufffd/g, -6],
  [/[a-z](?=[ｦ-ﾟ])|[ｦ-ﾟ](?=[a-z])/g, -4],
  [/[ｦ-ﾟ](?=[ｦ-ﾟ])/g, 1],
  [/[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｷｼﾁﾆﾋﾐﾘﾞﾟ][ｬｭｮ]/g, 3],
  [/(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｦ-ﾟ])[ｧ-ｰﾝ]/g, -4],
  // Katakana that are misread seldom give small letters alone, so a run of those says more.
  [/[a-z](?=[a-z])/g, 2],
  [/(?<![A-Z])[A-Z][a-z]/g, 2],
  [/t[heio]|[aeio][nrst]|[hlmnrsv]e/g, 1],
  [/[b-df-hj-np-tv-xz]{4}|[aeiou]{3}|[a-z][A-Z]|q(?!u)|j(?![aeiou])/g, -3],
  [/[[\]{}^~‾\\£¢¬]/g, -2],
  [/¥[ *]*\d/g, 2],
];

function score(bytes: Uint8Array, name: JapanesePage): number {
  const { single } = codePage(name);
  const text = Array.from(bytes, (byte) => single[byte] || '\ufffd').join('');
  return SIGNS.reduce((sum, [pattern, weight]) => sum + weight * (text.match(pattern)?.length ?? 0), 0);
}

/** Whether the two code pages give different characters for a byte. */
export function pagesDifferAt(byte: number): boolean {
  return byte >= FIRST_GRAPHIC && codePage('ibm930').single[byte] !== codePage('ibm939').single[byte];
}

export const readsAsKatakana = (text: Uint8Array): boolean => score(text, 'ibm930') > score(text, 'ibm939');

/** The code page in which single-byte text makes more sense; undefined if it is the same in both. */
export function likelierPage(text: Uint8Array): JapanesePage | undefined {
  if (![...new Set(text)].some(pagesDifferAt)) return undefined;
  return score(text, 'ibm939') > score(text, 'ibm930') ? 'ibm939' : 'ibm930';
}
