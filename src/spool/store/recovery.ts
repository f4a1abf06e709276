// Rebuilding a damaged database. Nobody can know what its last moments held, so no job goes on without an operator.
import fs from 'node:fs/promises';
import { clauses, type Message, msg } from '../../messages';
import { warningOf } from '../../page/problems';
import type { Job } from '../model/job';
import { currentDelivery, isActive, type JobChange } from '../model/states';
import { statOf } from './disk';
import type { StateFolder } from './folder';
import { replayLog } from './recovery-log';
import type { Database } from './sqlite';
import { type Change, Store } from './store';
import { MAY_BE_MAILED, putEvent, putJob, writeAll } from './tables';
import { needsUpgrade, upgrade } from './upgrade';

/** Stands in for a job of which little more than its bytes is left. Its queue is empty unless the caller knows it. */
export async function standIn(folder: StateFolder, id: number, damagedFile: string): Promise<Job> {
  const file = folder.originalFile(id);
  const stats = await statOf(file);
  const received = (stats?.mtime ?? new Date(0)).toISOString();
  const reason = clauses(msg('store.damaged', { file: damagedFile }), msg('store.bytesAreIn', { file }));
  const known = { id, received, finished: received, bytes: Number(stats?.size ?? 0), reason, isDamaged: true };
  return {
    ...known,
    mayBeMailed: true,
    queue: '',
    name: `job ${id}`,
    source: 'raw',
    state: 'failed',
    deliveries: {},
    warnings: [],
    assumed: [],
  };
}

function setAside(job: Job, damage: Message): JobChange[] {
  const { id, deliveries } = job;
  const { index, printer } = deliveries;
  const reason = clauses(damage, msg('store.mayBeDelivered'));
  const changes: JobChange[] = [];
  if (index?.state === 'pending' || index?.state === 'deferred') {
    const warning = warningOf('incomplete-job', clauses(damage, msg('store.rowsInDoubt')));
    changes.push({
      id,
      set: { warnings: [...job.warnings, warning] },
      deliveries: { index: { ...index, state: 'cancelled' } },
    });
  }
  if (!isActive(job) || currentDelivery(job) === 'mail') return changes;
  if (!printer || currentDelivery(job) !== 'printer') {
    return [{ id, set: { state: 'failed', reason, isDamaged: true }, deliveries: null }];
  }
  const details = { ...printer.details, sending: false, bytes: undefined, printerJob: undefined };
  return [...changes, { id, set: { isDamaged: true }, deliveries: { printer: { state: 'held', reason, details } } }];
}

/** `database` is the recent copy, or an empty database where there is none. Gives what to tell the operator. */
export async function recover(
  folder: StateFolder,
  database: Database,
  isCopy: boolean,
  queues: string[],
): Promise<Message> {
  if (isCopy) await replayLog(folder, database);
  if (needsUpgrade(database)) upgrade(database);
  database.exec(MAY_BE_MAILED);
  const store = new Store(folder, database);
  const damage = msg('store.damaged', { file: folder.database });
  const changes: Change[] = [...store.active.values()].flatMap((job) => setAside(job, damage));
  const lost = { paused: true, pauseLost: damage, memoryLost: damage };
  if (!isCopy) changes.push(...queues.map((queue) => ({ queue, set: lost })));
  let count = [...store.active.values()].filter(isActive).length;
  store.change(changes);
  const known = new Set(store.ids());
  for (const name of await fs.readdir(folder.path('originals'), { recursive: true })) {
    const id = Number(/(\d+)\.prn$/.exec(name)?.[1]);
    if (!id || known.has(id)) continue;
    const job = await standIn(folder, id, folder.database);
    writeAll(database, [
      ...putJob(job),
      putEvent({ job: id }, { time: job.received, event: 'received', actor: 'unknown' }),
    ]);
    count++;
  }
  return clauses(
    damage,
    msg(isCopy ? 'store.recovered' : 'store.recoveredWithoutCopy', { count, folder: folder.path('damaged') }),
  );
}
