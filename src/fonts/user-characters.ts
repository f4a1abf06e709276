import { msg } from '../messages';
import { PagesprintError } from '../page/problems';

// Shift_JIS F040 to F9FC lie at U+E000 onwards, 188 to a lead byte, as in Windows and its EUDC.TTE.
const FIRST = 0xe000;
const ROW = 188;

/** The whole private use area counts, since host code pages have more such characters than Shift_JIS. */
export function isUserCharacter(codePoint: number): boolean {
  return codePoint >= FIRST && codePoint <= 0xf8ff;
}

/** The name that an operator knows: the Shift_JIS code where there is one. */
export function userCharacterName(codePoint: number): string {
  const index = codePoint - FIRST;
  if (index >= 10 * ROW) return `U+${codePoint.toString(16).toUpperCase()}`;
  const cell = index % ROW;
  const code = ((0xf0 + Math.floor(index / ROW)) << 8) | (cell + (cell < 63 ? 0x40 : 0x41));
  return code.toString(16).toUpperCase();
}

function parseKey(key: string): number | undefined {
  const match = /^(U\+|0x)?([0-9a-f]{4})$/i.exec(key);
  if (!match) return undefined;
  const code = parseInt(match[2], 16);
  if (/^u/i.test(key) || code < 0xf000) return isUserCharacter(code) ? code : undefined;
  const [lead, trail] = [code >> 8, code & 0xff];
  if (lead > 0xf9 || trail < 0x40 || trail === 0x7f || trail > 0xfc) return undefined;
  return FIRST + (lead - 0xf0) * ROW + trail - (trail < 0x7f ? 0x40 : 0x41);
}

function parseText(value: string): string | undefined {
  if (!/^(U\+[0-9a-f]{4,6}\s*)+$/i.test(value)) return value.length <= 32 ? value : undefined;
  const codePoints = value
    .split(/U\+/i)
    .slice(1)
    .map((digits) => parseInt(digits, 16));
  return codePoints.every((codePoint) => codePoint <= 0x10ffff) ? String.fromCodePoint(...codePoints) : undefined;
}

function jsonEntries(text: string): string[] {
  return Object.entries(JSON.parse(text) as object).map(([key, value]) => `${key} ${String(value)}`);
}

/** Reads lines such as `F040 髙` or `F041,U+20BB7`, or a JSON object of the same pairs. Throws on a bad entry. */
export function parseUserMap(text: string): Map<number, string> {
  const map = new Map<number, string>();
  const lines = text.trimStart().startsWith('{') ? jsonEntries(text) : text.split(/\r\n|\r|\n/);
  for (const [index, line] of lines.entries()) {
    const content = line
      .replace(/(^|\s)#.*/, '')
      .replaceAll('"', '')
      .trim();
    if (/^[\s,;]*$/.test(content)) continue;
    const [, key = '', value = ''] = /^([^\s,;=]+)[\s,;=]+(.+?)[\s,;]*$/.exec(content) ?? [];
    const codePoint = parseKey(key);
    const searchText = parseText(value);
    if (codePoint === undefined || !searchText) {
      throw new PagesprintError('input', msg('text.userMapLine', { line: index + 1 }));
    }
    map.set(codePoint, searchText);
  }
  return map;
}
