// The survey's report for a person to read.
import { clauses, type Message, msg } from '../messages';
import type { Frequent } from '../survey/counts';
import type { Place } from '../survey/findings';
import type { CommandReport, ProblemReport, SharedReport, SurveyReport, Totals } from '../survey/report';
import { text } from './language';
import { padded, printable } from './messages';

type AnyReport = SurveyReport | SharedReport;
type Line = Message | string;

const MOST_CHARACTERS = 40;
const LABEL_CELLS = 10;

/** The words that the report holds as values. */
const WORDS: Record<string, Message> = {
  unknown: msg('survey.unknown'),
  skipped: msg('survey.skipped'),
  assumed: msg('survey.assumed'),
  site: msg('survey.site'),
  text: msg('survey.text'),
  start: msg('survey.start'),
  end: msg('survey.end'),
};

const UNITS = {
  job: ['survey.oneJob', 'survey.jobs'],
  page: ['survey.onePage', 'survey.pages'],
  byte: ['survey.oneByte', 'survey.bytes'],
  time: ['survey.oneTime', 'survey.times'],
  form: ['survey.oneForm', 'survey.forms'],
  character: ['survey.oneCharacter', 'survey.characters'],
} as const;

function counted(count: number, unit: keyof typeof UNITS): Message {
  const [one, many] = UNITS[unit];
  return count === 1 ? msg(one) : msg(many, { count });
}

const jobsOf = ({ jobs }: { jobs: number }): Message => counted(jobs, 'job');
const jobsLine = (name: string, row: { jobs: number }): string => `${name}: ${text(jobsOf(row))}`;
const placeOf = (place: Place): Message => msg('survey.place', place);
const indented = (line: Line): string => `  ${text(line)}`;

function frequent<Value>(values: Frequent<Value>[], written: (value: Value) => Line = String): string {
  return values.map(({ value, count }) => `${text(written(value))} (x${count})`).join(', ');
}

function section(title: Message, lines: Line[]): Line[] {
  return lines.length > 0 ? ['', title, ...lines.map(indented)] : [];
}

function totalLines(totals: Totals): Line[] {
  const { understood: count, restingOnAssumptions: assuming, withWarnings, failed } = totals;
  const understood =
    assuming > 0 ? msg('survey.understoodAssuming', { count, assuming }) : msg('survey.understood', { count });
  return [
    msg('survey.totals', {
      jobs: jobsOf(totals),
      pages: counted(totals.pages, 'page'),
      bytes: counted(totals.bytes, 'byte'),
    }),
    msg('survey.outcomes', { understood, withWarnings, failed }),
  ];
}

function detail(label: Message, value?: Line): Line[] {
  return value ? [indented(`${padded(text(label), LABEL_CELLS)}  ${text(value)}`)] : [];
}

function commandLines(command: AnyReport['commands'][number] & Partial<CommandReport>): Line[] {
  const { name, remark, parameters = [], example, shortest, longest } = command;
  const title = name ? `${command.command} (${name})` : command.command;
  const typical = frequent(command.lengths);
  const neighbour = (value: string): Line => WORDS[value] ?? value;
  return [
    msg('survey.command', {
      title,
      standing: WORDS[command.standing],
      jobs: jobsOf(command),
      times: counted(command.count, 'time'),
    }),
    ...detail(msg('survey.note'), remark),
    ...detail(
      msg('survey.lengths'),
      shortest === longest ? typical : msg('survey.lengthRange', { typical, shortest, longest }),
    ),
    ...detail(
      msg('survey.parameters'),
      frequent(parameters, (bytes) => `[${bytes}]`),
    ),
    ...detail(msg('survey.follows'), frequent(command.before, neighbour)),
    ...detail(msg('survey.precedes'), frequent(command.after, neighbour)),
    ...detail(msg('survey.lookAt'), example && placeOf(example)),
  ];
}

