// `jobs retry` and `jobs reprint` leave empty files for the service, which alone changes jobs.
import { randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { PagesprintError } from '../../page/problems';
import { flushFolders, namesIn } from './disk';
import type { StateFolder } from './folder';
import { type JobRecord, shelfOf } from './record';

export type Action = 'retry' | 'reprint';

export interface Request {
  name: string;
  action: Action;
  id: number;
}

/** Gives the job, if the action applies to it. */
export function checkAction(action: Action, id: number, job: JobRecord | undefined): JobRecord {
  const refusal = (message: string): PagesprintError => new PagesprintError('input', message);
  if (!job) throw refusal(`there is no job ${id}`);
  const isAside = shelfOf(job.state) === 'aside';
  const canReprint = job.recipe?.forms !== undefined && Boolean(job.pages);
  if (action === 'retry' ? isAside : canReprint) return job;
  if (action === 'retry') {
    throw refusal(`job ${id} is ${job.state}, not failed or held${canReprint ? '; reprint it instead' : ''}`);
  }
  throw refusal(`job ${id} has no pages to reprint${isAside ? '; retry it instead' : ''}`);
}

export async function addRequest(folder: StateFolder, action: Action, id: number): Promise<string> {
  // A retry that is asked for twice is one retry.
  const name = action === 'retry' ? `retry-${id}` : `reprint-${id}-${randomUUID()}`;
  await mkdir(folder.path('requests'), { recursive: true });
  await writeFile(folder.path('requests', name), '');
  await flushFolders([folder.path('requests')]);
  return name;
}

export async function readRequests(folder: StateFolder): Promise<Request[]> {
  const requests = (await namesIn(folder.path('requests'))).flatMap((name) => {
    const match = /^(retry|reprint)-(\d+)(-|$)/.exec(name);
    return match ? { name, action: match[1] as Action, id: Number(match[2]) } : [];
  });
  return requests.sort((a, b) => a.id - b.id);
}
