// What is told of a job's fields: of each value, and of what only several values show.
import { clauses, type Message, msg } from '../messages';
import type { ReportBuilder, Warn } from '../page/report';
import { withDashes } from './dates';
import type { Field, FieldReading } from './fields';

export interface Reporter {
  warn: Warn;
  assume: ReportBuilder['assume'];
}

export class FieldChecks {
  /** By field, from its first value on: the first page that has each kind of sum. */
  private readonly seen = new Map<Field, { withDash?: number; without?: number }>();

  constructor(
    private readonly fields: Field[],
    private readonly reporter: Reporter,
  ) {}

  /** For each value that a document takes. */
  add(field: Field, { value, problem, question, hasDash }: FieldReading, page: number): void {
    const { name, kind } = field;
    const pages = this.seen.get(field) ?? {};
    this.seen.set(field, pages);
    if (hasDash !== undefined) pages[hasDash ? 'withDash' : 'without'] ??= page;
    if (problem) {
      const remedy = question ? undefined : msg('general.check', { flag: 'field' });
      this.warn(clauses(msg('jobs.field', { page, name, problem }), remedy), `${name} ${problem.id}`);
    } else if (question && kind === 'amount') {
      const assumes = msg('jobs.assumesClosing', { name, printed: question.printed });
      this.reporter.assume('--trailing-dash', 'Dash after a sum', assumes, 0);
    } else if (question) {
      const assumes = msg('jobs.assumesDate', { name, printed: question.printed, date: withDashes(value) });
      this.reporter.assume('--era', 'Short date', assumes, 0);
    }
  }

  /** Call after the last page of a job that has pages. */
  end(): void {
    for (const field of this.fields) {
      const { name, line, first, last } = field;
      const pages = this.seen.get(field);
      if (!pages) this.warn(msg('jobs.fieldNeverFound', { name, line, first, last }));
      // A dash that closes sums follows every one of them.
      const { withDash, without } = pages ?? {};
      if (withDash && without) this.warn(msg('jobs.mixedDashes', { name, withDash, without }));
    }
  }

  private warn(message: Message, kind?: string): void {
    this.reporter.warn('unreadable-field', message, 0, kind);
  }
}
