import type english from '../../../assets/console/words.en.json';
import type { Translated } from '../answers.js';

type KeysOf<Group> = {
  [Key in keyof Group & string]: Group[Key] extends string ? Key : `${Key}.${KeysOf<Group[Key]>}`;
}[keyof Group & string];

/** Such as `jobs.none`. */
export type WordKey = KeysOf<typeof english>;
export type Language = 'en' | 'ja';

interface WordGroup {
  [key: string]: WordGroup | string;
}

const words = new Map<string, string>();

function learn(group: WordGroup, prefix = ''): void {
  for (const [key, entry] of Object.entries(group)) {
    if (typeof entry === 'string') words.set(prefix + key, entry);
    else learn(entry, `${prefix}${key}.`);
  }
}

export const language = (): Language => (document.documentElement.lang === 'ja' ? 'ja' : 'en');

/** The text for a key, with each {name} in it filled in. Numbers get separators, so give an id as a string. */
export function word(key: WordKey, values: Record<string, string | number | undefined> = {}): string {
  const text = words.get(key) ?? key;
  return text.replace(/\{(\w+)\}/g, (_, name: string) => values[name]?.toLocaleString(language()) ?? '');
}

/** For a name that the service gives, and that may have no word. */
export const wordIfAny = (key: string): string | undefined => words.get(key);

/** One of the service's messages, in Japanese if that is the language and the answer has it. */
export function said(message: string, { japanese }: Translated): string {
  return language() === 'ja' && Object.hasOwn(japanese, message) ? japanese[message] : message;
}

export function timeOf(iso: string, precision: 'minute' | 'second' = 'minute'): string {
  // Swedish writes dates as ISO 8601 does.
  return new Date(iso).toLocaleString(language() === 'ja' ? 'ja' : 'sv', {
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: '2-digit',
    minute: '2-digit',
    second: precision === 'second' ? '2-digit' : undefined,
    hourCycle: 'h23',
  });
}

export function preferredLanguage(): Language {
  const wanted = localStorage.getItem('language') ?? navigator.language;
  return wanted.startsWith('ja') ? 'ja' : 'en';
}

export async function setLanguage(code: Language): Promise<void> {
  learn(await (await fetch(`words.${code}.json`)).json());
  document.documentElement.lang = code;
  for (const node of document.querySelectorAll<HTMLElement>('[data-word]')) {
    node.textContent = word(node.dataset.word as WordKey);
  }
  for (const node of document.querySelectorAll<HTMLElement>('[data-label]')) {
    const label = word(node.dataset.label as WordKey);
    node.ariaLabel = node.title = label;
    if (node instanceof HTMLInputElement) node.placeholder = label;
  }
}
