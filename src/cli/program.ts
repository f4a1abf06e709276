import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { packagePath } from '../system/package-path';
import { HELP, mistakeOf } from './help';
import { takeLanguage, text } from './language';
import { describeError, say, sumUpWarnings } from './messages';

/** Loads each command, by its name. */
type Commands = Record<string, () => { register(program: Command): void }>;

const FAILED = 1;
const USAGE = 2;

function buildProgram(commands: Commands, wanted: string): Command {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as Record<string, string>;
  const help = text(msg('cli.helpHelp'));
  const program = new Command('pagesprint')
    .description(text(msg('cli.about')))
    .version(version, '-V, --version', text(msg('cli.helpVersion')))
    .option('--lang <language>', text(msg('cli.helpLang')))
    .helpOption('-h, --help', help)
    .helpCommand('help [command]', help)
    .configureHelp(HELP)
    .configureOutput({ outputError: (output) => say(mistakeOf(output)) })
    .exitOverride();
  // Only the command in use is loaded, to keep start-up short.
  const names = Object.hasOwn(commands, wanted) ? [wanted] : Object.keys(commands);
  for (const name of names) commands[name]().register(program);
  return program;
}

export async function run(given: string[], commands: Commands): Promise<void> {
  try {
    const args = takeLanguage(given);
    await buildProgram(commands, args[0]).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : USAGE;
    } else {
      say(describeError(error));
      process.exitCode = error instanceof PagesprintError && error.code === 'settings' ? USAGE : FAILED;
    }
  }
  sumUpWarnings();
}
