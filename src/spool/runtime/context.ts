import type { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import { msg } from '../../messages';
import { causeOf } from '../../system/files';
import type { Config, QueueConfig } from '../config/load';
import type { Deed } from '../model/audit';
import type { Author, JobProgress } from '../model/job';
import type { Change, Store } from '../store/store';
import type { Outages } from './outages';

/** What the parts of a running service share. */
export interface Context {
  /** A reload replaces it. */
  config: Config;
  /** Every queue that this run has had. One that a reload removes still finishes its jobs. */
  queues: Map<string, QueueConfig>;
  store: Store;
  outages: Outages;
  log: Logger;
  /** `queues`: a queue was paused, resumed or reset, its session changed, or the config was read again. */
  notices: EventEmitter<{ queues: [queue?: string]; progress: [job: number] }>;
  /** By job. */
  progress: Map<number, JobProgress>;
  /** The ids of jobs that are being cancelled or moved, and the names of queues that are being renamed. They wait. */
  stopped: Set<number | string>;
  /** False until the commands that were waiting at start-up have been carried out. Until then nothing prints. */
  isReady: boolean;
  /** Fires when the service is told to stop. */
  signal: AbortSignal;
  /** Fires a little later, when what is under way must give up. */
  deadline: AbortSignal;
  /** Stops the service, for an error that nothing can handle. Errors that stopping causes are ignored. */
  fail(error: unknown): void;
}

/** Writes to a folder, and waits while that cannot be done, as on a full disk. */
export function writeTo<Result>(
  { outages }: Context,
  folder: string,
  work: () => Promise<Result> | Result,
): Promise<Result> {
  return outages.persist((cause) => msg('general.cannotWriteTo', { folder, cause }), work);
}

export function writeState<Result>(context: Context, work: () => Promise<Result> | Result): Promise<Result> {
  return writeTo(context, context.config.state, work);
}

export function save(context: Context, changes: Change[]): Promise<void> {
  return writeState(context, () => context.store.change(changes));
}

/** Adds to the audit trail. The log has the same line, which is all that is left of it when the disk is full. */
export function record({ store, log }: Context, deed: Deed, { actor, from = 'local' }: Author): void {
  const entry = { time: new Date().toISOString(), actor, from, ...deed };
  log.info({ audit: entry }, 'audit');
  try {
    store.addToAudit(entry);
  } catch (error) {
    log.error(`cannot add to the audit trail: ${causeOf(error).message}`);
  }
}

/** Whether rendering or printing may start on a job. */
export function mayStart(context: Context, { id, queue }: { id: number; queue: string }): boolean {
  const { isReady, signal, queues, stopped } = context;
  return isReady && !signal.aborted && queues.has(queue) && !stopped.has(id) && !stopped.has(queue);
}

export function showProgress({ progress, notices }: Context, id: number, now: JobProgress): void {
  progress.set(id, now);
  notices.emit('progress', id);
}
