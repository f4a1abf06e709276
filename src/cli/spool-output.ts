// Arguments and output that the commands on a state folder share.
import { pipeline } from 'node:stream/promises';
import { InvalidArgumentError } from 'commander';
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { text } from './language';
import { say } from './messages';

export function parseCount(given: string): number {
  if (/^[1-9]\d{0,14}$/.test(given)) return Number(given);
  throw new InvalidArgumentError(text(msg('spoolCli.badCount')));
}

export const parseIds = (given: string, earlier: number[] = []): number[] => [...earlier, parseCount(given)];

/** A reader such as `head` may leave early. */
export async function print(lines: AsyncIterable<string> | Iterable<string>): Promise<void> {
  await pipeline(lines, process.stdout, { end: false }).catch((error) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

/** An item to a line, so that a long list needs no memory. */
export function* jsonArray(items: Iterable<object>): Generator<string> {
  let separator = '';
  yield '[';
  for (const item of items) {
    yield `${separator}\n${JSON.stringify(item)}`;
    separator = ',';
  }
  yield '\n]\n';
}

/** A refusal for one job or document does not stop the others, but the exit status tells of it. */
export function refuse(error: unknown): void {
  if (!(error instanceof PagesprintError)) throw error;
  say(error);
  process.exitCode = 1;
}

export function sayUnsearched(count: number): void {
  if (count > 0) say(count === 1 ? msg('spoolCli.searchLacksOne') : msg('spoolCli.searchLacks', { count }));
}
