import { createHash } from 'node:crypto';
import { inState, type SharedParts } from '../service/shared-parts';
import { DamagedFile, readJsonFile } from '../state/disk';
import type { Candidate } from './settling';

const MOST_ORIGINS = 100_000;

/** The folder's inode number, then a digest of what identifies the file. */
export function originOf(folderId: number, { key, stats }: Pick<Candidate, 'key' | 'stats'>): string {
  const facts = JSON.stringify([key, stats.size, stats.mtimeMs, stats.ino, stats.birthtimeMs]);
  return `${folderId}:${createHash('sha256').update(facts).digest('hex').slice(0, 24)}`;
}

/** Files that have become jobs and may still be in the folder, because of a crash or because they cannot be deleted. */
export class TakenFiles {
  private isStored = true;

  private constructor(
    private readonly context: SharedParts,
    private readonly file: string,
    private readonly origins: Set<string>,
  ) {}

  static async open(context: SharedParts, queue: string): Promise<TakenFiles> {
    const file = context.store.folder.path('taken', `${queue}.json`);
    const taken = new TakenFiles(context, file, new Set());
    await taken.load();
    for (const job of context.store.active.values()) {
      const mayStillBeThere = job.queue === queue && job.source === 'folder' && job.state === 'queued';
      if (mayStillBeThere && job.origin) taken.add(job.origin);
    }
    return taken;
  }

  private async load(): Promise<void> {
    try {
      const stored = await readJsonFile<{ origins: string[] }>(this.file);
      for (const origin of stored?.origins ?? []) this.origins.add(origin);
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      this.context.log.warn(`${error.message}; a file that was taken but not deleted may be taken again`);
      this.isStored = false;
    }
  }

  get isEmpty(): boolean {
    return this.origins.size === 0;
  }

  has(origin: string): boolean {
    return this.origins.has(origin);
  }

  add(origin: string): void {
    if (!this.origins.has(origin)) this.isStored = false;
    this.origins.add(origin);
  }

  delete(origin: string): void {
    if (this.origins.delete(origin)) this.isStored = false;
  }

  /** Forgets the files that have left a folder. An unmounted share looks empty, but has another inode number. */
  keepOnly(folderId: number, present: () => string[]): void {
    if (this.origins.size === 0) return;
    const remaining = new Set(present());
    for (const origin of this.origins) {
      const hasLeft = origin.startsWith(`${folderId}:`) && !remaining.has(origin);
      if (hasLeft) this.delete(origin);
    }
  }

  async store(): Promise<void> {
    if (this.isStored) return;
    const origins = [...this.origins].slice(-MOST_ORIGINS);
    await inState(this.context, () => this.context.store.write([[this.file, { origins }]]));
    this.isStored = true;
  }
}
