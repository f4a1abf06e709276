// The command line leaves its commands as files for the service, which alone writes the database.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Message } from '../../messages';
import { renameWhenFree } from '../../system/paths';
import { type Command, QUEUE_ACTIONS } from '../model/commands';
import type { Author } from '../model/job';
import { flushFolders, namesIn, readJsonFile, removeFile, unlessDamaged } from './disk';
import type { StateFolder } from './folder';

export interface Request extends Author {
  /** The file's name. */
  request: string;
  /** Absent where the file is damaged. */
  command?: Command;
}

/** What the service leaves for a command that is still waiting. A service of an earlier release gives plain text. */
export interface Answer {
  refusal?: Message | string;
  job?: { id: number; reason?: Message | string };
  needsRestart?: string[];
}

// A service that is still of version 2 or 3 serves these. It would misread the others, so they have version 4.
const OLD_ACTIONS: string[] = ['retry', 'reprint', 'cancel', 'dismiss', 'release', ...QUEUE_ACTIONS, 'reload'];
const NAME = /^(\d+)-[\w-]+\.json$/;
// Version 1 left empty files.
const OLD_NAME = /^(retry|reprint)-(\d+)(-|$)/;

const jsonText = (content: object): string => `${JSON.stringify({ version: 2, ...content })}\n`;
const answerFile = (folder: StateFolder, name: string): string => folder.path('scratch', `answer-${name}`);
const numberOf = (name: string): number => Number(NAME.exec(name)?.[1] ?? 0);

/** Gives the request's name. Names are numbered, since a pause and a resume must not change places. */
export async function addRequest(folder: StateFolder, command: Command, actor: Author['actor']): Promise<string> {
  const waiting = await readRequests(folder);
  // A retry that is asked for twice is one retry.
  const same = waiting.find((request) => command.action === 'retry' && isDeepStrictEqual(request.command, command));
  if (same) return same.request;
  const name = `${numberOf(waiting.at(-1)?.request ?? '') + 1}-${randomUUID()}.json`;
  const temporary = folder.path('requests', `.${name}`);
  await fs.mkdir(folder.path('requests'), { recursive: true });
  const isOld = OLD_ACTIONS.includes(command.action) && !('id' in command && command.options?.void);
  await fs.writeFile(temporary, jsonText({ version: isOld ? 2 : 4, ...command, actor }), { flush: true });
  // The service may run as another user.
  await fs.chmod(temporary, 0o644).catch(() => {});
  await renameWhenFree(temporary, folder.path('requests', name));
  await flushFolders([folder.path('requests')]);
  return name;
}

async function readRequest(folder: StateFolder, request: string): Promise<Request | undefined> {
  const [, action, id] = OLD_NAME.exec(request) ?? [];
  if (action) return { request, actor: 'unknown', command: { action: action as 'retry', id: Number(id) } };
  if (!NAME.test(request)) return undefined;
  const content = await readJsonFile<Command & Partial<Author>>(folder.path('requests', request)).catch((error) => {
    unlessDamaged(error);
    return null;
  });
  if (content === undefined) return undefined;
  const { version, actor = 'unknown', ...command } = content ?? {};
  return { request, actor, command: version && 'action' in command ? (command as Command) : undefined };
}

/** Oldest first. */
export async function readRequests(folder: StateFolder): Promise<Request[]> {
  const requests: Request[] = [];
  for (const name of await namesIn(folder.path('requests'))) {
    const request = await readRequest(folder, name);
    if (request) requests.push(request);
  }
  const oldId = ({ request }: Request): number => Number(OLD_NAME.exec(request)?.[2] ?? 0);
  return requests.sort((a, b) => numberOf(a.request) - numberOf(b.request) || oldId(a) - oldId(b));
}

export async function answerRequest(folder: StateFolder, name: string, answer: Answer): Promise<void> {
  // The command can do without an answer.
  await fs.writeFile(answerFile(folder, name), jsonText(answer)).catch(() => {});
  await removeFile(folder.path('requests', name));
  await flushFolders([folder.path('requests')]);
}

/** For a request whose file has gone. */
export async function takeAnswer(folder: StateFolder, name: string): Promise<Answer> {
  const answer = await readJsonFile<Answer>(answerFile(folder, name)).catch(unlessDamaged);
  await removeFile(answerFile(folder, name)).catch(() => {});
  return answer ?? {};
}
