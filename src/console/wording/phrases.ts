// Reports, logs and stored jobs hold English sentences. They are read back into codes and values here, so that jobs
// which an earlier release stored are translated too.
import { TOPICS } from './catalogue';
import type { Phrase } from './entry';
import { fill, Template } from './template';

interface Reading {
  phrase: Phrase;
  /** How many characters of the message are templates' own words. */
  known: number;
}

// These bound the work that a sender's text in a message can cause.
const LONGEST_MESSAGE = 2000;
const MOST_PIECES = 400;

const ENTRIES = new Map<string, { template: Template; japanese: string }>();
for (const [topic, entries] of Object.entries(TOPICS)) {
  for (const [name, [english, japanese]] of Object.entries(entries)) {
    ENTRIES.set(`${topic}.${name}`, { template: new Template(english), japanese });
  }
}

/** Reads one message, and the pieces of it that may be phrases. */
class Reader {
  private readonly pieces = new Map<string, Reading | undefined>();

  /** Of the templates that fit, the one that leaves the least unexplained. */
  read(english: string): Reading | undefined {
    if (this.pieces.has(english) || this.pieces.size >= MOST_PIECES) return this.pieces.get(english);
    this.pieces.set(english, undefined);
    let best: Reading | undefined;
    for (const [code, { template }] of ENTRIES) {
      for (const values of template.fits(english)) {
        const reading = this.readAs(code, template, values);
        if (reading && reading.known > (best?.known ?? 0)) best = reading;
      }
    }
    this.pieces.set(english, best);
    return best;
  }

  private readAs(code: string, { words, slots, onlyJoins }: Template, values: string[]): Reading | undefined {
    // A join explains nothing, and must not win by cutting a file's name in two.
    const known = onlyJoins ? -1 : words.join('').length;
    const reading: Reading = { phrase: { code, values: {} }, known };
    for (const [i, { name, kind }] of slots.entries()) {
      const inner = kind === 'phrase' ? this.read(values[i]) : undefined;
      if (onlyJoins && kind === 'phrase' && !inner) return undefined;
      reading.phrase.values[name] = inner?.phrase ?? values[i];
      reading.known += inner?.known ?? 0;
    }
    return reading;
  }
}

export function phraseOf(english: string): Phrase | undefined {
  return english.length > LONGEST_MESSAGE ? undefined : new Reader().read(english)?.phrase;
}

export function inJapanese({ code, values }: Phrase): string {
  return fill(ENTRIES.get(code)?.japanese ?? code, (name) => {
    const value = values[name];
    return typeof value === 'string' ? value : inJapanese(value);
  });
}
