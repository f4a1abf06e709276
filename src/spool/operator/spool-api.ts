// All that the web console needs from the running service. Refusals are PagesprintErrors, fit to show.
import type { Assumption } from '../../page/report';
import type { Settings } from '../../job/settings';
import type { Warning } from '../../page/problems';
import type { Limits } from '../render/renderer-pool';

/** `printing` includes waiting for the printer. `held` means that the printer may or may not have the job. */
export const JOB_STATES = ['queued', 'rendering', 'printing', 'done', 'failed', 'held'] as const;
export type JobState = (typeof JOB_STATES)[number];

export interface JobInfo {
  /** Counts up from 1, over all queues. */
  id: number;
  queue: string;
  /** The sender's own text. */
  name: string;
  source: 'folder' | 'lpd' | 'raw' | 'reprint';
  /** The address, and for LPD the user. */
  sender?: string;
  reprintOf?: number;
  /** Times are ISO 8601. */
  received: string;
  finished?: string;
  bytes: number;
  state: JobState;
  /** Known once the job is rendered. It is 0 for a job that only registers a form or sets state. */
  pages?: number;
  warnings: Warning[];
  assumed: Assumption[];
  /** Why the job failed, is held or is waiting. */
  reason?: string;
  /** Where the PDF was put. Someone may have moved it since. */
  pdf?: string;
}

export interface JobQuery {
  /** Words that must all occur in the id, name, sender, queue, state, PDF name, reason or start of page 1. */
  search?: string;
  queue?: string;
  state?: JobState;
  /** Only jobs with a lower id, for paging. */
  before?: number;
  limit?: number;
}

export interface QueueInfo {
  name: string;
  /** `settings.overlays` is the queue's overlay library. It is always set, though the folder may not exist yet. */
  settings: Settings;
  folder?: string;
  out?: string;
  /** Without its password. */
  printer?: string;
}

/** A form as a job found it: the name of its copy, or why it could not be read. */
export type KeptForm = { copy: string } | { problem: string };

/** What decides a job's pages besides its bytes, as plain data. `openWithRecipe` in render/recipe.ts makes the Job. */
export interface Recipe {
  /** The folder of the copies that the fields below name. */
  kept: string;
  settings: Settings;
  /** The printer's memory before the job; `memoryOf` in render/recipe.ts reads it. */
  memory?: string;
  /** The library's forms that the job used, by id. Where this is absent, the library is read as it is now. */
  forms?: Record<number, KeptForm>;
}

export interface Health {
  /** False while anything is in `problems`. Failed and held jobs block nothing, and do not count. */
  ok: boolean;
  started: string;
  /** What is wrong now, such as a printer that is away or a full disk. */
  problems: string[];
  queues: { name: string; waiting: number; failed: number; held: number }[];
}

export interface SpoolApi {
  queues(): QueueInfo[];
  /** Newest first. */
  jobs(query?: JobQuery): Promise<JobInfo[]>;
  job(id: number): Promise<JobInfo | undefined>;
  /** The file of a job's original bytes, and the recipe that gives the same pages as the first time. */
  original(id: number): Promise<{ file: string; recipe: Recipe } | undefined>;
  /** The recipe that a queue would use for its next job, for trying a file. Using it changes nothing. */
  recipe(queue: string): Recipe;
  /** For a failed or held job. */
  retry(id: number): Promise<JobInfo>;
  /** For a job that has pages. Gives the new job. */
  reprint(id: number): Promise<JobInfo>;
  /** Hears of each change to a job, hundreds a second in a burst. Gives the function that ends the subscription. */
  onChange(listener: (job: JobInfo) => void): () => void;
  health(): Health;
}

export interface ConsoleOptions {
  port: number;
  bind: string;
  token?: string;
  limits: Limits;
}

export interface RunningConsole {
  url: string;
  close(): Promise<void>;
}

/** The console lies above the spool, so whoever runs the service hands it in. */
export type StartConsole = (spool: SpoolApi, options: ConsoleOptions) => Promise<RunningConsole>;
