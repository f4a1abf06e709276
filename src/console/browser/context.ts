import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { QueueSummary, Right, Session } from '../answers';
import type { Words } from './words';

/** What every component can use. */
export interface Shared extends Words {
  session?: Session;
  /** The service checks this too. Here it only hides what would be refused. */
  may(right: Right): boolean;
  queues: QueueSummary[];
  /** Loads the queues again. */
  refresh(): Promise<void>;
  /** Goes up whenever a job or a queue has changed. */
  revision: number;
  toast(text: string): void;
  showError(error: unknown): void;
}

export const SharedContext = createContext<Shared | undefined>(undefined);

export const useShared = (): Shared => useContext(SharedContext) as Shared;
