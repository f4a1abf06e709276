// Reports, logs and stored jobs hold English sentences. They are read back into codes and values here, so that jobs
// which an earlier release stored are translated too.
import { TOPICS } from './catalogue';
import type { Entry, Phrase } from './entry';

interface Reader {
  code: string;
  pattern: RegExp;
  slots: { name: string; isPhrase: boolean }[];
  /** The template's own words, without its values. */
  words: string[];
}

const SLOT = /\{(\w+)(:phrase)?\}/g;
// A message may quote a sender's text. These bound the work that it can cause.
const LONGEST_MESSAGE = 2000;
const DEEPEST_NESTING = 5;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export const fixedWords = (template: string): string[] => template.split(/\{\w+(?::phrase)?\}/);

function readerOf(code: string, english: string): Reader {
  const words = fixedWords(english);
  const slots = [...english.matchAll(SLOT)].map(([, name, phrase]) => ({ name, isPhrase: phrase !== undefined }));
  return { code, words, slots, pattern: new RegExp(`^${words.map(escaped).join('(.*?)')}$`, 's') };
}

const ENTRIES = new Map<string, Entry>(
  Object.entries(TOPICS).flatMap(([topic, entries]) =>
    Object.entries(entries).map(([name, entry]) => [`${topic}.${name}`, entry] as const),
  ),
);
const READERS = [...ENTRIES].map(([code, [english]]) => readerOf(code, english));

interface Reading {
  phrase: Phrase;
  /** How much of the message is accounted for by templates' own words. */
  known: number;
}

function readWith({ code, pattern, slots, words }: Reader, english: string, depth: number): Reading | undefined {
  const match = words.every((word) => english.includes(word)) && pattern.exec(english);
  if (!match) return undefined;
  const reading: Reading = { phrase: { code, values: {} }, known: words.join('').length };
  slots.forEach(({ name, isPhrase }, i) => {
    const inner = isPhrase ? read(match[i + 1], depth + 1) : undefined;
    reading.phrase.values[name] = inner?.phrase ?? match[i + 1];
    reading.known += inner?.known ?? 0;
  });
  return reading;
}

/** Of the templates that fit, the one that leaves the least unexplained. */
function read(english: string, depth: number): Reading | undefined {
  if (depth > DEEPEST_NESTING) return undefined;
  let best: Reading | undefined;
  for (const reader of READERS) {
    const reading = readWith(reader, english, depth);
    if (reading && reading.known > (best?.known ?? 0)) best = reading;
  }
  return best;
}

export function phraseOf(english: string): Phrase | undefined {
  return english.length > LONGEST_MESSAGE ? undefined : read(english, 0)?.phrase;
}

export function inJapanese({ code, values }: Phrase): string {
  const [, japanese] = ENTRIES.get(code) ?? ['', code];
  return japanese.replace(SLOT, (_, name: string) => {
    const value = values[name];
    return typeof value === 'string' ? value : inJapanese(value);
  });
}
