import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import fs from 'node:fs/promises';
import { dirname } from 'node:path';
import { Batcher } from '../scheduling/batcher';
import type { Settings } from '../../job/settings';
import type { Warning } from '../../page/problems';
import type { JobState } from '../operator/spool-api';
import { allDone, flushFile, flushFolders, namesIn, readJsonFile, removeFile, writeJsonFiles } from './disk';
import type { Identity, StateFolder } from './folder';
import { addEvent, type JobRecord, noteState, shelfOf } from './record';

/** A job on its way in. `file` holds its bytes, inside the state folder, and stays the caller's to remove. */
export interface Arrival extends Pick<
  JobRecord,
  'queue' | 'name' | 'source' | 'sender' | 'origin' | 'reprintOf' | 'recipe'
> {
  file: string;
  bytes: number;
  /** Sets the job aside at once, for this reason. */
  reason?: string;
  /** Laid over the queue's settings, for this job alone. */
  settings?: Partial<Settings>;
  warnings?: Warning[];
}

type KnownIdentity = Identity & { isOld?: boolean };

interface StoreEvents {
  change: [JobRecord];
  /** The job is for its queue to work on. */
  ready: [JobRecord];
  /** Retention has removed these jobs. */
  forgotten: [ids: number[]];
}

/** The jobs of the service that holds the lock. Only unfinished ones are in memory. */
export class JobStore extends EventEmitter<StoreEvents> {
  readonly active = new Map<number, JobRecord>();
  readonly aside = new Map<number, { queue: string; state: JobState }>();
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

  static async open(folder: StateFolder): Promise<JobStore> {
    const known = await readJsonFile<KnownIdentity>(folder.identityFile, (old) => ({ ...old, isOld: true }));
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
    const unshelved: JobRecord[] = [];
    for (const [index, id] of [...active, ...aside].entries()) {
      const record = await folder.read(id);
      if (record) store.note(record);
      if (record && index < active.length && shelfOf(record.state) !== 'active') unshelved.push(record);
    }
    await store.shelve(unshelved);
    store.lastIdAtStart = store.lastId;
    // Writing the version keeps an older pagesprint from misreading the folder.
    if (!known || known.isOld) await store.reserveIds();
    return store;
  }

  async read(id: number): Promise<JobRecord | undefined> {
    return this.active.get(id) ?? this.folder.read(id, 'done');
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
    records.forEach(noteState);
    await this.write(records.map((record) => [this.folder.recordFile(record.id, 'active'), record]));
    await this.shelve(records.filter(({ state }) => shelfOf(state) !== 'active'));
    for (const record of records) this.note(record);
  }

  /** Takes up a job that was set aside. */
  async revive(old: JobRecord): Promise<JobRecord> {
    const { id, printed } = old;
    const record: JobRecord = {
      ...old,
      state: printed ? 'printing' : 'queued',
      reason: undefined,
      history: [...old.history],
    };
    addEvent(record, { event: 'retried' });
    if (printed) record.printed = { ...printed, sending: false };
    await fs.rename(this.folder.recordFile(id, 'aside'), this.folder.recordFile(id, 'active'));
    try {
      await this.save([record]);
    } catch (error) {
      await this.shelve([old]);
      throw error;
    }
    return record;
  }

  private note(record: JobRecord): void {
    const { id, queue, state } = record;
    if (shelfOf(state) === 'active') this.active.set(id, record);
    else this.active.delete(id);
    if (shelfOf(state) === 'aside') this.aside.set(id, { queue, state });
    else this.aside.delete(id);
    this.emit('change', record);
  }

  /** A record is only ever written in active/ and then moved, so there is never a second copy. */
  private async shelve(records: JobRecord[]): Promise<void> {
    const targets = records.map(({ id, state }) => this.folder.recordFile(id, shelfOf(state)));
    await this.makeFolders(targets);
    for (const [index, { id }] of records.entries()) {
      await fs.rename(this.folder.recordFile(id, 'active'), targets[index]);
    }
  }

  private async makeFolders(files: string[]): Promise<void> {
    for (const folder of new Set(files.map(dirname))) {
      if (await fs.mkdir(folder, { recursive: true })) await flushFolders([dirname(folder)]);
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
      for (const { file, settings, warnings, ...arrival } of arrivals) {
        const id = this.lastId + files.push(file);
        const state = arrival.reason ? 'failed' : 'queued';
        const received = new Date().toISOString();
        records.push({
          id,
          ...arrival,
          received,
          state,
          ownSettings: settings,
          arrivalWarnings: warnings,
          warnings: [...(warnings ?? [])],
          assumed: [],
          history: [{ time: received, event: 'received' }],
        });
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
