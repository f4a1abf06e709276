// Keeping the index in step with the jobs, a short step at a time.
import { StateFolder } from '../state/folder';
import { Database, indexFile, inodeOf, isDamage } from './database';
import { IndexWriter } from './index-writer';

export interface Step {
  state: string;
  /** The jobs that have come, changed or been forgotten since the last step. */
  changed: number[];
  /** A search found the file with this inode number damaged. */
  damaged?: number;
  /** The first step of a service compares the index with all the jobs. */
  isFirst?: boolean;
  /** Also reads the whole file for damage, once nothing else is left to do. */
  checks?: boolean;
  /** The last step ended its process, perhaps over one job. */
  isCareful?: boolean;
}

export interface StepResult {
  /** How many jobs wait to be indexed. */
  due: number;
  /** Why an index was thrown away. */
  discarded?: string;
}

const STEP_MS = 1000;
const JOBS_A_STEP = 1000;

let open: Database | undefined;

async function allIds(folder: StateFolder): Promise<Set<number>> {
  const ids = new Set([...(await folder.idsOn('active')), ...(await folder.idsOn('aside'))]);
  for await (const group of folder.doneIds('oldest')) for (const id of group) ids.add(id);
  return ids;
}

/** The jobs that the index lacks or should not have, and those that may have changed unseen. */
async function idsToLookAt(database: Database, folder: StateFolder): Promise<number[]> {
  const stored = await allIds(folder);
  const gone = database.column('SELECT id FROM jobs').filter((id) => !stored.delete(id));
  return [...stored, ...gone, ...database.column("SELECT id FROM jobs WHERE status <> 'done' OR unread")];
}

function markDue(database: Database, ids: number[]): void {
  const sql = `INSERT INTO jobs (id, status) SELECT value, 'due' FROM json_each(?) WHERE true
    ON CONFLICT (id) DO UPDATE SET status = 'due'`;
  if (ids.length > 0) database.run(sql, JSON.stringify(ids));
}

/** The newest jobs come first, but each step's go in rising order, as FTS5 writes fastest. */
async function indexSome(database: Database, folder: StateFolder, isCareful = false): Promise<void> {
  const writer = new IndexWriter(database, folder);
  const ids = database.column(`SELECT id FROM jobs WHERE status = 'due' ORDER BY id DESC LIMIT ${JOBS_A_STEP}`);
  const end = performance.now() + STEP_MS;
  await database.inTransaction(async () => {
    for (const id of ids.reverse()) {
      const record = await folder.read(id, 'done');
      if (!record) writer.remove(id);
      else if (isCareful) await writer.putCarefully(record);
      else await writer.put(record);
      if (performance.now() > end) break;
    }
  });
}

async function work(database: Database, folder: StateFolder, step: Step): Promise<number> {
  markDue(database, step.isFirst ? [...step.changed, ...(await idsToLookAt(database, folder))] : step.changed);
  await indexSome(database, folder, step.isCareful);
  const due = database.value("SELECT count(*) FROM jobs WHERE status = 'due'") ?? 0;
  if (due === 0) database.column('PRAGMA incremental_vacuum');
  return due;
}

/** Gives a cause where the file must be thrown away. */
async function workOnExisting(folder: StateFolder, step: Step): Promise<StepResult | string> {
  const file = indexFile(folder);
  if (inodeOf(file) === step.damaged) return 'a search found it damaged';
  try {
    if (!open || open.inode !== inodeOf(file)) open = forWriting(new Database(file, 'rwc'));
    if (!open.isOfThisVersion) return 'it is of another version';
    // The last step may have made the file, and been stopped before it had listed the jobs.
    const isEmpty = open.value('SELECT max(id) FROM jobs') === undefined;
    const due = await work(open, folder, { ...step, isFirst: step.isFirst || isEmpty });
    const isSound = !step.checks || due > 0 || open.value("SELECT quick_check = 'ok' FROM pragma_quick_check(1)");
    return isSound ? { due } : 'it is damaged';
  } catch (error) {
    if (!isDamage(error)) throw error;
    return `it is damaged: ${(error as Error).message}`;
  }
}

/** A power cut may lose the last steps, which are then taken again. */
function forWriting(database: Database): Database {
  database.exec('PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 16777216');
  return database;
}

export async function takeStep(step: Step): Promise<StepResult> {
  const folder = new StateFolder(step.state);
  const result = inodeOf(indexFile(folder)) ? await workOnExisting(folder, step) : undefined;
  if (typeof result === 'object') return result;
  open = forWriting(Database.create(folder));
  return { due: await work(open, folder, { ...step, isFirst: true }), discarded: result };
}
