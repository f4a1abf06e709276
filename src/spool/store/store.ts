import { EventEmitter } from 'node:events';
import fs from 'node:fs/promises';
import { dirname } from 'node:path';
import { Batcher } from '../../system/scheduling';
import type { AuditEntry } from '../model/audit';
import { DELIVERY_KINDS } from '../model/delivery';
import type { Author, Job, NewJob } from '../model/job';
import { countsAfter, isUnsent, type Mail, mailDelivery } from '../model/mail';
import type { QueueChange, QueueState } from '../model/queue';
import { applyChange, type Changed, isActive, isDue, type JobChange, receive } from '../model/states';
import { blobsUsedBy, type StoredTicket } from '../model/ticket';
import type { User } from '../model/users';
import { allDone, flushFile, flushFolders, removeFile } from './disk';
import type { StateFolder } from './folder';
import { StoreReader } from './reader';
import type { RecoveryLog } from './recovery-log';
import type { Database } from './sqlite';
import { type Meta, OPEN_JOB, putAudit, putDocuments, putEvent, putFiles, putJob, putMail } from './tables';
import { putMailedPages, putMeta, putQueue, putTakenFile, putUsers, putVoided } from './tables';
import { removeJob, type Write, writeAll } from './tables';

/** `file` holds the job's bytes, inside the state folder. It stays the caller's to remove. */
export interface Arrival extends NewJob {
  file: string;
  by?: Author;
}

export type Change = JobChange | QueueChange;

interface Notices {
  /** A job has arrived or changed, and that is on disk. A listener must not change the store before it returns. */
  job: [job: Job, before?: Job];
  forgotten: [ids: number[]];
}

const hasWork = (job: Job): boolean => isActive(job) || DELIVERY_KINDS.some((kind) => isDue(job, kind));

async function linkOriginal(file: string, original: string): Promise<void> {
  await fs.link(file, original).catch(async () => {
    // Either a crash left a file under an id that was never stored, or the file system has no hard links.
    await removeFile(original);
    await fs.copyFile(file, original);
  });
  await flushFile(original);
}

/** Writes the database, for the service that holds the lock. Each call is one transaction, on disk when it ends. */
export class Store extends StoreReader {
  readonly notices = new EventEmitter<Notices>().setMaxListeners(0);
  /** The jobs that the service has work for, in the order in which they came to it. */
  readonly active = new Map<number, Job>();
  readonly token = this.meta('token') as string;
  private lastId = Math.max(this.meta('lastId') ?? 0, this.database.value('SELECT max(id) FROM jobs') ?? 0);
  readonly lastIdAtStart = this.lastId;
  private lastDocumentId = Math.max(
    this.meta('lastDocumentId') ?? 0,
    this.database.value('SELECT max(id) FROM documents') ?? 0,
  );
  /** From old name to new, for the jobs that were on their way in when their queue was renamed. */
  readonly newNames = new Map<string, string>();
  private readonly arrivals = new Batcher<{ arrivals: Arrival[]; jobs: Job[] }>((groups) => this.admit(groups));

  constructor(
    folder: StateFolder,
    database: Database,
    readonly recovery?: RecoveryLog,
  ) {
    super(folder, database);
    for (const job of this.unfinishedJobs()) if (hasWork(job)) this.active.set(job.id, job);
  }

  override job(id: number): Job | undefined {
    return this.active.get(id) ?? super.job(id);
  }

  /** Once this succeeds, the jobs outlast any crash. */
  async accept(arrivals: Arrival[]): Promise<Job[]> {
    const jobs: Job[] = [];
    if (arrivals.length > 0) await this.arrivals.add({ arrivals, jobs });
    return jobs;
  }

