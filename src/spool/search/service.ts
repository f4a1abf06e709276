// Search in a running service.
import { fileProblem } from '../../system/files';
import type { JobQuery } from '../operator/spool-api';
import { RendererPool } from '../render/renderer-pool';
import type { SharedParts } from '../service/shared-parts';
import { scanRecords } from './find';
import { Indexer } from './indexer';
import type { SearchTasks } from './process';
import type { SearchResult } from './result';
import { packagePath } from '../../system/package-path';

export interface RunningSearch {
  find(query: JobQuery): Promise<SearchResult>;
  close(): Promise<void>;
}

const READING_MS = 3000;
// Checking a large index is one long call, and the process that makes it gives way to others.
const TIMEOUT_SECONDS = 3600;

export function startSearch(context: SharedParts): RunningSearch {
  const { store, log } = context;
  const limits = { jobTimeout: TIMEOUT_SECONDS, jobMemoryMb: context.config.jobMemoryMb };
  const indexing = new RendererPool<SearchTasks>(packagePath('dist/spool/search/process.js'), limits);
  const searching = new RendererPool<SearchTasks>(packagePath('dist/spool/search/process.js'), limits);
  const closing = new AbortController();
  const indexer = new Indexer(context, indexing);
  const running = indexer.run(closing.signal).catch(context.fail);
  let lastSearch: Promise<unknown> = Promise.resolve();

  async function search(query: JobQuery): Promise<SearchResult> {
    try {
      const task = { state: store.folder.root, query, readingMs: READING_MS, changed: indexer.changedIds };
      const { records, unsearched, hadIndex, damaged } = await searching.run('search', task);
      if (!hadIndex) indexer.mend(damaged);
      return { records, unsearched };
    } catch (error) {
      if (closing.signal.aborted) throw error;
      log.warn(`cannot use the search index: ${fileProblem(error)}`);
      return scanRecords(store.folder, query);
    }
  }

  return {
    /** Searches take turns, so that typing does not start a process for each key. */
    find(query) {
      const searched = lastSearch.then(() => search(query));
      lastSearch = searched.catch(() => {});
      return searched;
    },
    async close() {
      closing.abort();
      indexing.close();
      searching.close();
      await running;
    },
  };
}
