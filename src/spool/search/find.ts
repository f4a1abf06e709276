// A search. The index only narrows it down: the job in the store and the text of its pages decide.
import { hasPages, type Job, type JobQuery } from '../model/job';
import type { StoreReader } from '../store/reader';
import { wordsOf } from './fold';
import { detailsOf, excerptOf, fingerprintOf, pageTextsOf } from './job-text';
import { indexFile, inodeOf, isDamage, SearchIndex } from './search-index';

export interface SearchResult {
  /** Newest first, each with the pages that have the words. */
  jobs: (Job & { hits: number[] })[];
  /** How many jobs were searched only by their details and the start of page 1. */
  unsearched: number;
}

export interface SearchOptions {
  /** How long to spend on making the pages of jobs that the index lacks. */
  readingMs?: number;
  skipsIndex?: boolean;
}

export interface IndexUse {
  index: 'used' | 'unused' | 'damaged';
}

/** Gives the highest of some ids that is below a bound, or 0. The bound never rises. */
type Cursor = (before: number) => number;

const READING_MS = 10_000;
const MOST_HITS = 1000;
const [FEWEST_IDS, MOST_IDS] = [32, 4096];
const ABOVE_ALL_IDS = 2 ** 32;

/** `fetch` gives the next ids below a bound, highest first. The more of them were used, the more it is asked for. */
function cursorOver(fetch: (before: number, limit: number) => number[]): Cursor {
  let ids: number[] = [];
  let [at, uses] = [0, 0];
  return (before) => {
    while (at < ids.length && ids[at] >= before) at++;
    if (at === ids.length) {
      ids = fetch(before, Math.min(FEWEST_IDS + uses * 4, MOST_IDS));
      if (ids.length === 0) ids = [0];
      [at, uses] = [0, 0];
    }
    uses++;
    return ids[at];
  };
}

/** The ids that all the cursors have. Each skips to where the others are, so a rare word makes a search short. */
function intersection(cursors: Cursor[]): Cursor {
  return (before) => {
    let id = before - 1;
    for (let at = 0; at < cursors.length && id > 0;) {
      const next = cursors[at](id + 1);
      at = next === id || at === 0 ? at + 1 : 0;
      id = next;
    }
    return id;
  };
}

export class Search {
  /** The jobs whose pages could not all be read. */
  private readonly unread = new Set<number>();

  constructor(
    private readonly store: StoreReader,
    private readonly words: string[],
    private readingMs: number,
    private readonly index?: SearchIndex,
  ) {}

  get unsearched(): number {
    return this.unread.size;
  }

  async jobs(query: JobQuery): Promise<SearchResult> {
    const { store } = this;
    const jobs: SearchResult['jobs'] = [];
    const filtered = cursorOver((before, limit) => [...store.ids({ ...query, before, limit })]);
    const next = intersection([...this.candidates(), filtered]);
    let id = Math.min(query.before ?? Infinity, ABOVE_ALL_IDS);
    while (this.words.length > 0 && jobs.length < (query.limit ?? Infinity) && (id = next(id)) > 0) {
      const job = store.job(id);
      const hits = job && (await this.hitsIn(job));
      if (hits) jobs.push({ ...job, hits });
    }
    return { jobs, unsearched: this.unsearched };
  }

  /** The jobs that may have all the words. Undefined if any job may. */
  candidateJobs(): number[] | undefined {
    const cursors = this.candidates();
    if (cursors.length === 0) return undefined;
    const [ids, next] = [[] as number[], intersection(cursors)];
    for (let id = next(ABOVE_ALL_IDS); id > 0; id = next(id)) ids.push(id);
    return ids;
  }

  /** For each word, the job's pages that have it. */
  async pagesOfWords(job: Job): Promise<number[][]> {
    const found = this.words.map((): number[] => []);
    for await (const [page, text] of this.pagesOf(
      job,
      this.words.map((word) => [word]),
    )) {
      for (const [at, word] of this.words.entries()) if (text.includes(word)) found[at].push(page);
    }
    return found;
  }

  /** The jobs that may have the words, and those that the index cannot answer for. With no cursor, that is all jobs. */
  private candidates(): Cursor[] {
    const { index, store } = this;
    const bookmark = index?.bookmark();
    const changed = bookmark && store.changedSince(bookmark);
    if (!index || !changed) return [];
    const ids = [...changed, ...store.activeIds(), ...index.column('SELECT id FROM jobs WHERE isDue OR isUnread')].sort(
      (a, b) => b - a,
    );
    const uncertain = cursorOver((before) => ids.filter((id) => id < before));
    return this.words.map((word) => {
      const indexed = cursorOver((before, limit) => index.jobsWith(word, before, limit));
      return (before) => Math.max(indexed(before), uncertain(before));
    });
  }

  /** A job matches if the words that its details lack are all on one page. Gives undefined for one that does not. */
  private async hitsIn(job: Job): Promise<number[] | undefined> {
    const details = detailsOf(job);
    const lacking = this.words.filter((word) => !details.includes(word));
    const wanted = lacking.length > 0 ? lacking : this.words;
    const hits: number[] = [];
    for await (const [page, text] of this.pagesOf(job, [wanted])) {
      if (wanted.every((word) => text.includes(word)) && hits.push(page) === MOST_HITS) break;
    }
    return hits.length > 0 || lacking.length === 0 ? hits : undefined;
  }

  /** At least the pages that have all words of a group. A job that the index lacks is read, while someone would wait. */
  private async *pagesOf(job: Job, groups: string[][]): AsyncGenerator<[page: number, text: string]> {
    if (!hasPages(job)) return;
    const entry = this.index?.entry(job.id);
    if (this.index && entry?.fingerprint === fingerprintOf(job)) {
      if (entry.isUnread) this.unread.add(job.id);
      for (const words of groups) yield* this.index.pagesWith(words, job.id);
      return;
    }
    const end = performance.now() + this.readingMs;
    let page = 0;
    let isWhole = this.readingMs > 0;
    try {
      for await (const text of isWhole ? pageTextsOf(this.store, job) : []) {
        yield [++page, text];
        isWhole = performance.now() < end || page === job.pages;
        if (!isWhole) break;
      }
    } catch {
      isWhole = false;
    } finally {
      this.readingMs = end - performance.now();
    }
    if (!isWhole) this.unread.add(job.id);
    if (page === 0) yield [1, excerptOf(job)];
  }
}

/** Does some work with the index, or without it if it cannot be used. */
export async function withSearch<Result>(
  store: StoreReader,
  typed: string,
  { readingMs = READING_MS, skipsIndex }: SearchOptions,
  work: (search: Search) => Promise<Result>,
): Promise<Result & IndexUse> {
  const words = wordsOf(typed);
  const file = indexFile(store.folder);
  let index: SearchIndex | undefined;
  let isDamaged = false;
  try {
    index = !skipsIndex && inodeOf(file) ? new SearchIndex(file, 'read') : undefined;
    index?.exec('BEGIN');
    if (index?.isOfThisVersion()) return { ...(await work(new Search(store, words, readingMs, index))), index: 'used' };
  } catch (error) {
    isDamaged = isDamage(error);
  } finally {
    index?.rollBack();
    index?.close();
  }
  return { ...(await work(new Search(store, words, readingMs))), index: isDamaged ? 'damaged' : 'unused' };
}

/** It changes nothing, and is safe to use with or without a running service. */
export function searchJobs(
  store: StoreReader,
  query: JobQuery,
  options: SearchOptions = {},
): Promise<SearchResult & IndexUse> {
  return withSearch(store, query.search ?? '', options, (search) => search.jobs(query));
}
