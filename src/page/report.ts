import { type Message, messageOf, msg, verbatim } from '../messages';
import { type Warning, type WarningCode, warningOf } from './problems';

/** A message that a job may raise a million times is given as a function, which is called only for the first. */
export type LazyMessage = Message | (() => Message);

/** `kind` tells warnings of one code apart; it is the message unless that holds figures of one occurrence. */
export type Warn = (code: WarningCode, message: LazyMessage, offset: number, kind?: string) => void;

export function resolveMessage(given: LazyMessage): Message {
  return typeof given === 'function' ? given() : given;
}

/** A command that the job used and whose meaning no manual confirms. */
export interface Assumption {
  command: string;
  name: string;
  /** What is assumed. */
  assumes: string;
  /** Set where it is a rule of the site's that gives the meaning. */
  level?: 'Site';
  count: number;
  offset: number;
  /** `assumes` as a message. Older records lack it. */
  message?: Message;
}

/** What reports, routes and the library show: English only, with no ids. */
export type PublicWarning = Omit<Warning, 'id' | 'params'>;
export type PublicAssumption = Omit<Assumption, 'message'>;

export interface Notes {
  warnings: Warning[];
  assumed: Assumption[];
}

export function publicWarning({ code, message, count, offset }: Warning): PublicWarning {
  return { code, message, count, offset };
}

export function publicAssumption({ command, name, assumes, level, count, offset }: Assumption): PublicAssumption {
  return { command, name, assumes, ...(level && { level }), count, offset };
}

/** A report whose warnings and assumptions are public. */
export function publicReport<Report extends Notes>(report: Report): Report {
  return { ...report, warnings: report.warnings.map(publicWarning), assumed: report.assumed.map(publicAssumption) };
}

export const whatIsAssumed = ({ assumes, message }: Assumption): Message => message ?? verbatim(assumes);

/** Every text of the warnings and assumptions. A command's name is the same in each language. */
export function messagesOf({ warnings = [], assumed = [] }: Partial<Notes>): Message[] {
  return [...warnings.map(messageOf), ...assumed.flatMap((entry) => [verbatim(entry.name), whatIsAssumed(entry)])];
}

/** Collects warnings and assumptions, one entry a kind. */
export class ReportBuilder {
  private readonly warningsByKind = new Map<string, Warning>();
  private readonly assumptionsByCommand = new Map<string, Assumption>();

  readonly warn: Warn = (code, message, offset, kind = resolveMessage(message).message) => {
    const key = `${code} ${kind}`;
    const known = this.warningsByKind.get(key);
    if (known) known.count++;
    else this.warningsByKind.set(key, warningOf(code, resolveMessage(message), offset));
  };

  assume(command: string, name: string, assumes: LazyMessage, offset: number, level?: 'Site'): void {
    const key = level ? `${level} ${command}` : command;
    const known = this.assumptionsByCommand.get(key);
    if (known) return void known.count++;
    const message = resolveMessage(assumes);
    this.assumptionsByCommand.set(key, { command, name, assumes: message.message, level, count: 1, offset, message });
  }

  siteRule({ name, match, as }: { name: string; match: string; as: string }, offset: number): void {
    this.assume(match, name, () => (as ? msg('siteRules.readsAs', { as }) : msg('siteRules.drops')), offset, 'Site');
  }

  get warnings(): Warning[] {
    return [...this.warningsByKind.values()].sort((a, b) => a.offset - b.offset);
  }

  get assumed(): Assumption[] {
    return [...this.assumptionsByCommand.values()];
  }
}

/** A kind for messages that differ only in their figures. */
export function withoutFigures(message: string): string {
  return message.replace(/\b[\dA-F]+\b/g, '#');
}
