import type { Command } from 'commander';
import { type Message, msg } from '../messages';
import { mistake } from '../page/problems';
import type { RunningConsole } from '../spool/service/service';
import { IS_WINDOWS } from '../system/paths';
import type { Standing } from '../windows/supervisor';
import { text } from './language';
import { describeError } from './messages';
import { configIn, USUAL_PORT } from './serve';
import { tell } from './spool-state';
import { startService } from './watch';

function windows(): typeof import('../windows/service') {
  if (!IS_WINDOWS) throw mistake(msg('windows.onlyService'));
  return require('../windows/service') as typeof import('../windows/service');
}

const tellAll = (lines: Message[]): void => lines.forEach(tell);

/** `serve`, as the child of the Windows service. */
async function serve(folder: string, _: object, command: Command): Promise<void> {
  const report = (standing: Standing): void => void process.send?.(standing);
  // A link works once, and there must be one until there is an administrator.
  const onReady = (console: RunningConsole): void =>
    report({ url: console.url, link: console.newLink(() => onReady(console)) });
  try {
    const file = await configIn(folder);
    process.on('message', () => process.emit('SIGTERM'));
    await startService(command, { file, mayBeEmpty: true, web: USUAL_PORT, log: process.stdout, onReady });
  } catch (error) {
    report({ problem: describeError(error) });
    throw error;
  }
}

export function register(program: Command): void {
  const parent = program.command('service').description(text(msg('windows.aboutService')));
  parent
    .command('install')
    .description(text(msg('windows.installAbout')))
    .option('--no-start', text(msg('windows.helpNoStart')))
    .action(({ start }: { start: boolean }) =>
      windows().install(`http://127.0.0.1:${USUAL_PORT}/`, start).then(tellAll),
    );
  for (const action of ['uninstall', 'start', 'stop', 'open'] as const) {
    parent
      .command(action)
      .description(text(msg(`windows.${action}About`)))
      .action(() => windows()[action]().then(tellAll));
  }
  parent
    .command('status')
    .description(text(msg('windows.statusAbout')))
    .action(() => {
      const { isRunning, lines } = windows().status();
      tellAll(lines);
      if (!isRunning) process.exitCode = 1;
    });
  parent.command('host <dir>', { hidden: true }).action((folder: string) => windows().hostService(folder));
  parent.command('serve <dir>', { hidden: true }).action(serve);
}
