import type { QueueSummary } from '../answers.js';
import type { Choice } from './dom.js';

/** One of the console's pages. */
export interface View {
  /** `parts` follow the view's name in the address, as 12 does in #jobs/12. */
  open(queues: QueueSummary[], parts: string[]): void | Promise<void>;
  /** Some job or queue has changed. */
  onChange?(): void;
  /** Asks the operator, if leaving would lose work. */
  mayLeave?(): boolean;
  /** A file was dropped on the window. */
  onFile?(file: File): void | Promise<void>;
}

/** The address of a view. */
export function hashOf(view: string, ...parts: (string | number)[]): string {
  return `#${[view, ...parts].map(encodeURIComponent).join('/')}`;
}

export const hexId = (id: number): string => id.toString(16).toUpperCase().padStart(2, '0');

export const queueChoices = (queues: QueueSummary[]): Choice[] => queues.map(({ name }) => [name, name]);
