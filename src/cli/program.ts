import { readFileSync } from 'node:fs';
import { Command, CommanderError, Help, type HelpConfiguration } from 'commander';
import { type Message, msg, type Param, verbatim } from '../messages';
import { countCells } from '../page/cells';
import { PagesprintError } from '../page/problems';
import { packagePath } from '../system/package-path';
import { takeLanguage, text } from './language';
import { describeError, say, sumUpWarnings } from './messages';

// Commander's own words, in the language of the run. It has no catalogue, so its English is matched here.

const TITLES = [
  msg('cli.usage'),
  msg('cli.arguments'),
  msg('cli.options'),
  msg('cli.globalOptions'),
  msg('cli.commands'),
];
const NOTES = [msg('cli.choices'), msg('cli.default')];

// Japanese has no spaces between words. A line may break before any of its characters but a closing mark.
const WORD = /\s*[（「]?(?:[!-~]+|\S)[、。）」ー]*/gu;

function wrapLine(line: string, width: number): string {
  const lines = [''];
  for (const word of line.match(WORD) ?? []) {
    const last = lines.length - 1;
    if (lines[last] && countCells(lines[last] + word) > width) lines.push(word.trimStart());
    else lines[last] += word;
  }
  return lines.join('\n');
}

const HELP: HelpConfiguration = {
  showGlobalOptions: true,
  displayWidth: countCells,
  boxWrap: (lines, width) => lines.replace(/.+/g, (line) => wrapLine(line, width)),
  styleTitle: (title) => text(TITLES.find(({ message }) => message === title) ?? verbatim(title)),
  optionDescription(option) {
    const notes = new Help().optionDescription(option).slice(option.description.length);
    return option.description + NOTES.reduce((all, note) => all.replace(note.message, text(note)), notes);
  },
};

function reasonOf(reason: string): Param {
  const choices = /^Allowed choices are (.*)\.$/.exec(reason)?.[1];
  return choices ? msg('cli.allowedChoices', { choices }) : reason;
}

const MISTAKES: [RegExp, (...parts: string[]) => Message][] = [
  [
    /^(.*) \(Did you mean (?:one of )?(.*)\?\)$/,
    (first, names) => msg('cli.suggestion', { mistake: mistakeOf(first), names }),
  ],
  [/^unknown option '(.*)'$/, (name) => msg('cli.unknownOption', { name })],
  [/^unknown command '(.*)'$/, (name) => msg('cli.unknownCommand', { name })],
  [/^missing required argument '(.*)'$/, (name) => msg('cli.missingArgument', { name })],
  [/^option '(.*)' argument missing$/, (name) => msg('cli.missingValue', { name })],
  [/^required option '(.*)' not specified$/, (name) => msg('cli.missingOption', { name })],
  [
    /^too many arguments.* (\d+) arguments? but got (\d+)/,
    (expected, given) => msg('cli.tooMany', { expected, given }),
  ],
  [
    /^option '(.*?)' argument '(.*)' is invalid\. (.*)$/,
    (name, value, reason) => msg('cli.badValue', { name, value, reason: reasonOf(reason) }),
  ],
  [
    /^command-argument value '(.*)' is invalid for argument '(.*?)'\. (.*)$/,
    (value, name, reason) => msg('cli.badValue', { name, value, reason: reasonOf(reason) }),
  ],
];

/** The English stays as commander wrote it. */
function mistakeOf(output: string): Message {
  const message = output
    .replace(/^error: /, '')
    .trim()
    .replaceAll('\n', ' ');
  for (const [pattern, make] of MISTAKES) {
    const parts = pattern.exec(message)?.slice(1);
    if (parts) return { ...make(...parts), message };
  }
  return verbatim(message);
}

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
