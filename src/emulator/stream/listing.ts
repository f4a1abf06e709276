// A plain listing has no printer command, so nothing in it says what sheet it was written for.
import type { HeadToken } from './line-ends';
import * as t from './tokens';

/** The sides on which a listing's sheet may grow to hold it. */
export interface Growth {
  across: boolean;
  down: boolean;
}

/** IBM i's widest line has 378 columns. A longer one has lost its line ends. */
export const LONGEST_LINE = 408;
/** IBM i's longest page. */
export const LONGEST_PAGE = 255;
/** With one page end alone, more lines than two usual pages more likely rely on running over. */
const LONGEST_ONLY_PAGE = 132;

export const isPlain = (tokens: HeadToken[]): boolean =>
  tokens.every((token) => !token.fromBlock && !('code' in token && token.code >= t.SPACE));

/**
 * `skipsToTop` says that carriage control asks for a page, which for the first page takes no FF. Channels lie on a
 * form of the usual length.
 */
export function growthOf(tokens: HeadToken[], skipsToTop: boolean, hasChannels: boolean): Growth | undefined {
  if (!isPlain(tokens)) return undefined;
  const lineEnd = tokens.some((token) => 'code' in token && token.code === t.LF) ? t.LF : t.CR;
  /** Of each page that has text, its last line that has. */
  const pages: number[] = [];
  let page = 0;
  let line = 1;
  let bytes = 0;
  let widest = 0;
  let endsPages = skipsToTop;
  for (const token of tokens) {
    if (!('code' in token)) {
      const length = Buffer.from(token.bytes).toString('latin1').trimEnd().length;
      if (length > 0) {
        pages[page] = line;
        widest = Math.max(widest, bytes + length);
      }
      bytes += token.bytes.length;
    } else if (token.code === t.FF) {
      endsPages ||= pages.length > 0;
      page = pages.length;
      line = 1;
      bytes = 0;
    } else if (token.code === t.CR || token.code === t.LF) {
      if (token.code === lineEnd) line++;
      bytes = 0;
    }
  }
  const longest = pages.reduce((a, b) => Math.max(a, b), 0);
  return {
    // In UTF-8, half-width katakana take three bytes a column.
    across: widest <= LONGEST_LINE * (longest > 1 ? 3 : 1),
    down: endsPages && !hasChannels && longest <= (pages.length > 1 ? LONGEST_PAGE : LONGEST_ONLY_PAGE),
  };
}
