import { readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

const PREFIX = `.pagesprint-${process.pid}-`;
const foldersUsed = new Set<string>();

/** A file or folder that is made under a temporary name, so that nobody sees half of it. */
export class PendingFile {
  readonly temporary: string;

  constructor(folder: string) {
    this.temporary = join(folder, `${PREFIX}${Math.random().toString(36).slice(2)}.tmp`);
    foldersUsed.add(folder);
  }

  commit(name: string): void {
    renameSync(this.temporary, name);
  }

  /** Does nothing after `commit`. */
  discard(): void {
    rmSync(this.temporary, { recursive: true, force: true });
  }
}

/** Gives `name` what `write` makes at the temporary path, whole or not at all. */
export function replaceWhole(name: string, write: (temporary: string) => void): void {
  const pending = new PendingFile(dirname(name));
  try {
    write(pending.temporary);
    pending.commit(name);
  } finally {
    pending.discard();
  }
}

/** For a process that is about to be stopped. It goes by name, so it finds the files of other threads too. */
export function removeTemporaryFiles(): void {
  for (const folder of foldersUsed) {
    for (const name of readdirSync(folder)) if (name.startsWith(PREFIX)) rmSync(join(folder, name), { force: true });
  }
}
