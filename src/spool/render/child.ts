// The process that renders. A second thread watches over it, since the first may be stuck.
import { writeSync } from 'node:fs';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { fileProblem } from '../../job/files';
import { PagesprintError } from '../../page/problems';
import { type Call, OUT_OF_MEMORY, type Reply } from './protocol';

const WATCH_MS = 50;

function describe(error: unknown): Pick<Extract<Reply, { kind: 'error' }>, 'code' | 'message'> {
  if (error instanceof PagesprintError) return { code: error.code, message: error.message };
  if ((error as NodeJS.ErrnoException | undefined)?.syscall) return { code: 'system', message: fileProblem(error) };
  return { code: 'input', message: `internal error: ${error instanceof Error ? error.message : String(error)}` };
}

async function answer({ file, name, argument }: Call): Promise<void> {
  const reply = (message: Reply): void => void process.send?.(message);
  try {
    const result = await (require(file) as Record<string, (argument: unknown) => unknown>)[name](argument);
    reply({ kind: 'result', result, rss: process.memoryUsage.rss() });
  } catch (error) {
    reply({ kind: 'error', ...describe(error), rss: process.memoryUsage.rss() });
  }
}

function watch({ maxBytes, service }: { maxBytes: number; service: number }): void {
  setInterval(() => {
    const isTooLarge = process.memoryUsage.rss() > maxBytes;
    if (!isTooLarge && process.ppid === service) return;
    try {
      if (isTooLarge) writeSync(2, OUT_OF_MEMORY);
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  }, WATCH_MS);
}

if (isMainThread) {
  const [maxBytes, service] = process.argv.slice(2).map(Number);
  new Worker(__filename, { workerData: { maxBytes, service }, execArgv: [] }).unref();
  // Ctrl-C and systemd signal every process of the service, which then ends this one itself.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  process.on('message', (call: Call) => void answer(call)).on('disconnect', () => process.exit());
} else {
  watch(workerData);
}
