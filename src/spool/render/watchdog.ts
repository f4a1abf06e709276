// A thread that ends a renderer which is too large or has lost its service. The main thread may be stuck.
import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { OUT_OF_MEMORY } from './protocol';

const WATCH_MS = 50;

const { maxBytes, service } = workerData as { maxBytes: number; service: number };

setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > maxBytes;
  if (!isTooLarge && process.ppid === service) return;
  try {
    if (isTooLarge) writeSync(2, OUT_OF_MEMORY);
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }
}, WATCH_MS);
