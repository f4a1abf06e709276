import { rmSync } from 'node:fs';
import fs from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { namesIn, statOf } from './disk';
import type { Store } from './store';

export const DAY_MS = 86_400_000;
const JOBS_AT_ONCE = 500;

async function removeIfOlder(path: string, time: number): Promise<void> {
  if (((await statOf(path))?.mtimeMs ?? Infinity) < time) await fs.rm(path, { recursive: true, force: true });
}

async function removeUnusedFiles(store: Store): Promise<void> {
  const { folder } = store;
  const used = store.pruneTickets();
  for (const name of await namesIn(folder.blobs)) {
    // A job that is being rendered has no stored ticket yet, but it touches each blob that it uses.
    if (!used.has(name)) await removeIfOlder(folder.path('kept', name), Date.now() - DAY_MS);
  }
  // The newest folder stays, since jobs are on their way into it.
  const names = (await namesIn(folder.path('originals'))).sort((a, b) => Number(a) - Number(b));
  for (const name of names.slice(0, -1)) await fs.rmdir(folder.path('originals', name)).catch(() => {});
}

/** Forgets the jobs that ended more than some days ago, and gives their number. Failed and held jobs stay. */
export async function forgetOldJobs(store: Store, days: number, signal: AbortSignal): Promise<number> {
  const { folder } = store;
  const cutoff = Math.max(0, Date.now() - days * DAY_MS);
  let count = 0;
  while (!signal.aborted) {
    const ids = store.endedBefore(new Date(cutoff).toISOString(), JOBS_AT_ONCE);
    if (ids.length === 0) break;
    // The files go first, and nothing is awaited, so that no operator can retry a job that is half forgotten.
    for (const id of ids) rmSync(folder.originalFile(id), { force: true });
    store.forget(ids);
    count += ids.length;
    await setImmediate();
  }
  if (count > 0) await removeUnusedFiles(store);
  // These hold text of the jobs too. They get at least a month, in case an upgrade or a recovery needs a second look.
  for (const part of ['old-records', 'damaged'] as const) {
    await removeIfOlder(folder.path(part), Math.min(cutoff, Date.now() - 30 * DAY_MS));
  }
  return count;
}
