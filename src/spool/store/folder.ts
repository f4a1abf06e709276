import fs from 'node:fs/promises';
import { join } from 'node:path';

export const PARTS = ['originals', 'kept', 'incoming', 'requests', 'scratch', 'search', 'recovery', 'lock'] as const;

const JOBS_A_FOLDER = 1000;

/** Where things lie in a state folder. docs/spool.md says what each part is for. */
export class StateFolder {
  /** Holds the version, so that an older pagesprint refuses the folder. */
  readonly versionFile: string;
  readonly database: string;
  readonly blobs: string;

  constructor(readonly root: string) {
    this.versionFile = join(root, 'state.json');
    this.database = join(root, 'spool.db');
    this.blobs = this.path('kept');
  }

  path(part: (typeof PARTS)[number] | 'overlays' | 'damaged' | 'old-records', ...names: string[]): string {
    return join(this.root, part, ...names);
  }

  originalFile(id: number): string {
    return this.path('originals', String(Math.floor(id / JOBS_A_FOLDER)), `${id}.prn`);
  }
}

/** It will hold every customer's invoices, so it is closed to all but its owner and group. */
export async function makeStateFolder({ root }: StateFolder): Promise<void> {
  await fs.mkdir(root, { recursive: true });
  // A folder that holds other files is not ours to close, and some file systems have no modes.
  if ((await fs.readdir(root)).length === 0) await fs.chmod(root, (await fs.stat(root)).mode & ~0o007).catch(() => {});
}
