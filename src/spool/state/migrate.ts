// Records of version 1 are read as version 2, and written as that when they next change.
import { basename, dirname, relative } from 'node:path';
import type { JobEvent } from '../operator/spool-api';
import type { Outcome, Staged } from './outcome';
import { eventOfState, type JobRecord } from './record';

/** A job had one PDF at most, and the name that was free for it stood in the record's `pdf`. */
interface StagedV1 {
  file: string;
  stem: string;
  folderId: number;
}

export interface JobRecordV1 extends Omit<JobRecord, 'history' | 'outcome'> {
  outcome?: Omit<Outcome, 'staged'> & { staged?: StagedV1 };
}

function historyOf({ received, finished = received, state, reason }: JobRecordV1): JobEvent[] {
  const history: JobEvent[] = [{ time: received, event: 'received' }];
  const event = eventOfState(state);
  if (event) history.push({ time: finished, event, reason });
  return history;
}

function stagedOf({ pdf, pages = 0 }: JobRecordV1, { file, stem, folderId }: StagedV1): Staged {
  const folder = dirname(file);
  const name = pdf && relative(folder, pdf);
  const only = { temporary: basename(file), stem: relative(folder, stem), name, pages, fields: [] };
  return { folder, folderId, pdfs: [only] };
}

function outcomeOf(old: JobRecordV1): Outcome | undefined {
  if (!old.outcome) return undefined;
  const { state, queue, staged } = old.outcome;
  return { state, queue, staged: staged && stagedOf(old, staged) };
}

export function fromVersion1(old: JobRecordV1): JobRecord {
  return { ...old, history: historyOf(old), outcome: outcomeOf(old), documents: old.pdf ? 1 : undefined };
}
