// A delivery takes a job's documents to one place, and has a state of its own.
import type { Message } from '../../messages';
import type { MailCounts } from './mail';

/**
 * A job's deliveries are made in this order, but `mail` does not wait for the printer. `void` takes documents back out of
 * the archive and the index.
 */
export const DELIVERY_KINDS = ['archive', 'index', 'printer', 'mail', 'void'] as const;
export type DeliveryKind = (typeof DELIVERY_KINDS)[number];

/** `pending` includes being worked on. A `deferred` one is tried again in the background, and its job goes on. */
export type DeliveryState = 'pending' | 'deferred' | 'paused' | 'held' | 'failed' | 'done' | 'cancelled';

/** A finished PDF under a temporary name. Paths start at the output folder. */
export interface StagedPdf {
  temporary: string;
  /** The path that it should get, without its ending. */
  stem: string;
  /** The free path that was chosen. It is stored before the PDF gets it. */
  name?: string;
  /** An earlier rendering of the job has already put it there. */
  isPublished?: boolean;
}

export interface ArchiveDetails {
  folder: string;
  /** The folder's inode number, to tell after a crash whether it is still the same folder. Text if it is large. */
  folderId?: number | string;
  /** One for each document, until all have their names. */
  staged: StagedPdf[];
}

/** Text that is about to be added to a CSV file. It is stored first, so that a restart can see how much arrived. */
export interface Addition {
  file: string;
  /** A hard link to the file, which still leads to it after someone has moved or replaced it. */
  link?: string;
  offset: number;
  /** The heading of a new file, or the line end that the file lacked. */
  lead: string;
  rows: string[];
}

export interface IndexDetails {
  file: string;
  /** For rows that were waiting in an older state folder. Otherwise they are made from the documents. */
  text?: { heading: string; rows: string[] };
  /** The rows of several jobs are added together. The first job holds the attempt until it has succeeded. */
  attempt?: { ids: number[]; heading: string; addition: Addition };
}

export interface PrinterDetails {
  /** The pages that go by mail instead, from 1. */
  mailed?: number[];
  /** How many parts there are to send, and how many of them the printer has confirmed. */
  parts?: number;
  sent: number;
  /** The next part may have reached the printer. */
  sending: boolean;
  /** The printer's own number for the latest part. Numbers repeat after a printer restarts. */
  printerJob?: { printer: string; id: number; identity?: string };
  /** How much has been sent. It is absent while that is not known. */
  bytes?: number;
  totalBytes?: number;
}

export interface VoidDetails {
  /** The documents whose rows a temporary copy of the index lacks. Once that copy is gone, it has become the index. */
  rewritten?: number[];
}

export interface Delivery<Details = unknown> {
  state: DeliveryState;
  reason?: Message;
  /** It is held before anything was sent, as by --hold-over. */
  awaitsRelease?: boolean;
  /** What the delivery needs to go on after a restart. */
  details: Details;
}

export interface Deliveries {
  archive?: Delivery<ArchiveDetails>;
  index?: Delivery<IndexDetails>;
  printer?: Delivery<PrinterDetails>;
  mail?: Delivery<MailCounts>;
  void?: Delivery<VoidDetails>;
}
