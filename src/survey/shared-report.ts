// The report that may leave the site. Each field is named here, never copied wholesale, so that one added to the full
// report stays out. None holds a job's text, a file's name, a parameter, a message or a word from the site's rules.
import type { CommandReport, ProblemReport, SurveyReport, Totals } from './report';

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
