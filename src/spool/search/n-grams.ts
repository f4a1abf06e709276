// The index holds the n-grams of folded text, from every position, so that any part of a name or number is found by
// whole terms. A prefix query would grow with the index. N-grams only narrow a search down; the page's text decides.
import { isJapanese } from './fold';

const SPACE = 0x20;
/** An n-gram ends where its weight first reaches 1, 2 or 4: so many digits or letters, or 1 or 2 Japanese characters. */
const FULL_WEIGHT = 4;
const JAPANESE_WEIGHT = 3;
// More would narrow a search down no further.
const MOST_GRAMS_A_WORD = 24;

/** FTS5 would split at punctuation, and half a surrogate pair is no text. Each gets a stand-in of the same length. */
function withStandIns(text: string): string {
  return text.replace(/[!-/:-@[-`{-~\ud800-\udfff]/g, (unit) =>
    String.fromCharCode(0xe000 + (unit.charCodeAt(0) & 0x7ff)),
  );
}

/** Tells where each n-gram starts and ends; those of one start come shortest first. */
function eachGram(text: string, see: (start: number, end: number) => void): void {
  for (let start = 0; start < text.length; start++) {
    for (let at = start, weight = 0; weight < FULL_WEIGHT && at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit <= SPACE) break;
      weight += isJapanese(unit) ? JAPANESE_WEIGHT : 1;
      if (weight !== 3 || at === start) see(start, at + 1);
    }
  }
}

/** The n-grams of a text, with spaces between them. A Set of strings would be simpler, but much slower. */
export function termsOf(text: string): string {
  const source = withStandIns(text);
  // One position gives at most three n-grams, of 1, 2 and 4 units.
  const units = new Uint16Array(text.length * 10);
  // By hash, where in `units` an n-gram was last written. This drops most repeats, and FTS5 drops the rest.
  const written = new Int32Array(text.length * 2);
  let length = 0;
  eachGram(text, (start, end) => {
    let [next, hash] = [length, 0];
    for (let at = start; at < end; at++) hash = (hash * 61 + (units[next++] = source.charCodeAt(at))) & 0xffffff;
    units[next++] = SPACE;
    const earlier = written[hash % written.length];
    let same = 0;
    while (length + same < next && units[earlier + same] === units[length + same]) same++;
    if (length > 0 && length + same === next) return;
    written[hash % written.length] = length;
    length = next;
  });
  return Buffer.from(units.buffer, 0, length * 2).toString('utf16le');
}

/** The n-grams of a word that are not part of a longer one. */
function longestGrams(word: string): string[] {
  const source = withStandIns(word);
  const ends = new Map<number, number>();
  eachGram(word, (start, end) => ends.set(start, end));
  const grams = new Set<string>();
  let covered = 0;
  for (const [start, end] of ends) {
    if (end > covered) grams.add(source.slice(start, end));
    covered = Math.max(covered, end);
  }
  return [...grams].slice(0, MOST_GRAMS_A_WORD);
}

/** FTS5's query for the rows that may hold all the words. */
export const queryFor = (words: string[]): string => `"${words.flatMap(longestGrams).join('" "')}"`;
