import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { HELP, mistakeOf } from './help';
import { takeLanguage, text } from './language';
import { describeError, say, sumUpWarnings } from './messages';

const COMMANDS = ['render', 'inspect', 'survey', 'overlay', 'wrap', 'watch', 'jobs', 'queue'];
const PACKAGE_FILE = join(__dirname, '../../package.json');
const FAILED = 1;
const USAGE = 2;

function buildProgram(wanted: string): Command {
  const { version } = JSON.parse(readFileSync(PACKAGE_FILE, 'utf8')) as Record<string, string>;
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
  for (const name of COMMANDS.includes(wanted) ? [wanted] : COMMANDS) {
    (require(`./${name}`) as { register(program: Command): void }).register(program);
  }
  return program;
}

export async function run(given: string[]): Promise<void> {
  try {
    const args = takeLanguage(given);
    await buildProgram(args[0]).parseAsync(args, { from: 'user' });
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
