// A job is bytes that arrived. Rendering gives documents, and each delivery takes them somewhere. Times are ISO 8601.
import type { Settings } from '../../job/settings';
import type { Message } from '../../messages';
import type { Warning } from '../../page/problems';
import type { Assumption } from '../../page/report';
import type { Deliveries, DeliveryKind, DeliveryState } from './delivery';
import type { StoredTicket } from './ticket';

/**
 * `rendering` includes storing the PDFs, and `printing` includes waiting for the printer. A `paused` job waits for its
 * queue to be resumed. A `held` job needs an operator: it awaits release, it may have been printed, or its mail is held.
 */
export const JOB_STATES = [
  'queued',
  'rendering',
  'printing',
  'mailing',
  'paused',
  'done',
  'failed',
  'held',
  'cancelled',
  'dismissed',
] as const;
export type JobState = (typeof JOB_STATES)[number];

export const JOB_SOURCES = ['folder', 'lpd', 'raw', 'tn5250', 'tn3270', 'reprint', 'test'] as const;
export type JobSource = (typeof JOB_SOURCES)[number];

export interface ReprintOptions {
  /** Such as 120-130,140. */
  pages?: string;
  /** The queue whose outputs are used. */
  to?: string;
  /** With today's settings and forms. */
  fresh?: boolean;
}

/** What is known of a job when it arrives. */
export interface NewJob {
  queue: string;
  /** The sender's own text. */
  name: string;
  source: JobSource;
  /** The address, and for LPD the user. */
  sender?: string;
  /** Identifies the file that the job came in, so that a file which a crash left behind is not taken twice. */
  origin?: string;
  bytes: number;
  reprintOf?: number;
  reprint?: ReprintOptions;
  /** It has `forms` once the job has been rendered in full. */
  ticket?: StoredTicket;
  /** What the sender asked for. It overrides the queue's settings. */
  ownSettings?: Partial<Settings>;
  /** Warnings about how the job arrived, which rendering cannot find. */
  arrivalWarnings?: Warning[];
  /** Why the job failed, is held or is waiting; or how much of a cancelled job was sent. With one, a new job fails. */
  reason?: Message;
}

/** A job is never changed in place: `applyChange` gives a new one. */
export interface Job extends NewJob {
  /** Counts up from 1, over all queues. */
  id: number;
  received: string;
  finished?: string;
  state: JobState;
  deliveries: Deliveries;
  /** Its record was damaged, so most of this is missing or may be out of date. */
  isDamaged?: boolean;
  /** It comes from a backup or a recovery, so its documents may have been mailed with no record of it. */
  mayBeMailed?: boolean;
  /** Known once the job is rendered. It is 0 for a job that only registers a form or sets the page format. */
  pages?: number;
  warnings: Warning[];
  assumed: Assumption[];
  /** The start of page 1, for search. */
  excerpt?: string;
  /** The {counter} of its first document. */
  counter?: number;
  /** Where the PDF was put, or the first of several. Someone may have moved it since. */
  pdf?: string;
  /** How many PDFs were made. */
  documents?: number;
  /** The jobs with documents that this one's have replaced. */
  replaces?: number[];
  /** While the job is rendered again because some of its temporary files were deleted: the names of the other PDFs. */
  published?: (string | null)[];
}

/** Who made a change. */
export interface Author {
  /** `console` has not signed in, and `link` came by the link of `serve`. `unknown` is from before actors were recorded. */
  actor: 'service' | 'sender' | 'console' | 'token' | 'link' | `user:${string}` | `command:${string}` | 'unknown';
  /** The browser's address. Only the audit trail keeps it. */
  from?: string;
  /** The request file that asked for it. After a crash, this shows that the request was already carried out. */
  request?: string;
}

/** What an operator did to a job. */
export type Action = 'retried' | 'released' | 'moved' | 'voided' | 'approved' | 'resent';

export interface JobEvent extends Author {
  time: string;
  /** The state that was reached, or what an operator did. */
  event: JobState | DeliveryState | 'received' | 'resumed' | 'reprinted' | Action;
  /** Set where the event is of one delivery, and not of the whole job. */
  delivery?: DeliveryKind;
  reason?: Message;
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

export interface JobQuery {
  /** Words that must all occur in the id, name, sender, queue, state, PDF name or reason, or on a page. */
  search?: string;
  queue?: string;
  /** The queues that the reader may see. */
  queues?: string[];
  state?: JobState;
  /** Only jobs received at or after `since`, and before `until`. */
  since?: string;
  until?: string;
  /** Only jobs with a lower id, for paging. */
  before?: number;
  limit?: number;
}

/** Reprints and test pages are the operator's, and leave the printer memory alone. */
export const isFromHost = ({ source }: Job): boolean => source !== 'reprint' && source !== 'test';

/** Its ticket gives its pages again. */
export const hasPages = ({ ticket, pages }: Job): boolean => Boolean(ticket?.forms && pages);
