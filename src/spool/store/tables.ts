// The tables of the database, and the statements that write them. What is never searched for is JSON, in `data`.
import type { AuditEntry } from '../model/audit';
import type { Delivery } from '../model/delivery';
import { type JobDocument, keyOf, type Voiding } from '../model/document';
import type { Job, JobEvent } from '../model/job';
import { addressOf, type Mail } from '../model/mail';
import type { LastSetup, QueueEvent, QueueState } from '../model/queue';
import type { User } from '../model/users';
import { digest } from './blobs';
import type { Database, Value } from './sqlite';

/** Of the whole state folder. Versions 1 and 2 had JSON files in place of the database. */
export const STATE_VERSION = 5;

export const OPEN_JOB = "state NOT IN ('done', 'cancelled', 'dismissed')";
// The check at start-up tests these constraints, and so finds damage inside the text too.
const DATA = 'data TEXT NOT NULL CHECK (json_valid(data))';

/** The index of fields has a block for each 4,096 documents. */
export const BLOCK_BITS = 12;
export const REPRINT_OF = "data ->> 'reprintOf'";

/** For a copy of the database, which does not know what happened after it was made. */
export const MAY_BE_MAILED = `UPDATE jobs SET data = json_set(data, '$.mayBeMailed', json('true')) WHERE ${OPEN_JOB}`;

export const TABLES_SINCE_4 = `
  CREATE TABLE documents (
    id INTEGER PRIMARY KEY, job INTEGER NOT NULL, number INTEGER NOT NULL, file TEXT NOT NULL, firstPage INTEGER NOT NULL,
    pages INTEGER NOT NULL, status TEXT NOT NULL, digest TEXT, voided TEXT CHECK (voided IS NULL OR json_valid(voided)));
  CREATE INDEX documents_of_jobs ON documents (job, number);
  CREATE INDEX documents_by_file ON documents (file);
  CREATE INDEX void_documents ON documents (id) WHERE status = 'void';
  CREATE TABLE fields (
    document INTEGER, position INTEGER, name TEXT NOT NULL, value TEXT NOT NULL, key NOT NULL,
    PRIMARY KEY (document, position)) WITHOUT ROWID;
  CREATE INDEX fields_to_filter ON fields (document >> ${BLOCK_BITS}, name, key);
  CREATE INDEX reprints ON jobs (${REPRINT_OF}) WHERE ${REPRINT_OF} IS NOT NULL;
  CREATE TABLE users (name TEXT PRIMARY KEY, ${DATA});
  CREATE TABLE audit (id INTEGER PRIMARY KEY, time TEXT NOT NULL, ${DATA});`;

export const TABLES_SINCE_5 = `
  CREATE TABLE mail (document INTEGER PRIMARY KEY, job INTEGER NOT NULL, state TEXT NOT NULL, ${DATA});
  CREATE INDEX mail_of_jobs ON mail (job, state);
  -- The pages that an address has, or may have.
  CREATE TABLE mailed_pages (
    address TEXT, page TEXT, document INTEGER, job INTEGER NOT NULL, PRIMARY KEY (address, page, document)) WITHOUT ROWID;
  CREATE INDEX mailed_pages_of_jobs ON mailed_pages (job);`;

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
  ${TABLES_SINCE_4}
  ${TABLES_SINCE_5}
  PRAGMA user_version = ${STATE_VERSION};`;

export interface Meta {
  /** Tells this service's temporary files from those of another that shares an output folder. */
  token: string;
  /** Ids up to this one stay used, even when their jobs are forgotten. */
  lastId: number;
  lastDocumentId: number;
  /** The latest time that the service has seen. After a jump from it, retention waits for someone to confirm. */
  clock: { time: string; hasJumped?: boolean };
  /** Counts transactions, for the recovery log. */
  sequence: number;
  setup: LastSetup;
}

export type Write = [sql: string, ...values: Exclude<Value, Uint8Array>[]];

export function writeAll(database: Database, writes: Write[]): void {
  database.transaction(() => writes.forEach((write) => database.run(...write)));
}

export function put(table: string, ...values: (string | number | null | undefined)[]): Write {
  const sql = `INSERT OR REPLACE INTO ${table} VALUES (${values.map(() => '?').join()})`;
  return [sql, ...values.map((value) => value ?? null)];
}

const removeOfJob = (table: string, id: number): Write => [`DELETE FROM ${table} WHERE job = ?`, id];

export const putMeta = <Name extends keyof Meta>(name: Name, value: Meta[Name]): Write =>
  put('meta', name, JSON.stringify(value));

export const putQueue = (name: string, state: QueueState): Write => put('queues', name, JSON.stringify(state));

export const putUsers = (users: User[]): Write[] => [
  ['DELETE FROM users'],
  ...users.map((user) => put('users', user.name, JSON.stringify(user))),
];

export const putAudit = ({ time, ...data }: Omit<AuditEntry, 'id'>): Write =>
  put('audit', undefined, time, JSON.stringify(data));

export const putTakenFile = (queue: string, origin: string): Write => put('taken_files', queue, origin);

export function putEvent(of: { job?: number; queue?: string }, whole: JobEvent | QueueEvent): Write {
  const { time, event, actor, request, ...data } = whole;
  return put(
    'events',
    undefined,
    of.job,
    of.queue,
    time,
    event,
    actor,
    request,
    JSON.stringify({ ...data, from: undefined }),
  );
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

const removeDocuments = (job: number): Write[] => [
  ['DELETE FROM fields WHERE document IN (SELECT id FROM documents WHERE job = ?)', job],
  removeOfJob('documents', job),
  removeOfJob('mail', job),
];

export const putMail = (job: number, document: number, mail: Mail): Write =>
  put('mail', document, job, mail.state, JSON.stringify(mail));

export const putMailedPages = (job: number, document: number, mail: Mail): Write[] =>
  mail.pages.map((page) => put('mailed_pages', addressOf(mail), page, document, job));

export function putDocuments(job: number, documents: Omit<JobDocument, 'job'>[]): Write[] {
  const rows = documents.flatMap(({ id, file, firstPage, pages, status, digest, fields, mail }, index) => [
    put('documents', id, job, index + 1, file, firstPage, pages, status, digest, undefined),
    ...fields.map(([name, value], position) => put('fields', id, position, name, value, keyOf(value))),
    ...(mail ? [putMail(job, id, mail)] : []),
  ]);
  return [...removeDocuments(job), ...rows];
}

export const putFiles = (job: number, files: string[]): Write[] =>
  files.map((file, index) => ['UPDATE documents SET file = ? WHERE job = ? AND number = ?', file, job, index + 1]);

export const putVoided = (voided: Map<number, Voiding>): Write[] =>
  [...voided].map(([id, how]) => [
    "UPDATE documents SET status = 'void', voided = ? WHERE id = ?",
    JSON.stringify(how),
    id,
  ]);

export function removeJob(id: number): Write[] {
  const parts = ['deliveries', 'events', 'mailed_pages'].map((table) => removeOfJob(table, id));
  return [...removeDocuments(id), ...parts, ['DELETE FROM jobs WHERE id = ?', id]];
}
