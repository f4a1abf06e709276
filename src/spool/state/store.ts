import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import fs from 'node:fs/promises';
import { dirname } from 'node:path';
import { Batcher } from '../scheduling/batcher';
import { Turns } from '../scheduling/turns';
import type { JobProgress, JobState } from '../operator/spool-api';
import { type Arrival, recordOf } from './arrival';
import { allDone, flushFile, flushFolders, namesIn, removeFile, writeJsonFiles } from './disk';
import type { Identity, StateFolder } from './folder';
import { type JobRecord, noteState, type Shelf, shelfOf } from './record';

export type { Arrival };

const PROGRESS_MS = 250;

const snapshotOf = (record: JobRecord): JobRecord => ({ ...record, progress: undefined });

interface StoreEvents {
  /** Also for progress, and other changes that are not stored. */
  change: [JobRecord];
  stored: [JobRecord];
  /** The job is for its queue to work on. */
  ready: [JobRecord];
  /** Retention has removed these jobs. */
  forgotten: [ids: number[]];
}

/** The jobs of the service that holds the lock. Only unfinished ones are in memory. */
export class JobStore extends EventEmitter<StoreEvents> {
  readonly active = new Map<number, JobRecord>();
  readonly aside = new Map<number, { queue: string; state: JobState }>();
  readonly damagedAtStart: JobRecord[] = [];
  private readonly turns = new Turns<number>();
  private readonly progressShown = new WeakMap<JobRecord, number>();
  private lastId = 0;
  private lastIdAtStart = 0;
  private readonly arrivals = new Batcher<{ arrivals: Arrival[]; records: JobRecord[] }>((all) => this.admit(all));

  private constructor(
    readonly folder: StateFolder,
    readonly token: string,
  ) {
    super();
    this.setMaxListeners(0);
  }

  /** `known` is absent for a new folder, and for one whose state.json is damaged. */
  static async open(folder: StateFolder, known: Identity | undefined): Promise<JobStore> {
    for (const name of await namesIn(folder.path('scratch'))) {
      await fs.rm(folder.path('scratch', name), { recursive: true, force: true });
    }
    const store = new JobStore(folder, known?.token ?? randomBytes(4).toString('hex'));
    const [active, aside] = [await folder.idsOn('active'), await folder.idsOn('aside')];
    store.lastId = Math.max(known?.lastId ?? 0, active.at(-1) ?? 0, aside.at(-1) ?? 0);
    for await (const ids of folder.doneIds('newest')) {
      store.lastId = Math.max(store.lastId, ids[0] ?? 0);
      if (ids.length > 0) break;
    }
    for (const id of aside) await store.takeUp(id, 'aside');
    for (const id of active) await store.takeUp(id, 'active');
    store.lastIdAtStart = store.lastId;
    // Writing the version keeps an older pagesprint from misreading the folder.
    if (!known || known.isOld) await store.reserveIds();
    return store;
  }

  async read(id: number): Promise<JobRecord | undefined> {
    return this.active.get(id) ?? this.folder.read(id, 'done');
  }

  /** Waits for what is being stored of the job. */
  readSettled(id: number): Promise<JobRecord | undefined> {
    return this.turns.take([id], () => this.read(id));
  }

  isFromEarlierRun({ id }: JobRecord): boolean {
    return id <= this.lastIdAtStart;
  }

  /** Makes sure that no id given so far is ever given again. */
  reserveIds(): Promise<void> {
    return this.write([[this.folder.identityFile, { token: this.token, lastId: this.lastId } satisfies Identity]]);
  }

  write(files: [string, object][]): Promise<void> {
    return writeJsonFiles(this.folder.path('scratch'), files);
  }

  /** Once this succeeds, the jobs outlast any crash. No work starts on them until they are released. */
  async accept(arrivals: Arrival[]): Promise<JobRecord[]> {
    const records: JobRecord[] = [];
    await this.arrivals.add({ arrivals, records });
    return records;
  }

  /** To be called when what the jobs were made from is gone. */
  release(records: JobRecord[]): void {
    for (const record of records) if (this.active.has(record.id)) this.emit('ready', record);
  }

  /** Stores unfinished jobs as they are now, in order. It may be repeated after a failure. */
  async save(records: JobRecord[]): Promise<void> {
    if (records.length === 0) return;
    await this.turns.take(
      records.map(({ id }) => id),
      () => this.store(records),
    );
  }

