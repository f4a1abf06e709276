#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { PagesprintError } from '../page/problems';
import { describeError, printable, say } from './messages';

const COMMANDS = ['render', 'inspect', 'overlay', 'wrap', 'watch', 'jobs'];
const [FAILED, USAGE] = [1, 2];

function buildProgram(wanted: string): Command {
  const { version, description } = require('../../package.json') as { version: string; description: string };
  const program = new Command('pagesprint').description(description).version(version).exitOverride();
  program.configureOutput({
    outputError: (text, write) =>
      write(
        `pagesprint: ${printable(
          text
            .replace(/^error: /, '')
            .trim()
            .replaceAll('\n', ' '),
        )}\n`,
      ),
  });
  // Only the command in use is loaded, to keep start-up short.
  for (const name of COMMANDS.includes(wanted) ? [wanted] : COMMANDS) {
    (require(`./${name}`) as { register(program: Command): void }).register(program);
  }
  return program;
}

async function main(): Promise<void> {
  try {
    await buildProgram(process.argv[2]).parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : USAGE;
    } else {
      say(describeError(error));
      process.exitCode = error instanceof PagesprintError && error.code === 'settings' ? USAGE : FAILED;
    }
  }
}

void main();
