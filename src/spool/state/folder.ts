import { join } from 'node:path';
import type { JobQuery } from '../operator/spool-api';
import { DamagedFile, namesIn, readJsonFile } from './disk';
import { fromVersion1 } from './migrate';
import { type JobRecord, matcher, type Shelf, shelfOf, SHELVES } from './record';

/** The content of state.json. */
export interface Identity {
  /** Tells this service's temporary files from those of another that shares an output folder. */
  token: string;
  /** Ids up to this one stay used, even when their jobs are forgotten. */
  lastId: number;
}

export const DEFAULT_STATE = '.pagesprint';

export const PARTS = [
  ...SHELVES,
  'originals',
  'kept',
  'queues',
  'taken',
  'incoming',
  'requests',
  'scratch',
  'search',
  'lock',
] as const;

const JOBS_A_FOLDER = 1000;
const READ_AT_ONCE = 32;

const shardOf = (id: number): string => String(Math.floor(id / JOBS_A_FOLDER));

async function numbersIn(folder: string): Promise<number[]> {
  const names = (await namesIn(folder)).filter((name) => /^\d+(\.json)?$/.test(name));
  return names.map((name) => parseInt(name, 10)).sort((a, b) => a - b);
}

/** Where things lie in a state folder, and how to read its jobs. It is safe to use while a service runs. */
export class StateFolder {
  constructor(
    readonly root: string,
    private readonly onDamage: (message: string) => void,
  ) {}

  get identityFile(): string {
    return join(this.root, 'state.json');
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
    try {
      for (const shelf of [likely, ...SHELVES]) {
        const record = await readJsonFile(this.recordFile(id, shelf), fromVersion1);
        if (record && record.id !== id) throw new DamagedFile(this.recordFile(id, shelf));
        if (record) return record;
      }
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      this.onDamage(`${error.message}; the job's bytes are in ${this.originalFile(id)}`);
    }
    return undefined;
  }

  /** Newest first. `known` gives records that need not be read. */
  async *find(query: JobQuery, known?: Map<number, JobRecord>): AsyncGenerator<JobRecord> {
    const { before = Infinity, limit = Infinity, state } = query;
    const matches = matcher(query);
    let found = 0;
    for await (const group of this.allIds(before, !state || shelfOf(state) === 'done')) {
      const ids = group.filter((id) => id < before);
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
