// Text as search compares it: without width, case, commas in numbers, or spaces beside Japanese characters.

/** For each unit of folded text, the stretch of the original that it stands for. */
export type Sources = { start: number; end: number }[];

const [SPACE, COMMA] = [0x20, 0x2c];
const FIRST_JAPANESE = 0x2e80;

/** Characters that hosts and keyboards mix up, and that NFKC keeps apart. */
const ALIKE = new Map([
  ['゛', '\u3099'],
  ['゜', '\u309a'],
  ['−', '-'],
  ['‐', '-'],
  ['〜', '~'],
  ['\\', '¥'],
  ['＼', '¥'],
]);

export const isJapanese = (unit: number): boolean => unit >= FIRST_JAPANESE;
const isDigit = (unit: number): boolean => unit >= 0x30 && unit <= 0x39;
const isCombining = (unit: number): boolean => unit === 0x3099 || unit === 0x309a || (unit >= 0x300 && unit < 0x370);

const plainForms: (number[] | undefined)[] = new Array(0x10000);

function plainForm(character: string): number[] {
  const plain = (ALIKE.get(character) ?? character).normalize('NFKC').toLowerCase();
  const seen = plain.replace(/\p{Variation_Selector}/gu, '').replace(/(?!\n)[\s\p{Cc}]/gu, ' ');
  return seen.split('').map((unit) => unit.charCodeAt(0));
}

/** A kana and its voicing mark, for example, as the one character that they make. */
function composed(base: number, mark: number): number | undefined {
  const both = String.fromCharCode(base, mark).normalize('NFC');
  return both.length === 1 ? both.charCodeAt(0) : undefined;
}

class Folder {
  readonly units: number[] = [];
  private isAfterSpace = false;

  constructor(private readonly sources?: Sources) {}

  add(unit: number, start: number, end: number): void {
    const { units, sources, isAfterSpace } = this;
    this.isAfterSpace = unit === SPACE;
    if (unit === SPACE) return;
    const last = units.length > 0 ? units[units.length - 1] : undefined;
    if (last === undefined) return this.push(unit, start, end);
    const whole = isCombining(unit) ? composed(last, unit) : undefined;
    if (whole) {
      units[units.length - 1] = whole;
      if (sources) sources[sources.length - 1].end = end;
      return;
    }
    const followsCommaInNumber = last === COMMA && isDigit(unit) && isDigit(units[units.length - 2]);
    if (isAfterSpace) {
      if (!isJapanese(last) && !isJapanese(unit)) this.push(SPACE, start, start);
    } else if (followsCommaInNumber) {
      units.pop();
      sources?.pop();
    }
    this.push(unit, start, end);
  }

  private push(unit: number, start: number, end: number): void {
    this.units.push(unit);
    this.sources?.push({ start, end });
  }
}

/** Line ends stay, so that nothing is found across them. It fills `sources`, if given. */
export function fold(text: string, sources?: Sources): string {
  const folder = new Folder(sources);
  for (let at = 0; at < text.length;) {
    const code = text.codePointAt(at) as number;
    const end = at + (code > 0xffff ? 2 : 1);
    const units = code > 0xffff ? plainForm(text.slice(at, end)) : (plainForms[code] ??= plainForm(text[at]));
    for (const unit of units) folder.add(unit, at, end);
    at = end;
  }
  return Buffer.from(Uint16Array.from(folder.units).buffer).toString('utf16le');
}

const isOneJapaneseCharacter = (word: string): boolean => [...word].length === 1 && isJapanese(word.charCodeAt(0));

/** The folded words of a search. Text in quotes is one word, and so is a title that is spaced out: 請 求 書. */
export function wordsOf(search: string): string[] {
  const words: string[] = [];
  let isSpacedOut = false;
  for (const [bare, quoted] of search.replace(/[“”＂]/g, '"').matchAll(/"([^"]+)"|\S+/g)) {
    // A comma at the end of part of a number would not be on the folded page.
    const word = fold((quoted ?? bare).replaceAll('\n', ' ')).replace(/^,(?=\d)|(?<=\d),$/g, '');
    const isSingle = !quoted && isOneJapaneseCharacter(word);
    if (isSingle && isSpacedOut) words[words.length - 1] += word;
    else if (word) words.push(word);
    isSpacedOut = isSingle;
  }
  return [...new Set(words)];
}
