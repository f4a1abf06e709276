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

/** A first character that would be part of a number, a date, a rule or a bullet. The bytes are 年月日 in Shift_JIS. */
const JOINS_DATA = /^\d(?:[\d.,):/%年月日-]|\x94\x4e|\x8c\x8e|\x93\xfa)|^[-+][-=+\d.¥$\\]|^[-+] [^\s_]/;
/** A date that is one only without the 1 before it. */
const DATE_AFTER_1 = /^1(?:\d\d|\d{4})[/.-][ \d]?\d[/.-][ \d]?\d/;

const matching = (lines: string[], pattern: RegExp): string[] => lines.filter((line) => pattern.test(line));
const standsApart = (line: string): boolean => !JOINS_DATA.test(line) || DATE_AFTER_1.test(line);
const withoutFigures = (line: string): string => line.slice(1).replace(/[\d\s.,]+/g, '');
const wordStarts = (line = ''): string => [...line.slice(1).matchAll(/\S+/g)].map(({ index }) => index).join();

/** Whether most of the numbers that reach column 1 are one more than the number before. */
function isNumberedList(lines: string[]): boolean {
  const items = matching(lines, /^ ?\d+(?![\dA-Z])/);
  const steps = items.flatMap((line, i) => (i > 0 && line[0] !== ' ' ? parseInt(line) - parseInt(items[i - 1]) : []));
  return steps.length > 0 && 2 * steps.filter((step) => step === 1).length >= steps.length;
}

/** The lines whose 1 seems to start a page. */
function headingsIn(lines: string[]): string[] {
  const rows = new Set(matching(lines, /^[^1]/).map(withoutFigures));
  const titles = matching(lines, /^1/).map(withoutFigures);
  return lines.filter((line, i) => {
    if (!line.startsWith('1') || /^1[.)](?!\d)/.test(line)) return false;
    const title = withoutFigures(line);
    if (titles.indexOf(title) !== titles.lastIndexOf(title) && !rows.has(title)) return true;
    if (JOINS_DATA.test(line)) return i === 0 && /^1\d+[/.-]\d+[/.-]/.test(line);
    // A row of a table has its words where the row before has them.
    return /^1\S/.test(line) || !wordStarts(line).includes(',') || wordStarts(line) !== wordStarts(lines[i - 1]);
  });
}

function guessAsa(lines: string[], hasChannels: boolean): ControlGuess | undefined {
  const count = (pattern: RegExp): number => matching(lines, pattern).length;
  const [strays, skips, pages] = [/^[^-+ 0-9A-C]/, /^[2-9A-C]/, /^1/].map(count);
  if (strays > MOST_STRAYS * lines.length || 2 * pages > lines.length + 1 || count(/^[ 0]/) === 0) return undefined;
  if (skips > MOST_CHANNEL_SKIPS * (lines.length - 1) && !hasChannels) return undefined;

  const headings = headingsIn(lines);
  const clearHeadings = headings.filter(standsApart).length;
  const [doubleSpaced, otherSpaced] = [/^0/, /^[-+]/].map((start) => matching(lines, start).filter(standsApart).length);
  const opensPage = lines[0].startsWith('1');
  const hasPages = headings.length > 0 && 2 * headings.length >= pages;
  if (!hasPages && doubleSpaced < (opensPage ? 1 : 2)) return undefined;

  const spaced = doubleSpaced + (clearHeadings > 0 ? otherSpaced : 0);
  const hasSigns = hasPages && (clearHeadings >= 2 || (spaced > 0 && (opensPage || headings.length + spaced >= 3)));
  // Rows may begin with their own numbers, but a list reaches 2.
  const mayBeList = skips > 0 || (!hasSigns && headings.length < 2);
  if (mayBeList && isNumberedList(lines)) return undefined;
  // Text that begins with A to C looks like a skip to a channel, and so needs more signs.
  const allowsSkips = hasChannels || (clearHeadings >= 2 && spaced >= 2);
  return { kind: 'asa', isSure: hasSigns && strays === 0 && (skips === 0 || allowsSkips) && lines.length >= 3 * pages };
}

function guessPrtctl(lines: string[]): ControlGuess | undefined {
  const spaced = matching(lines, /^ {3}[0-3]/);
  const touchesText = spaced.some((line) => /^ {3}\d[^\s\d.,):/%-]/.test(line));
  // The items of a list never have one number twice running.
  const repeats = spaced.some((line, i) => line[3] === spaced[i - 1]?.[3]);
  const skipping = matching(lines, touchesText ? /^\d{3}(?:[ 0-3]|$)/ : /^\d{3}(?: |$)/);
  const skips = skipping.map((line) => Number(line.slice(0, 3)));
  const strays = lines.length - skips.length - spaced.length;
  const blanks = touchesText ? matching(lines, /^ {4}/).length : 0;
  if (strays - blanks > MOST_STRAYS * lines.length) return undefined;
  if (skips.some((line) => line < 1 || line > LONGEST_PAGE)) return undefined;
  const isNumbered = skips.length > 1 && skips.every((line, i) => i === 0 || line === skips[i - 1] + 1);
  if (isNumbered && !touchesText) return undefined;
  if (skips.length > 0 && (touchesText || repeats)) return { kind: 'prtctl', isSure: strays === 0 && !isNumbered };
  const hasPages = spaced.length === 0 && skips.lastIndexOf(skips[0]) > 1 && skips[0] !== skips[1];
  return hasPages || (touchesText && repeats) ? { kind: 'prtctl', isSure: false } : undefined;
}

/** `hasChannels` says that the site has given the lines of other channels than 1. */
export function guessControl(allLines: string[], hasChannels: boolean): ControlGuess | undefined {
  const lines = allLines.map((line) => line.replace(/^\ufeff/, '').trimEnd()).filter(Boolean);
  const guess = lines.length < FEWEST_LINES ? undefined : (guessPrtctl(lines) ?? guessAsa(lines, hasChannels));
  return guess && { ...guess, isSure: guess.isSure && lines.length >= FEWEST_TO_BE_SURE };
}
