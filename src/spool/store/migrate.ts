// Reads a state folder of version 1 or 2, whose records were JSON files, into a database.
import fs from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import { clauses, type Message, msg, verbatim } from '../../messages';
import type { Addition, Deliveries, DeliveryState, IndexDetails, PrinterDetails } from '../model/delivery';
import type { NewDocument } from '../model/document';
import { type Job, JOB_SOURCES, JOB_STATES, type JobEvent, type JobState } from '../model/job';
import type { LastSetup, QueueEvent, QueueState } from '../model/queue';
import { applyChange, type Changed, isActive } from '../model/states';
import type { StoredTicket } from '../model/ticket';
import { DamagedFile, readJsonFile, unlessAbsent } from './disk';
import type { StateFolder } from './folder';
import { standIn } from './recovery';
import type { Database } from './sqlite';
import { Store } from './store';
import { putDocuments, putEvent, putJob, putMeta, putTakenFile, type Write, writeAll } from './tables';
import { madeCopies } from './upgrade';

export const OLD_RECORDS = [
  'active',
  'aside',
  'done',
  'documents',
  'queues',
  'controls',
  'index-rows',
  'taken',
  'setup.json',
];

const JOBS_AT_ONCE = 200;

type OldDocument = Omit<NewDocument, 'status'>;

type Converted = Changed & { documents?: OldDocument[] };

interface OldQueue {
  revision: number;
  memory?: string;
  counter: number;
  /** The request for the latest reset. */
  resetBy?: string;
}

interface OldStaged {
  folder: string;
  folderId: number;
  pdfs: (Pick<OldDocument, 'pages' | 'fields'> & { temporary: string; stem: string; name?: string })[];
  index?: string;
}

/** Version 1 had one PDF at most, and the name that was chosen for it stood in the record's `pdf`. */
interface OlderStaged {
  file: string;
  stem: string;
  folderId: number;
}

interface OldRecord extends Omit<Job, 'reason' | 'deliveries'> {
  version: number;
  reason?: string;
  awaitsRelease?: boolean;
  /** Version 1 has none. */
  history?: { time: string; event: JobEvent['event']; reason?: string; job?: number }[];
  recipe?: Omit<StoredTicket, 'forms'> & { forms?: Record<number, { copy: string } | { problem: string }> };
  /** What rendering had decided, while that was being carried out. */
  outcome?: { state: JobState; queue: OldQueue; staged?: OldStaged | OlderStaged };
  delivered?: (string | null)[];
  printed?: PrinterDetails;
}

const PRINTER_STATES: Partial<Record<JobState, DeliveryState>> = { printing: 'pending', dismissed: 'failed' };

const asMessage = (text?: string): Message | undefined => (text === undefined ? undefined : verbatim(text));

function ticketOf({ recipe }: OldRecord): StoredTicket | undefined {
  if (!recipe?.forms) return recipe as StoredTicket | undefined;
  const forms = Object.entries(recipe.forms).map(([id, form]) => [
    id,
    'problem' in form ? { problem: verbatim(form.problem) } : form,
  ]);
  return { ...recipe, forms: Object.fromEntries(forms) };
}

function eventsOf({ history, received, finished = received, state, reason, source, origin }: OldRecord): JobEvent[] {
  const ending = isActive({ state }) ? [] : [{ time: finished, event: state, reason }];
  const entries: OldRecord['history'] = history ?? [{ time: received, event: 'received' }, ...ending];
  const events = entries.map((entry): JobEvent => ({ ...entry, reason: asMessage(entry.reason), actor: 'unknown' }));
  if (source === 'reprint' || source === 'test') events[0].request = origin;
  return events;
}

function stagedOf({ outcome, pdf, pages = 0 }: OldRecord): OldStaged | undefined {
  const staged = outcome?.staged;
  if (!staged || 'pdfs' in staged) return staged;
  const folder = dirname(staged.file);
  const names = {
    temporary: basename(staged.file),
    stem: relative(folder, staged.stem),
    name: pdf && relative(folder, pdf),
  };
  return { folder, folderId: staged.folderId, pdfs: [{ ...names, pages, fields: [] }] };
}

