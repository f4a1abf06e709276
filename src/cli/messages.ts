import { type Message, messageOf, msg, type Param } from '../messages';
import { countCells } from '../page/cells';
import { type Assumption, whatIsAssumed } from '../page/report';
import { PagesprintError, type Warning } from '../page/problems';
import { text } from './language';

export const CLEAR_LINE = '\r\x1b[K';

/** Shows controls as escapes, so that a name or a job's text cannot steer the terminal or forge a line. */
export function printable(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, (control) => {
    const code = control.charCodeAt(0).toString(16).toUpperCase();
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`;
  });
}

/** Like padEnd, but a full-width character counts as two. */
export const padded = (words: string, cells: number): string => words.padEnd(cells + words.length - countCells(words));

export function say(message: Message): void {
  process.stderr.write(`pagesprint: ${printable(text(message))}\n`);
}

/** One line for any failure. */
export function describeError(error: unknown): Message {
  if (error instanceof PagesprintError) return messageOf(error);
  return msg('general.internal', { detail: error instanceof Error ? error.message : String(error) });
}

function withOccurrences(message: Message, { count, offset }: Warning | Assumption): Message {
  return count === 1 ? msg('cli.once', { message, offset }) : msg('cli.often', { message, count, offset });
}

/** More than this would bury the line that matters. */
const MOST_WARNINGS = 20;
let warningsSaid = 0;

export function sayWarning(input: Param, message: Message): void {
  if (++warningsSaid <= MOST_WARNINGS) say(msg('cli.warning', { input, message }));
}

/** Call at the end of a run. */
export function sumUpWarnings(): void {
  const unsaid = warningsSaid - MOST_WARNINGS;
  if (unsaid <= 0) return;
  say(unsaid === 1 ? msg('cli.oneUnshown') : msg('cli.unshown', { count: unsaid }));
}

export function sayWarnings(input: Param, warnings: Warning[]): void {
  for (const warning of warnings) sayWarning(input, withOccurrences(warning, warning));
}

export function sayAssumptions(input: Param, assumed: Assumption[]): void {
  for (const entry of assumed) {
    const { command, name } = entry;
    say(withOccurrences(msg('cli.assumption', { input, command, name, assumes: whatIsAssumed(entry) }), entry));
  }
}
