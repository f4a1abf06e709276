import { PagesprintError } from '../page/problems';

export const BACKSLASH_HINT = 'write each \\ in a path as \\\\ or /';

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

function describeFault(text: string, at: number): string {
  if (at === text.length) return 'the file ends too soon';
  if (text[at - 1] === '\\') return BACKSLASH_HINT;
  if (/[}\]]/.test(text[at]) && text.slice(0, at).trimEnd().endsWith(','))
    return `no comma may come before ${text[at]}`;
  return `${text[at] === '\u3000' ? 'a full-width space' : JSON.stringify(text[at])} does not belong here`;
}

/** For a file that a person has written: a mistake is named with its line. */
export function parseJson(source: string): unknown {
  const text = source.replace(/\x1a$/, '');
  try {
    return JSON.parse(text);
  } catch {
    const at = firstFault(text);
    const line = text.slice(0, at).split('\n').length;
    throw new PagesprintError('settings', `not valid JSON at line ${line}: ${describeFault(text, at)}`);
  }
}
