import type { QueueSummary } from '../answers.js';
import type { Choice } from './dom.js';

/** One of the console's pages. */
export interface View {
  /** `parts` follow the view's name in the address, as 12 does in #jobs/12. */
  open(queues: QueueSummary[], parts: string[]): void | Promise<void>;
  /** Some job has changed. */
  onJobs?(): void;
  /** A file was dropped on the window. */
  onFile?(file: File): void | Promise<void>;
}

export const queueChoices = (queues: QueueSummary[]): Choice[] => queues.map(({ name }) => [name, name]);
