import { resolve } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { pause } from '../problems';

/** A folder's change events. They only bring the next scan forward: network shares give none. */
export class Hints {
  private watcher?: FSWatcher;
  private folderId?: number;
  private hasChanged = false;
  private wake?: () => void;

  constructor(
    private readonly folder: string,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.wake?.());
  }

  /** Starts afresh when the folder has been replaced. `folderId` is undefined while it is away. */
  async follow(folderId: number | undefined): Promise<void> {
    if (folderId === this.folderId) return;
    await this.close();
    this.folderId = folderId;
    if (folderId === undefined) return;
    // Only the folder itself is watched. A watch for each of thousands of files would be slow, and add nothing.
    this.watcher = watch(this.folder, {
      depth: 0,
      ignoreInitial: true,
      ignored: (path) => resolve(path) !== this.folder,
    })
      .on('error', () => {})
      .on('raw', () => {
        this.hasChanged = true;
        this.wake?.();
      });
  }

  /** Waits for an event, within bounds. */
  async wait(leastMs: number, mostMs: number): Promise<void> {
    await pause(leastMs, this.signal);
    if (!this.hasChanged && !this.signal.aborted) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((wake) => (timer = setTimeout((this.wake = wake), mostMs - leastMs)));
      clearTimeout(timer);
    }
    this.hasChanged = false;
  }

  async close(): Promise<void> {
    await this.watcher?.close();
    this.watcher = undefined;
  }
}