  /** Puts another record in the place of one that is over or set aside, and gives it. */
  replace(old: JobRecord, record: JobRecord): Promise<JobRecord> {
    return this.turns.take([old.id], async () => {
      await fs.rename(this.folder.recordFile(old.id, shelfOf(old.state)), this.folder.recordFile(old.id, 'active'));
      try {
        await this.store([record]);
      } catch (error) {
        await this.shelve([old]);
        throw error;
      }
      return record;
    });
  }

  /** Changes a job that has been rendered, wherever it lies, in a way that leaves it there. */
  amend(id: number, change: (record: JobRecord) => void): Promise<void> {
    return this.turns.take([id], async () => {
      const record = await this.read(id);
      if (!record || record.isDamaged) return;
      change(record);
      const shelf = this.active.has(id) ? 'active' : shelfOf(record.state);
      await this.write([[this.folder.recordFile(id, shelf), snapshotOf(record)]]);
      this.emit('change', record);
    });
  }

  showProgress(record: JobRecord, progress: JobProgress): void {
    const now = performance.now();
    // A short job shows none.
    if (!record.progress) this.progressShown.set(record, now);
    record.progress = progress;
    if (now - (this.progressShown.get(record) ?? now) < PROGRESS_MS) return;
    this.progressShown.set(record, now);
    this.emit('change', record);
  }

  /** Makes the folders that these files will lie in. */
  async makeFolders(files: string[]): Promise<void> {
    for (const folder of new Set(files.map(dirname))) {
      if (await fs.mkdir(folder, { recursive: true })) await flushFolders([dirname(folder)]);
    }
  }

  private async takeUp(id: number, shelf: Shelf): Promise<void> {
    const found = await this.folder.read(id, shelf);
    if (!found) return;
    const isUnshelved = shelf === 'active' && shelfOf(found.state) !== 'active';
    if (isUnshelved) await this.shelve([found]);
    // The reason of a damaged record names its file, which may just have moved.
    const record = found.isDamaged ? ((await this.folder.read(id, 'aside')) ?? found) : found;
    if (record.isDamaged) this.damagedAtStart.push(record);
    this.note(record, record.state);
  }

  private async store(records: JobRecord[]): Promise<void> {
    for (const record of records) {
      noteState(record);
      if (shelfOf(record.state) !== 'active') record.progress = undefined;
    }
    // A record may change while it is written. Its next turn stores that.
    const snapshots = records.map(snapshotOf);
    await this.write(snapshots.map((snapshot) => [this.folder.recordFile(snapshot.id, 'active'), snapshot]));
    await this.shelve(snapshots.filter(({ state }) => shelfOf(state) !== 'active'));
    for (const [index, record] of records.entries()) {
      this.note(record, snapshots[index].state);
      this.emit('stored', snapshots[index]);
      this.emit('change', record);
    }
  }

  private note(record: JobRecord, state: JobState): void {
    const { id, queue } = record;
    if (shelfOf(state) === 'active') this.active.set(id, record);
    else this.active.delete(id);
    if (shelfOf(state) === 'aside') this.aside.set(id, { queue, state });
    else this.aside.delete(id);
  }

  /** A record whose state changes is written in active/ and then moved, so there is never a second copy. */
  private async shelve(records: JobRecord[]): Promise<void> {
    const targets = records.map(({ id, state }) => this.folder.recordFile(id, shelfOf(state)));
    await this.makeFolders(targets);
    for (const [index, { id }] of records.entries()) {
      await fs.rename(this.folder.recordFile(id, 'active'), targets[index]);
    }
  }

  private async keepOriginal(file: string, original: string): Promise<void> {
    await fs.link(file, original).catch(async () => {
      // Either a crash left a file under an id that was never stored, or the file system has no links.
      await removeFile(original);
      await fs.copyFile(file, original);
    });
    await flushFile(original);
  }

  private async admit(groups: { arrivals: Arrival[]; records: JobRecord[] }[]): Promise<void> {
    const files: string[] = [];
    for (const { arrivals, records } of groups) {
      for (const arrival of arrivals) {
        files.push(arrival.file);
        records.push(recordOf(arrival, this.lastId + files.length));
      }
    }
    const records = groups.flatMap((group) => group.records);
    const originals = records.map(({ id }) => this.folder.originalFile(id));
    try {
      await this.makeFolders(originals);
      await allDone(files.map((file, index) => this.keepOriginal(file, originals[index])));
      await flushFolders(originals.map(dirname));
      await this.save(records);
      this.lastId += records.length;
    } catch (error) {
      const stored = records.flatMap(({ id }) => [
        this.folder.recordFile(id, 'active'),
        this.folder.recordFile(id, 'aside'),
      ]);
      await Promise.allSettled([...stored, ...originals].map(removeFile));
      throw error;
    }
  }
}
