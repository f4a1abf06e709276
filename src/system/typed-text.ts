// Text as people type it. A Japanese keyboard gives letters, digits and signs in full width unless it is switched.

const FULL_WIDTH = /[\u3000\uff01-\uff5e−、。]/;
// ー is the key for the minus sign, but also part of words such as コード.
const DASH = /[‐−–—―]|(?<![\p{L}\d])ー+(?=[\da-z])|(?<=[\da-z])ー(?=[\da-z])/giu;
const COMBINING = /[^\p{M}][\u0300-\u036f\u3099\u309a]+/gu;

export const hasFullWidth = (text: string): boolean => FULL_WIDTH.test(text);

/** What the same keys give in half width. Kana and kanji stay as they are. */
export function halfWidth(text: string): string {
  return text
    .replace(/[\u3000\uff01-\uff5e]/g, (character) => character.normalize('NFKC'))
    .replace(DASH, (dashes) => '-'.repeat(dashes.length))
    .replaceAll('、', ',')
    .replaceAll('。', '.');
}

/** Joins voicing marks and accents to their letters. Full NFC would also replace variant kanji, such as IBM's 塚. */
export const composeMarks = (text: string): string => text.replace(COMBINING, (marked) => marked.normalize('NFC'));
