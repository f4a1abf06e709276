// A process that updates the index or searches it, so that neither can stall the service or end it.
import { constants, setPriority } from 'node:os';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import type { JobQuery } from '../model/job';
import { serveCalls } from '../runtime/child';
import { StateFolder } from '../store/folder';
import { openReader } from '../store/open';
import type { StoreReader } from '../store/reader';
import { type Finding, searchJobs, type SearchOptions } from './find';
import { type Step, type StepResult, takeStep } from './indexer';

let reader: StoreReader | undefined;

const storeIn = async (state: string): Promise<StoreReader> => (reader ??= await openReader(new StateFolder(state)));

async function search({
  state,
  query,
  ...options
}: SearchOptions & { state: string; query: JobQuery }): Promise<Finding> {
  return searchJobs(await storeIn(state), query, options);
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

const TASKS = { search, updateIndex };

export type SearchTasks = typeof TASKS;

serveCalls(TASKS);
