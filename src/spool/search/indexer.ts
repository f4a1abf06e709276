// Keeping the index up to date with the store, a short step at a time.
import { hasPages, type Job } from '../model/job';
import type { StoreReader } from '../store/reader';
import { detailsOf, excerptOf, fingerprintOf, pageTextsOf } from './job-text';
import { indexFile, inodeOf, isDamage, ROWS_A_JOB, SearchIndex } from './search-index';

export interface Step {
  /** The first step of a service also tries again the jobs that could not be read. */
  isFirst?: boolean;
  /** Also takes out the jobs that the store has forgotten. */
  trims?: boolean;
  /** Also reads the whole file for damage, once no job is due. */
  checks?: boolean;
  /** A search, or the step before, found the index damaged. */
  isDamaged?: boolean;
  /** The last step ended its process, perhaps over one job. */
  isCareful?: boolean;
}

export interface StepResult {
  /** How many jobs wait to be indexed. */
  due: number;
  /** Why an index was thrown away. */
  discarded?: string;
  /** The index must be thrown away, but is open, and Windows deletes no open file. */
  isInUse?: boolean;
}

const STEP_MS = 1000;
const JOBS_A_STEP = 1000;
// The first condition lets SQLite use its partial index.
const DUE = 'FROM jobs WHERE (isDue OR isUnread) AND isDue = 1';

class Indexer {
  constructor(
    private readonly index: SearchIndex,
    private readonly store: StoreReader,
    private readonly step: Step,
  ) {}

  /** Gives the number of jobs that are still due. */
  async run(): Promise<number> {
    const { index } = this;
    index.transaction(() => this.markChanges());
    const ids = index.column(`SELECT id ${DUE} ORDER BY id DESC LIMIT ${JOBS_A_STEP}`);
    const end = performance.now() + STEP_MS;
    try {
      index.exec('BEGIN');
      // The newest jobs come first, but each step's go in rising order, as FTS5 writes fastest.
      for (const id of ids.reverse()) if (performance.now() < end) await this.update(id);
      index.exec('COMMIT');
    } finally {
      index.rollBack();
    }
    const due = index.value(`SELECT count(*) ${DUE}`) ?? 0;
    if (due === 0) index.all('PRAGMA incremental_vacuum');
    return due;
  }

  private markChanges(): void {
    const { index, store } = this;
    const [seen, now] = [index.bookmark(), store.bookmark()];
    const changed = seen ? store.changedSince(seen) : undefined;
    const ids = changed ?? [...store.ids()];
    if (!changed || this.step.trims) {
      const stored = new Set(store.ids());
      for (const id of index.column('SELECT id FROM jobs')) if (!stored.has(id)) ids.push(id);
    }
    if (this.step.isFirst) index.run('UPDATE jobs SET isDue = 1 WHERE isUnread');
    const sql = 'INSERT INTO jobs (id, isDue) SELECT value, 1 FROM json_each(?) WHERE true';
    index.run(`${sql} ON CONFLICT DO UPDATE SET isDue = 1`, JSON.stringify(ids));
    index.run('UPDATE progress SET bookmark = ?', now);
  }

  /** A change of state rewrites only the row of the job's details. */
  private async update(id: number): Promise<void> {
    const { index, step } = this;
    const [job, old] = [this.store.job(id), index.entry(id)];
    const details = job ? detailsOf(job) : null;
    if (details !== old?.details) {
      if (old?.details) index.removeDetails(id);
      if (details) index.addPage(id, 0, details);
    }
    if (!job) {
      index.removePages(id);
      return index.run('DELETE FROM jobs WHERE id = ?', id);
    }
    const fingerprint = fingerprintOf(job);
    const save = (isUnread: boolean): void =>
      index.run('REPLACE INTO jobs VALUES (?, 0, ?, ?, ?)', id, Number(isUnread), fingerprint, details);
    if (fingerprint === old?.fingerprint && (!old.isUnread || step.isCareful)) return save(Boolean(old.isUnread));
    if (old?.fingerprint) index.removePages(id);
    if (step.isCareful && hasPages(job)) {
      // If reading the job ends the process, it stays unread, and the other jobs get their turn.
      index.addPage(id, 1, excerptOf(job));
      save(true);
      index.exec('COMMIT; BEGIN');
      index.removePages(id);
    }
    save(!(await this.addPages(job)));
  }

  /** Tells whether all of them could be read. */
  private async addPages(job: Job): Promise<boolean> {
    const texts = pageTextsOf(this.store, job);
    for (let page = 1; page < ROWS_A_JOB; page++) {
      const next = await texts.next().catch(() => undefined);
      if (next?.done) return true;
      if (next || page === 1) this.index.addPage(job.id, page, next?.value ?? excerptOf(job));
      if (!next) break;
    }
    return false;
  }
}

// It stays open, so that its -wal and -shm files stay too. A reader who may not write in the folder needs them.
let open: { index: SearchIndex; inode?: bigint } | undefined;

function openForWriting(file: string): SearchIndex {
  if (open && open.inode === inodeOf(file)) return open.index;
  const index = new SearchIndex(file, 'write');
  open = { index, inode: inodeOf(file) };
  // A power cut may lose the last steps, which are then taken again.
  index.exec('PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 16777216');
  return index;
}

/** Gives a cause where the file must be thrown away. */
async function updateExisting(store: StoreReader, step: Step): Promise<StepResult | string> {
  if (step.isDamaged) return 'it was found damaged';
  try {
    const index = openForWriting(indexFile(store.folder));
    if (!index.isOfThisVersion()) return 'it is of another version';
    const due = await new Indexer(index, store, step).run();
    const isSound = !step.checks || due > 0 || index.value<string>('PRAGMA quick_check(1)') === 'ok';
    return isSound ? { due } : 'it is damaged';
  } catch (error) {
    if (!isDamage(error)) throw error;
    return `it is damaged: ${(error as Error).message}`;
  }
}

export async function takeStep(store: StoreReader, step: Step = {}): Promise<StepResult> {
  const file = indexFile(store.folder);
  const result = inodeOf(file) ? await updateExisting(store, step) : undefined;
  if (typeof result === 'object') return result;
  open?.index.close();
  open = undefined;
  try {
    SearchIndex.create(store.folder);
  } catch (error) {
    if (result && !step.isDamaged) return { due: 0, isInUse: true };
    throw error;
  }
  return { due: await new Indexer(openForWriting(file), store, step).run(), discarded: result };
}
