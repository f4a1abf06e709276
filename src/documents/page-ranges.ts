export type PageRanges = { first: number; last: number }[];

export const ALL_PAGES: PageRanges = [{ first: 1, last: Infinity }];

const RANGE = /^([1-9]\d{0,8})(-([1-9]\d{0,8})?)?$/;

/** Reads a list such as 3,120-130,200-. Japanese keyboards may give it in full width. */
export function parsePageRanges(text: string): PageRanges | undefined {
  const ranges: PageRanges = [];
  for (const part of text
    .normalize('NFKC')
    .replace(/[−ー~〜]/g, '-')
    .split(/[,、]/)) {
    const match = RANGE.exec(part.trim().replace(/ *- */, '-'));
    if (!match) return undefined;
    const [, first, dash, last = dash ? Infinity : first] = match;
    if (Number(last) < Number(first)) return undefined;
    ranges.push({ first: Number(first), last: Number(last) });
  }
  return ranges;
}

export function includesPage(ranges: PageRanges, page: number): boolean {
  return ranges.some(({ first, last }) => page >= first && page <= last);
}
