import { statSync } from 'node:fs';
import { msg } from '../messages';
import type { Sheet } from '../documents/sheet';
import type { JobSheets } from '../job/job-sheets';
import { text } from './language';
import { printable } from './messages';

const FIRST_AFTER_MS = 400;
const EVERY_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** A job's pages. On a terminal, a long job shows how far it has come. */
export function withProgress(sheets: JobSheets, file: string): AsyncIterable<Sheet> {
  return process.stderr.isTTY ? showingProgress(sheets, file) : sheets;
}

async function* showingProgress(sheets: JobSheets, file: string): AsyncGenerator<Sheet> {
  let due = Date.now() + FIRST_AFTER_MS;
  let shown = false;
  const name = printable(file === '-' ? text(msg('general.standardInput')) : file).slice(-40);
  try {
    for await (const sheet of sheets) {
      yield sheet;
      if (Date.now() < due) continue;
      due = Date.now() + EVERY_MS;
      shown = true;
      const { pages, bytes, format } = sheets.report();
      const isReadAsItComes = format === 'pages' || format === 'scs';
      const size = file !== '-' && isReadAsItComes ? statSync(file, { throwIfNoEntry: false })?.size : 0;
      const share = size ? ` (${Math.floor((100 * bytes) / size)}%)` : '';
      process.stderr.write(`${CLEAR_LINE}${name}: ${text(msg('cli.progress', { pages }))}${share}`);
    }
  } finally {
    if (shown) process.stderr.write(CLEAR_LINE);
  }
}
