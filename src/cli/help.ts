// Commander's own words, in the language of the run. It has no catalogue, so its English is matched here.
import { Help, type HelpConfiguration } from 'commander';
import { type Message, msg, type Param, verbatim } from '../messages';
import { countCells } from '../page/cells';
import { text } from './language';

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

export const HELP: HelpConfiguration = {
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
export function mistakeOf(output: string): Message {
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