  /** Makes changes to jobs and queues, in order. If it fails, nothing has changed. */
  change(changes: Change[]): void {
    const queues = new Map<string, QueueState>();
    const queueOf = (name: string): QueueState => queues.get(name) ?? this.queue(name);
    const jobs = new Map<number, Job>();
    const writes: Write[][] = [];
    const mails = new Map<number, Mail>();
    const changeJob = (given: JobChange): void => {
      const before = jobs.get(given.id) ?? (this.job(given.id) as Job);
      const change = before.deliveries.mail ? this.withMail(before, given, mails, writes) : given;
      const { job, events } = applyChange(before, change, queueOf(change.set?.queue ?? before.queue).paused);
      jobs.set(job.id, job);
      writes.push(events.map((event) => putEvent({ job: job.id }, event)));
      const documents = change.documents?.map((document) => ({ ...document, id: ++this.lastDocumentId }));
      if (documents) writes.push(putDocuments(job.id, documents));
      if (change.files) writes.push(putFiles(job.id, change.files));
      if (change.voided) writes.push(putVoided(change.voided));
    };
    const changeQueue = ({ queue, set, action, by = { actor: 'service' } }: QueueChange): void => {
      queues.set(queue, { ...queueOf(queue), ...set });
      if (action) writes.push([putEvent({ queue }, { time: new Date().toISOString(), event: action, ...by })]);
      if (set.paused === undefined) return;
      for (const job of this.active.values())
        if (job.queue === queue && (isDue(job, 'printer') || isDue(job, 'mail'))) changeJob({ id: job.id, by });
    };
    for (const change of changes) {
      if ('id' in change) changeJob(change);
      else changeQueue(change);
    }
    writes.push([...queues].map(([name, state]) => putQueue(name, state)));
    this.commit(writes.flat(), [...jobs.values()]);
  }

  /** For files that have left their watched folder. */
  forgetTakenFiles(queue: string, origins: string[]): void {
    this.commit(origins.map((origin) => ['DELETE FROM taken_files WHERE queue = ? AND origin = ?', queue, origin]));
  }

  setMeta<Name extends 'setup' | 'clock'>(name: Name, value: Meta[Name]): void {
    if (JSON.stringify(value) !== JSON.stringify(this.meta(name))) this.commit([putMeta(name, value)]);
  }

  setUsers(users: User[]): void {
    this.commit(putUsers(users));
  }

  addToAudit(entry: Omit<AuditEntry, 'id'>): void {
    this.commit([putAudit(entry)]);
  }

  /** No job of the queue may be under way. The audit trail keeps the old name. */
  renameQueue(old: string, queue: string, by: Author): void {
    const renamed = (name: string): string => (name === old ? queue : name);
    const users = this.users().map((user) => ({ ...user, queues: user.queues?.map(renamed) }));
    const jobs = [...this.active.values()].flatMap((job) => (job.queue === old ? { ...job, queue } : []));
    const writes: Write[] = [
      ['UPDATE queues SET name = ? WHERE name = ?', queue, old],
      ...['jobs', 'events', 'taken_files'].map((table): Write => [
        `UPDATE ${table} SET queue = ? WHERE queue = ?`,
        queue,
        old,
      ]),
      putEvent({ queue }, { time: new Date().toISOString(), event: 'renamed', ...by }),
    ];
    this.commit([...writes, ...putUsers(users)], jobs);
    this.newNames.set(old, queue).delete(queue);
  }

  /** Jobs that ended before a time and need nothing more. Oldest first. */
  endedBefore(time: string, limit: number): number[] {
    const sql = `SELECT id FROM jobs INDEXED BY jobs_to_filter WHERE received < ? AND NOT ${OPEN_JOB} AND finished < ?
      AND id NOT IN (SELECT job FROM deliveries WHERE state = 'deferred') ORDER BY id LIMIT ?`;
    return this.database.column(sql, time, time, limit);
  }

  forget(ids: number[]): void {
    const lastIds = [putMeta('lastId', this.lastId), putMeta('lastDocumentId', this.lastDocumentId)];
    this.commit([...lastIds, ...ids.flatMap(removeJob)]);
    this.notices.emit('forgotten', ids);
  }

