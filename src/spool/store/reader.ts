import type { AuditEntry } from '../model/audit';
import type { Deliveries } from '../model/delivery';
import type { DocumentQuery, JobDocument } from '../model/document';
import type { Job, JobEvent, JobQuery, JobState } from '../model/job';
import { addressOf, type Mail, type MailState } from '../model/mail';
import type { QueueCounts, QueueEvent, QueueState } from '../model/queue';
import type { JobTicket, StoredTicket } from '../model/ticket';
import type { User } from '../model/users';
import { findDocumentIds } from './find-documents';
import type { StateFolder } from './folder';
import type { Database, Value } from './sqlite';
import { type Meta, OPEN_JOB, REPRINT_OF } from './tables';

// Short queries hold no lock while a slow reader, such as `less`, takes its time.
const IDS_AT_ONCE = 500;
const MOST_QUEUE_EVENTS = 100;

const JOB = `SELECT id, queue, state, received, finished, origin, data,
    (SELECT data FROM tickets WHERE id = jobs.ticket) AS ticket,
    (SELECT json_group_object(kind, json_set(data, '$.state', state)) FROM deliveries WHERE job = jobs.id) AS deliveries
  FROM jobs WHERE id = ?`;
const EVENTS = 'SELECT time, event, actor, data FROM events';
const BOOKMARK = "SELECT printf('%d %s %s %d', id, time, event, job) FROM events";
const DOCUMENTS = `SELECT id, job, file, firstPage, pages, status, digest, json_object('voided', json(voided),
    'mail', json((SELECT data FROM mail WHERE document = documents.id)), 'fields',
    (SELECT json_group_array(json_array(name, value)) FROM
      (SELECT name, value FROM fields WHERE document = documents.id ORDER BY position))) AS data
  FROM documents`;
const LIST = '(SELECT value FROM json_each(?))';
const FILTERS = {
  queue: 'queue = ?',
  queues: `queue IN ${LIST}`,
  state: 'state = ?',
  since: 'received >= ?',
  until: 'received < ?',
} as const;

type Row = Record<string, string | null> & { data: string };

/** A row's columns that have a value, with the JSON of its `data`. */
function unpack<Content>({ data, ...columns }: Row): Content {
  const present = Object.entries(columns).filter(([, value]) => value !== null);
  return { ...Object.fromEntries(present), ...JSON.parse(data) } as Content;
}

function unpackDocument(row: Row): JobDocument {
  const document = unpack<JobDocument>(row);
  return { ...document, voided: document.voided ?? undefined, mail: document.mail ?? undefined };
}

/** Reads the database. Other processes may use one while the service runs. */
export class StoreReader {
  constructor(
    readonly folder: StateFolder,
    protected readonly database: Database,
  ) {}

  close(): void {
    this.database.close();
  }

  copyTo(file: string): void {
    this.database.run('VACUUM INTO ?', file);
  }

  meta<Name extends keyof Meta>(name: Name): Meta[Name] | undefined {
    return this.json<Meta[Name]>('SELECT data FROM meta WHERE name = ?', name)[0];
  }

  job(id: number): Job | undefined {
    const [found] = this.database.all<Row>(JOB, id);
    if (!found) return undefined;
    const { ticket, deliveries, ...row } = found;
    return {
      ...unpack<Job>(row),
      ticket: ticket ? (JSON.parse(ticket) as StoredTicket) : undefined,
      deliveries: JSON.parse(deliveries as string) as Deliveries,
    };
  }

  /** Newest first. It applies all of a query but `search`. */
  *ids(query: JobQuery = {}): Generator<number> {
    const names = (Object.keys(FILTERS) as (keyof typeof FILTERS)[]).filter((name) => query[name]);
    const where = ['id < ?', ...names.map((name) => FILTERS[name])].join(' AND ');
    const sql = `SELECT id FROM jobs INDEXED BY jobs_to_filter WHERE ${where} ORDER BY id DESC LIMIT ?`;
    const values = names.map((name) => (name === 'queues' ? JSON.stringify(query.queues) : (query[name] as string)));
    for (let { before = Number.MAX_SAFE_INTEGER, limit = Infinity } = query; limit > 0; limit -= IDS_AT_ONCE) {
      const ids = this.database.column(sql, before, ...values, Math.min(limit, IDS_AT_ONCE));
      yield* ids;
      if (ids.length < IDS_AT_ONCE) return;
      before = ids[ids.length - 1];
    }
  }

