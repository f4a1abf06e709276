import { Worker } from 'node:worker_threads';
import { fileProblem } from '../../system/files';
import { PagesprintError } from '../../page/problems';
import { type Call, type Reply, type TaskTable } from './protocol';
import { packagePath } from '../../system/package-path';

function describe(error: unknown): Pick<Extract<Reply, { kind: 'error' }>, 'code' | 'message'> {
  if (error instanceof PagesprintError) return { code: error.code, message: error.message };
  if ((error as NodeJS.ErrnoException | undefined)?.syscall) return { code: 'system', message: fileProblem(error) };
  return { code: 'input', message: `internal error: ${error instanceof Error ? error.message : String(error)}` };
}

async function answer(tasks: TaskTable, { name, argument }: Call): Promise<void> {
  const reply = (message: Reply): void => void process.send?.(message);
  try {
    const result = await tasks[name](argument as never);
    reply({ kind: 'result', result, rss: process.memoryUsage.rss() });
  } catch (error) {
    reply({ kind: 'error', ...describe(error), rss: process.memoryUsage.rss() });
  }
}

/** Makes this process one of a RendererPool's. */
export function serveCalls(tasks: TaskTable): void {
  const [maxBytes, service] = process.argv.slice(2).map(Number);
  new Worker(packagePath('dist/spool/render/watchdog.js'), { workerData: { maxBytes, service }, execArgv: [] }).unref();
  // Ctrl-C and systemd signal every process of the service, which then ends this one itself.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  process.on('message', (call: Call) => void answer(tasks, call)).on('disconnect', () => process.exit());
}
