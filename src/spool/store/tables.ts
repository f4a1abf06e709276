// The tables of the database, and the statements that write them. What is never searched for is JSON, in `data`.
import type { Delivery } from '../model/delivery';
import type { Job, JobDocument, JobEvent } from '../model/job';
import type { LastSetup, QueueEvent, QueueState } from '../model/queue';
import { digest } from './blobs';
import type { Database, Value } from './sqlite';

/** Of the whole state folder. Versions 1 and 2 had JSON files in place of the database. */
export const STATE_VERSION = 3;

export const OPEN_JOB = "state NOT IN ('done', 'cancelled', 'dismissed')";
// The check at start-up tests these constraints, and so finds damage inside the text too.
const DATA = 'data TEXT NOT NULL CHECK (json_valid(data))';

export const TABLES = `
  CREATE TABLE meta (name TEXT PRIMARY KEY, ${DATA});
  CREATE TABLE queues (name TEXT PRIMARY KEY, ${DATA});
  -- Most jobs of a queue have the same ticket, so it is stored once, under its digest.
  CREATE TABLE tickets (id TEXT PRIMARY KEY, ${DATA});
  CREATE TABLE jobs (
    id INTEGER PRIMARY KEY, queue TEXT NOT NULL, state TEXT NOT NULL, received TEXT NOT NULL, finished TEXT,
    origin TEXT, ticket TEXT, ${DATA});
  -- Any filter of the job list reads this narrow index alone.
  CREATE INDEX jobs_to_filter ON jobs (id, queue, state, received);
  CREATE INDEX open_jobs ON jobs (queue, state) WHERE ${OPEN_JOB};
  CREATE TABLE documents (
    job INTEGER, number INTEGER, file TEXT NOT NULL, firstPage INTEGER NOT NULL, pages INTEGER NOT NULL,
    PRIMARY KEY (job, number)) WITHOUT ROWID;
  CREATE TABLE fields (
    job INTEGER, document INTEGER, position INTEGER, name TEXT NOT NULL, value TEXT NOT NULL,
    PRIMARY KEY (job, document, position)) WITHOUT ROWID;
  CREATE TABLE deliveries (job INTEGER NOT NULL, kind TEXT NOT NULL, state TEXT NOT NULL, ${DATA}, PRIMARY KEY (job, kind));
  CREATE INDEX deferred_deliveries ON deliveries (job) WHERE state = 'deferred';
  -- An event is of a job or of a queue.
  CREATE TABLE events (
    id INTEGER PRIMARY KEY, job INTEGER, queue TEXT, time TEXT NOT NULL, event TEXT NOT NULL, actor TEXT NOT NULL,
    request TEXT, ${DATA});
  CREATE INDEX events_of_jobs ON events (job);
  CREATE INDEX events_of_requests ON events (request) WHERE request IS NOT NULL;
  -- Files that have become jobs, and may still be in a watched folder.
  CREATE TABLE taken_files (queue TEXT, origin TEXT, PRIMARY KEY (queue, origin)) WITHOUT ROWID;
  PRAGMA user_version = ${STATE_VERSION};`;

export interface Meta {
  /** Tells this service's temporary files from those of another that shares an output folder. */
  token: string;
  /** Ids up to this one stay used, even when their jobs are forgotten. */
  lastId: number;
  /** Counts transactions, for the recovery log. */
  sequence: number;
  setup: LastSetup;
}

export type Write = [sql: string, ...values: Exclude<Value, Uint8Array>[]];

export function writeAll(database: Database, writes: Write[]): void {
  database.transaction(() => writes.forEach((write) => database.run(...write)));
}

function put(table: string, ...values: (string | number | undefined)[]): Write {
  const sql = `INSERT OR REPLACE INTO ${table} VALUES (${values.map(() => '?').join()})`;
  return [sql, ...values.map((value) => value ?? null)];
}

const removeOfJob = (table: string, id: number): Write => [`DELETE FROM ${table} WHERE job = ?`, id];

export const putMeta = <Name extends keyof Meta>(name: Name, value: Meta[Name]): Write =>
  put('meta', name, JSON.stringify(value));

export const putQueue = (name: string, state: QueueState): Write => put('queues', name, JSON.stringify(state));

export const putTakenFile = (queue: string, origin: string): Write => put('taken_files', queue, origin);

export function putEvent(of: { job?: number; queue?: string }, whole: JobEvent | QueueEvent): Write {
  const { time, event, actor, request, ...data } = whole;
  return put('events', undefined, of.job, of.queue, time, event, actor, request, JSON.stringify(data));
}

/** Of the ticket and the deliveries, only what differs from `before` is written. */
export function putJob(job: Job, before?: Job): Write[] {
  const { id, queue, state, received, finished, origin, ticket, deliveries, ...data } = job;
  const ticketText = ticket && JSON.stringify(ticket);
  const ticketId = ticketText && digest(ticketText);
  const writes = [put('jobs', id, queue, state, received, finished, origin, ticketId, JSON.stringify(data))];
  if (ticket !== before?.ticket && ticketId) writes.push(put('tickets', ticketId, ticketText));
  const earlier = new Map(Object.entries<Delivery>({ ...before?.deliveries }));
  for (const [kind, delivery] of Object.entries<Delivery>({ ...deliveries })) {
    const { state, ...rest } = delivery;
    if (delivery !== earlier.get(kind)) writes.push(put('deliveries', id, kind, state, JSON.stringify(rest)));
    earlier.delete(kind);
  }
  for (const kind of earlier.keys()) writes.push(['DELETE FROM deliveries WHERE job = ? AND kind = ?', id, kind]);
  return writes;
}

export function putDocuments(id: number, documents: JobDocument[]): Write[] {
  const rows = documents.flatMap(({ file, firstPage, pages, fields }, index) => [
    put('documents', id, index + 1, file, firstPage, pages),
    ...fields.map(([name, value], position) => put('fields', id, index + 1, position, name, value)),
  ]);
  return [removeOfJob('documents', id), removeOfJob('fields', id), ...rows];
}

export function removeJob(id: number): Write[] {
  const parts = ['documents', 'fields', 'deliveries', 'events'].map((table) => removeOfJob(table, id));
  return [...parts, ['DELETE FROM jobs WHERE id = ?', id]];
}
