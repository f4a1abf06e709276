// What passes between the service and a process that renders for it.
import type { ErrorCode } from '../../page/problems';

/** The functions that a process offers. Arguments and results are structured clones, so bytes may pass. */
export type TaskTable = Record<string, (argument: never) => unknown>;

export interface Call {
  name: string;
  argument: unknown;
}

/** Where a job's PDFs lie until they get their names. */
export interface Staging {
  folder: string;
  prefix: string;
}

/** `number` counts the job's documents from 1. */
export function temporaryName({ prefix }: Staging, number: number): string {
  return number === 1 ? `${prefix}.tmp` : `${prefix}-${number}.tmp`;
}

export interface RenderProgress {
  /** Bytes of input. */
  done: number;
  pages: number;
}

/** `system` is a failure of the machine, such as a full disk, and no fault of the job. */
export type Reply =
  | { kind: 'progress'; progress?: RenderProgress }
  | { kind: 'result'; result: unknown; rss: number }
  | { kind: 'error'; code: ErrorCode | 'system'; message: string; rss: number };

/** Written to standard error by a process that is about to die of it. V8 uses the same words. */
export const OUT_OF_MEMORY = 'out of memory';

const PROGRESS_MS = 20;
let lastProgress = 0;

/** Tells the service that a long call is not hanging. */
export function reportProgress(progress?: RenderProgress): void {
  if (performance.now() - lastProgress < PROGRESS_MS) return;
  lastProgress = performance.now();
  process.send?.({ kind: 'progress', progress } satisfies Reply);
}