function printerOf({ printed, awaitsRelease, reason, outcome }: OldRecord, state: JobState): Deliveries {
  if (!printed && !['printing', 'paused', 'held'].includes(state)) return {};
  // After a kill in the middle of sending, the count of bytes was out of date.
  const details = { sent: 0, sending: false, ...printed, bytes: printed?.sending ? undefined : printed?.bytes };
  const printer = { state: PRINTER_STATES[state] ?? (state as DeliveryState), reason: asMessage(reason), details };
  return { printer: { ...printer, awaitsRelease: awaitsRelease ?? (outcome && state === 'held') } };
}

/** A string in a record that was cut short. */
function salvage(text: string, key: string): string | undefined {
  try {
    return JSON.parse(new RegExp(`"${key}":("(?:[^"\\\\]|\\\\.)*")`).exec(text)?.[1] ?? '') as string;
  } catch {
    return undefined;
  }
}

class Migration {
  readonly notes: Message[] = [];
  private lastDocumentId = 0;
  private readonly queues = new Map<string, OldQueue>();
  /** By job: rows that were waiting for the index, or had just reached it. */
  private readonly indexRows = new Map<number, IndexDetails | 'done'>();

  /** `home` is where the old records will lie, for messages that name one. */
  constructor(
    private readonly folder: StateFolder,
    private readonly database: Database,
    private readonly home: string,
  ) {}

  async run(): Promise<void> {
    await this.readIndexRows();
    const records = new Map<number, string>();
    for (const name of ['done', 'aside', 'active']) {
      for (const file of await this.filesIn(name)) records.set(parseInt(basename(file), 10), file);
    }
    const ids = [...new Set([...records.keys(), ...this.indexRows.keys()])].filter(Boolean).sort((a, b) => a - b);
    for (let at = 0; at < ids.length; at += JOBS_AT_ONCE) {
      const jobs = await Promise.all(ids.slice(at, at + JOBS_AT_ONCE).map((id) => this.job(id, records.get(id))));
      writeAll(
        this.database,
        jobs.flatMap((job) => (job ? this.writesOf(job) : [])),
      );
    }
    const { token, lastId = 0 } = (await this.read<{ token: string; lastId: number }>('state.json')) || {};
    const { queues, sessions = [] } = (await this.read<LastSetup>('setup.json')) || {};
    const writes = [putMeta('lastId', lastId), ...(await this.takenFiles())];
    if (token) writes.push(putMeta('token', token));
    if (queues) writes.push(putMeta('setup', { queues, sessions }));
    writeAll(this.database, writes);
    await this.addQueues();
  }

  /** Paths start at the state folder. */
  private async filesIn(name: string): Promise<string[]> {
    const names = (await fs.readdir(join(this.folder.root, name), { recursive: true }).catch(unlessAbsent)) ?? [];
    return names.filter((file) => /\.(json|done)$/.test(file)).map((file) => join(name, file));
  }

  /** Gives false for a file that is damaged. */
  private read<Content>(file: string): Promise<Content | false | undefined> {
    return readJsonFile<Content>(join(this.folder.root, file)).catch((error) => {
      if (error instanceof DamagedFile) return false;
      throw error;
    });
  }

  private damaged(file: string): Message {
    return msg('store.damaged', { file: join(this.home, file) });
  }

  private async readIndexRows(): Promise<void> {
    type Attempt = { ids: number[]; heading: string; addition: Addition & { witness?: string } };
    // The attempts sort after the numbered files that they refer to.
    for (const file of (await this.filesIn('index-rows')).sort()) {
      const id = parseInt(basename(file), 10);
      const content = await this.read<Attempt & { index: string; rows: string[] }>(file);
      if (file.endsWith('.done')) this.indexRows.set(id, 'done');
      else if (!content) this.notes.push(clauses(this.damaged(file), msg('store.rowsInDoubt')));
      else if (id)
        this.indexRows.set(id, { file: content.index, text: { heading: content.heading, rows: content.rows } });
      else {
        const ids = content.ids.filter((each) => typeof this.indexRows.get(each) === 'object');
        const { witness: link, ...addition } = content.addition;
        const first = this.indexRows.get(ids[0]) as IndexDetails | undefined;
        if (first) first.attempt = { ids, heading: content.heading, addition: { ...addition, link } };
      }
    }
  }

