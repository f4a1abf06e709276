// Search in a running service. Child processes do the work; this decides when.
import type { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import { packagePath } from '../../system/package-path';
import type { DocumentQuery } from '../model/document';
import type { JobQuery } from '../model/job';
import type { Context } from '../runtime/context';
import { ProcessPool } from '../runtime/process-pool';
import { backOff, pause } from '../runtime/waiting';
import { type FoundDocuments, searchDocuments } from './documents';
import type { IndexUse, SearchOptions, SearchResult } from './find';
import type { Step } from './indexer';
import type { SearchTasks } from './process';

const READING_MS = 3000;
// Checking a large index is one long call, and the process that makes it gives way to others.
const TIMEOUT_SECONDS = 3600;
/** Indexing waits until no job has changed for this long. */
const QUIET_MS = 500;
/** Jobs that come without a break hold it back for no longer than this. */
const LONGEST_WAIT_MS = 20_000;
const LONGEST_RETRY_MS = 300_000;

export class RunningSearch {
  private readonly indexing: ProcessPool<SearchTasks>;
  private readonly searching: ProcessPool<SearchTasks>;
  private readonly closing = new AbortController();
  private readonly running: Promise<void>;
  private lastSearch: Promise<unknown> = Promise.resolve();
  private lastChange = 0;
  /** Undefined while the index is up to date. */
  private nextStep?: Step;

  constructor(private readonly context: Context) {
    const { store, config } = context;
    const limits = { jobTimeout: TIMEOUT_SECONDS, jobMemoryMb: config.jobMemoryMb };
    this.indexing = new ProcessPool(packagePath('dist/spool/search/process.js'), limits);
    this.searching = new ProcessPool(packagePath('dist/spool/search/process.js'), limits);
    store.notices.on('forgotten', () => this.askForStep({ trims: true }));
    store.notices.on('job', () => {
      this.lastChange = performance.now();
      this.askForStep();
    });
    if (store.lastIdAtStart > 0) this.askForStep({ isFirst: true, trims: true, checks: true });
    this.running = this.keepIndex(this.closing.signal).catch(context.fail);
  }

  jobs(query: JobQuery): Promise<SearchResult> {
    return this.inTurn((task) => this.searching.run('jobs', { ...task, query }));
  }

  documents(query: DocumentQuery): Promise<FoundDocuments> {
    // Fields alone are found more quickly than a process starts.
    if (!query.search?.trim()) return searchDocuments(this.context.store, query);
    return this.inTurn((task) => this.searching.run('documents', { ...task, query }));
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.indexing.close();
    this.searching.close();
    await this.running;
  }

  /** Searches take turns, so that typing does not start a process for each key. */
  private async inTurn<Result>(
    search: (task: SearchOptions & { state: string }) => Promise<Result & IndexUse>,
  ): Promise<Result> {
    const state = this.context.store.folder.root;
    const searched = this.lastSearch
      .then(() => search({ state, readingMs: READING_MS }))
      .catch((error) => {
        if (this.closing.signal.aborted) throw error;
        this.context.log.warn(`cannot use the search index: ${causeOf(error).message}`);
        return search({ state, readingMs: 0, skipsIndex: true });
      });
    this.lastSearch = searched.catch(() => {});
    const { index, ...result } = await searched;
    if (index !== 'used') this.askForStep(index === 'damaged' ? { isDamaged: true } : {});
    return result as Result;
  }

  private askForStep(step?: Step): void {
    this.nextStep = { ...this.nextStep, ...step };
  }

  private async keepIndex(signal: AbortSignal): Promise<void> {
    const { log, store } = this.context;
    for (let failures = 0; ;) {
      const latest = performance.now() + LONGEST_WAIT_MS;
      const isBusy = (): boolean => performance.now() < Math.min(this.lastChange + QUIET_MS, latest);
      while (!signal.aborted && this.nextStep && isBusy()) await pause(QUIET_MS, signal);
      if (signal.aborted) return;
      const step = this.nextStep;
      this.nextStep = undefined;
      if (!step) {
        await pause(QUIET_MS, signal);
        continue;
      }
      // libsql lets go of a file only when its process ends.
      if (step.isDamaged) for (const pool of [this.indexing, this.searching]) pool.renew();
      try {
        const { due, discarded, isInUse } = await this.indexing.run('updateIndex', {
          ...step,
          state: store.folder.root,
        });
        if (isInUse) this.askForStep({ ...step, isDamaged: true });
        if (discarded) log.warn({ cause: discarded }, 'building the search index again');
        if (due > 0 && step.isFirst) log.info({ jobs: due }, 'filling in the search index');
        if (due > 0) this.askForStep({ checks: step.checks });
        failures = 0;
      } catch (error) {
        if (signal.aborted) return;
        // Searches say that they are incomplete, and nothing else is held up, so this is no outage.
        log.warn(`cannot keep the search index: ${causeOf(error).message}`);
        this.askForStep({ ...step, isCareful: (error as PagesprintError).code !== 'output' });
        await pause(backOff(failures++, LONGEST_RETRY_MS), signal);
      }
    }
  }
}
