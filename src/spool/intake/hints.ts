import { type FSWatcher, watch } from 'chokidar';
import { pause } from '../service/outages';

// chokidar looks at every file when it starts and after each event, which in a burst costs more than storing the jobs.
// So a watcher is closed at its first event, and the next starts only once a scan finds the folder this small.
const MOST_ENTRIES = 50;

const leaveToScans = (): void => {};

/** What a scan found. */
export interface FolderView {
  id: number;
  entries: number;
  /** Whether files were still being written as the scan began. */
  isBusy: boolean;
}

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

  /** To be called after each look at the folder, with undefined while it is away. */
  follow(view: FolderView | undefined): void {
    const isReplaced = view?.id !== this.folderId;
    const isCrowded = view !== undefined && view.entries > MOST_ENTRIES;
    this.folderId = view?.id;
    if (isReplaced || isCrowded) this.stopWatching();
    if (!view || this.watcher) return;
    // With nobody watching, what the scan saw stands in for the events.
    if (view.isBusy) this.notice();
    if (!isCrowded) this.startWatching();
  }

  /** Waits for an event, within bounds. */
  async wait(leastMs: number, mostMs: number): Promise<void> {
    await pause(leastMs, this.signal);
    if (!this.hasChanged && !this.signal.aborted) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((wake) => {
        this.wake = wake;
        timer = setTimeout(wake, mostMs - leastMs);
      });
      clearTimeout(timer);
    }
    this.hasChanged = false;
  }

  private notice(): void {
    this.hasChanged = true;
    this.wake?.();
  }

  private startWatching(): void {
    // Ignoring the files spares a watcher for each. The folder's own raw events still tell of them all.
    const ignored = (path: string): boolean => path !== this.folder.replaceAll('\\', '/');
    this.watcher = watch(this.folder, { depth: 0, ignoreInitial: true, atomic: false, ignored })
      .on('raw', () => {
        this.stopWatching();
        this.notice();
      })
      // Something may have changed since the scan.
      .on('ready', () => this.notice())
      .on('error', leaveToScans);
  }

  private stopWatching(): void {
    this.watcher?.close().catch(leaveToScans);
    // Closing drops the listeners, but a listing that is under way may still fail.
    this.watcher?.on('error', leaveToScans);
    this.watcher = undefined;
  }
}
