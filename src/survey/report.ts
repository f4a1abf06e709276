// The survey's report, as `--json` writes it. Every list has what affects the most jobs first.
import type { Message } from '../messages';
import type { RuleText } from '../emulator/site-rules/rule';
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
