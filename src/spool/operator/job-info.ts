// A job as an operator sees it. Times are ISO 8601.
import type { Warning } from '../../page/problems';
import type { Assumption } from '../../page/report';

/**
 * `printing` includes waiting for the printer, and `paused` is waiting for the queue to be resumed. A `held` job needs
 * an operator: either it awaits release, or the printer may or may not have it.
 */
export const JOB_STATES = [
  'queued',
  'rendering',
  'printing',
  'paused',
  'done',
  'failed',
  'held',
  'cancelled',
  'dismissed',
] as const;
export type JobState = (typeof JOB_STATES)[number];

export const JOB_ACTIONS = ['retry', 'reprint', 'cancel', 'dismiss', 'release'] as const;
export type JobAction = (typeof JOB_ACTIONS)[number];

export const JOB_SOURCES = ['folder', 'lpd', 'raw', 'tn5250', 'tn3270', 'reprint', 'test'] as const;
export type JobSource = (typeof JOB_SOURCES)[number];

export interface JobEvent {
  time: string;
  event:
    | 'received'
    | 'paused'
    | 'resumed'
    | 'done'
    | 'failed'
    | 'held'
    | 'retried'
    | 'released'
    | 'cancelled'
    | 'dismissed'
    | 'reprinted';
  /** The job's reason at the time. */
  reason?: string;
  /** For `reprinted`: the new job. */
  job?: number;
}

/** How far a job has come. It is not stored. */
export interface JobProgress {
  /** `preparing` is making the printer's files. */
  stage: 'rendering' | 'preparing' | 'sending';
  /** Bytes of the job, or while sending, of the printer's files. */
  done: number;
  total: number;
  /** The pages made so far. */
  pages?: number;
}

export interface ReprintOptions {
  /** Such as 120-130,140. */
  pages?: string;
  /** The queue whose outputs are used. */
  to?: string;
  /** With today's settings and forms. */
  fresh?: boolean;
}

export interface JobInfo {
  /** Counts up from 1, over all queues. */
  id: number;
  queue: string;
  /** The sender's own text. */
  name: string;
  source: JobSource;
  /** The address, and for LPD the user. */
  sender?: string;
  reprintOf?: number;
  reprint?: ReprintOptions;
  received: string;
  finished?: string;
  bytes: number;
  state: JobState;
  /** It is held because it has more pages than --hold-over. */
  awaitsRelease?: boolean;
  /** Its record cannot be read, so most of what is said here is missing. */
  isDamaged?: boolean;
  /** Known once the job is rendered. It is 0 for a job that only registers a form or sets state. */
  pages?: number;
  warnings: Warning[];
  assumed: Assumption[];
  /** Why the job failed, is held or is waiting; or how much of a cancelled job had gone. */
  reason?: string;
  /** Where the PDF was put, or the first of several. Someone may have moved it since. */
  pdf?: string;
  /** How many PDFs were made. */
  documents?: number;
  /** Oldest first. */
  history: JobEvent[];
  /** What can be done with it. A job that has no pages can only be reprinted `fresh`. */
  actions: JobAction[];
  progress?: JobProgress;
  /** Only in the results of a search: the pages that have the words, in order. */
  hits?: number[];
}

/** One PDF of a job. */
export interface JobDocument {
  file: string;
  /** Where it begins among the job's pages, from 1. */
  firstPage: number;
  pages: number;
  fields: Record<string, string>;
}

export interface JobQuery {
  /** Words that must all occur in the id, name, sender, queue, state, PDF name or reason, or on a page. */
  search?: string;
  queue?: string;
  state?: JobState;
  /** Only jobs received at or after `since`, and before `until`. */
  since?: string;
  until?: string;
  /** Only jobs with a lower id, for paging. */
  before?: number;
  limit?: number;
}
