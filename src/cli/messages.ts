import type { Message } from '../messages';
import type { Assumption } from '../page/report';
import { PagesprintError, type Warning } from '../page/problems';
import { text } from './language';

/** Shows controls as escapes, so that a name or a job's text cannot steer the terminal or forge a line. */
export function printable(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, (control) => {
    const code = control.charCodeAt(0).toString(16).toUpperCase();
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`;
  });
}

export function say(message: Message | string): void {
  const line = typeof message === 'string' ? message : text(message);
  process.stderr.write(`pagesprint: ${printable(line)}\n`);
}

/** One line for any failure. */
export function describeError(error: unknown): string {
  if (error instanceof PagesprintError) return error.message;
  return `internal error: ${error instanceof Error ? error.message : String(error)}`;
}

function occurrences({ count, offset }: Warning | Assumption): string {
  return count === 1 ? `1 time, at byte ${offset}` : `${count} times, first at byte ${offset}`;
}

/** More than this would bury the line that matters. */
const MOST_WARNINGS = 20;
let warningsSaid = 0;

export function sayWarning(input: string, message: string): void {
  if (++warningsSaid <= MOST_WARNINGS) say(`${input}: warning: ${message}`);
}

/** Call at the end of a run. */
export function sumUpWarnings(): void {
  const unsaid = warningsSaid - MOST_WARNINGS;
  if (unsaid <= 0) return;
  say(`${unsaid} more ${unsaid === 1 ? 'warning is' : 'warnings are'} not shown; render --report FILE lists them all`);
}

export function sayWarnings(input: string, warnings: Warning[]): void {
  for (const warning of warnings) sayWarning(input, `${warning.message} (${occurrences(warning)})`);
}

export function sayAssumptions(input: string, assumed: Assumption[]): void {
  for (const entry of assumed) {
    say(
      `${input}: note: ${entry.command} (${entry.name}) rests on an assumption: ${entry.assumes} (${occurrences(entry)})`,
    );
  }
}
