import { runOnThreads, type ThreadWork } from '../system/threads';
import { runTask, type Task, type TaskResult } from './render-task';
import { packagePath } from '../system/package-path';

const RENDERING: ThreadWork<Task, TaskResult> = { file: packagePath('dist/cli/render-thread.js'), run: runTask };

/** Runs tasks on every core, and tells their results in order. */
export async function runTasks(tasks: Task[], tell: (result: TaskResult) => void): Promise<TaskResult[]> {
  // Only this thread has standard input, a printer must get its jobs in order, and documents share their names.
  const isSerial = tasks.some(({ inputs, printer, folder }) => printer || folder || inputs.includes('-'));
  const results: TaskResult[] = [];
  const keep = (result: TaskResult): void => {
    results.push(result);
    tell(result);
  };
  await runOnThreads(RENDERING, tasks, keep, isSerial ? 1 : undefined);
  return results;
}
