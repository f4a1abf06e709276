import { readFileSync } from 'node:fs';
import { Command, CommanderError, Help, type HelpConfiguration } from 'commander';
import { clauses, type Message, msg, type Param, verbatim } from '../messages';
import { countCells } from '../page/cells';
import { PagesprintError } from '../page/problems';
import { packagePath } from '../system/package-path';
import { halfWidth, hasFullWidth } from '../system/typed-text';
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

/** Names the cause where a refused value is one that was typed in full width. */
function withWidth(problem: Message, args: string[]): Message {
  const isRefused = (arg: string): boolean =>
    hasFullWidth(arg) && /^[ -~]+$/.test(halfWidth(arg)) && problem.message.includes(arg);
  const cause = msg('general.fullWidth');
  return clauses(problem, args.some(isRefused) && !problem.message.includes(cause.message) && cause);
}

const flagsOf = (command: Command): (string | undefined)[] => [
  ...command.options.flatMap(({ short, long }) => [short, long]),
  ...command.commands.flatMap(flagsOf),
];

/** Reads flags that were typed in full width. A shell does not split at a full-width space. */
function withPlainFlags(args: string[], program: Command): string[] {
  const flags = ['-h', '--help', ...flagsOf(program)];
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((arg, at) => {
    const [, name, separator, value] = /^([^=＝\u3000]*)(.?)(.*)$/s.exec(arg) as string[];
    const flag = halfWidth(name);
    if (at > end || !flags.includes(flag)) return arg;
    return separator === '\u3000'
      ? [flag, ...withPlainFlags(value ? [value] : [], program)]
      : flag + halfWidth(separator) + value;
  });
}

function buildProgram(commands: Commands, args: string[]): Command {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as Record<string, string>;
  const help = text(msg('cli.helpHelp'));
  const program = new Command('pagesprint')
    .description(text(msg('cli.about')))
    .version(version, '-V, --version', text(msg('cli.helpVersion')))
    .option('--lang <language>', text(msg('cli.helpLang')))
    .helpOption('-h, --help', help)
    .helpCommand('help [command]', help)
    .configureHelp(HELP)
    .configureOutput({ outputError: (output) => say(withWidth(mistakeOf(output), args)) })
    .exitOverride();
  const [wanted] = args;
  // Only the command in use is loaded, to keep start-up short.
  const names = Object.hasOwn(commands, wanted) ? [wanted] : Object.keys(commands);
  for (const name of names) commands[name]().register(program);
  return program;
}

export async function run(given: string[], commands: Commands): Promise<void> {
  try {
    const args = takeLanguage(given);
    const program = buildProgram(commands, args);
    await program.parseAsync(withPlainFlags(args, program), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : USAGE;
    } else {
      const isMistake = error instanceof PagesprintError && error.code === 'settings';
      say(isMistake ? withWidth(describeError(error), given) : describeError(error));
      process.exitCode = isMistake ? USAGE : FAILED;
    }
  }
  sumUpWarnings();
}