  /** Drops the tickets that no job has any more, and gives the blobs that are still in use. */
  pruneTickets(): Set<string | undefined> {
    this.commit([['DELETE FROM tickets WHERE id NOT IN (SELECT ticket FROM jobs WHERE ticket IS NOT NULL)']]);
    const memories = this.json<QueueState>('SELECT data FROM queues').map(({ memory }) => memory);
    return new Set([...memories, ...this.json<StoredTicket>('SELECT data FROM tickets').flatMap(blobsUsedBy)]);
  }

  /** Leaves one file, which can be read without the right to write in its folder. */
  override close(): void {
    try {
      this.database.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE); PRAGMA journal_mode = DELETE');
    } catch {
      // Someone is reading it. The files stay as a kill would leave them, which is sound.
    }
    super.close();
  }

  /** Writes the changes to a job's mail, and adds their sum to the change. `changed` is what this transaction has so far. */
  private withMail(job: Job, change: JobChange, changed: Map<number, Mail>, writes: Write[][]): JobChange {
    const mailOf = (id: number): Mail | undefined => changed.get(id) ?? this.document(id)?.mail;
    const next = new Map(change.mail);
    for (const [id, { reason }] of change.voided ?? []) {
      const mail = mailOf(id);
      if (mail && isUnsent(mail)) next.set(id, { ...mail, state: 'cancelled', reason });
    }
    if (next.size === 0) return change;
    let counts = job.deliveries.mail?.details ?? {};
    for (const [id, mail] of next) {
      const from = mailOf(id)?.state;
      counts = countsAfter(counts, from, mail.state);
      changed.set(id, mail);
      const mayHaveArrived = from === 'sending' && (mail.state === 'sent' || mail.state === 'held');
      writes.push([putMail(job.id, id, mail), ...(mayHaveArrived ? putMailedPages(job.id, id, mail) : [])]);
    }
    const obstacle = [...next.values()].find(({ state }) => state === 'pending')?.reason;
    return { ...change, deliveries: { ...change.deliveries, mail: mailDelivery(counts, obstacle) } };
  }

  private commit(others: Write[], jobs: Job[] = []): void {
    const before = jobs.map(({ id }) => (id > this.lastId ? undefined : this.job(id)));
    const writes = [...jobs.flatMap((job, index) => putJob(job, before[index])), ...others];
    if (writes.length === 0) return;
    if (this.recovery) this.recovery.write(writes);
    else writeAll(this.database, writes);
    for (const job of jobs) {
      this.lastId = Math.max(this.lastId, job.id);
      if (hasWork(job)) this.active.set(job.id, job);
      else this.active.delete(job.id);
    }
    for (const [index, job] of jobs.entries()) this.notices.emit('job', job, before[index]);
  }

  private async admit(groups: { arrivals: Arrival[]; jobs: Job[] }[]): Promise<void> {
    const files: string[] = [];
    const received: Changed[] = [];
    for (const { arrivals, jobs } of groups) {
      for (const { file, by, ...arrived } of arrivals) {
        received.push(receive(this.lastId + files.push(file), arrived, by));
        jobs.push(received[received.length - 1].job);
      }
    }
    const originals = received.map(({ job }) => this.folder.originalFile(job.id));
    try {
      for (const folder of new Set(originals.map(dirname))) {
        if (await fs.mkdir(folder, { recursive: true })) await flushFolders([dirname(folder)]);
      }
      await allDone(files.map((file, index) => linkOriginal(file, originals[index])));
      await flushFolders(originals.map(dirname));
      for (const { job } of received) job.queue = this.newNames.get(job.queue) ?? job.queue;
      this.commit(
        received.flatMap(rowsOfArrival),
        received.map(({ job }) => job),
      );
    } catch (error) {
      if (received[0].job.id > this.lastId) await Promise.allSettled(originals.map(removeFile));
      throw error;
    }
  }
}

function rowsOfArrival({ job: { id, queue, source, origin, reprintOf }, events }: Changed): Write[] {
  const writes = events.map((event) => putEvent({ job: id }, event));
  if (source === 'folder' && origin) writes.push(putTakenFile(queue, origin));
  if (reprintOf) writes.push(putEvent({ job: reprintOf }, { ...events[0], event: 'reprinted', job: id }));
  return writes;
}