  private async job(id: number, file: string | undefined): Promise<Converted | undefined> {
    const rows = this.indexRows.get(id);
    if (!file && rows === 'done') return undefined;
    const old = file && (await this.read<OldRecord>(file));
    const isSound =
      old &&
      old.id === id &&
      JOB_STATES.includes(old.state) &&
      old.queue &&
      old.received &&
      (old.version === 1 || Array.isArray(old.history));
    const converted = isSound ? await this.converted(old) : await this.salvaged(id, file);
    if (typeof rows === 'object') converted.job.deliveries.index = { state: 'deferred', details: rows };
    return converted;
  }

  private writesOf({ job, events, documents = [] }: Converted): Write[] {
    const { id } = job;
    const status = madeCopies(job) ? 'copy' : 'in-force';
    const writes = [
      ...putJob(job),
      ...putDocuments(
        id,
        documents.map((document) => ({ ...document, status, id: ++this.lastDocumentId })),
      ),
      ...events.map((event) => putEvent({ job: id }, event)),
    ];
    if (job.source === 'folder' && job.state === 'queued' && job.origin)
      writes.push(putTakenFile(job.queue, job.origin));
    return writes;
  }

  /** With no file, it is a forgotten job whose index rows were still waiting. */
  private async salvaged(id: number, file = join('done', `${id}.json`)): Promise<Converted> {
    const text = (await fs.readFile(join(this.folder.root, file), 'utf8').catch(unlessAbsent)) ?? '';
    const job = await standIn(this.folder, id, join(this.home, file));
    const stated = new Date(salvage(text, 'received') ?? NaN);
    if (!Number.isNaN(stated.getTime())) job.received = job.finished = stated.toISOString();
    job.queue = salvage(text, 'queue') ?? job.queue;
    job.name = salvage(text, 'name') ?? job.name;
    job.source = JOB_SOURCES.find((source) => source === salvage(text, 'source')) ?? job.source;
    if (file.startsWith('done')) job.state = 'done';
    return { job, events: [{ time: job.received, event: 'received', actor: 'unknown' }] };
  }

  private async converted(old: OldRecord): Promise<Converted> {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    const { version, awaitsRelease, history, recipe, printed, outcome, delivered, pdf, documents, ...same } = old;
    const job: Job = {
      ...same,
      reason: asMessage(old.reason),
      ticket: ticketOf(old),
      published: delivered,
      deliveries: {},
    };
    const events = eventsOf(old);
    if (outcome) return this.resumed(old, outcome, { job: { ...job, state: 'rendering' }, events });
    if (job.state === 'queued' || job.state === 'rendering') return { job, events };
    job.deliveries = printerOf(old, job.state);
    if (!pdf) return { job, events };
    job.deliveries.archive = { state: 'done', details: { folder: dirname(pdf), staged: [] } };
    return { job: { ...job, pdf, documents: documents ?? 1 }, events, documents: await this.documents(old, pdf) };
  }

  private async documents({ id, documents = 1, pages = 0 }: OldRecord, pdf: string): Promise<OldDocument[]> {
    const file = join('documents', String(Math.floor(id / 1000)), `${id}.json`);
    const list = await this.read<{ documents: (Omit<OldDocument, 'fields'> & { fields: Record<string, string> })[] }>(
      file,
    );
    if (list) return list.documents.map((document) => ({ ...document, fields: Object.entries(document.fields) }));
    if (list === false || documents > 1) this.notes.push(this.damaged(file));
    return documents > 1 ? [] : [{ file: pdf, firstPage: 1, pages, fields: [] }];
  }

