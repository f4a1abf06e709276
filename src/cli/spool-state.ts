// What the commands on a state folder share: finding a service's state folder, and asking the service for something.
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Command as Program } from 'commander';
import { type Message, msg, verbatim } from '../messages';
import { mistake, PagesprintError } from '../page/problems';
import { CONFIG_FILE, DEFAULT_STATE, loadConfig } from '../spool/config/load';
import { type Command, describeCommand } from '../spool/model/commands';
import type { QueueSetup } from '../spool/model/queue';
import { setupOf } from '../spool/operations/views';
import { isSystemError, namesIn } from '../spool/store/disk';
import { makeStateFolder, StateFolder } from '../spool/store/folder';
import { isLocked } from '../spool/store/lock';
import { isStateFolder, openReader } from '../spool/store/open';
import type { StoreReader } from '../spool/store/reader';
import { addRequest, type Answer, readRequests, takeAnswer } from '../spool/store/requests';
import { causeOf } from '../system/files';
import { IS_WINDOWS, serviceFolder } from '../system/paths';
import { text } from './language';
import { printable, say } from './messages';

export interface StateOptions {
  state?: string;
  config?: string;
  /** A state folder that is named, and is not there, is made. */
  mayBeNew?: boolean;
}

const PATIENCE_MS = 30_000;
const LOOK_MS = 50;

export const tell = (message: Message): void => void process.stdout.write(`${printable(text(message))}\n`);

export function stateCommand(parent: Program, name: string, about: Message): Program {
  return parent
    .command(name)
    .description(text(about))
    .option('--state <dir>', text(msg('spoolCli.helpState')))
    .option('--config <file>', text(msg('spoolCli.helpConfig')));
}

/** An output folder, or the folder of `serve`, will do for the state folder that lies in it. */
async function findState({ state, config, mayBeNew }: StateOptions): Promise<StateFolder> {
  const root = resolve(state ?? (config ? loadConfig(config).state : '.'));
  const [outer, inner] = [root, join(root, DEFAULT_STATE)].map((path) => new StateFolder(path));
  for (const folder of [outer, inner]) if (await isStateFolder(folder)) return folder;
  if (!state && !config) {
    const ofService = join(serviceFolder(), CONFIG_FILE);
    if (IS_WINDOWS && existsSync(ofService)) return findState({ config: ofService });
    throw mistake(msg('spoolCli.noState'));
  }
  const names = await namesIn(root);
  if (mayBeNew && (names.length === 0 || names.includes(CONFIG_FILE))) {
    const folder = names.length === 0 ? outer : new StateFolder(loadConfig(join(root, CONFIG_FILE)).state);
    if (await isStateFolder(folder)) return folder;
    await makeStateFolder(folder);
    say(msg('users.newState', { folder: folder.root }));
    return folder;
  }
  throw new PagesprintError('input', msg('spoolCli.notState', { folder: state ?? root }));
}

export async function withStore<Result>(
  options: StateOptions,
  work: (store: StoreReader) => Promise<Result> | Result,
): Promise<Result> {
  let folder: StateFolder | undefined;
  try {
    folder = await findState(options);
    return await work(await openReader(folder));
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const {
      syscall,
      dest,
      path = syscall ? msg('spoolCli.standardOutput') : (folder?.database ?? ''),
    } = error as NodeJS.ErrnoException & { dest?: string };
    throw new PagesprintError('input', msg('spoolCli.cannotUse', { file: dest ?? path, cause: causeOf(error) }));
  }
}

export const isRunning = ({ folder }: StoreReader): Promise<boolean> => isLocked(folder.path('lock'));

/** The queue as the service runs with it, or will start with it. Gives undefined where nothing tells the queues. */
export async function checkQueue(
  store: StoreReader,
  { config }: StateOptions,
  name: string,
): Promise<QueueSetup | undefined> {
  let queues = store.meta('setup')?.queues;
  if (config && !(queues && (await isRunning(store)))) {
    const { lpd, queues: configured } = loadConfig(config);
    queues = Object.values(configured).map((queue) => setupOf(queue, { lpd, raw: queue.raw }));
  }
  const queue = queues?.find((candidate) => candidate.name === name);
  if (queue || !queues) return queue;
  throw new PagesprintError(
    'input',
    msg('spoolCli.noQueue', { queue: name, queues: queues.map((other) => other.name).join(', ') }),
  );
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // In a container, a user may have only a number.
    return String(process.getuid?.());
  }
}

/** Leaves a command for the service, and gives the request's name. */
export const ask = ({ folder }: StoreReader, command: Command): Promise<string> =>
  addRequest(folder, command, `command:${userName()}`);

export const asMessage = (given: Message | string): Message => (typeof given === 'string' ? verbatim(given) : given);

/** Waits for a running service to serve a request. If it has not, `when` says when it will. */
export async function answerTo(store: StoreReader, name: string): Promise<Answer & { when?: Message }> {
  const isWaiting = (): boolean => existsSync(store.folder.path('requests', name));
  const isServed = await isRunning(store);
  for (let waited = 0; isServed && isWaiting() && waited < PATIENCE_MS; waited += LOOK_MS) await sleep(LOOK_MS);
  if (isWaiting()) return { when: msg(isServed ? 'spoolCli.whenItCan' : 'spoolCli.whenItStarts') };
  const answer = await takeAnswer(store.folder, name);
  if (answer.refusal) throw new PagesprintError('input', asMessage(answer.refusal));
  return answer;
}

/** Asks for a command, and gives what `done` says of it, or else when it will be done. */
export async function outcomeOf(
  store: StoreReader,
  command: Command,
  done: (answer: Answer) => Message,
): Promise<Message> {
  const { when, ...answer } = await answerTo(store, await ask(store, command));
  return when ? msg('spoolCli.willBeDone', { command: describeCommand(command), when }) : done(answer);
}

export async function sayWhatIsWaiting({ folder }: StoreReader): Promise<void> {
  for (const { command } of await readRequests(folder)) {
    if (command) say(msg('spoolCli.isWaiting', { command: describeCommand(command) }));
  }
}
