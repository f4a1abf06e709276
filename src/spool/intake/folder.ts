import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import fs from 'node:fs/promises';
import { join, sep } from 'node:path';
import { fileProblem } from '../../system/files';
import type { QueueConfig } from '../config/load';
import type { SharedParts } from '../service/shared-parts';
import { flushFolders, removeFile, unlessAbsent } from '../state/disk';
import type { Arrival } from '../state/store';
import { type Copy, copyUnchanged, Unreadable } from './copy';
import { Hints } from './hints';
import { decodeName } from './names';
import { looksReserved, reservedWarning } from './reserved';
import { type Candidate, isLeftAlone, isUnchanged, Settling } from './settling';
import { originOf, TakenFiles } from './taken';
import { tooLarge } from './wire';

const FILES_AT_ONCE = 32;
const BYTES_AT_ONCE = 32 << 20;
const BUSY_SCAN_MS = 250;
const IDLE_SCAN_MS = 1000;
const JUST_NOW_MS = 50;
// How long a file that cannot be read holds back those after it.
const PATIENCE_MS = 3000;

const nameOf = (key: string): string => decodeName(Buffer.from(key, 'latin1'));

function* batchesOf(files: Candidate[]): Generator<Candidate[]> {
  let batch: Candidate[] = [];
  let bytes = 0;
  for (const file of files) {
    batch.push(file);
    bytes += file.stats.size;
    if (batch.length < FILES_AT_ONCE && bytes < BYTES_AT_ONCE) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}

/** Takes a queue's files: copies each, stores its job, and only then deletes it. Folders within are left alone. */
export class WatchedFolder {
  private readonly settling: Settling;
  private readonly hints: Hints;
  /** The files that have a problem, and since when. */
  private readonly troubled = new Map<string, number>();
  private readonly closing = new AbortController();
  private running?: Promise<void>;
  private folderId = 0;
  private entries = 0;

  private constructor(
    private readonly context: SharedParts,
    private readonly queue: QueueConfig,
    private readonly folder: string,
    private readonly taken: TakenFiles,
  ) {
    this.settling = new Settling(queue.settle * 1000);
    this.hints = new Hints(folder, this.closing.signal);
    context.signal.addEventListener('abort', () => this.closing.abort(), { signal: this.closing.signal });
  }

  static async open(context: SharedParts, queue: QueueConfig, folder: string): Promise<WatchedFolder> {
    // One that cannot be made is a share that is away, which the scan reports.
    await fs.mkdir(folder, { recursive: true }).catch(() => {});
    return new WatchedFolder(context, queue, folder, await TakenFiles.open(context, queue.name));
  }

  /** Remembers the files that were taken before a crash. It must come before their jobs are worked on. */
  storeTaken(): Promise<void> {
    return this.taken.store();
  }

  serves(queue: QueueConfig | undefined): boolean {
    return queue?.folder === this.folder && queue.settle === this.queue.settle;
  }

  start(): void {
    this.running ??= this.run().catch(this.context.fail);
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.running;
    if (this.context.signal.aborted) return;
    this.context.outages.clear(this.folder);
    for (const key of [...this.troubled.keys()]) this.untrouble(key);
  }

  private get isStopping(): boolean {
    return this.closing.signal.aborted || this.context.signal.aborted;
  }

  private async run(): Promise<void> {
    const { outages } = this.context;
    const busyMs = Math.min(BUSY_SCAN_MS, this.queue.settle * 250);
    try {
      while (!this.isStopping) {
        await outages.persist(`store the jobs of ${this.folder}`, () => this.scan());
        await this.hints.wait(busyMs, Math.min(IDLE_SCAN_MS, this.settling.nextDue - performance.now()));
      }
    } finally {
      this.hints.follow(undefined);
    }
  }

  private pathOf(key: string): Buffer {
    return Buffer.concat([Buffer.from(this.folder + sep), Buffer.from(key, 'latin1')]);
  }

  private async look(): Promise<Map<string, Stats>> {
    this.folderId = (await fs.stat(this.folder)).ino;
    const entries = await fs.readdir(this.folder, 'latin1');
    this.entries = entries.length;
    const keys = entries.filter((key) => !isLeftAlone(nameOf(key)));
    const files = new Map<string, Stats>();
    const troubledBefore = [...this.troubled.keys()];
    const lookAt = async (key: string): Promise<void> => {
      const stats = await fs.lstat(this.pathOf(key)).catch(unlessAbsent);
      if (stats && !stats.isDirectory()) files.set(key, stats);
    };
    await Promise.all(keys.map((key) => lookAt(key).catch((error) => this.trouble(key, 'read', fileProblem(error)))));
    const present = new Set(keys);
    for (const key of troubledBefore) if (!present.has(key)) this.untrouble(key);
    return files;
  }

  private async scan(): Promise<void> {
    if (this.isStopping) return;
    const { outages } = this.context;
    const start = performance.now();
    const clock = Date.now();
    const files = await this.look().catch((error) => {
      this.report(this.folder, `cannot read the folder ${this.folder}: ${fileProblem(error)}`);
    });
    if (!files) return this.hints.follow(undefined);
    outages.clear(this.folder);
    await this.sift(files);
    const isBusy = [...files.values()].some(({ ctimeMs }) => Math.abs(ctimeMs - clock) < JUST_NOW_MS);
    this.hints.follow({ id: this.folderId, entries: this.entries, isBusy });
    for (const batch of batchesOf(this.settling.see(files, start, performance.now()))) {
      if (this.isStopping) return;
      const mayGoOn = await this.take(batch);
      if (!mayGoOn) return;
    }
  }

  /** Leaves only the files that may become jobs. */
  private async sift(files: Map<string, Stats>): Promise<void> {
    const origin = (key: string, stats: Stats): string => originOf(this.folderId, { key, stats });
    this.taken.keepOnly(this.folderId, () => [...files].map(([key, stats]) => origin(key, stats)));
    const { maxJobBytes } = this.context.config;
    for (const [key, stats] of files) {
      const isAlreadyJob = !this.taken.isEmpty && this.taken.has(origin(key, stats));
      if (isAlreadyJob) await this.remove({ key, stats });
      else if (!stats.isFile()) this.trouble(key, 'take', 'it is not a plain file');
      else if (stats.size > maxJobBytes) this.trouble(key, 'take', tooLarge(maxJobBytes));
      else continue;
      files.delete(key);
    }
    await this.taken.store();
  }

  /** Tells whether later files may follow. */
  private async take(batch: Candidate[]): Promise<boolean> {
    const { store } = this.context;
    const paths = batch.map(() => store.folder.path('scratch', randomUUID()));
    try {
      const results = await Promise.allSettled(
        batch.map(({ key, stats }, index) => copyUnchanged(this.pathOf(key), stats, paths[index])),
      );
      const blocker = results.findIndex(
        (result, index) => result.status === 'rejected' && this.blocks(batch[index], result.reason),
      );
      const isBlocked = blocker >= 0;
      const inTurn = isBlocked ? results.slice(0, blocker) : results;
      const sound: { file: Candidate; copy: Copy }[] = [];
      for (const [index, result] of inTurn.entries()) {
        const file = batch[index];
        const copy = result.status === 'fulfilled' ? result.value : undefined;
        if (!copy) continue;
        const needsLongerWait = !file.looksReserved && looksReserved(copy.zeros, file.stats.size);
        if (needsLongerWait) file.looksReserved = true;
        else sound.push({ file, copy });
      }
      const jobs = await store.accept(sound.map(({ file, copy }) => this.arrival(file, copy)));
      await Promise.all(sound.map(({ file }) => this.remove(file)));
      await flushFolders([this.folder]).catch(() => {});
      await this.taken.store();
      store.release(jobs);
      return !isBlocked;
    } finally {
      await Promise.allSettled(paths.map(removeFile));
    }
  }

  private arrival(file: Candidate, copy: Copy): Arrival {
    return {
      queue: this.queue.name,
      name: nameOf(file.key),
      source: 'folder',
      origin: originOf(this.folderId, file),
      file: copy.path,
      bytes: file.stats.size,
      warnings: file.looksReserved ? [reservedWarning(copy.zeros, file.stats.size)] : undefined,
    };
  }

  private blocks({ key }: Candidate, error: unknown): boolean {
    if (!(error instanceof Unreadable)) throw error;
    return performance.now() - this.trouble(key, 'read', error.message) < PATIENCE_MS;
  }

  /** Deletes a file that has become a job, unless it has been written again. */
  private async remove(file: Pick<Candidate, 'key' | 'stats'>): Promise<void> {
    const path = this.pathOf(file.key);
    const origin = originOf(this.folderId, file);
    try {
      const stats = await fs.lstat(path).catch(unlessAbsent);
      if (stats && isUnchanged(stats, file.stats)) await fs.unlink(path);
      // If it is not there, the whole folder may be away.
      if (stats) this.taken.delete(origin);
      else this.taken.add(origin);
      this.untrouble(file.key);
    } catch (error) {
      this.taken.add(origin);
      this.trouble(file.key, 'delete', `${fileProblem(error)}; it will not be taken again`);
    }
  }

  /** Gives the time when the file's trouble began. */
  private trouble(key: string, verb: string, cause: string): number {
    const since = this.troubled.get(key) ?? performance.now();
    this.troubled.set(key, since);
    this.report(`${this.folder}/${key}`, `cannot ${verb} ${join(this.folder, nameOf(key))}: ${cause}`);
    return since;
  }

  private report(outage: string, problem: string): void {
    this.context.outages.set(outage, `queue ${this.queue.name}: ${problem}`);
  }

  private untrouble(key: string): void {
    if (this.troubled.delete(key)) this.context.outages.clear(`${this.folder}/${key}`);
  }
}
