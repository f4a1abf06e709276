import type { Duplex, Size } from '../page/page';
import { PagesprintError } from '../page/problems';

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
  /** Absent for a printer that takes PDF. */
  raster?: RasterFormat;
  /** PWG names. Absent where any paper may be asked for. */
  papers?: string[];
  defaultPaper?: string;
  /** The printer reads the paper of each page from the PDF, so a change of paper need not start a new document. */
  mixesPapers?: boolean;
  /** Absent where any may be asked for. */
  sides?: string[];
  maxCopies: number;
}

/** A file of consecutive pages that one set of printer options can describe. */
export interface Document {
  file: string;
  isRaster: boolean;
  /** Absent where the pages differ. */
  media?: Media;
  duplex?: Duplex;
}

export interface Ticket {
  title: string;
  copies: number;
  /** Awaited just before the first byte leaves. */
  beforeSending(): Promise<void>;
  warn(message: string): void;
}

export interface Printer {
  abilities(): Promise<Abilities>;
  send(document: Document, ticket: Ticket): Promise<void>;
}

export interface Patience {
  timeoutMs: number;
  signal?: AbortSignal;
}

/** After `away` or `refused` nothing of the document was printed. After `unknown` it may have been. */
export class PrinterError extends PagesprintError {
  constructor(
    readonly outcome: 'away' | 'refused' | 'unknown',
    message: string,
  ) {
    super('output', message);
  }
}

export const SIDES: Record<Duplex, string> = {
  off: 'one-sided',
  'long-edge': 'two-sided-long-edge',
  'short-edge': 'two-sided-short-edge',
};
