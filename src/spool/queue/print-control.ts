import type { JobProgress } from '../operator/spool-api';

/** How a queue steers a job on its way to the printer. After either signal the queue stores the job's state. */
export interface PrintControl {
  /** Stop at once. */
  cancel: AbortSignal;
  /** Let a document that is going out finish, and start no other. */
  pause: AbortSignal;
  onProgress(progress: JobProgress): void;
}
