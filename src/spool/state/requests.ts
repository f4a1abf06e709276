// The command line leaves requests for the service, which alone changes jobs and queues.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { JobAction, JobInfo, QueueAction, ReprintOptions } from '../operator/spool-api';
import { DamagedFile, flushFolders, jsonText, namesIn, readJsonFile } from './disk';
import type { StateFolder } from './folder';

export type Wish =
  | { action: JobAction; id: number; options?: ReprintOptions }
  | { action: QueueAction | 'test-page'; queue: string }
  | { action: 'reload' };

export interface Request {
  name: string;
  /** Absent where the file is damaged. */
  wish?: Wish;
}

/** What the service leaves for a command that is still waiting. */
export interface Answer {
  refusal?: string;
  job?: JobInfo;
  needsRestart?: string[];
}

const NAME = /^(\d+)-[\w-]+\.json$/;
// Version 1 left empty files.
const OLD_NAME = /^(retry|reprint)-(\d+)(-|$)/;

export const answerFile = (folder: StateFolder, name: string): string => folder.path('scratch', `answer-${name}`);

export function describeWish(wish: Wish): string {
  if ('id' in wish) return `${wish.action === 'dismiss' ? 'dismissal' : wish.action} of job ${wish.id}`;
  return 'queue' in wish ? `${wish.action.replace('-', ' ')} of queue ${wish.queue}` : 'reload of the config file';
}

/** Gives the request's name. Names are numbered, since a pause and a resume must not change places. */
export async function addRequest(folder: StateFolder, wish: Wish): Promise<string> {
  const waiting = await readRequests(folder);
  // A retry that is asked for twice is one retry.
  const twin = waiting.find((request) => wish.action === 'retry' && isDeepStrictEqual(request.wish, wish));
  if (twin) return twin.name;
  const name = `${numberOf(waiting.at(-1)?.name ?? '') + 1}-${randomUUID()}.json`;
  const temporary = folder.path('requests', `.${name}`);
  await fs.mkdir(folder.path('requests'), { recursive: true });
  await fs.writeFile(temporary, jsonText(wish), { flush: true });
  // The service may run as another user.
  await fs.chmod(temporary, 0o644).catch(() => {});
  await fs.rename(temporary, folder.path('requests', name));
  await flushFolders([folder.path('requests')]);
  return name;
}

const numberOf = (name: string): number => Number(NAME.exec(name)?.[1] ?? 0);

async function readRequest(folder: StateFolder, name: string): Promise<Request | undefined> {
  const old = OLD_NAME.exec(name);
  if (old) return { name, wish: { action: old[1] as JobAction, id: Number(old[2]) } };
  if (!NAME.test(name)) return undefined;
  try {
    const wish = await readJsonFile<Wish>(folder.path('requests', name));
    if (!wish) return undefined;
    return typeof wish.action === 'string' ? { name, wish } : { name };
  } catch (error) {
    if (error instanceof DamagedFile) return { name };
    throw error;
  }
}

/** Oldest first. */
export async function readRequests(folder: StateFolder): Promise<Request[]> {
  const requests: Request[] = [];
  for (const name of await namesIn(folder.path('requests'))) {
    const request = await readRequest(folder, name);
    if (request) requests.push(request);
  }
  const oldId = ({ name }: Request): number => Number(OLD_NAME.exec(name)?.[2] ?? 0);
  return requests.sort((a, b) => numberOf(a.name) - numberOf(b.name) || oldId(a) - oldId(b));
}
