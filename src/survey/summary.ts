import { hexByte } from '../emulator/stream/tokens';
import { userCharacterName } from '../fonts/user-characters';
import { withoutFigures } from '../page/report';
import { type CommandUse, type Standing, useKey } from './command-uses';
import { addCounts, commonest, entryOf } from './counts';
import type { Findings } from './findings';
import { FormGuesser } from './form-guesses';
import type { CommandReport, Show, SurveyReport, Totals } from './report';

const TYPICAL = 4;
const WORST_FIRST: Standing[] = ['unknown', 'skipped', 'assumed', 'site'];

interface Total {
  use: CommandUse;
  jobs: number;
  firstJob: string;
}

function reportOf({ use, jobs, firstJob }: Total, show: Show): CommandReport {
  const { command, standing, name, remark, count, offset } = use;
  return {
    command,
    standing,
    name,
    remark: remark && show(remark),
    jobs,
    count,
    lengths: commonest(use.lengths, TYPICAL),
    shortest: Math.min(...use.lengths.keys()),
    longest: Math.max(...use.lengths.keys()),
    parameters: commonest(use.parameters, TYPICAL),
    before: commonest(use.before, TYPICAL),
    after: commonest(use.after, TYPICAL),
    example: { job: firstJob, offset },
  };
}

/** The commands of all jobs that are not wholly understood. */
class CommandTotals {
  private readonly totals = new Map<string, Total>();

  /** It takes over `use`. */
  add(use: CommandUse, job: string): void {
    const total = this.totals.get(useKey(use));
    if (!total) return void this.totals.set(useKey(use), { use, jobs: 1, firstJob: job });
    total.jobs++;
    total.use.count += use.count;
    addCounts(total.use.lengths, use.lengths);
    for (const part of ['parameters', 'before', 'after'] as const) addCounts(total.use[part], use[part]);
  }

  ranked(show: Show): CommandReport[] {
    const gravity = ({ standing }: CommandReport): number => WORST_FIRST.indexOf(standing);
    const reports = [...this.totals.values()].map((total) => reportOf(total, show));
    return reports.sort((a, b) => b.jobs - a.jobs || gravity(a) - gravity(b) || b.count - a.count);
  }
}

/** Rows of a report, each with the number of jobs that it concerns. */
class Rows<Row extends { jobs: number }> {
  private readonly rows = new Map<string | number, Row>();

  /** Counts one more job under `key`, and gives the row. `first` is for a key that has none. */
  add(key: string | number, first: Omit<Row, 'jobs'>): Row {
    const row = entryOf(this.rows, key, () => ({ ...first, jobs: 0 }) as Row);
    row.jobs++;
    return row;
  }

  ranked(): Row[] {
    return [...this.rows.values()].sort((a, b) => b.jobs - a.jobs);
  }
}

type RowsOf<List extends keyof SurveyReport> = SurveyReport[List] extends (infer Row extends { jobs: number })[]
  ? Rows<Row>
  : never;

/** Adds up the findings of jobs as they come. */
export class Summary {
  readonly totals: Totals = {
    jobs: 0,
    understood: 0,
    restingOnAssumptions: 0,
    withWarnings: 0,
    failed: 0,
    pages: 0,
    bytes: 0,
  };
  private readonly commands = new CommandTotals();
  private readonly guesser = new FormGuesser();
  private readonly calledForms = new Set<number>();
  private readonly registeredForms = new Set<number>();
  private readonly missingForms: RowsOf<'missingForms'> = new Rows();
  private readonly userCharacters: RowsOf<'userCharacters'> = new Rows();
  private readonly papers: RowsOf<'papers'> = new Rows();
  private readonly formats: RowsOf<'formats'> = new Rows();
  private readonly encodings: RowsOf<'encodings'> = new Rows();
  private readonly warnings: RowsOf<'warnings'> = new Rows();
  private readonly failures: RowsOf<'failures'> = new Rows();
  private readonly settings: RowsOf<'settings'> = new Rows();

  constructor(private readonly show: Show = ({ message }) => message) {}

  add(findings: Findings): void {
    this.addTotals(findings);
    this.addForms(findings);
    this.addContent(findings);
    this.addProblems(findings);
    for (const use of findings.uses) this.commands.add(use, findings.name);
  }

  report(): SurveyReport {
    const unexplained = [...this.calledForms].filter((id) => !this.registeredForms.has(id));
    const guesses = this.guesser.guesses(new Set(unexplained));
    const rules = new Map(
      guesses.flatMap((guess) => guess.rules).map((rule) => [rule.match, { ...rule, name: this.show(rule.name) }]),
    );
    const missingForms = this.missingForms.ranked();
    for (const form of missingForms) form.registeredByAnotherJob = this.registeredForms.has(parseInt(form.id, 16));
    return {
      version: 1,
      ...this.totals,
      commands: this.commands.ranked(this.show),
      missingForms,
      formGuesses: guesses.map(({ start, end, idByte, ids, jobs, example }) => ({
        start,
        end,
        idByte,
        ids,
        jobs,
        example,
      })),
      draftRules: rules.size > 0 ? { version: 1, commands: [...rules.values()] } : undefined,
      userCharacters: this.userCharacters.ranked(),
      papers: this.papers.ranked(),
      formats: this.formats.ranked(),
      encodings: this.encodings.ranked(),
      warnings: this.warnings.ranked(),
      failures: this.failures.ranked(),
      settings: this.settings.ranked(),
    };
  }

  private addTotals({ pages, bytes, failure, warnings, uses }: Findings): void {
    const { totals } = this;
    totals.jobs++;
    totals.pages += pages;
    totals.bytes += bytes;
    if (failure) {
      totals.failed++;
    } else if (warnings.length > 0) {
      totals.withWarnings++;
    } else {
      totals.understood++;
      if (uses.some(({ standing }) => standing === 'assumed')) totals.restingOnAssumptions++;
    }
  }

  private addForms({ name: job, enclosures, calledForms, missingForms, registeredForms }: Findings): void {
    this.guesser.add(enclosures, job);
    for (const id of calledForms) this.calledForms.add(id);
    for (const id of registeredForms) this.registeredForms.add(id);
    for (const [id, offset] of missingForms) {
      this.missingForms.add(id, { id: hexByte(id), registeredByAnotherJob: false, example: { job, offset } });
    }
  }

  private addContent({ userCharacters, charactersWithoutGlyph, papers, format, encoding }: Findings): void {
    for (const [codePoint, count] of userCharacters) {
      const row = this.userCharacters.add(codePoint, { code: userCharacterName(codePoint), count: 0, hasGlyph: true });
      row.count += count;
      if (charactersWithoutGlyph.has(codePoint)) row.hasGlyph = false;
    }
    for (const [paper, pages] of papers) this.papers.add(paper, { paper, pages: 0 }).pages += pages;
    if (format) this.formats.add(format, { format });
    if (encoding) this.encodings.add(encoding, { encoding });
  }

  private addProblems({ name: job, warnings, failure, advice }: Findings): void {
    const counted = new Set<string>();
    for (const warning of warnings) {
      const { code, offset } = warning;
      if (!counted.has(code)) this.warnings.add(code, { code, message: this.show(warning), example: { job, offset } });
      counted.add(code);
    }
    if (failure) {
      const row = { code: failure.code, message: this.show(failure), example: { job, offset: 0 } };
      this.failures.add(withoutFigures(failure.message), row);
    }
    for (const setting of advice) this.settings.add(`${setting.flag} ${setting.value}`, setting);
  }
}
