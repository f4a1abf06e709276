import type { Logger } from 'pino';
import type { Config } from './config';
import type { Problems } from './problems';
import type { Isolates } from './render/isolates';
import type { JobStore } from './state/store';

/** What the parts of a running service share. */
export interface Context {
  config: Config;
  store: JobStore;
  isolates: Isolates;
  problems: Problems;
  log: Logger;
  /** Fires when the service is told to stop. */
  signal: AbortSignal;
  /** Fires a little later, when what is under way must give up. */
  deadline: AbortSignal;
  /** Stops the service, for an error that nothing can handle. Errors that stopping causes are ignored. */
  fail(error: unknown): void;
}
