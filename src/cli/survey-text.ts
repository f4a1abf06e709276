// The survey's report for a person to read.
import type { Frequent } from '../survey/counts';
import type { Place } from '../survey/findings';
import type { CommandReport, ProblemReport, SurveyReport, Totals } from '../survey/report';
import type { SharedReport } from '../survey/shared-report';
import { printable } from './messages';

type AnyReport = SurveyReport | SharedReport;

const MOST_CHARACTERS = 40;
const STANDINGS = { unknown: 'unknown', skipped: 'skipped', assumed: 'assumed', site: "the site's rule" };

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const jobsOf = ({ jobs }: { jobs: number }): string => counted(jobs, 'job');
const placeOf = ({ job, offset }: Place): string => `${job}, byte ${offset}`;
const indented = (line: string): string => `  ${line}`;

function frequent(values: Frequent<string | number>[], written: (value: string | number) => string = String): string {
  return values.map(({ value, count }) => `${written(value)} (x${count})`).join(', ');
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? ['', title, ...lines.map(indented)] : [];
}

function totalLines(totals: Totals): string[] {
  const assuming = totals.restingOnAssumptions > 0 ? ` (${totals.restingOnAssumptions} with assumed commands)` : '';
  return [
    `${jobsOf(totals)}, ${counted(totals.pages, 'page')}, ${counted(totals.bytes, 'byte')}`,
    `${totals.understood} fully understood${assuming}, ${totals.withWarnings} with warnings, ${totals.failed} failed`,
  ];
}

function commandLines(command: AnyReport['commands'][number] & Partial<CommandReport>): string[] {
  const { name, remark, parameters = [], example, shortest, longest, lengths } = command;
  const title = name ? `${command.command} (${name})` : command.command;
  const range = shortest === longest ? '' : `; from ${shortest} to ${longest}`;
  const details = [
    ['note', remark],
    ['lengths', `${frequent(lengths)}${range}`],
    ['parameters', frequent(parameters, (bytes) => `[${bytes}]`)],
    ['follows', frequent(command.before)],
    ['precedes', frequent(command.after)],
    ['look at', example && placeOf(example)],
  ].filter(([, value]) => value);
  return [
    `${title}: ${STANDINGS[command.standing]}, in ${jobsOf(command)}, ${counted(command.count, 'time')}`,
    ...details.map(([label = '', value]) => indented(`${label.padEnd(10)}  ${value}`)),
  ];
}

function missingFormLines({ missingForms }: AnyReport): string[] {
  if (typeof missingForms === 'number') return missingForms > 0 ? [counted(missingForms, 'form')] : [];
  return missingForms.map((form) => {
    const remark = form.registeredByAnotherJob ? '; another job registers it, and a queue would remember that' : '';
    return `${form.id}: ${jobsOf(form)}, first in ${placeOf(form.example)}${remark}`;
  });
}

function guessLines(guess: AnyReport['formGuesses'][number]): string[] {
  const { start, end, idByte } = guess;
  const pair = `${start.command} (${counted(start.length, 'byte')}) and ${end.command} (${counted(end.length, 'byte')})`;
  const summary = `${pair} enclose data in ${jobsOf(guess)}, and byte ${idByte} of the first is an id that ESX 62 calls`;
  return 'ids' in guess
    ? [summary, indented(`ids ${guess.ids.join(', ')}; look at ${placeOf(guess.example)}`)]
    : [summary];
}

function draftLines(report: AnyReport): string[] {
  if ('shared' in report || !report.draftRules) return [];
  const rules = report.draftRules.commands.map(
    ({ name, match, as }) => `{ "name": ${JSON.stringify(name)}, "match": "${match}", "as": "${as}" }`,
  );
  const listed = rules.map((rule, i) => indented(i < rules.length - 1 ? `${rule},` : `${rule} ] }`));
  return ['{ "version": 1, "commands": [', ...listed];
}

function userCharacterLines({ userCharacters }: AnyReport): string[] {
  if (typeof userCharacters === 'number') return userCharacters > 0 ? [counted(userCharacters, 'character')] : [];
  const lines = userCharacters.map(
    (row) => `${row.code}: ${jobsOf(row)}, ${counted(row.count, 'time')}${row.hasGlyph ? '' : ', no glyph'}`,
  );
  const unlisted = lines.length - MOST_CHARACTERS;
  return unlisted > 0 ? [...lines.slice(0, MOST_CHARACTERS), `and ${unlisted} more, which --json lists`] : lines;
}

function problemLines(problem: Pick<ProblemReport, 'code' | 'jobs'> & Partial<ProblemReport>): string[] {
  const summary = `${problem.code}: ${jobsOf(problem)}`;
  return problem.example ? [summary, indented(`such as ${problem.example.job}: ${problem.message}`)] : [summary];
}

function settingLine(setting: AnyReport['settings'][number]): string {
  if (!('tried' in setting)) return `${setting.flag}: ${jobsOf(setting)}`;
  const typed = setting.value ? `${setting.flag} ${setting.value}` : setting.flag;
  return `${typed}: ${jobsOf(setting)} (${setting.tried ? 'tried, and it does' : 'needs a value from you'})`;
}

export function surveyText(report: AnyReport): string {
  const lines = [
    ...totalLines(report),
    ...section(
      'Commands that are not fully known, by the jobs that they affect',
      report.commands.flatMap(commandLines),
    ),
    ...section('Forms that are called but missing', missingFormLines(report)),
    ...section('Likely form registration (a guess)', report.formGuesses.flatMap(guessLines)),
    ...section('Draft rules for --commands. They are guesses: compare the pages with a printout', draftLines(report)),
    ...section('User-defined characters', userCharacterLines(report)),
    ...section(
      'Papers',
      report.papers.map((row) => `${row.paper}: ${jobsOf(row)}, ${counted(row.pages, 'page')}`),
    ),
    ...section(
      'Formats',
      report.formats.map((row) => `${row.format}: ${jobsOf(row)}`),
    ),
    ...section(
      'Encodings',
      report.encodings.map((row) => `${row.encoding}: ${jobsOf(row)}`),
    ),
    ...section('Warnings', report.warnings.flatMap(problemLines)),
    ...section('Failures', report.failures.flatMap(problemLines)),
    ...section('Settings that would remove warnings', report.settings.map(settingLine)),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}
