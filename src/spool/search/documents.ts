// Finding documents by their fields and by the words on their pages.
import { type DocumentQuery, isRange, type JobDocument } from '../model/document';
import type { Job } from '../model/job';
import type { StoreReader } from '../store/reader';
import { type IndexUse, type Search, type SearchOptions, withSearch } from './find';

export interface FoundDocuments {
  /** Newest first. */
  ids: number[];
  /** How many jobs' pages could not be searched. */
  unsearched: number;
  /** How many documents a range has left out, because their value is no sum or date. */
  unreadable: number;
}

const MOST_UNREADABLE = 1000;

async function matching(
  store: StoreReader,
  query: DocumentQuery,
  search?: Search,
  among?: number[],
): Promise<number[]> {
  const ids: number[] = [];
  let latest: { job: number; pagesOfWords: number[][] } | undefined;
  for (const id of store.documentIds(query, among)) {
    if (search) {
      const { job, firstPage, pages } = store.document(id) as JobDocument;
      if (latest?.job !== job) latest = { job, pagesOfWords: await search.pagesOfWords(store.job(job) as Job) };
      const isInside = (page: number): boolean => page >= firstPage && page < firstPage + pages;
      if (!latest.pagesOfWords.every((found) => found.some(isInside))) continue;
    }
    if (ids.push(id) === query.limit) break;
  }
  return ids;
}

async function find(store: StoreReader, query: DocumentQuery, search?: Search): Promise<FoundDocuments> {
  const jobs = search?.candidateJobs();
  const among = jobs && store.documentIdsOf(jobs);
  const ids = await matching(store, query, search, among);
  const { where = [] } = query;
  const result = { ids, unsearched: search?.unsearched ?? 0, unreadable: 0 };
  for (const field of new Set(where.filter(isRange).map((range) => range.field))) {
    const others = where.filter((condition) => condition.field !== field);
    const unreadable = [{ field, operator: 'unreadable', value: '' } as const, ...others];
    const all = { ...query, where: unreadable, before: undefined, limit: MOST_UNREADABLE };
    result.unreadable += (await matching(store, all, search, among)).length;
  }
  return result;
}

/** It changes nothing, and is safe to use with or without a running service. */
export async function searchDocuments(
  store: StoreReader,
  query: DocumentQuery,
  options: SearchOptions = {},
): Promise<FoundDocuments & IndexUse> {
  if (!query.search?.trim()) return { ...(await find(store, query)), index: 'unused' };
  return withSearch(store, query.search, options, (search) => find(store, query, search));
}
