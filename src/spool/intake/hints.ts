import { type FSWatcher, watch } from 'node:fs';
import { pause } from '../service/outages';

/**
 * A folder's change events. They only bring the next scan forward: network shares give none. chokidar is not used,
 * since it looks at every file again after each event, which in a burst costs more than storing the jobs.
 */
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
  follow(folderId: number | undefined): void {
    if (folderId === this.folderId) return;
    this.watcher?.close();
    this.folderId = folderId;
    if (folderId === undefined) return;
    try {
      this.watcher = watch(this.folder, () => {
        this.hasChanged = true;
        this.wake?.();
      }).on('error', () => {});
    } catch {
      // Scans alone will do.
    }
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
}