function missingFormLines({ missingForms }: AnyReport): Line[] {
  if (typeof missingForms === 'number') return missingForms > 0 ? [counted(missingForms, 'form')] : [];
  return missingForms.map((form) =>
    clauses(
      msg('survey.missingForm', { id: form.id, jobs: jobsOf(form), place: placeOf(form.example) }),
      form.registeredByAnotherJob && msg('survey.registeredElsewhere'),
    ),
  );
}

function guessLines(guess: AnyReport['formGuesses'][number]): Line[] {
  const { start, end, idByte } = guess;
  const [startLength, endLength] = [start, end].map(({ length }) => counted(length, 'byte'));
  const pair = { start: start.command, startLength, end: end.command, endLength };
  const summary = msg('survey.guess', { ...pair, jobs: jobsOf(guess), idByte });
  if (!('ids' in guess)) return [summary];
  return [summary, indented(msg('survey.guessedIds', { ids: guess.ids.join(', '), place: placeOf(guess.example) }))];
}

function draftLines(report: AnyReport): Line[] {
  if ('shared' in report || !report.draftRules) return [];
  const rules = report.draftRules.commands.map(
    ({ name, match, as }) => `{ "name": ${JSON.stringify(name)}, "match": "${match}", "as": "${as}" }`,
  );
  const listed = rules.map((rule, i) => indented(i < rules.length - 1 ? `${rule},` : `${rule} ] }`));
  return ['{ "version": 1, "commands": [', ...listed];
}

function userCharacterLines({ userCharacters }: AnyReport): Line[] {
  if (typeof userCharacters === 'number') return userCharacters > 0 ? [counted(userCharacters, 'character')] : [];
  const lines = userCharacters.map((used) => {
    const row = msg('survey.row', { name: used.code, jobs: jobsOf(used), amount: counted(used.count, 'time') });
    return used.hasGlyph ? row : msg('survey.noGlyph', { row });
  });
  const count = lines.length - MOST_CHARACTERS;
  return count > 0 ? [...lines.slice(0, MOST_CHARACTERS), msg('survey.unlisted', { count })] : lines;
}

function paperLine(row: AnyReport['papers'][number]): Line {
  const paper = row.paper.replace(/ landscape$/, '');
  const name = paper === row.paper ? paper : msg('forms.landscape', { paper });
  return msg('survey.row', { name, jobs: jobsOf(row), amount: counted(row.pages, 'page') });
}

function problemLines(problem: Pick<ProblemReport, 'code' | 'jobs'> & Partial<ProblemReport>): Line[] {
  const { code, example, message = '' } = problem;
  const summary = jobsLine(code, problem);
  return example ? [summary, indented(msg('survey.example', { job: example.job, message }))] : [summary];
}

function settingLine(setting: AnyReport['settings'][number]): Line {
  if (!('tried' in setting)) return jobsLine(setting.flag, setting);
  const flag = setting.value ? `${setting.flag} ${setting.value}` : setting.flag;
  return msg(setting.tried ? 'survey.tried' : 'survey.untried', { flag, jobs: jobsOf(setting) });
}

export function surveyText(report: AnyReport): string {
  const formats = report.formats.map((row) => jobsLine(row.format, row));
  const encodings = report.encodings.map((row) => jobsLine(row.encoding, row));
  const lines = [
    ...totalLines(report),
    ...section(msg('survey.commands'), report.commands.flatMap(commandLines)),
    ...section(msg('survey.missingForms'), missingFormLines(report)),
    ...section(msg('survey.guesses'), report.formGuesses.flatMap(guessLines)),
    ...section(msg('survey.draftRules'), draftLines(report)),
    ...section(msg('survey.userCharacters'), userCharacterLines(report)),
    ...section(msg('survey.papers'), report.papers.map(paperLine)),
    ...section(msg('survey.formats'), formats),
    ...section(msg('survey.encodings'), encodings),
    ...section(msg('survey.warnings'), report.warnings.flatMap(problemLines)),
    ...section(msg('survey.failures'), report.failures.flatMap(problemLines)),
    ...section(msg('survey.settings'), report.settings.map(settingLine)),
  ];
  return lines.map((line) => `${printable(text(line))}\n`).join('');
}
