// The child's side of a ProcessPool.
import { closeSync, openSync, readSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { type Message, messageOf, msg } from '../../messages';
import { type ErrorCode, PagesprintError } from '../../page/problems';
import { cannotRead, causeOf } from '../../system/files';
import { packagePath } from '../../system/package-path';

/** The functions that a process offers. Arguments and results are structured clones, so bytes may pass. */
export type TaskTable = Record<string, (argument: never) => unknown>;

export interface Call {
  name: string;
  argument: unknown;
}

export interface Progress {
  /** Bytes of input. */
  done: number;
  pages: number;
}

/** `system` is a failure of the machine, such as a full disk, and no fault of the job. */
type Failure = { code: ErrorCode | 'system'; cause: Message };

export type Reply =
  | { kind: 'progress'; progress?: Progress }
  | { kind: 'result'; result: unknown; rss: number }
  | ({ kind: 'error'; rss: number } & Failure);

const PROGRESS_MS = 20;
const CHUNK_BYTES = 1 << 16;
let lastProgress = 0;

const reply = (message: Reply): void => void process.send?.(message);

/** Tells the service that a long call is not hanging. */
export function reportProgress(progress?: Progress): void {
  if (performance.now() - lastProgress < PROGRESS_MS) return;
  lastProgress = performance.now();
  reply({ kind: 'progress', progress });
}

/** One pass over a job's bytes and pages, which reports its progress. */
export class Reading implements Progress {
  done = 0;
  pages = 0;

  // This process has nothing else to do, and waiting on the thread pool would cost more than a short job does.
  *chunks(file: string): Generator<Uint8Array> {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(file, 'r');
      for (;;) {
        const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
        const length = readSync(descriptor, chunk);
        if (length === 0) return;
        reportProgress(this);
        yield chunk.subarray(0, length);
        this.done += length;
      }
    } catch (error) {
      throw new PagesprintError('input', cannotRead(file, error));
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  async *pagesOf<Page>(pages: AsyncIterable<Page>, see?: (page: Page) => void): AsyncGenerator<Page> {
    for await (const page of pages) {
      this.pages++;
      see?.(page);
      reportProgress(this);
      yield page;
    }
  }
}

function describe(error: unknown): Failure {
  if (error instanceof PagesprintError) return { code: error.code, cause: messageOf(error) };
  if ((error as NodeJS.ErrnoException | undefined)?.syscall) return { code: 'system', cause: causeOf(error) };
  return { code: 'input', cause: msg('general.internal', { detail: causeOf(error) }) };
}

async function answer(tasks: TaskTable, { name, argument }: Call): Promise<void> {
  try {
    const result = await tasks[name](argument as never);
    reply({ kind: 'result', result, rss: process.memoryUsage.rss() });
  } catch (error) {
    reply({ kind: 'error', ...describe(error), rss: process.memoryUsage.rss() });
  }
}

export function serveCalls(tasks: TaskTable): void {
  const [maxBytes, service] = process.argv.slice(2).map(Number);
  const watchdog = new Worker(packagePath('dist/spool/runtime/watchdog.js'), {
    workerData: { maxBytes, service },
    execArgv: [],
  });
  watchdog.unref();
  // Ctrl-C and systemd signal every process of the service, which then ends this one itself.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
  process.on('message', (call: Call) => {
    watchdog.postMessage(true);
    void answer(tasks, call).finally(() => watchdog.postMessage(false));
  });
}
