import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import fs from 'node:fs/promises';
import { join, sep, toNamespacedPath } from 'node:path';
import { type Message, msg } from '../../messages';
import { type Warning, warningOf } from '../../page/problems';
import { cannotRead, causeOf } from '../../system/files';
import type { QueueConfig } from '../config/load';
import { type Context, writeState } from '../runtime/context';
import { digest } from '../store/blobs';
import { flushFolders, removeFile, unlessAbsent } from '../store/disk';
import type { Arrival } from '../store/store';
import { ChangeEvents } from './change-events';
import { decodeName } from './names';
import { type Candidate, copyUnchanged, type FolderFile, isIgnored, isUnchanged } from './settling';
import { looksPreallocated, ReadError, Settling } from './settling';

const FILES_AT_ONCE = 32;
const BYTES_AT_ONCE = 32 << 20;
const BUSY_SCAN_MS = 250;
const IDLE_SCAN_MS = 1000;
const JUST_NOW_MS = 50;
// How long a file that cannot be read blocks the files after it.
const MAX_BLOCKING_MS = 3000;

const nameOf = (key: string): string => decodeName(Buffer.from(key, 'latin1'));

/** Identifies a file. Origins are stored, so their format must not change. */
function originOf(folderId: number, { key, stats }: FolderFile): string {
  const facts = JSON.stringify([key, stats.size, stats.mtimeMs, stats.ino, stats.birthtimeMs]);
  return `${folderId}:${digest(facts)}`;
}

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

function zerosWarning(count: number, size: number): Warning {
  return warningOf('incomplete-job', msg('intake.endsInZeros', { count }), size - count);
}

/** Takes a queue's files: copies each, stores its job, and only then deletes it. Subfolders are ignored. */
export class WatchedFolder {
  private readonly settling: Settling;
  private readonly events: ChangeEvents;
  /** The origins of files that have become jobs, but may still be in the folder. The store has the same list. */
  private readonly taken: Set<string>;
  /** Origins that have left `taken`, and must still be removed from the store. */
  private readonly forgotten: string[] = [];
  /** The files that have a problem, and since when. */
  private readonly problems = new Map<string, number>();
  private readonly closing = new AbortController();
  private readonly running: Promise<void>;
  /** The folder's inode number. */
  private folderId = 0;

  private constructor(
    private readonly context: Context,
    private readonly queue: QueueConfig,
    private readonly folder: string,
  ) {
    this.taken = new Set(context.store.takenFiles(queue.name));
    this.settling = new Settling(queue.settle * 1000);
    this.events = new ChangeEvents(folder, this.closing.signal);
    context.signal.addEventListener('abort', () => this.closing.abort(), { signal: this.closing.signal });
    this.running = this.run().catch(context.fail);
  }

  static async start(context: Context, queue: QueueConfig, folder: string): Promise<WatchedFolder> {
    // This fails while a network share is unavailable. The scan reports that.
    await fs.mkdir(folder, { recursive: true }).catch(() => {});
    return new WatchedFolder(context, queue, folder);
  }

  serves(queue: QueueConfig | undefined): boolean {
    return queue?.folder === this.folder && queue.settle === this.queue.settle;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.running;
    if (this.context.signal.aborted) return;
    this.context.outages.clear(this.folder);
    for (const key of this.problems.keys()) this.clearProblem(key);
  }

  private get isStopping(): boolean {
    return this.closing.signal.aborted || this.context.signal.aborted;
  }

  private async run(): Promise<void> {
    const cannotStore = (cause: Message): Message => msg('intake.cannotStoreJobs', { folder: this.folder, cause });
    const busyMs = Math.min(BUSY_SCAN_MS, this.queue.settle * 250);
    try {
      while (!this.isStopping) {
        await this.context.outages.persist(cannotStore, () => this.scan());
        await this.events.wait(busyMs, Math.min(IDLE_SCAN_MS, this.settling.nextDue - performance.now()));
      }
    } finally {
      this.events.update();
    }
  }

  private async scan(): Promise<void> {
    if (this.isStopping) return;
    const { folder } = this;
    const start = performance.now();
    const clock = Date.now();
    const listing = await this.list().catch((error) => {
      this.report(folder, msg('intake.cannotReadFolder', { folder, cause: causeOf(error) }));
    });
    if (!listing) return this.events.update();
    this.context.outages.clear(folder);
    const { files, entries, isComplete } = listing;
    if (isComplete) this.forgetAbsent(files);
    await this.keepOnlyCandidates(files);
    await this.saveForgotten();
    const isBusy = [...files.values()].some(({ ctimeMs }) => Math.abs(ctimeMs - clock) < JUST_NOW_MS);
    this.events.update({ id: this.folderId, entries, isBusy });
    for (const batch of batchesOf(this.settling.update(files, start, performance.now()))) {
      if (this.isStopping || !(await this.take(batch))) return;
    }
  }

  private async list(): Promise<{ files: Map<string, Stats>; entries: number; isComplete: boolean }> {
    this.folderId = (await fs.stat(this.folder)).ino;
    const entries = await fs.readdir(this.folder, 'latin1');
    const keys = new Set(entries.filter((key) => !isIgnored(nameOf(key))));
    const files = new Map<string, Stats>();
    let isComplete = true;
    const add = async (key: string): Promise<void> => {
      try {
        const stats = await fs.lstat(this.pathOf(key)).catch(unlessAbsent);
        if (stats && !stats.isDirectory()) files.set(key, stats);
      } catch (error) {
        isComplete = false;
        this.setProblem(key, (file) => cannotRead(file, error));
      }
    };
    await Promise.all([...keys].map(add));
    for (const key of this.problems.keys()) if (!keys.has(key)) this.clearProblem(key);
    return { files, entries: entries.length, isComplete };
  }

