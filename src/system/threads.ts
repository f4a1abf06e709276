import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';

/** Work that threads can share. `file` is a thread's entry point, which calls `serveThread(run)`. */
export interface ThreadWork<Task, Result> {
  file: string;
  run(task: Task): Promise<Result>;
}

interface Shared<Task> {
  tasks: Task[];
  /** The index of the next task that no thread has taken. */
  next: Int32Array;
}

const MOST_THREADS = 8;

async function takeTasks<Task, Result>(
  run: (task: Task) => Promise<Result>,
  { tasks, next }: Shared<Task>,
  done: (index: number, result: Result) => void,
): Promise<void> {
  for (let index; (index = Atomics.add(next, 0, 1)) < tasks.length;) done(index, await run(tasks[index]));
}

/** Runs tasks on every core, this thread included, and tells their results in order. */
export async function runOnThreads<Task, Result>(
  work: ThreadWork<Task, Result>,
  tasks: Task[],
  tell: (result: Result) => void,
  mostThreads = MOST_THREADS,
): Promise<void> {
  if (tasks.length === 0) return;
  const shared: Shared<Task> = { tasks, next: new Int32Array(new SharedArrayBuffer(4)) };
  const threads = Math.min(tasks.length, availableParallelism(), mostThreads);
  const workers = Array.from({ length: threads - 1 }, () => new Worker(work.file, { workerData: shared }));
  const waiting = new Map<number, Result>();
  let told = 0;
  try {
    await new Promise<void>((resolve, reject) => {
      const done = (index: number, result: Result): void => {
        waiting.set(index, result);
        for (; waiting.has(told); told++) {
          tell(waiting.get(told) as Result);
          waiting.delete(told);
        }
        if (told === tasks.length) resolve();
      };
      for (const worker of workers) worker.on('message', ([index, result]) => done(index, result)).on('error', reject);
      takeTasks(work.run, shared, done).catch(reject);
    });
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

export function serveThread<Task, Result>(run: (task: Task) => Promise<Result>): void {
  void takeTasks(run, workerData as Shared<Task>, (index, result) => parentPort?.postMessage([index, result]));
}
