import { basename } from 'node:path';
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

export interface JobRecord extends Omit<JobInfo, 'actions'> {
  /** What the sender asked for. It is laid over the queue's settings. */
  ownSettings?: Partial<Settings>;
  /** The warnings that came with the job, and that rendering it again would not find. */
  arrivalWarnings?: Warning[];
  /** Tells what the job was made from, so that it is not made again if a crash left that in place. */
  origin?: string;
  /** The start of page 1, for search. */
  excerpt?: string;
  counter?: number;
  /** It has `forms` once the job has been rendered in full. */
  recipe?: Omit<Recipe, 'kept'>;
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

export function infoOf(record: JobRecord): JobInfo {
  const { id, queue, name, source, sender, reprintOf, received, finished, bytes, state, pages, reason } = record;
  const { warnings, assumed, history, documents } = record;
  const pdf = record.outcome ? undefined : record.pdf;
  const arrival = { id, queue, name, source, sender, reprintOf, received, bytes };
  return { ...arrival, state, finished, pages, warnings, assumed, reason, pdf, documents, history, actions: [] };
}

const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

export function matcher({ search = '', queue, state, since, until }: JobQuery): (record: JobRecord) => boolean {
  const words = folded(search).match(/\S+/g) ?? [];
  return (job) => {
    if ((queue && job.queue !== queue) || (state && job.state !== state)) return false;
    if ((since && job.received < since) || (until && job.received >= until)) return false;
    if (words.length === 0) return true;
    const fields = [job.id, job.name, job.sender, job.queue, job.state, job.reason, job.excerpt];
    const text = folded([...fields, basename(job.pdf ?? '')].join('\n'));
    return words.every((word) => text.includes(word));
  };
}
