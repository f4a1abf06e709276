const SLOT = /\{(\w+)(?::(word|phrase))?\}/g;
// A message may quote a sender's text, which could fit a template in very many ways.
const MOST_CUTS = 200;

/** The English of an entry: its own words, with a value between each two stretches of them. */
export class Template {
  readonly words: string[];
  readonly slots: { name: string; kind?: string }[];
  /** It has no words but punctuation, so it proves nothing unless its phrases are known. */
  readonly onlyJoins: boolean;

  constructor(english: string) {
    this.words = english.replace(SLOT, '\0').split('\0');
    this.slots = [...english.matchAll(SLOT)].map(([, name, kind]) => ({ name, kind }));
    this.onlyJoins = !/[a-z]{4}/i.test(this.words.join()) && this.slots.some(({ kind }) => kind === 'phrase');
  }

  /** Each way in which a message fits, as the values of the slots. */
  fits(message: string): string[][] {
    const { words, slots } = this;
    if (!message.startsWith(words[0]) || !message.endsWith(words[slots.length])) return [];
    const ways: string[][] = [];
    let cuts = 0;
    const fitFrom = (start: number, values: string[]): void => {
      if (values.length === slots.length) {
        if (start === message.length) ways.push(values);
        return;
      }
      for (const end of this.endsOfValue(values.length, message, start)) {
        const value = message.slice(start, end);
        if (++cuts > MOST_CUTS || (slots[values.length].kind === 'word' && value.includes(' '))) return;
        fitFrom(end + words[values.length + 1].length, [...values, value]);
      }
    };
    fitFrom(words[0].length, []);
    return ways;
  }

  private *endsOfValue(slot: number, message: string, start: number): Generator<number> {
    const following = this.words[slot + 1];
    if (slot === this.slots.length - 1) {
      if (message.length - following.length >= start) yield message.length - following.length;
      return;
    }
    for (let end = message.indexOf(following, start); end >= 0; end = message.indexOf(following, end + 1)) yield end;
  }
}

export function fill(japanese: string, valueOf: (name: string) => string): string {
  return japanese.replace(SLOT, (_, name: string) => valueOf(name));
}
