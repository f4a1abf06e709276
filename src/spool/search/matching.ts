// When a job matches: each word is among its details, or all the others are on one of its pages.
import { MOST_HITS } from './result';

export interface PageText {
  page: number;
  text: string;
}

/** Gives at least the pages that have all these words, in order. */
export type PageSource = (words: string[]) => Iterable<PageText> | AsyncIterable<PageText>;

/** The pages to show, or undefined for a job that does not match. */
export async function hitsIn(words: string[], details: string, pages: PageSource): Promise<number[] | undefined> {
  const lacking = words.filter((word) => !details.includes(word));
  const wanted = lacking.length > 0 ? lacking : words;
  const hits: number[] = [];
  for await (const { page, text } of pages(wanted)) {
    if (wanted.every((word) => text.includes(word))) hits.push(page);
    if (hits.length === MOST_HITS) break;
  }
  return hits.length > 0 || lacking.length === 0 ? hits : undefined;
}
