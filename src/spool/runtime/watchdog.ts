// A thread that ends a child process which uses too much memory or has lost its service. The main thread may be stuck.
import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';

const WATCH_MS = 50;

const { maxBytes, service } = workerData as { maxBytes: number; service: number };

setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > maxBytes;
  if (!isTooLarge && process.ppid === service) return;
  try {
    // V8 uses the same words when its heap is full, and the pool looks for them.
    if (isTooLarge) writeSync(2, 'out of memory');
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }
}, WATCH_MS);