  /** For a job that was rendered, and whose PDFs were being stored. */
  private resumed(
    old: OldRecord,
    { state, queue }: NonNullable<OldRecord['outcome']>,
    { job, events }: Changed,
  ): Converted {
    this.noteQueue(job.queue, queue);
    const staged = state === 'queued' ? undefined : stagedOf(old);
    const deliveries = printerOf(old, state);
    const documents: OldDocument[] = [];
    if (staged) {
      const { folder, folderId, pdfs, index } = staged;
      // Rows were made only once every PDF was in place.
      const isDone = this.indexRows.has(job.id);
      let firstPage = 1;
      for (const { name = '', pages, fields } of pdfs) {
        documents.push({ file: isDone ? join(folder, name) : '', firstPage, pages, fields });
        firstPage += pages;
      }
      const waiting = pdfs.map(({ temporary, stem, name }, at) => ({
        temporary,
        stem,
        name,
        isPublished: Boolean(job.published?.[at]),
      }));
      deliveries.archive = {
        state: isDone ? 'done' : 'pending',
        details: { folder, folderId, staged: isDone ? [] : waiting },
      };
      if (index) deliveries.index = { state: isDone ? 'done' : 'pending', details: { file: index } };
      if (isDone) Object.assign(job, { pdf: documents[0].file, documents: documents.length });
    }
    const changed = applyChange(job, { id: job.id, set: staged ? {} : { state }, deliveries }, false);
    return { job: changed.job, events: [...events, ...changed.events], documents };
  }

  private noteQueue(name: string, state: OldQueue): void {
    if (state.revision >= (this.queues.get(name)?.revision ?? 0)) this.queues.set(name, state);
  }

  private async addQueues(): Promise<void> {
    const files = [...(await this.filesIn('queues')), ...(await this.filesIn('controls'))];
    const store = new Store(this.folder, this.database);
    for (const name of new Set([...this.queues.keys(), ...files.map((file) => basename(file, '.json'))])) {
      const [stateFile, controlsFile] = ['queues', 'controls'].map((part) => join(part, `${name}.json`));
      const stored = await this.read<OldQueue>(stateFile);
      if (stored) this.noteQueue(name, stored);
      const controls = await this.read<{ paused: boolean; history: Omit<QueueEvent, 'actor'>[] }>(controlsFile);
      const { paused = controls === false, history = [] } = controls || {};
      const { memory, counter = this.lastCounter(name), resetBy } = this.queues.get(name) ?? {};
      const state: QueueState = { paused, memory, counter };
      if (stored === false && !this.queues.has(name)) state.memoryLost = this.damaged(stateFile);
      if (controls === false) state.pauseLost = this.damaged(controlsFile);
      const lastReset = history.findLast(({ event }) => event === 'reset');
      const events = history.map((event): QueueEvent => ({
        ...event,
        actor: 'unknown',
        request: event === lastReset ? resetBy : undefined,
      }));
      writeAll(
        this.database,
        events.map((event) => putEvent({ queue: name }, event)),
      );
      // This also pauses or resumes the jobs that a kill had left out of step with their queue.
      store.change([{ queue: name, set: state }]);
    }
  }

  private lastCounter(queue: string): number {
    const sql = "SELECT max((data ->> 'counter') + coalesce(data ->> 'documents', 1) - 1) FROM jobs WHERE queue = ?";
    return this.database.value(sql, queue) ?? 0;
  }

  private async takenFiles(): Promise<Write[]> {
    const writes: Write[][] = [];
    for (const file of await this.filesIn('taken')) {
      const taken = await this.read<{ origins: string[] }>(file);
      if (taken) writes.push(taken.origins.map((origin) => putTakenFile(basename(file, '.json'), origin)));
      else this.notes.push(clauses(this.damaged(file), msg('store.takenInDoubt')));
    }
    return writes.flat();
  }
}

/** It only reads the folder. Gives notes on the damage that no job or queue shows. */
export async function importOldRecords(folder: StateFolder, database: Database, home: string): Promise<Message[]> {
  const migration = new Migration(folder, database, home);
  await migration.run();
  return migration.notes;
}
