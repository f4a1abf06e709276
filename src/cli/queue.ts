import type { Command } from 'commander';
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { QUEUE_ACTIONS, type QueueAction } from '../spool/model/commands';
import type { StoreReader } from '../spool/store/reader';
import { text } from './language';
import { say } from './messages';
import { describeStatus, statusOf } from './queue-status';
import {
  answerTo,
  ask,
  checkQueue,
  isRunning,
  outcomeOf,
  sayWhatIsWaiting,
  stateCommand,
  type StateOptions,
  tell,
  withStore,
} from './spool-state';

async function act(store: StoreReader, action: QueueAction, queue: string, options: StateOptions): Promise<void> {
  // A queue that has left the config may still have jobs.
  if (action !== 'resume' || store.counts(queue).waiting === 0) await checkQueue(store, options, queue);
  const outcome = await outcomeOf(store, { action, queue }, ({ job }) =>
    job ? msg('spoolCli.testPageAs', { queue, id: job.id }) : msg(`spoolCli.${action}Done`, { queue }),
  );
  tell(outcome);
}

async function status(store: StoreReader, queue: string, options: StateOptions & { json?: boolean }): Promise<void> {
  const found = await statusOf(store, queue, await checkQueue(store, options, queue));
  const problems = found.problems.map(({ message }) => message);
  process.stdout.write(options.json ? `${JSON.stringify({ ...found, problems })}\n` : describeStatus(found));
  await sayWhatIsWaiting(store);
}

async function reload(store: StoreReader): Promise<void> {
  if (!(await isRunning(store))) throw new PagesprintError('input', msg('spoolCli.notRunningToReload'));
  const { when, needsRestart = [] } = await answerTo(store, await ask(store, { action: 'reload' }));
  tell(when ? msg('spoolCli.willBeRead', { when }) : msg('spoolCli.reloadDone'));
  for (const key of needsRestart) say(msg('spoolCli.needsRestart', { key }));
}

async function confirmClock(store: StoreReader): Promise<void> {
  tell(await outcomeOf(store, { action: 'confirm-clock' }, () => msg('spoolCli.clockDone')));
}

export function register(program: Command): void {
  const parent = program.command('queue').description(text(msg('spoolCli.aboutQueue')));
  stateCommand(parent, 'status', msg('spoolCli.aboutStatus'))
    .argument('<name>', text(msg('spoolCli.helpName')))
    .option('--json', text(msg('spoolCli.helpJsonObject')))
    .action((name: string, options: StateOptions) => withStore(options, (store) => status(store, name, options)));
  for (const action of QUEUE_ACTIONS) {
    stateCommand(parent, action, msg(`spoolCli.${action}About`))
      .argument('<name>', text(msg('spoolCli.helpName')))
      .action((name: string, options: StateOptions) =>
        withStore(options, (store) => act(store, action, name, options)),
      );
  }
  stateCommand(parent, 'reload', msg('spoolCli.aboutReload')).action((options: StateOptions) =>
    withStore(options, reload),
  );
  stateCommand(parent, 'confirm-clock', msg('spoolCli.aboutClock')).action((options: StateOptions) =>
    withStore(options, confirmClock),
  );
}
