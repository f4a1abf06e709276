// The survey's report, as `--json` writes it. Every list has what affects the most jobs first.
import type { RuleText } from '../emulator/site-rules/rule';
import type { Message } from '../messages';
import type { Standing } from './command-uses';
import type { Frequent } from './counts';
import type { Advice, Place } from './findings';
import type { FormGuess } from './form-guesses';

/** Gives a message in the report's language. */
export type Show = (message: Message) => string;

export interface Totals {
  jobs: number;
  /** Jobs with no warning. */
  understood: number;
  /** Of those, the ones that use an assumed command. */
  restingOnAssumptions: number;
  withWarnings: number;
  failed: number;
  pages: number;
  bytes: number;
}

export interface CommandReport {
  command: string;
  standing: Standing;
  name?: string;
  remark?: string;
  jobs: number;
  count: number;
  /** Of the parameters, in bytes. */
  lengths: Frequent<number>[];
  shortest: number;
  longest: number;
  parameters: Frequent<string>[];
  before: Frequent<string>[];
  after: Frequent<string>[];
  example: Place;
}

/** One kind of warning or failure, with the message of its first job. */
export interface ProblemReport {
  code: string;
  jobs: number;
  message: string;
  example: Place;
}

export interface SurveyReport extends Totals {
  version: 1;
  commands: CommandReport[];
  missingForms: { id: string; jobs: number; registeredByAnotherJob: boolean; example: Place }[];
  formGuesses: Omit<FormGuess, 'rules'>[];
  /** What a file for `--commands` would hold. Absent where there is no guess. */
  draftRules?: { version: 1; commands: RuleText[] };
  userCharacters: { code: string; jobs: number; count: number; hasGlyph: boolean }[];
  papers: { paper: string; jobs: number; pages: number }[];
  formats: { format: string; jobs: number }[];
  encodings: { encoding: string; jobs: number }[];
  warnings: ProblemReport[];
  failures: ProblemReport[];
  settings: (Advice & { jobs: number })[];
}

// The report that may leave the site. Each field is named here, never copied wholesale, so that one added to the full
// report stays out. None holds a job's text, a file's name, a parameter, a message or a word from the site's rules.

type SharedCommand = Omit<CommandReport, 'name' | 'remark' | 'parameters' | 'example'>;
type SharedProblem = Pick<ProblemReport, 'code' | 'jobs'>;

export interface SharedReport extends Totals, Pick<SurveyReport, 'version' | 'papers' | 'formats' | 'encodings'> {
  shared: true;
  commands: SharedCommand[];
  /** How many different ones. */
  missingForms: number;
  userCharacters: number;
  formGuesses: Omit<SurveyReport['formGuesses'][number], 'ids' | 'example'>[];
  warnings: SharedProblem[];
  failures: SharedProblem[];
  settings: { flag: string; jobs: number }[];
}

function sharedCommand(report: CommandReport): SharedCommand {
  const { command, standing, jobs, count, lengths, shortest, longest, before, after } = report;
  return { command, standing, jobs, count, lengths, shortest, longest, before, after };
}

const sharedProblem = ({ code, jobs }: ProblemReport): SharedProblem => ({ code, jobs });

export function sharedReport(report: SurveyReport): SharedReport {
  const { version, jobs, understood, restingOnAssumptions, withWarnings, failed, pages, bytes } = report;
  return {
    version,
    shared: true,
    jobs,
    understood,
    restingOnAssumptions,
    withWarnings,
    failed,
    pages,
    bytes,
    commands: report.commands.map(sharedCommand),
    missingForms: report.missingForms.length,
    formGuesses: report.formGuesses.map(({ start, end, idByte, jobs }) => ({ start, end, idByte, jobs })),
    userCharacters: report.userCharacters.length,
    papers: report.papers.map(({ paper, jobs, pages }) => ({ paper, jobs, pages })),
    formats: report.formats.map(({ format, jobs }) => ({ format, jobs })),
    encodings: report.encodings.map(({ encoding, jobs }) => ({ encoding, jobs })),
    warnings: report.warnings.map(sharedProblem),
    failures: report.failures.map(sharedProblem),
    settings: report.settings.map(({ flag, jobs }) => ({ flag, jobs })),
  };
}
