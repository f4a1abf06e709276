// What `jobs` and `queue` share: finding a service's state folder, and asking the service for something.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import { PagesprintError } from '../page/problems';
import type { Config } from '../spool/config/load';
import { readJsonFile, removeFile, unlessDamaged } from '../spool/state/disk';
import { DEFAULT_STATE } from '../spool/config/load';
import { type LastSetup, StateFolder } from '../spool/state/folder';
import { isLocked } from '../spool/state/lock';
import { setupOf } from '../spool/operator/queue-details';
import type { QueueSetup } from '../spool/operator/spool-api';
import { type Answer, answerFile, describeWish, readRequests } from '../spool/state/requests';
import { fileProblem } from '../system/files';
import { say } from './messages';

export interface StateOptions {
  state?: string;
  config?: string;
}

const PATIENCE_MS = 30_000;
const LOOK_MS = 50;

/** Checking a config takes longer to load than a search takes to run. */
const loadConfig = (file: string): Config =>
  (require('../spool/config/load') as typeof import('../spool/config/load')).loadConfig(file);

export function stateCommand(parent: Command, name: string, about: string): Command {
  return parent
    .command(name)
    .description(about)
    .option('--state <dir>', "the service's state folder")
    .option('--config <file>', "the service's config file, to find its state folder");
}

/** An output folder will do for the state folder that lies in it. */
export async function openState({ state, config }: StateOptions): Promise<StateFolder> {
  const root = state ?? (config ? loadConfig(config).state : '.');
  for (const path of [root, join(root, DEFAULT_STATE)]) {
    const folder = new StateFolder(resolve(path));
    if (await folder.readIdentity()) return folder;
  }
  if (state || config) throw new PagesprintError('input', `${root} is not the state folder of a service`);
  throw new PagesprintError('settings', "give the service's state folder with --state, or its --config");
}

export async function withState(options: StateOptions, work: (folder: StateFolder) => Promise<void>): Promise<void> {
  try {
    await work(await openState(options));
  } catch (error) {
    const { syscall, path } = error as NodeJS.ErrnoException;
    throw syscall
      ? new PagesprintError('input', `cannot use ${path ?? 'standard output'}: ${fileProblem(error)}`)
      : error;
  }
}

export const isRunning = (folder: StateFolder): Promise<boolean> => isLocked(folder.path('lock'));

export function lastSetup(folder: StateFolder): Promise<LastSetup | undefined> {
  return readJsonFile<LastSetup>(folder.setupFile).catch(unlessDamaged);
}

/** The queues that the service runs with, or will start with. Gives undefined where nothing tells. */
export async function knownQueues(folder: StateFolder, options: StateOptions): Promise<QueueSetup[] | undefined> {
  const last = await lastSetup(folder);
  if (!options.config || (last && (await isRunning(folder)))) return last?.queues;
  const { queues, lpd } = loadConfig(options.config);
  return Object.values(queues).map((queue) => setupOf(queue, { lpd, raw: queue.raw }));
}

/** Gives undefined where the queues are not known. */
export async function checkQueue(
  folder: StateFolder,
  options: StateOptions,
  name: string,
): Promise<QueueSetup | undefined> {
  const queues = await knownQueues(folder, options);
  const queue = queues?.find((candidate) => candidate.name === name);
  if (queue || !queues) return queue;
  throw new PagesprintError(
    'input',
    `there is no queue named ${name}; the queues are ${queues.map((other) => other.name).join(', ')}`,
  );
}

/** Waits for a running service to serve a request. Gives words for when it will, if it has not. */
export async function answerTo(folder: StateFolder, name: string): Promise<Answer | { later: string }> {
  const isWaiting = (): boolean => existsSync(folder.path('requests', name));
  const isServed = await isRunning(folder);
  for (let waited = 0; isServed && isWaiting() && waited < PATIENCE_MS; waited += LOOK_MS) await sleep(LOOK_MS);
  if (isWaiting()) return { later: isServed ? 'as soon as the service can' : 'when the service starts' };
  const file = answerFile(folder, name);
  const answer = (await readJsonFile<Answer>(file).catch(unlessDamaged)) ?? {};
  await removeFile(file).catch(() => {});
  if (answer.refusal) throw new PagesprintError('input', answer.refusal);
  return answer;
}

export async function sayWhatIsWaiting(folder: StateFolder): Promise<void> {
  for (const { wish } of await readRequests(folder))
    if (wish) say(`a ${describeWish(wish)} is waiting for the service`);
}
