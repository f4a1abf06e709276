// A process that keeps the index or searches it, so that SQLite can neither stall the service nor end it.
import { constants, setPriority } from 'node:os';
import { PagesprintError } from '../../page/problems';
import { fileProblem } from '../../system/files';
import type { JobQuery } from '../operator/spool-api';
import { serveCalls } from '../render/serve-calls';
import { StateFolder } from '../state/folder';
import { type Finding, searchJobs, type SearchOptions } from './find';
import { type Step, type StepResult, takeStep } from './upkeep';

function search({ state, query, ...options }: SearchOptions & { state: string; query: JobQuery }): Promise<Finding> {
  return searchJobs(new StateFolder(state), query, options);
}

async function keepIndex(step: Step): Promise<StepResult> {
  try {
    // At the very lowest, a busy machine would never get its index.
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // Some sandboxes forbid it. The service holds the steps back in any case.
  }
  return takeStep(step).catch((error) => {
    throw new PagesprintError('output', fileProblem(error));
  });
}

const TASKS = { search, keepIndex };

export type SearchTasks = typeof TASKS;

serveCalls(TASKS);
