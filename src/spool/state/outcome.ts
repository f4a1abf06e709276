import type { JobState } from '../operator/spool-api';

/** What a queue carries from job to job. */
export interface QueueState {
  /** Counts changes, so that one which is replayed after a crash cannot undo a later one. */
  revision: number;
  /** The kept copy of the printer's memory. */
  memory?: string;
  counter: number;
  /** The request for the latest reset. */
  resetBy?: string;
}

/** A PDF that is complete, under a temporary name. Paths start at the output folder. */
export interface StagedPdf {
  temporary: string;
  /** The path that it should get, without its ending. */
  stem: string;
  /** The path that was free for it. */
  name?: string;
  pages: number;
  fields: [name: string, value: string][];
}

/** A job's PDFs, in order. */
export interface Staged {
  folder: string;
  /** The folder's inode number, to tell after a crash whether the same folder is still there. */
  folderId: number;
  pdfs: StagedPdf[];
  /** The CSV file that gets a row for each. */
  index?: string;
}

/** What rendering has decided. It is stored before any of it is carried out, and can be carried out twice. */
export interface Outcome {
  state: JobState;
  queue: QueueState;
  staged?: Staged;
}
