import { availableParallelism } from 'node:os';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { runTask, type Task, type TaskResult } from './render-task';

interface Shared {
  renderTasks: Task[];
  /** The index of the next task that no thread has taken. */
  next: Int32Array;
}

const MOST_THREADS = 8;

async function work({ renderTasks, next }: Shared, done: (index: number, result: TaskResult) => void): Promise<void> {
  for (let index; (index = Atomics.add(next, 0, 1)) < renderTasks.length;)
    done(index, await runTask(renderTasks[index]));
}

/** Runs tasks on every core, this thread included, and tells their results in order. */
export async function runTasks(tasks: Task[], tell: (result: TaskResult) => void): Promise<TaskResult[]> {
  const shared: Shared = { renderTasks: tasks, next: new Int32Array(new SharedArrayBuffer(4)) };
  // Only this thread has standard input, a printer must get its jobs in order, and documents share their names.
  const isSerial = tasks.some(({ inputs, printer, folder }) => printer || folder || inputs.includes('-'));
  const threads = isSerial ? 1 : Math.min(tasks.length, availableParallelism(), MOST_THREADS);
  const workers = Array.from({ length: threads - 1 }, () => new Worker(__filename, { workerData: shared }));
  const results: TaskResult[] = [];
  let told = 0;
  try {
    await new Promise<void>((resolve, reject) => {
      const done = (index: number, result: TaskResult): void => {
        results[index] = result;
        while (results[told]) tell(results[told++]);
        if (told === tasks.length) resolve();
      };
      for (const worker of workers) worker.on('message', ([index, result]) => done(index, result)).on('error', reject);
      work(shared, done).catch(reject);
    });
  } finally {
    for (const worker of workers) void worker.terminate();
  }
  return results;
}

if (!isMainThread && (workerData as Partial<Shared> | undefined)?.renderTasks) {
  void work(workerData as Shared, (index, result) => parentPort?.postMessage([index, result]));
}
