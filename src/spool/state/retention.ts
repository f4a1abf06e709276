import fs from 'node:fs/promises';
import { namesIn, readJsonFile, removeFile, unlessAbsent, unlessDamaged } from './disk';
import type { StateFolder } from './folder';
import type { QueueState } from './outcome';
import { type JobRecord, KEPT_FILES } from './record';
import type { JobStore } from './store';

export const DAY_MS = 86_400_000;

function copiesUsedBy({ recipe, outcome }: JobRecord): (string | undefined)[] {
  const forms = Object.values(recipe?.forms ?? {}).map((form) => ('copy' in form ? form.copy : undefined));
  const files = KEPT_FILES.map((name) => recipe?.settings[name]);
  return [recipe?.memory, outcome?.queue.memory, ...files, ...forms];
}

/** A job that is being rendered is not on record yet, but it touches each copy that it uses. */
async function isStale(file: string): Promise<boolean> {
  return ((await fs.stat(file).catch(unlessAbsent))?.mtimeMs ?? 0) < Date.now() - DAY_MS;
}

async function dropUnusedCopies(folder: StateFolder, signal: AbortSignal): Promise<void> {
  const unused = new Set<string | undefined>();
  for (const name of await namesIn(folder.path('kept'))) if (await isStale(folder.path('kept', name))) unused.add(name);
  for (const name of await namesIn(folder.path('queues'))) {
    // A damaged file is rebuilt from the jobs, whose copies stay.
    const state = await readJsonFile<QueueState>(folder.path('queues', name)).catch(unlessDamaged);
    unused.delete(state?.memory);
  }
  for await (const record of folder.find({})) {
    if (unused.size === 0 || signal.aborted) return;
    for (const name of copiesUsedBy(record)) unused.delete(name);
  }
  for (const name of unused) {
    const copy = folder.path('kept', name);
    if (await isStale(copy)) await fs.rm(copy, { recursive: true, force: true });
  }
}

/** The newest folder stays, since jobs are on their way into it. */
async function dropEmptyFolders(folder: StateFolder): Promise<void> {
  for (const part of ['done', 'originals', 'documents'] as const) {
    const names = (await namesIn(folder.path(part))).sort((a, b) => Number(a) - Number(b));
    for (const name of names.slice(0, -1)) await fs.rmdir(folder.path(part, name)).catch(() => {});
  }
}

async function* expiredIds(folder: StateFolder, cutoff: string): AsyncGenerator<number> {
  for await (const ids of folder.doneIds('oldest')) {
    for (const id of ids) {
      const record = await folder.read(id, 'done');
      if (record && record.received >= cutoff) return;
      if (record?.finished && record.finished < cutoff) yield id;
    }
  }
}

/** Forgets the jobs that ended more than some days ago, and gives their number. Failed and held jobs stay. */
export async function forgetOldJobs(store: JobStore, days: number, signal: AbortSignal): Promise<number> {
  const { folder } = store;
  const cutoff = new Date(Math.max(0, Date.now() - days * DAY_MS)).toISOString();
  const forgotten: number[] = [];
  for await (const id of expiredIds(folder, cutoff)) {
    if (signal.aborted) break;
    await removeFile(folder.originalFile(id));
    await removeFile(folder.documentsFile(id));
    if (forgotten.length === 0) await store.reserveIds();
    await removeFile(folder.recordFile(id, 'done'));
    forgotten.push(id);
  }
  if (forgotten.length === 0) return 0;
  store.emit('forgotten', forgotten);
  await dropEmptyFolders(folder);
  await dropUnusedCopies(folder, signal);
  return forgotten.length;
}
