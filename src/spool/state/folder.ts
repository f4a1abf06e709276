import { join } from 'node:path';
import type { JobQuery, QueueSetup } from '../operator/spool-api';
import { standIn } from './damaged-record';
import { DamagedFile, namesIn, readJsonFile } from './disk';
import { fromVersion1 } from './migrate';
import { type JobRecord, matcher, type Shelf, shelfOf, SHELVES } from './record';

/** The content of state.json. */
export interface Identity {
  /** Tells this service's temporary files from those of another that shares an output folder. */
  token: string;
  /** Ids up to this one stay used, even when their jobs are forgotten. */
  lastId: number;
  /** The file is of version 1. */
  isOld?: boolean;
}

/** What the service last ran with, for commands that are not given its config. */
export interface LastSetup {
  queues: QueueSetup[];
  sessions: { queue: string; address: string }[];
}

export const PARTS = [
  ...SHELVES,
  'originals',
  'kept',
  'queues',
  'controls',
  'documents',
  'index-rows',
  'taken',
  'incoming',
  'requests',
  'scratch',
  'search',
  'lock',
] as const;

const JOBS_A_FOLDER = 1000;
const READ_AT_ONCE = 32;
// How far the clock may have been set back between two jobs.
const CLOCK_SLACK_MS = 86_400_000;

const shardOf = (id: number): string => String(Math.floor(id / JOBS_A_FOLDER));

async function numbersIn(folder: string): Promise<number[]> {
  const names = (await namesIn(folder)).filter((name) => /^\d+(\.json)?$/.test(name));
  return names.map((name) => parseInt(name, 10)).sort((a, b) => a - b);
}

/** Where things lie in a state folder, and how to read its jobs. It is safe to use while a service runs. */
export class StateFolder {
  constructor(readonly root: string) {}

  get identityFile(): string {
    return join(this.root, 'state.json');
  }

  get setupFile(): string {
    return join(this.root, 'setup.json');
  }

  /** Gives undefined for a folder that no service has used. */
  async readIdentity(): Promise<Identity | 'damaged' | undefined> {
    try {
      return await readJsonFile<Identity>(this.identityFile, (old) => ({ ...old, isOld: true }));
    } catch (error) {
      if (error instanceof DamagedFile) return 'damaged';
      throw error;
    }
  }

  path(part: (typeof PARTS)[number], name = ''): string {
    return join(this.root, part, name);
  }

  recordFile(id: number, shelf: Shelf): string {
    return join(this.path(shelf, shelf === 'done' ? shardOf(id) : ''), `${id}.json`);
  }

  queueFile(queue: string): string {
    return this.path('queues', `${queue}.json`);
  }

  controlsFile(queue: string): string {
    return this.path('controls', `${queue}.json`);
  }

  documentsFile(id: number): string {
    return join(this.path('documents', shardOf(id)), `${id}.json`);
  }

  originalFile(id: number): string {
    return join(this.path('originals', shardOf(id)), `${id}.prn`);
  }

  /** In rising order. */
  idsOn(shelf: 'active' | 'aside'): Promise<number[]> {
    return numbersIn(this.path(shelf));
  }

  /** The ids of the jobs that are done, a folder at a time, so that years of them take no memory. */
  async *doneIds(order: 'oldest' | 'newest', before = Infinity): AsyncGenerator<number[]> {
    const sorted = (numbers: number[]): number[] => (order === 'newest' ? numbers.reverse() : numbers);
    for (const shard of sorted(await numbersIn(this.path('done')))) {
      if (shard * JOBS_A_FOLDER < before) yield sorted(await numbersIn(this.path('done', String(shard))));
    }
  }

  /** A job may move while it is looked for, so every shelf is tried after the likely one. */
  async read(id: number, likely: Shelf = 'active'): Promise<JobRecord | undefined> {
    for (const shelf of [likely, ...SHELVES]) {
      const record = await this.readOn(shelf, id);
      if (record) return record;
    }
    return undefined;
  }

  private async readOn(shelf: Shelf, id: number): Promise<JobRecord | undefined> {
    const file = this.recordFile(id, shelf);
    try {
      const record = await readJsonFile(file, fromVersion1);
      if (!record || (record.id === id && Array.isArray(record.history))) return record;
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
    }
    return standIn(id, shelf, file, this.originalFile(id));
  }

  /** Newest first, whatever words are asked for. `known` gives records that need not be read. */
  async *find(query: JobQuery, known?: Map<number, JobRecord>): AsyncGenerator<JobRecord> {
    const { before = Infinity, limit = Infinity, state, since, until } = query;
    const matches = matcher(query);
    let found = 0;
    for await (const group of this.allIds(before, !state || shelfOf(state) === 'done')) {
      const ids = group.filter((id) => id < before);
      // Ids rise with time, so a whole folder of jobs can lie outside the dates.
      if (since && (await this.timeOf(ids[0])) < Date.parse(since) - CLOCK_SLACK_MS) return;
      if (until && (await this.timeOf(ids.at(-1))) > Date.parse(until) + CLOCK_SLACK_MS) continue;
      for (let at = 0; at < ids.length; at += READ_AT_ONCE) {
        const reading = ids.slice(at, at + READ_AT_ONCE).map((id) => known?.get(id) ?? this.read(id, 'done'));
        for (const record of await Promise.all(reading)) {
          if (found >= limit) return;
          if (!record || !matches(record)) continue;
          found++;
          yield record;
        }
      }
    }
  }

  /** When a job came, or NaN if that is not known. */
  private async timeOf(id: number | undefined): Promise<number> {
    const record = id === undefined ? undefined : await this.read(id, 'done');
    return record && !record.isDamaged ? Date.parse(record.received) : NaN;
  }

  private async *allIds(before: number, withDone: boolean): AsyncGenerator<number[]> {
    const newestFirst = (ids: number[]): number[] => [...new Set(ids)].sort((a, b) => b - a);
    let others = [...(await this.idsOn('active')), ...(await this.idsOn('aside'))];
    for await (const done of withDone ? this.doneIds('newest', before) : []) {
      if (done.length === 0) continue;
      const floor = done[0] - (done[0] % JOBS_A_FOLDER);
      yield newestFirst([...done, ...others.filter((id) => id >= floor)]);
      others = others.filter((id) => id < floor);
    }
    yield newestFirst(others);
  }
}
