import type { JobRecord } from '../state/record';

/** A job lists no more of its pages than this. */
export const MOST_HITS = 1000;

export interface SearchResult {
  /** Newest first, each with its `hits`. */
  records: JobRecord[];
  /** How many jobs were searched only by their details and the start of page 1. */
  unsearched: number;
}

export function describeUnsearched(count: number): string {
  const jobs = count === 1 ? '1 job' : `${count} jobs`;
  return `the search is incomplete: the pages of ${jobs} are not in the index yet, or cannot be read`;
}
