import { type Message, msg, type Param } from '../messages';
import type { Duplex, Size } from '../page/page';
import { PagesprintError } from '../page/problems';
import type { Margins } from '../page/transform';
import type { Language, PrintChoices } from './options';

/** A paper by its PWG name. The size is portrait, in twips. */
export interface Media extends Size {
  name: string;
}

export interface RasterFormat {
  dpi: number;
  /** PWG's names, such as black_1. */
  types: string[];
  /** How the printer wants the back of a sheet turned. */
  sheetBack: string;
}

/** What a printer takes, as plain data. */
export interface Abilities {
  language: Language;
  /** Where the printer, or its driver, says what raster it takes. */
  raster?: RasterFormat;
  /** PWG names. Absent where any paper may be asked for. */
  papers?: string[];
  defaultPaper?: string;
  /** The printer reads the paper of each page from the PDF, so a change of paper need not start a new document. */
  mixesPapers?: boolean;
  /** Absent where any may be asked for. */
  sides?: string[];
  defaultDuplex?: Duplex;
  /** Absent where any may be asked for. */
  trays?: string[];
  /** Where the printer says that it cannot print, on upright paper. */
  margins?: Margins;
  maxCopies: number;
}

/** A file of consecutive pages that one set of printer options can describe. */
export interface Document {
  file: string;
  bytes: number;
  pages: number;
  language: Language;
  /** Every page is. */
  isLandscape: boolean;
  /** Absent where the pages differ. */
  media?: Media;
  duplex?: Duplex;
  tray?: string;
}

export interface Ticket {
  title: string;
  copies: number;
  /** Awaited just before the first byte leaves. */
  beforeSending(): Promise<void>;
  /** Hears how much of the document has left. */
  onBytes?(bytes: number): void;
  warn(message: Message): void;
}

/** A job that a printer has accepted, and may report on. */
export interface PrinterJob {
  id: number;
  /** Its UUID or name there. A printer that is switched off and on may give the same id to another job. */
  identity?: string;
}

export interface JobReport {
  /** `forgotten`: the printer has no such job. `unreported`: it does not tell of jobs. */
  state: 'under-way' | 'stopped' | 'held' | 'completed' | 'aborted' | 'cancelled' | 'forgotten' | 'unreported';
  /** The printer's own words, if any. */
  says?: Param;
  pagesPrinted?: number;
  identity?: string;
  hadErrors?: boolean;
}

export interface PrinterJobs {
  report(job: PrinterJob): Promise<JobReport>;
  cancel(job: PrinterJob): Promise<void>;
  /** What keeps the printer from printing, in its own words. */
  trouble(): Promise<Param | undefined>;
}

export interface Printer {
  label: string;
  abilities(choices: PrintChoices): Promise<Abilities>;
  /** Gives a job where there is one to follow. */
  send(document: Document, ticket: Ticket): Promise<PrinterJob | undefined>;
  jobs?: PrinterJobs;
}

/** The printer answered a question about a job with a fault of its own. Some do so for every job that has ended. */
export class ReportFailed extends PagesprintError {}

export interface Patience {
  timeoutMs: number;
  signal?: AbortSignal;
}

/**
 * After `busy` or `away` nothing of the document was printed, and it may be sent again. `refused` is the printer's
 * last word on it. After `unknown` it may have been printed.
 */
export class PrinterError extends PagesprintError {
  constructor(
    readonly outcome: 'busy' | 'away' | 'refused' | 'unknown',
    message: Message,
  ) {
    super('output', message);
  }
}

/** Adds the printer's own words, if any, to ours. */
export const withWords = (message: Message, words?: Param): Message =>
  words ? msg('printers.withWords', { message, words }) : message;

export const SIDES: Record<Duplex, string> = {
  off: 'one-sided',
  'long-edge': 'two-sided-long-edge',
  'short-edge': 'two-sided-short-edge',
};
