// A thread that ends a child process which uses too much memory or has lost its service. The main thread may be stuck.
import { writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { IS_WINDOWS } from '../../system/paths';

const WATCH_MS = 50;

const { maxBytes, service } = workerData as { maxBytes: number; service: number };

function check(): void {
  const isTooLarge = process.memoryUsage.rss() > maxBytes;
  // Windows ends a child with its parent, and would list every process to give `ppid`.
  if (!isTooLarge && (IS_WINDOWS || process.ppid === service)) return;
  try {
    // V8 uses the same words when its heap is full, and the pool looks for them.
    if (isTooLarge) writeSync(2, 'out of memory');
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }
}

// An idle process does not grow, and hears by itself that the service has gone.
let timer: NodeJS.Timeout | undefined;
parentPort?.on('message', (isBusy: boolean) => {
  clearInterval(timer);
  if (isBusy) timer = setInterval(check, WATCH_MS);
});
