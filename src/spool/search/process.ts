// A process that updates the index or searches it, so that neither can stall the service or end it.
import { constants, setPriority } from 'node:os';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import { serveCalls } from '../runtime/child';
import { StateFolder } from '../store/folder';
import { openReader } from '../store/open';
import type { StoreReader } from '../store/reader';
import { searchDocuments } from './documents';
import { searchJobs, type SearchOptions } from './find';
import { type Step, type StepResult, takeStep } from './indexer';

let reader: StoreReader | undefined;

const storeIn = async (state: string): Promise<StoreReader> => (reader ??= await openReader(new StateFolder(state)));

function asTask<Query, Result>(
  search: (store: StoreReader, query: Query, options: SearchOptions) => Promise<Result>,
): (task: SearchOptions & { state: string; query: Query }) => Promise<Result> {
  return async ({ state, query, ...options }) => search(await storeIn(state), query, options);
}

async function updateIndex({ state, ...step }: Step & { state: string }): Promise<StepResult> {
  try {
    // At the very lowest, a busy machine would never get its index.
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // Some sandboxes forbid it. The service holds the steps back in any case.
  }
  return takeStep(await storeIn(state), step).catch((error) => {
    throw new PagesprintError('output', causeOf(error));
  });
}

const TASKS = { jobs: asTask(searchJobs), documents: asTask(searchDocuments), updateIndex };

export type SearchTasks = typeof TASKS;

serveCalls(TASKS);