  *jobs(query?: JobQuery): Generator<Job> {
    for (const id of this.ids(query)) {
      const job = this.job(id);
      if (job) yield job;
    }
  }

  /** The jobs that are active, failed or held, or have a deferred delivery. Oldest first. */
  unfinishedJobs(): Job[] {
    const sql = `SELECT id FROM jobs INDEXED BY open_jobs WHERE ${OPEN_JOB}
      UNION SELECT job FROM deliveries WHERE state = 'deferred' ORDER BY 1`;
    return this.database.column(sql).flatMap((id) => this.job(id) ?? []);
  }

  /** A job with all that it is a reprint of, and all their reprints. */
  withReprints(id: number): Job[] {
    const ids = new Set([id]);
    const sql = `SELECT id FROM jobs WHERE ${REPRINT_OF} = ? UNION SELECT ${REPRINT_OF} FROM jobs WHERE id = ?`;
    for (const each of ids) for (const other of this.database.column(sql, each, each)) if (other) ids.add(other);
    return [...ids].flatMap((each) => this.job(each) ?? []);
  }

  hasJobFrom(origin: string): boolean {
    // Only a start after a crash asks, and about recent jobs, so this needs no index.
    return this.database.value('SELECT id FROM jobs WHERE origin = ? ORDER BY id DESC LIMIT 1', origin) !== undefined;
  }

  /** Oldest first, with the events of its deliveries. */
  events(id: number): JobEvent[] {
    return this.database.all<Row>(`${EVENTS} WHERE job = ? ORDER BY id`, id).map(unpack<JobEvent>);
  }

  lastEventTime(): string | undefined {
    return this.database.value<string>('SELECT time FROM events ORDER BY id DESC LIMIT 1');
  }

  /** Stands for this moment in the store's history. */
  bookmark(): string {
    return this.database.value<string>(`${BOOKMARK} ORDER BY id DESC LIMIT 1`) ?? '0';
  }

  /** The jobs with an event after a bookmark. Undefined if its event is gone, as after a restore, which uses ids again. */
  changedSince(bookmark: string): number[] | undefined {
    const id = parseInt(bookmark);
    if (id !== 0 && this.database.value<string>(`${BOOKMARK} WHERE id = ?`, id) !== bookmark) return undefined;
    // A rename changes every job of its queue.
    if (this.database.value("SELECT id FROM events WHERE id > ? AND event = 'renamed'", id)) return undefined;
    return this.database.column('SELECT DISTINCT job FROM events NOT INDEXED WHERE id > ? AND job IS NOT NULL', id);
  }

  /** These may also change without an event. */
  activeIds(): number[] {
    return this.database.column(
      `SELECT id FROM jobs INDEXED BY open_jobs WHERE ${OPEN_JOB} AND state NOT IN ('failed', 'held')`,
    );
  }

  /** Gives undefined unless the request has been carried out; and then the job that it made or changed, if any. */
  resultOf(request: string): { id: number | null } | undefined {
    const sql = 'SELECT job AS id FROM events WHERE request = ? ORDER BY events.id LIMIT 1';
    return this.database.all<{ id: number | null }>(sql, request)[0];
  }

  documents(job: number): JobDocument[] {
    return this.database.all<Row>(`${DOCUMENTS} WHERE job = ? ORDER BY number`, job).map(unpackDocument);
  }

  document(id: number): JobDocument | undefined {
    return this.database.all<Row>(`${DOCUMENTS} WHERE id = ?`, id).map(unpackDocument)[0];
  }

  /** The one that a page of a job belongs to. */
  documentAt(job: number, page: number): JobDocument | undefined {
    const sql = `${DOCUMENTS} WHERE job = ? AND ? BETWEEN firstPage AND firstPage + pages - 1`;
    return this.database.all<Row>(sql, job, page).map(unpackDocument)[0];
  }