  /** An unmounted share looks empty too, but it has another inode number, so its files are not forgotten. */
  private forgetAbsent(files: Map<string, Stats>): void {
    if (this.taken.size === 0) return;
    const present = new Set([...files].map(([key, stats]) => originOf(this.folderId, { key, stats })));
    for (const origin of this.taken) {
      if (origin.startsWith(`${this.folderId}:`) && !present.has(origin)) this.forget(origin);
    }
  }

  private async keepOnlyCandidates(files: Map<string, Stats>): Promise<void> {
    const most = this.context.config.maxJobBytes;
    const refuse = (key: string, cause: Message): number =>
      this.setProblem(key, (file) => msg('intake.cannotTake', { file, cause }));
    for (const [key, stats] of files) {
      const isAlreadyJob = this.taken.size > 0 && this.taken.has(originOf(this.folderId, { key, stats }));
      if (isAlreadyJob) await this.remove({ key, stats });
      else if (!stats.isFile()) refuse(key, msg('intake.notPlain'));
      else if (stats.size > most) refuse(key, msg('intake.tooLarge', { most }));
      else continue;
      files.delete(key);
    }
  }

  /** Makes jobs of the files. Gives false if one cannot be read yet, and the files after it must wait. */
  private async take(batch: Candidate[]): Promise<boolean> {
    const { store } = this.context;
    const copies = batch.map(() => store.folder.path('scratch', randomUUID()));
    try {
      const results = await Promise.allSettled(
        batch.map(({ key, stats }, index) => copyUnchanged(this.pathOf(key), stats, copies[index])),
      );
      const blocker = results.findIndex(
        (result, index) => result.status === 'rejected' && this.blocksLaterFiles(batch[index], result.reason),
      );
      const arrivals = new Map<Candidate, Arrival>();
      for (const [index, result] of results.slice(0, blocker < 0 ? undefined : blocker).entries()) {
        if (result.status === 'rejected' || result.value === undefined) continue;
        const [file, zeros] = [batch[index], result.value];
        const needsLongerWait = !file.isPreallocated && looksPreallocated(zeros, file.stats.size);
        if (needsLongerWait) file.isPreallocated = true;
        else arrivals.set(file, this.arrival(file, copies[index], zeros));
      }
      await store.accept([...arrivals.values()]);
      await Promise.all([...arrivals.keys()].map((file) => this.remove(file)));
      await this.saveForgotten();
      return blocker < 0;
    } finally {
      await Promise.allSettled(copies.map(removeFile));
    }
  }

  private blocksLaterFiles({ key }: Candidate, error: unknown): boolean {
    if (!(error instanceof ReadError)) throw error;
    const since = this.setProblem(key, (file) => cannotRead(file, error.cause));
    return performance.now() - since < MAX_BLOCKING_MS;
  }

  private arrival(file: Candidate, copy: string, zeros: number): Arrival {
    return {
      queue: this.queue.name,
      name: nameOf(file.key),
      source: 'folder',
      origin: originOf(this.folderId, file),
      file: copy,
      bytes: file.stats.size,
      arrivalWarnings: file.isPreallocated ? [zerosWarning(zeros, file.stats.size)] : undefined,
    };
  }

  /** Deletes a file that has become a job, unless it has been written again. */
  private async remove(file: FolderFile): Promise<void> {
    const path = this.pathOf(file.key);
    const origin = originOf(this.folderId, file);
    this.taken.add(origin);
    try {
      const stats = await fs.lstat(path).catch(unlessAbsent);
      if (stats && isUnchanged(stats, file.stats)) await fs.unlink(path);
      // A file that is not found may be on a share that was just unmounted, and may come back.
      if (stats) this.forget(origin);
      this.clearProblem(file.key);
    } catch (error) {
      this.setProblem(file.key, (name) => msg('intake.cannotDelete', { file: name, cause: causeOf(error) }));
    }
  }

  /** It takes effect at once, because the next file may have the same name, size, times and inode. */
  private forget(origin: string): void {
    this.taken.delete(origin);
    this.forgotten.push(origin);
  }

  /** The folder is flushed first. Otherwise a power cut could bring back a file that the store has forgotten. */
  private async saveForgotten(): Promise<void> {
    const origins = this.forgotten.splice(0);
    if (origins.length === 0) return;
    await flushFolders([this.folder]).catch(() => {});
    await writeState(this.context, () => this.context.store.forgetTakenFiles(this.queue.name, origins));
  }

  /** Node 20 lifts Windows's limit of 260 characters only for a path that is text. */
  private pathOf(key: string): Buffer {
    return Buffer.concat([Buffer.from(join(toNamespacedPath(this.folder), sep)), Buffer.from(key, 'latin1')]);
  }

  /** Gives the time when the file's problem began. */
  private setProblem(key: string, describe: (path: string) => Message): number {
    const since = this.problems.get(key) ?? performance.now();
    this.problems.set(key, since);
    this.report(`${this.folder}/${key}`, describe(join(this.folder, nameOf(key))));
    return since;
  }

  private clearProblem(key: string): void {
    if (this.problems.delete(key)) this.context.outages.clear(`${this.folder}/${key}`);
  }

  private report(outage: string, problem: Message): void {
    this.context.outages.set(outage, msg('service.inQueue', { queue: this.queue.name, problem }));
  }
}
