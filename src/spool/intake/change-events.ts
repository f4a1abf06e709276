import { type FSWatcher, watch } from 'chokidar';
import { pause } from '../runtime/waiting';

// chokidar stats every file when it starts and after each event. In a burst that costs more than storing the jobs.
// So the watcher is closed at its first event, and a new one starts only when the folder has at most this many entries.
const MAX_ENTRIES = 50;

// The scans find every file, even without a watcher.
const ignoreError = (): void => {};

interface ScanResult {
  /** The folder's inode number. */
  id: number;
  entries: number;
  /** Whether files were still being written as the scan began. */
  isBusy: boolean;
}

/** A folder's change events. They only make the next scan start sooner, because network shares send none. */
export class ChangeEvents {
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

  /** Call this after each scan. With no result, as when the folder cannot be read, it stops watching. */
  update(scan?: ScanResult): void {
    const isReplaced = scan?.id !== this.folderId;
    const isLarge = scan !== undefined && scan.entries > MAX_ENTRIES;
    this.folderId = scan?.id;
    if (isReplaced || isLarge) this.stopWatching();
    if (!scan || this.watcher) return;
    // There was no watcher to report the writes that the scan saw.
    if (scan.isBusy) this.onChange();
    if (!isLarge) this.startWatching();
  }

  /** Waits for an event, but at least `minMs` and at most `maxMs`. */
  async wait(minMs: number, maxMs: number): Promise<void> {
    await pause(minMs, this.signal);
    if (!this.hasChanged && !this.signal.aborted) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((wake) => {
        this.wake = wake;
        timer = setTimeout(wake, maxMs - minMs);
      });
      clearTimeout(timer);
    }
    this.hasChanged = false;
  }

  private onChange(): void {
    this.hasChanged = true;
    this.wake?.();
  }

  private startWatching(): void {
    // Ignoring the files avoids one watcher for each. The folder's raw events still report their changes.
    const ignored = (path: string): boolean => path !== this.folder.replaceAll('\\', '/');
    this.watcher = watch(this.folder, { depth: 0, ignoreInitial: true, atomic: false, ignored })
      .on('raw', () => {
        this.stopWatching();
        this.onChange();
      })
      // Something may have changed since the scan.
      .on('ready', () => this.onChange())
      .on('error', ignoreError);
  }

  private stopWatching(): void {
    this.watcher?.close().catch(ignoreError);
    // Closing removes the listeners, but a listing in progress may still emit an error.
    this.watcher?.on('error', ignoreError);
    this.watcher = undefined;
  }
}