  /** The first of a job's documents whose mail is pending. */
  pendingMail(job: number, limit: number): number[] {
    const sql = "SELECT document FROM mail WHERE job = ? AND state = 'pending' ORDER BY document LIMIT ?";
    return this.database.column(sql, job, limit);
  }

  documentsWithMail(job: number, states: MailState[]): JobDocument[] {
    const sql = `${DOCUMENTS} WHERE id IN (SELECT document FROM mail WHERE job = ? AND state IN ${LIST}) ORDER BY id`;
    return this.database.all<Row>(sql, job, JSON.stringify(states)).map(unpackDocument);
  }

  /** If the address has had every one of these pages: a document that took the first of them there. */
  mailedBefore(mail: Mail): number | undefined {
    const sql = 'SELECT document FROM mailed_pages WHERE address = ? AND page = ? LIMIT 1';
    const documents = mail.pages.map((page) => this.database.value(sql, addressOf(mail), page));
    return documents.every(Boolean) ? documents[0] : undefined;
  }

  documentIds(query: DocumentQuery, among?: number[]): Generator<number> {
    return findDocumentIds(this.database, query, among);
  }

  documentIdsOf(jobs: number[]): number[] {
    return this.json<number[]>(
      `SELECT json_group_array(id) FROM documents WHERE job IN ${LIST}`,
      JSON.stringify(jobs),
    )[0];
  }

  /** Those that are not void, and whose PDFs got this path. */
  documentsNamed(file: string): number[] {
    return this.database.column("SELECT id FROM documents WHERE file = ? AND status != 'void'", file);
  }

  fieldNamesOf(documents: number[]): string[] {
    const sql = `SELECT name FROM fields WHERE document IN ${LIST} GROUP BY name ORDER BY min(position), name`;
    return this.database.column<string>(sql, JSON.stringify(documents));
  }

  hasField(name: string): boolean {
    return this.database.value('SELECT document FROM fields WHERE name = ? LIMIT 1', name) !== undefined;
  }

  users(): User[] {
    return this.json<User>('SELECT data FROM users ORDER BY name');
  }

  /** Newest first. */
  audit(before = Number.MAX_SAFE_INTEGER, limit = IDS_AT_ONCE): AuditEntry[] {
    const sql = 'SELECT id, time, data FROM audit WHERE id < ? ORDER BY id DESC LIMIT ?';
    return this.database.all<Row>(sql, before, limit).map(unpack<AuditEntry>);
  }

  /** Whether a queue of this name has ever had a job or been paused. */
  knowsQueue(name: string): boolean {
    const isStored = this.database.value<string>('SELECT name FROM queues WHERE name = ?', name) !== undefined;
    return isStored || !this.ids({ queue: name, limit: 1 }).next().done;
  }

  queue(name: string): QueueState {
    return this.json<QueueState>('SELECT data FROM queues WHERE name = ?', name)[0] ?? { paused: false, counter: 0 };
  }

  /** The latest, oldest first. */
  queueEvents(name: string): QueueEvent[] {
    const sql = `${EVENTS} WHERE job IS NULL AND queue = ? ORDER BY id DESC LIMIT ${MOST_QUEUE_EVENTS}`;
    return this.database
      .all<Row>(sql, name)
      .map(unpack<QueueEvent>)
      .reverse();
  }

  counts(queue: string): QueueCounts {
    const sql = `SELECT state, count(*) AS count FROM jobs WHERE queue = ? AND ${OPEN_JOB} GROUP BY state`;
    const counts = { waiting: 0, failed: 0, held: 0 };
    for (const { state, count } of this.database.all<{ state: JobState; count: number }>(sql, queue)) {
      counts[state === 'failed' || state === 'held' ? state : 'waiting'] += count;
    }
    return counts;
  }

  takenFiles(queue: string): string[] {
    return this.database.column<string>('SELECT origin FROM taken_files WHERE queue = ?', queue);
  }

  withBlobs(ticket: StoredTicket): JobTicket {
    return { ...ticket, blobs: this.folder.blobs };
  }

  protected json<Content>(sql: string, ...values: Value[]): Content[] {
    return this.database.column<string>(sql, ...values).map((text) => JSON.parse(text) as Content);
  }
}
