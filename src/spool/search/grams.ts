// The index holds short pieces of folded text, from every position, so that any part of a name or number is found
// by whole terms. A prefix query would grow with the index. Pieces only narrow a search down; the page's text decides.
import { isJapanese } from './fold';

/** A piece ends where its weight first reaches one of these: 1, 2, 4 and 6 digits, or 1 and 2 Japanese characters. */
const WEIGHTS = [1, 2, 4, 6];
const JAPANESE_WEIGHT = 3;
// More would narrow it down no further.
const MOST_GRAMS_A_WORD = 24;
/** Begins the pieces of a job's details, such as its name, which stand in the row of each of its pages. */
const DETAIL = '§';

const isSeparator = (unit: number): boolean => unit <= 0x20;

/** FTS5 would split at punctuation, and half a surrogate pair is no text. Each gets a stand-in of the same length. */
function withStandIns(text: string): string {
  return text.replace(/[!-/:-@[-`{-~\ud800-\udfff]/g, (unit) =>
    String.fromCharCode(0xe000 + (unit.charCodeAt(0) & 0x7ff)),
  );
}

/** Tells where each piece starts and ends; those of one start come shortest first. */
function eachGram(text: string, see: (start: number, end: number) => void): void {
  for (let start = 0; start < text.length; start++) {
    let weight = 0;
    for (let at = start, level = 0; level < WEIGHTS.length && at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (isSeparator(unit)) break;
      weight += isJapanese(unit) ? JAPANESE_WEIGHT : 1;
      if (weight < WEIGHTS[level]) continue;
      see(start, at + 1);
      while (level < WEIGHTS.length && weight >= WEIGHTS[level]) level++;
    }
  }
}

function gramsOf(text: string): string[] {
  const terms = withStandIns(text);
  const grams = new Set<string>();
  eachGram(text, (start, end) => grams.add(terms.slice(start, end)));
  return [...grams];
}

export const pageTerms = (text: string): string => gramsOf(text).join(' ');
export const detailTerms = (details: string): string => DETAIL + gramsOf(details).join(` ${DETAIL}`);

/** The pieces of a word that no other piece holds. */
function longestGrams(word: string): string[] {
  const terms = withStandIns(word);
  const ends = new Map<number, number>();
  eachGram(word, (start, end) => ends.set(start, end));
  const grams = new Set<string>();
  let covered = 0;
  for (const [start, end] of ends) {
    if (end > covered) grams.add(terms.slice(start, end));
    covered = Math.max(covered, end);
  }
  return [...grams].slice(0, MOST_GRAMS_A_WORD);
}

function allOf(word: string, prefix = ''): string {
  const quoted = longestGrams(word).map((gram) => `"${prefix}${gram}"`);
  return `(${quoted.join(' AND ')})`;
}

/** FTS5's query for the pages that may hold all the words. */
export const onPage = (words: string[]): string => words.map((word) => allOf(word)).join(' AND ');

/** The same, where a word may be among the job's details instead. */
export function onPageOrInDetails(words: string[]): string {
  return words.map((word) => `(${allOf(word)} OR ${allOf(word, DETAIL)})`).join(' AND ');
}
