// A job whose record cannot be read stays in the list, with what is left of it.
import fs from 'node:fs/promises';
import { JOB_SOURCES } from '../operator/spool-api';
import { unlessAbsent } from './disk';
import type { JobRecord, Shelf } from './record';

function salvage(text: string, key: string): string | undefined {
  const quoted = new RegExp(`"${key}":("(?:[^"\\\\]|\\\\.)*")`).exec(text)?.[1];
  try {
    return quoted && (JSON.parse(quoted) as string);
  } catch {
    return undefined;
  }
}

/** Its queue is empty if that is lost too. It counts as failed, unless it lies among the jobs that are over. */
export async function standIn(id: number, shelf: Shelf, file: string, original: string): Promise<JobRecord> {
  const text = (await fs.readFile(file, 'utf8').catch(unlessAbsent)) ?? '';
  const stats = await fs.stat(original).catch(unlessAbsent);
  const stated = new Date(salvage(text, 'received') ?? NaN);
  const received = (Number.isNaN(stated.getTime()) ? (stats?.mtime ?? new Date(0)) : stated).toISOString();
  const state = shelf === 'done' ? 'done' : 'failed';
  const reason = `${file} is damaged; the job's bytes are in ${original}`;
  return {
    id,
    queue: salvage(text, 'queue') ?? '',
    name: salvage(text, 'name') ?? `job ${id}`,
    source: JOB_SOURCES.find((source) => source === salvage(text, 'source')) ?? 'raw',
    received,
    finished: received,
    bytes: stats?.size ?? 0,
    state,
    isDamaged: true,
    reason,
    warnings: [],
    assumed: [],
    history: [{ time: received, event: 'received' }],
  };
}
