// A search. The index answers for the jobs that it has; the others are read, for as long as someone would wait.
import type { JobQuery } from '../operator/spool-api';
import type { StateFolder } from '../state/folder';
import { type JobRecord, matcher } from '../state/record';
import { indexFile, inodeOf, isDamage } from './database';
import { wordsOf } from './fold';
import { forgetConnection, IndexReader, openForReading } from './index-reader';
import { detailsOf, excerptOf, hasPages, pageTextsOf, renditionOf } from './job-text';
import { hitsIn, type PageText } from './matching';
import type { SearchResult } from './result';

export interface SearchOptions {
  /** How long to spend on making the pages of jobs that the index lacks. */
  readingMs?: number;
  /** Jobs that have changed since the index saw them. */
  changed?: number[];
}

export interface Finding extends SearchResult {
  hadIndex: boolean;
  /** The inode number of an index that proved damaged. */
  damaged?: number;
}

const READING_MS = 10_000;

class Search {
  private readonly words: string[];
  private readonly passesFilters: ReturnType<typeof matcher>;
  private readonly records: JobRecord[] = [];
  private readonly unsearched = new Set<number>();
  private readingMs: number;

  constructor(
    private readonly folder: StateFolder,
    private readonly query: JobQuery,
    private readonly options: SearchOptions,
  ) {
    this.words = wordsOf(query.search ?? '');
    this.passesFilters = matcher(query);
    this.readingMs = options.readingMs ?? READING_MS;
  }

  async withoutIndex(): Promise<SearchResult> {
    for await (const record of this.folder.find({ ...this.query, limit: undefined })) {
      if (this.isFull) break;
      await this.lookAt(record);
    }
    return this.result;
  }

  async withIndex(index: IndexReader): Promise<SearchResult> {
    const { before = Infinity } = this.query;
    const uncertain = new Set([...(await index.uncertainIds(this.folder)), ...(this.options.changed ?? [])]);
    const waiting = [...uncertain].filter((id) => id < before).sort((a, b) => a - b);
    const lookAtThoseAbove = async (floor: number): Promise<void> => {
      while (!this.isFull && (waiting.at(-1) ?? 0) > floor) {
        const record = await this.folder.read(waiting.pop() as number, 'done');
        if (record && this.passesFilters(record)) await this.lookAt(record, index);
      }
    };
    for (const id of index.candidates(this.words, before)) {
      await lookAtThoseAbove(id);
      if (this.isFull) break;
      if (!uncertain.has(id)) await this.lookUp(id, index);
    }
    await lookAtThoseAbove(0);
    const reached = this.isFull ? (this.records.at(-1)?.id ?? before) : 0;
    for (const id of index.unreadIds()) if (id >= reached && id < before && !uncertain.has(id)) this.unsearched.add(id);
    return this.result;
  }

  private get isFull(): boolean {
    return this.records.length >= (this.query.limit ?? Infinity);
  }

  private get result(): SearchResult {
    return { records: this.records, unsearched: this.unsearched.size };
  }

  /** The record is read only for a job that matches. Retention may have forgotten it meanwhile. */
  private async lookUp(id: number, index: IndexReader): Promise<void> {
    const entry = index.entry(id);
    if (!entry || !this.passesFilters(entry)) return;
    const hits = await hitsIn(this.words, entry.details, (words) => index.pages(id, entry, words));
    const record = hits && (await this.folder.read(id, 'done'));
    if (!record || !this.passesFilters(record)) return;
    const isCurrent = detailsOf(record) === entry.details && renditionOf(record) === entry.rendition;
    if (isCurrent) this.records.push({ ...record, hits });
    else await this.lookAt(record, index);
  }

  /** For a job whose details the index may have wrong. Its pages may still be there. */
  private async lookAt(record: JobRecord, index?: IndexReader): Promise<void> {
    const entry = index?.entry(record.id);
    const isIndexed = index && entry && !entry.isUnread && entry.rendition === renditionOf(record);
    const hits = await hitsIn(this.words, detailsOf(record), (words) =>
      isIndexed ? index.pages(record.id, entry, words) : this.read(record),
    );
    if (hits) this.records.push({ ...record, hits });
  }

  private async *read(record: JobRecord): AsyncGenerator<PageText> {
    if (!hasPages(record)) return;
    const end = performance.now() + this.readingMs;
    let page = 0;
    let isWhole = this.readingMs > 0;
    try {
      for await (const text of isWhole ? pageTextsOf(this.folder, record) : []) {
        yield { page: ++page, text };
        isWhole = performance.now() < end || page === record.pages;
        if (!isWhole) break;
      }
    } catch {
      isWhole = false;
    } finally {
      this.readingMs = end - performance.now();
    }
    if (!isWhole) this.unsearched.add(record.id);
    if (page === 0) yield { page: 1, text: excerptOf(record) };
  }
}

/** Only by the jobs' details and the start of page 1. It needs neither SQLite nor the emulator. */
export function scanRecords(folder: StateFolder, query: JobQuery): Promise<SearchResult> {
  return new Search(folder, query, { readingMs: 0 }).withoutIndex();
}

/** It changes nothing in the index, and is safe to use with or without a running service. */
export async function searchJobs(folder: StateFolder, query: JobQuery, options: SearchOptions = {}): Promise<Finding> {
  const search = (): Search => new Search(folder, query, options);
  if (wordsOf(query.search ?? '').length === 0) return { records: [], unsearched: 0, hadIndex: true };
  let damaged: number | undefined;
  try {
    const database = openForReading(folder);
    const result = await database?.inTransaction(() => search().withIndex(new IndexReader(database)));
    if (result) return { ...result, hadIndex: true };
  } catch (error) {
    forgetConnection();
    if (isDamage(error)) damaged = inodeOf(indexFile(folder));
  }
  return { ...(await search().withoutIndex()), hadIndex: false, damaged };
}
