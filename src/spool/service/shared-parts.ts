import type { Logger } from 'pino';
import type { Config } from '../config/load';
import type { Outages } from './outages';
import type { RendererPool } from '../render/renderer-pool';
import type { JobStore } from '../state/store';
import type { QueueTasks } from '../render/process';

/** What the parts of a running service share. */
export interface SharedParts {
  config: Config;
  store: JobStore;
  renderers: RendererPool<QueueTasks>;
  outages: Outages;
  log: Logger;
  /** Fires when the service is told to stop. */
  signal: AbortSignal;
  /** Fires a little later, when what is under way must give up. */
  deadline: AbortSignal;
  /** Stops the service, for an error that nothing can handle. Errors that stopping causes are ignored. */
  fail(error: unknown): void;
}

/** Does something in the state folder, and waits out a disk that is full. */
export function inState<Result>({ outages, config }: SharedParts, work: () => Promise<Result>): Promise<Result> {
  return outages.persist(`write to ${config.state}`, work);
}
