import type { Command } from 'commander';
import { PagesprintError } from '../page/problems';
import type { QueueAction } from '../spool/operator/spool-api';
import type { StateFolder } from '../spool/state/folder';
import { addRequest, describeWish } from '../spool/state/requests';
import {
  answerTo,
  checkQueue,
  isRunning,
  sayWhatIsWaiting,
  stateCommand,
  type StateOptions,
  withState,
} from './jobs-state';
import { printable, say } from './messages';
import { describeStatus, statusOf } from './queue-status';

type Action = QueueAction | 'test-page';

const ACTIONS: Record<Action, { about: string; result: string }> = {
  pause: { about: 'take and archive jobs, but print none', result: 'is paused' },
  resume: { about: 'print again', result: 'is resumed' },
  reset: { about: "clear the printer's memory, as switching it off would", result: 'is reset' },
  'test-page': { about: 'print a page with rulers, for lining up paper', result: 'has a test page' },
};

const tell = (line: string): void => void process.stdout.write(`${printable(line)}\n`);

async function act(folder: StateFolder, action: Action, queue: string, options: StateOptions): Promise<void> {
  await checkQueue(folder, options, queue);
  const wish = { action, queue };
  const answer = await answerTo(folder, await addRequest(folder, wish));
  if ('later' in answer) return tell(`the ${describeWish(wish)} will be carried out ${answer.later}`);
  tell(`queue ${queue} ${ACTIONS[action].result}${answer.job ? ` as job ${answer.job.id}` : ''}`);
}

async function status(folder: StateFolder, queue: string, options: StateOptions & { json?: boolean }): Promise<void> {
  const found = await statusOf(folder, queue, await checkQueue(folder, options, queue));
  process.stdout.write(options.json ? `${JSON.stringify(found)}\n` : describeStatus(found));
  await sayWhatIsWaiting(folder);
}

async function reload(folder: StateFolder): Promise<void> {
  if (!(await isRunning(folder))) {
    throw new PagesprintError('input', 'the service is not running; it reads its config file when it starts');
  }
  const answer = await answerTo(folder, await addRequest(folder, { action: 'reload' }));
  if ('later' in answer) return tell(`the config file will be read ${answer.later}`);
  tell('the config file was read again');
  for (const key of answer.needsRestart ?? []) say(`the change of ${key} takes effect at the next start`);
}

export function register(program: Command): void {
  const parent = program.command('queue').description("show and control the spool service's queues");
  stateCommand(parent, 'status', "show a queue's inputs, outputs and settings, and what its printer remembers")
    .argument('<name>', "the queue's name")
    .option('--json', 'give a JSON object')
    .action((name: string, options: StateOptions) => withState(options, (folder) => status(folder, name, options)));
  for (const action of Object.keys(ACTIONS) as Action[]) {
    stateCommand(parent, action, ACTIONS[action].about)
      .argument('<name>', "the queue's name")
      .action((name: string, options: StateOptions) =>
        withState(options, (folder) => act(folder, action, name, options)),
      );
  }
  stateCommand(parent, 'reload', 'have the service read its config file again, as SIGHUP does').action(
    (options: StateOptions) => withState(options, reload),
  );
}
