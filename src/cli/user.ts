import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Message, msg } from '../messages';
import { mistake } from '../page/problems';
import { infoOfUser, type Role, ROLES, type User, type UserCommand, usersAfter } from '../spool/model/users';
import { hashPassword } from '../spool/operations/passwords';
import type { StoreReader } from '../spool/store/reader';
import { readRequests } from '../spool/store/requests';
import { cannotRead } from '../system/files';
import { decodeTextFile } from '../system/text-file';
import { text } from './language';
import { padded, printable, say } from './messages';
import { jsonArray, print } from './spool-output';
import { outcomeOf, stateCommand, type StateOptions, tell, withStore } from './spool-state';

/** As they will be once the service has served what is waiting. */
async function usersOf(store: StoreReader): Promise<User[]> {
  const requests = await readRequests(store.folder);
  let users = store.users();
  for (const { command } of requests) {
    try {
      if (command && 'user' in command) users = usersAfter(users, command);
    } catch {
      // The service has served it meanwhile, or will refuse it.
    }
  }
  return users;
}

/** With no output of its own, readline shows nothing of what is typed. */
async function typedUnseen(prompts: Message[]): Promise<string[]> {
  const terminal = createInterface({ input: process.stdin, terminal: true });
  const typed = terminal[Symbol.asyncIterator]();
  const answers: string[] = [];
  for (const prompt of prompts) {
    process.stderr.write(text(prompt));
    answers.push((await typed.next()).value ?? '');
    process.stderr.write('\n');
  }
  terminal.close();
  return answers;
}

async function readPassword(): Promise<string> {
  if (process.stdin.isTTY) {
    const [password, again] = await typedUnseen([msg('users.prompt'), msg('users.promptAgain')]);
    if (password !== again) throw mistake(msg('users.differ'));
    return password;
  }
  try {
    return decodeTextFile(await buffer(process.stdin)).split(/[\r\n]/)[0];
  } catch (error) {
    throw mistake(cannotRead(msg('general.standardInput'), error));
  }
}

async function carryOut(store: StoreReader, command: Exclude<UserCommand, { action: 'change-user' }>): Promise<void> {
  const users = usersAfter(await usersOf(store), command);
  tell(await outcomeOf(store, command, () => msg(`users.${command.action}Done`, { name: command.user.name })));
  if (users.length === 0) say(msg('users.noneLeft'));
}

function parseQueues(given: string): string[] {
  const queues = given.split(/[\s,，、]+/).filter(Boolean);
  if (queues.length === 0) throw new InvalidArgumentError(text(msg('users.noQueues')));
  return queues;
}

async function add(name: string, options: StateOptions & { role: Role; queues?: string[] }): Promise<void> {
  const { role, queues } = options;
  const user = { name, role, queues, hash: await hashPassword(await readPassword()) };
  // The first user may be added before the service has ever run.
  await withStore({ ...options, mayBeNew: true }, async (store) => {
    await carryOut(store, { action: 'add-user', user });
    const known = store.meta('setup')?.queues.map((queue) => queue.name);
    for (const queue of queues ?? []) if (known?.includes(queue) === false) say(msg('users.unknownQueue', { queue }));
  });
}

async function list(store: StoreReader, json?: boolean): Promise<void> {
  const users = (await usersOf(store)).map(infoOfUser);
  const lines = users.map(({ name, role, queues }) => {
    return `${printable(`${padded(name, 20)}  ${padded(role, 8)}  ${queues?.join() ?? text(msg('users.allQueues'))}`)}\n`;
  });
  await print(json ? jsonArray(users) : lines);
}

export function register(program: Command): void {
  const parent = program.command('user').description(text(msg('users.about')));
  const withName = (name: string, about: Message): Command =>
    stateCommand(parent, name, about).argument('<name>', text(msg('users.helpName')));
  withName('add', msg('users.aboutAdd'))
    .addOption(new Option('--role <role>', text(msg('users.helpRole'))).choices(ROLES).makeOptionMandatory())
    .option('--queues <names>', text(msg('users.helpQueues')), parseQueues)
    .action(add);
  stateCommand(parent, 'list', msg('users.aboutList'))
    .option('--json', text(msg('spoolCli.helpJsonArray')))
    .action((options: StateOptions & { json?: boolean }) => withStore(options, (store) => list(store, options.json)));
  withName('passwd', msg('users.aboutPasswd')).action((name: string, options: StateOptions) =>
    withStore(options, async (store) => {
      await carryOut(store, {
        action: 'change-password',
        user: { name, hash: await hashPassword(await readPassword()) },
      });
    }),
  );
  withName('remove', msg('users.aboutRemove')).action((name: string, options: StateOptions) =>
    withStore(options, (store) => carryOut(store, { action: 'remove-user', user: { name } })),
  );
}
