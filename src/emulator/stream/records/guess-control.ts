// Whether the lines of a listing begin with carriage control. A wrong yes drops the first digit of a sum or a date, so
// it needs signs that data does not give.
import { LONGEST_PAGE } from '../listing';

export interface ControlGuess {
  kind: 'asa' | 'prtctl';
  /** Otherwise it is only worth a warning. */
  isSure: boolean;
}

const FEWEST_LINES = 3;
const FEWEST_TO_BE_SURE = 5;
/** Of the lines of a damaged listing, so many may begin with something else. */
const MOST_STRAYS = 0.1;
const MOST_CHANNEL_SKIPS = 0.25;

const matching = (lines: string[], pattern: RegExp): string[] => lines.filter((line) => pattern.test(line));
const withoutFigures = (line: string): string =>
  line
    .slice(1)
    .replace(/[\d\s.,]+/g, ' ')
    .trim();
const wordStarts = (line = ''): string => [...line.slice(1).matchAll(/\S+/g)].map(({ index }) => index).join();

/** Whether most of the numbers that reach column 1 are one more than the number before. */
function isNumberedList(lines: string[]): boolean {
  const items = matching(lines, /^ ?\d/);
  const later = items.flatMap((line, i) => (i > 0 && line[0] !== ' ' ? parseInt(line) - parseInt(items[i - 1]) : []));
  return later.length > 0 && 2 * later.filter((step) => step === 1).length >= later.length;
}

/** A first character that would be part of a number, a date, a rule or a bullet. The bytes are 年月日 in Shift_JIS. */
const JOINS_DATA = /^\d(?:[\d.,):/%年月日-]|\x94\x4e|\x8c\x8e|\x93\xfa)|^[-+][-=+\d.¥$\\]|^[-+] [^\s_]/;

/** How many lines begin with a 1 that can only be a new page. */
function countHeadings(lines: string[]): number {
  const rows = new Set(matching(lines, /^[^1]/).map(withoutFigures));
  const titles = matching(lines, /^1/).map(withoutFigures);
  const isHeading = (line: string, i: number): boolean => {
    if (!line.startsWith('1') || /^1[.)](?!\d)/.test(line)) return false;
    const title = withoutFigures(line);
    const isRepeated = titles.indexOf(title) !== titles.lastIndexOf(title) && !rows.has(title);
    if (JOINS_DATA.test(line)) return isRepeated || (i === 0 && /^1\d+[/.-]\d+[/.-]/.test(line));
    // A row of a table has its words where the row before has them.
    return isRepeated || !wordStarts(line).includes(',') || wordStarts(line) !== wordStarts(lines[i - 1]);
  };
  return lines.filter(isHeading).length;
}

function guessAsa(lines: string[], hasChannels: boolean): ControlGuess | undefined {
  const count = (pattern: RegExp): number => matching(lines, pattern).length;
  const [strays, skips, pages] = [/^[^-+ 0-9A-C]/, /^[2-9A-C]/, /^1/].map(count);
  if (strays > MOST_STRAYS * lines.length || 2 * pages > lines.length + 1 || count(/^[ 0]/) === 0) return undefined;
  if (skips > MOST_CHANNEL_SKIPS * (lines.length - 1) && !hasChannels) return undefined;
  const headings = countHeadings(lines);
  const spaced = matching(lines, /^[-+0]/).filter((line) => !JOINS_DATA.test(line)).length;
  const doubleSpaced = matching(lines, /^0/).filter((line) => !JOINS_DATA.test(line)).length;
  const isLikely = (headings > 0 && 2 * headings >= pages) || doubleSpaced >= (lines[0].startsWith('1') ? 1 : 2);
  if (!isLikely) return undefined;
  const isSpaced = headings > 0 && spaced > 0 && (lines[0].startsWith('1') || headings + spaced >= 3);
  const clearHeadings = Math.min(headings, matching(lines, /^1/).filter((line) => !JOINS_DATA.test(line)).length);
  const hasSigns = (isSpaced || clearHeadings >= 2) && 2 * headings >= pages;
  // Rows may begin with their own numbers, but a list reaches 2.
  if ((skips > 0 || !hasSigns) && isNumberedList(lines)) return undefined;
  const isClean = strays === 0 && (skips === 0 || hasChannels) && lines.length >= 3 * pages;
  return { kind: 'asa', isSure: hasSigns && isClean };
}

function guessPrtctl(lines: string[]): ControlGuess | undefined {
  const skips = matching(lines, /^\d{3}(?: |$)/).map((line) => parseInt(line));
  const spaced = matching(lines, /^ {3}[0-3]/);
  const strays = lines.length - skips.length - spaced.length;
  if (strays > MOST_STRAYS * lines.length || skips.some((line) => line < 1 || line > LONGEST_PAGE)) return undefined;
  const isNumbered = skips.length > 1 && skips.every((line, i) => i === 0 || line === skips[i - 1] + 1);
  const touchesText = spaced.some((line) => /^ {3}\d[^\s\d.,):/%-]/.test(line));
  // The items of a list never have one number twice running.
  const repeats = spaced.some((line, i) => line[3] === spaced[i - 1]?.[3]);
  if (isNumbered && !touchesText) return undefined;
  if (skips.length > 0 && (touchesText || repeats)) return { kind: 'prtctl', isSure: strays === 0 && !isNumbered };
  const hasPages = spaced.length === 0 && skips.filter((line) => line === skips[0]).length > 1 && skips[0] !== skips[1];
  return hasPages || (touchesText && repeats) ? { kind: 'prtctl', isSure: false } : undefined;
}

/** `hasChannels` says that the site has given the lines of other channels than 1. */
export function guessControl(allLines: string[], hasChannels: boolean): ControlGuess | undefined {
  const lines = allLines.map((line) => line.replace(/^\ufeff/, '').trimEnd()).filter(Boolean);
  const guess = lines.length < FEWEST_LINES ? undefined : (guessPrtctl(lines) ?? guessAsa(lines, hasChannels));
  return guess && { ...guess, isSure: guess.isSure && lines.length >= FEWEST_TO_BE_SURE };
}
