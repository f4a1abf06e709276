import { appendFileSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

const MOST_BYTES = 10 << 20;
const OLD_FILES = 9;

function rotate(folder: string, file: string): void {
  if (statSync(file).size < MOST_BYTES) return;
  renameSync(file, join(folder, `pagesprint-${new Date().toISOString().replaceAll(':', '')}.log`));
  const old = readdirSync(folder).filter((name) => /^pagesprint-\d{4}-.*Z\.log$/.test(name));
  for (const name of old.sort().slice(0, -OLD_FILES)) rmSync(join(folder, name));
}

/** The file is open only while it is written, so that people can move or delete it. */
export function addToLog(folder: string, line: string): void {
  const file = join(folder, 'pagesprint.log');
  try {
    mkdirSync(folder, { recursive: true });
    appendFileSync(file, `${line}\n`);
    rotate(folder, file);
  } catch {
    // A full disk, or a viewer that holds the file, must not stop the service.
  }
}
