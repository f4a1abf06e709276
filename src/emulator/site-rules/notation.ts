// The notation of a site's rules, which is that of the manual of commands: ESX F1 [01 {id}], ESC 25 35 {high} {low}.
import { msg } from '../../messages';
import { mistake } from '../../page/problems';
import { ESC } from '../stream/tokens';

/** `{name}` stands for one byte, and `{name*}` for all that remain. */
export interface Placeholder {
  name: string;
  isRest: boolean;
}

export type Part = number | Placeholder;

/** An ESX command. Its count is not written, since it follows from the parameters. */
export interface Counted {
  letter: number;
  params: Part[];
}

export type Piece = Part | Counted;

export const isCounted = (piece: Piece): piece is Counted => typeof piece === 'object' && 'letter' in piece;
export const isPlaceholder = (piece: Piece): piece is Placeholder => typeof piece === 'object' && 'name' in piece;
export const isRest = (piece: Piece): boolean => isPlaceholder(piece) && piece.isRest;
export const placeholderText = ({ name, isRest }: Placeholder): string => `{${name}${isRest ? '*' : ''}}`;

const WORD = /\{[^{}]*\}|[[\]]|[^\s[\]{]+|\S/g;
const HEX_BYTE = /^[\da-f]{2}$/i;
const HEX_BYTES = /^(?:[\da-f]{2})+$/i;
const PLACEHOLDER = /^\{([\p{L}_][\p{L}\p{N}_-]*)(\*?)\}$/u;

function partsOf(word: string): Part[] {
  if (word.toUpperCase() === 'ESC') return [ESC];
  if (HEX_BYTES.test(word)) return [...Buffer.from(word, 'hex')];
  const placeholder = PLACEHOLDER.exec(word);
  if (placeholder) return [{ name: placeholder[1], isRest: placeholder[2] === '*' }];
  if (word === '[' || word === ']') throw mistake(msg('siteRules.onlyInEsx', { word }));
  throw mistake(msg('siteRules.notByte', { word: JSON.stringify(word.slice(0, 40)), one: '{name}', rest: '{name*}' }));
}

export function parseNotation(text: string): Piece[] {
  const words: string[] = text.match(WORD) ?? [];
  const pieces: Piece[][] = [];
  for (let at = 0; at < words.length; at++) {
    if (words[at].toUpperCase() !== 'ESX') {
      pieces.push(partsOf(words[at]));
      continue;
    }
    const letter = words[at + 1] ?? '';
    if (!HEX_BYTE.test(letter)) throw mistake(msg('siteRules.esxCode'));
    if (words[at + 2] !== '[') throw mistake(msg('siteRules.esxBrackets', { code: letter }));
    const closing = words.indexOf(']', at);
    const inside = words.slice(at + 3, closing);
    if (closing < 0 || inside.includes('[')) throw mistake(msg('siteRules.unclosed', { code: letter }));
    pieces.push([{ letter: parseInt(letter, 16), params: inside.flatMap(partsOf) }]);
    at = closing;
  }
  return pieces.flat();
}
