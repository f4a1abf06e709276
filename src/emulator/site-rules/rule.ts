import { msg } from '../../messages';
import { mistake } from '../../page/problems';
import { rowsOf } from '../commands/table';
import * as t from '../stream/tokens';
import { type Command, isEsx } from '../stream/tokens';
import { isCounted, isPlaceholder, isRest, type Part, type Piece, placeholderText } from './notation';

/** A rule as the site wrote it. */
export interface RuleText {
  name: string;
  match: string;
  as: string;
}

/** The commands that a rule is for. */
export interface Pattern {
  code: number;
  /** The bytes of the code. */
  opening: number[];
  params: Part[];
}

export interface SiteRule extends RuleText {
  pattern: Pattern;
  replacement: Piece[];
}

const MOST_PARAMS = 0xffff;

const hasRest = ({ params }: Pattern): boolean => params.some(isRest);

function escapePattern(parts: Part[]): Pattern {
  const [, kind, letter] = parts;
  if (kind === t.TILDE) throw mistake(msg('siteRules.writeEsx'));
  if (typeof kind !== 'number' || kind === t.ESC) throw mistake(msg('siteRules.escCode'));
  if (kind !== t.PERCENT) return { code: t.esc(kind), opening: [t.ESC, kind], params: parts.slice(2) };
  if (typeof letter !== 'number') throw mistake(msg('siteRules.escPercentCode'));
  return { code: t.escPercent(letter), opening: [t.ESC, kind, letter], params: parts.slice(3) };
}

function commandPattern(pieces: Piece[]): Pattern {
  const [first] = pieces;
  if (pieces.length === 1 && isCounted(first)) {
    return { code: t.esx(first.letter), opening: [t.ESC, t.TILDE, first.letter], params: first.params };
  }
  if (first !== t.ESC || pieces.some(isCounted)) throw mistake(msg('siteRules.oneCommand'));
  return escapePattern(pieces as Part[]);
}

export function toPattern(pieces: Piece[]): Pattern {
  const pattern = commandPattern(pieces);
  const { code, params } = pattern;
  if (params.length > MOST_PARAMS) throw mistake(msg('siteRules.manyParameters', { most: MOST_PARAMS }));
  if (params.slice(0, -1).some(isRest)) throw mistake(msg('siteRules.restLast', { rest: '{name*}' }));
  if (hasRest(pattern) && !t.isEsx(code) && !rowsOf(code)) {
    throw mistake(msg('siteRules.unknownLength', { command: t.codeName(code), one: '{name}' }));
  }
  const names = new Set<string>();
  for (const { name } of params.filter(isPlaceholder)) {
    if (names.has(name)) throw mistake(msg('siteRules.usedTwice', { name: `{${name}}` }));
    names.add(name);
  }
  return pattern;
}

export function checkReplacement(replacement: Piece[], { params }: Pattern): void {
  const given = new Set(params.filter(isPlaceholder).map(placeholderText));
  const parts = replacement.flatMap((piece) => (isCounted(piece) ? piece.params : piece));
  for (const wanted of parts.filter(isPlaceholder).map(placeholderText)) {
    if (!given.has(wanted)) throw mistake(msg('siteRules.notInMatch', { name: wanted }));
  }
}

function matches(pattern: Pattern, { code, params }: t.Command): boolean {
  if (code !== pattern.code) return false;
  const { length } = pattern.params;
  const lengthFits = hasRest(pattern) ? params.length >= length - 1 : params.length === length;
  return lengthFits && pattern.params.every((part, i) => typeof part !== 'number' || part === params[i]);
}

/** The bytes that stand for a command with these parameters. Undefined if they do not fit in an ESX command. */
export function replacementBytes({ pattern, replacement }: SiteRule, params: Uint8Array): Buffer | undefined {
  const bytesOf = (part: Part): Uint8Array => {
    if (typeof part === 'number') return Uint8Array.of(part);
    const at = pattern.params.findIndex((other) => isPlaceholder(other) && other.name === part.name);
    return params.subarray(at, part.isRest ? params.length : at + 1);
  };
  const output: Uint8Array[] = [];
  for (const piece of replacement) {
    if (!isCounted(piece)) {
      output.push(bytesOf(piece));
      continue;
    }
    const body = Buffer.concat(piece.params.map(bytesOf));
    if (body.length > MOST_PARAMS) return undefined;
    output.push(Uint8Array.of(t.ESC, t.TILDE, piece.letter, body.length >> 8, body.length), body);
  }
  return Buffer.concat(output);
}

/** A site's rules. Of several that match a command, the first is used. */
export class RuleSet {
  private readonly forEscapes: SiteRule[];

  constructor(readonly rules: SiteRule[]) {
    this.forEscapes = rules.filter(({ pattern }) => !isEsx(pattern.code));
  }

  find(command: Command): SiteRule | undefined {
    return this.rules.find(({ pattern }) => matches(pattern, command));
  }

  /** Whether a rule lets an ESX command have any number of parameters. */
  allowsLong(code: number): boolean {
    return this.rules.some(({ pattern }) => pattern.code === code && hasRest(pattern));
  }

  /**
   * An ESC command has no count, so only its rule knows where it ends. This gives the length of the one at `at`, or
   * the least that it can be when it is not all there; or undefined where no rule says.
   */
  lengthAt(bytes: Uint8Array, at: number): number | undefined {
    const available = bytes.length - at;
    for (const { pattern } of this.forEscapes) {
      const parts = [...pattern.opening, ...pattern.params];
      const agrees = parts.every((part, i) => typeof part !== 'number' || i >= available || part === bytes[at + i]);
      if (!agrees) continue;
      const fixedLength = hasRest(pattern) ? parts.length - 1 : parts.length;
      if (available < fixedLength) return available + 1;
      return hasRest(pattern) ? undefined : fixedLength;
    }
    return undefined;
  }
}
