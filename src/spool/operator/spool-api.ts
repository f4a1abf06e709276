// All that the web console needs from the running service. Refusals are PagesprintErrors, fit to show.
import type { Settings } from '../../job/settings';
import type { Limits } from '../render/renderer-pool';
import type { JobDocument, JobInfo, JobQuery, ReprintOptions } from './job-info';
import type { QueueCounts, QueueDetails, QueueInfo, SessionInfo } from './queue-info';

export * from './job-info';
export * from './queue-info';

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
  /** It is a test page. */
  hasRulers?: boolean;
}

export interface Health {
  /** False while anything is in `problems`. Failed and held jobs block nothing, and do not count. */
  ok: boolean;
  started: string;
  /** What is wrong now, such as a printer that is away or a full disk. */
  problems: string[];
  queues: ({ name: string; paused: boolean } & QueueCounts)[];
  sessions: SessionInfo[];
}

export interface SpoolApi {
  queues(): QueueInfo[];
  queueDetails(queue: string): Promise<QueueDetails>;
  /** Newest first. */
  jobs(query?: JobQuery): Promise<JobInfo[]>;
  /** As `jobs`, and tells how many jobs' pages could not be searched, because the index is not complete. */
  search(query: JobQuery): Promise<{ jobs: JobInfo[]; unsearched: number }>;
  job(id: number): Promise<JobInfo | undefined>;
  /** A job's PDFs, in order. There may be thousands. */
  documents(id: number): Promise<JobDocument[]>;
  /** The file of a job's original bytes, and the recipe that gives the same pages as the first time. */
  original(id: number): Promise<{ file: string; recipe: Recipe } | undefined>;
  /** The recipe that a queue would use for its next job, for trying a file. Using it changes nothing. */
  recipe(queue: string): Recipe;
  /** For a failed or held job. */
  retry(id: number): Promise<JobInfo>;
  /** Gives the new job. */
  reprint(id: number, options?: ReprintOptions): Promise<JobInfo>;
  /** For an unfinished job. Ends when the job has stopped; its reason then says how much had gone. */
  cancel(id: number): Promise<JobInfo>;
  /** Clears a failed or held job from the counts, and keeps its bytes. */
  dismiss(id: number): Promise<JobInfo>;
  /** Lets a job that awaits release go to the printer. */
  release(id: number): Promise<JobInfo>;
  /** A paused queue takes and archives jobs, but prints only test pages. */
  pause(queue: string): Promise<void>;
  resume(queue: string): Promise<void>;
  /** Clears the printer's memory, as switching it off would. */
  reset(queue: string): Promise<void>;
  /** Queues a page with rulers, for lining up paper. Gives its job. */
  testPage(queue: string): Promise<JobInfo>;
  /** Reads the config file again. A bad one is refused, and the old one stays. Gives the keys that need a restart. */
  reload(): Promise<{ needsRestart: string[] }>;
  /** Hears of each change to a job, hundreds a second in a burst. Gives the function that ends the subscription. */
  onChange(listener: (job: JobInfo) => void): () => void;
  /** Hears that a queue was paused, resumed or reset, that its session changed, or that the config was read again. */
  onQueuesChange(listener: () => void): () => void;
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
