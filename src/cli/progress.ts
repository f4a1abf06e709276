import { statSync } from 'node:fs';
import type { Job } from '../job/job';
import { inputName } from '../system/files';
import type { Page } from '../page/page';
import { printable } from './messages';

const [FIRST_AFTER_MS, EVERY_MS] = [400, 200];
const CLEAR_LINE = '\r\x1b[K';

/** A job's pages. On a terminal, a long job shows how far it has come. */
export function withProgress(job: Job, file: string): AsyncGenerator<Page> {
  return process.stderr.isTTY ? showingProgress(job, file) : job.pages();
}

async function* showingProgress(job: Job, file: string): AsyncGenerator<Page> {
  let due = Date.now() + FIRST_AFTER_MS;
  let shown = false;
  try {
    for await (const page of job.pages()) {
      yield page;
      if (Date.now() < due) continue;
      [due, shown] = [Date.now() + EVERY_MS, true];
      const { pages, bytes, format } = job.report();
      const size = file !== '-' && format === 'pages' ? statSync(file, { throwIfNoEntry: false })?.size : 0;
      const share = size ? ` (${Math.floor((100 * bytes) / size)}%)` : '';
      process.stderr.write(`${CLEAR_LINE}${printable(inputName(file)).slice(-40)}: page ${pages}${share}`);
    }
  } finally {
    if (shown) process.stderr.write(CLEAR_LINE);
  }
}
