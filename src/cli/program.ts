import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { PagesprintError } from '../page/problems';
import { describeError, say, sumUpWarnings } from './messages';

const COMMANDS = ['render', 'inspect', 'survey', 'overlay', 'wrap', 'watch', 'jobs', 'queue'];
const PACKAGE_FILE = join(__dirname, '../../package.json');
const FAILED = 1;
const USAGE = 2;

function sayMistake(text: string): void {
  const message = text.replace(/^error: /, '').trim();
  say(message.replaceAll('\n', ' '));
}

function buildProgram(wanted: string): Command {
  const { version, description } = JSON.parse(readFileSync(PACKAGE_FILE, 'utf8')) as Record<string, string>;
  const program = new Command('pagesprint').description(description).version(version).exitOverride();
  program.configureOutput({ outputError: sayMistake });
  // Only the command in use is loaded, to keep start-up short.
  for (const name of COMMANDS.includes(wanted) ? [wanted] : COMMANDS) {
    (require(`./${name}`) as { register(program: Command): void }).register(program);
  }
  return program;
}

export async function run(args: string[]): Promise<void> {
  try {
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
