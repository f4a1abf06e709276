import { clauses, type Message, msg } from '../messages';
import { mistake } from '../page/problems';
import { hasFullWidth } from './typed-text';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Whether more text could still make it valid. */
function isSoundSoFar(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as Error;
    return /end of JSON/.test(message) || Number(/at position (\d+)/.exec(message)?.[1]) >= text.length;
  }
}

/** Node's own message often gives no position. */
function firstFault(text: string): number {
  let [sound, unsound] = [0, text.length + 1];
  while (unsound - sound > 1) {
    const middle = (sound + unsound) >> 1;
    if (isSoundSoFar(text.slice(0, middle))) sound = middle;
    else unsound = middle;
  }
  return sound;
}

function describeFault(text: string, at: number): Message {
  if (at === text.length) return msg('general.endsEarly');
  if (text[at - 1] === '\\') return msg('general.backslash');
  if (/[}\]]/.test(text[at]) && text.slice(0, at).trimEnd().endsWith(','))
    return msg('general.strayComma', { mark: text[at] });
  if (text[at] === '\u3000') return msg('general.strayWideSpace');
  const isWide = hasFullWidth(text[at]) || /[“”]/.test(text[at]);
  return clauses(msg('general.strayMark', { mark: JSON.stringify(text[at]) }), isWide && msg('general.fullWidth'));
}

/** For a file that a person has written: a mistake is named with its line. */
export function parseJson(source: string): unknown {
  const text = source.replace(/\x1a$/, '');
  try {
    return JSON.parse(text);
  } catch {
    const at = firstFault(text);
    const line = text.slice(0, at).split('\n').length;
    throw mistake(msg('general.badJson', { line, fault: describeFault(text, at) }));
  }
}
