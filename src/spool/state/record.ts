import type { Settings } from '../../job/settings';
import type { Warning } from '../../page/problems';
import type { JobEvent, JobInfo, JobQuery, JobState, Recipe } from '../operator/spool-api';
import type { Outcome } from './outcome';

/** How far a job has come on its way to the printer. */
export interface Printed {
  /** How many documents the printer has confirmed. */
  sent: number;
  /** The next one may have reached it. */
  sending: boolean;
  /** The printer's own number for the latest document. Numbers repeat after a printer restarts. */
  printerJob?: { printer: string; id: number; identity?: string };
  /** How many documents there are to send. */
  parts?: number;
  pagesPrinted?: number;
  bytes?: number;
  totalBytes?: number;
}

export type StoredRecipe = Omit<Recipe, 'kept'>;

export interface JobRecord extends Omit<JobInfo, 'actions'> {
  /** What the sender asked for. It is laid over the queue's settings. */
  ownSettings?: Partial<Settings>;
  /** The warnings that came with the job, and that rendering it again would not find. */
  arrivalWarnings?: Warning[];
  /** Tells what the job was made from, so that it is not made again if a crash left that in place. */
  origin?: string;
  /** The start of page 1, for search. */
  excerpt?: string;
  /** The number of its first document. */
  counter?: number;
  /** It has `forms` once the job has been rendered in full. */
  recipe?: StoredRecipe;
  /** It was retried after later jobs had changed the printer's memory, and so left that alone. */
  wasOutOfTurn?: boolean;
  outcome?: Outcome;
  /** While the job is rendered again because some of its PDFs were lost: the names of the others. */
  delivered?: (string | null)[];
  printed?: Printed;
}

/** The settings that name a file, of which a job keeps a copy. */
export const KEPT_FILES = ['userFont', 'userMap', 'commands'] as const;

export const SHELVES = ['active', 'aside', 'done'] as const;
export type Shelf = (typeof SHELVES)[number];

export function shelfOf(state: JobState): Shelf {
  if (state === 'failed' || state === 'held') return 'aside';
  return state === 'done' || state === 'cancelled' || state === 'dismissed' ? 'done' : 'active';
}

/** The states that a job only passes through leave no mark in its history. */
export function eventOfState(state: JobState): JobEvent['event'] | undefined {
  return state === 'queued' || state === 'rendering' || state === 'printing' ? undefined : state;
}

export function addEvent({ history }: JobRecord, event: Omit<JobEvent, 'time'>): void {
  history.push({ time: new Date().toISOString(), ...event });
}

/** Brings the history and the finishing time in line with the state. It may be repeated. */
export function noteState(record: JobRecord): void {
  const { state, reason, history } = record;
  const event = eventOfState(state);
  const lastOwnEvent = (): JobEvent | undefined => history.filter((entry) => entry.event !== 'reprinted').at(-1);
  if (event && lastOwnEvent()?.event !== event) addEvent(record, { event, reason });
  record.finished = shelfOf(state) === 'active' ? undefined : lastOwnEvent()?.time;
}

/** Reprints and test pages are the operator's, and leave the printer's memory alone. */
export const isFromHost = ({ source }: JobRecord): boolean => source !== 'reprint' && source !== 'test';

type Filtered = Pick<JobRecord, 'queue' | 'state' | 'received'>;

/** For all of a query but its words. */
export function matcher({ queue, state, since, until }: JobQuery): (job: Filtered) => boolean {
  const earliest = since ? Date.parse(since) : -Infinity;
  const end = until ? Date.parse(until) : Infinity;
  return (job) => {
    if ((queue && job.queue !== queue) || (state && job.state !== state)) return false;
    const received = Date.parse(job.received);
    return received >= earliest && received < end;
  };
}
