// A page's text, by the host program's lines and columns.
import { countCells, textBox } from '../page/cells';
import type { Box, Page, TextMark } from '../page/page';

/** Some columns of a line, all counted from 1. */
export interface Place {
  line: number;
  first: number;
  last: number;
}

interface Character {
  column: number;
  /** The column after it. */
  end: number;
  text: string;
  /** It is a run of its own, so the blanks beside it were not kept. */
  isFitted: boolean;
}

/** Enough for 令和 and the blank of SI. */
const COLUMNS_AROUND = 5;
const PLACE = /^([1-9]\d{0,3}):([1-9]\d{0,3})-([1-9]\d{0,3})$/;

/** Reads LINE:FIRST-LAST. */
export function parsePlace(text: string): Place | undefined {
  const [line, first, last] = (PLACE.exec(text) ?? []).slice(1).map(Number);
  return first <= last ? { line, first, last } : undefined;
}

type PlacedRun = TextMark & { line: number; column: number };

/** The job's own text, without that of its forms and overstrikes. */
function placedRuns({ marks }: Page): PlacedRun[] {
  return marks.filter((mark): mark is PlacedRun => mark.kind === 'text' && !mark.decorative && mark.line !== undefined);
}

function charactersAt(page: Page, { line, first, last }: Place): Character[] {
  const found: Character[] = [];
  for (const run of placedRuns(page)) {
    if (run.line !== line) continue;
    const { columnsPerCell = 1 } = run.style;
    let { column } = run;
    for (const text of run.text) {
      const end = column + countCells(text) * columnsPerCell;
      if (column >= first && column <= last) found.push({ column, end, text, isFitted: columnsPerCell !== 1 });
      column = end;
    }
  }
  return found.sort((a, b) => a.column - b.column);
}

/** The characters that begin in a place. `gap` stands for columns that the job moved over. */
export function textAt(page: Page, place: Place, gap = ''): string {
  let text = '';
  let previous: Character | undefined;
  for (const character of charactersAt(page, place)) {
    const skipped = character.column - (previous?.end ?? Infinity);
    if (skipped > 0) text += character.isFitted || previous?.isFitted ? ' '.repeat(skipped) : gap;
    text += character.text;
    previous = character;
  }
  return text.trim();
}

/** What lies on each side of a place's text, up to a few columns outside the place. A blank column is a space. */
export function textAround(page: Page, { line, first, last }: Place): [before: string, after: string] {
  const near = charactersAt(page, { line, first: first - COLUMNS_AROUND, last: last + COLUMNS_AROUND });
  const marks = near.filter(({ text }) => text.trim() !== '');
  // Two pieces for each character: the blanks before it, and itself.
  const pieces = marks.flatMap(({ column, text }, i) => {
    const skipped = column - (marks[i - 1]?.end ?? column);
    return [' '.repeat(Math.max(0, skipped)), text];
  });
  const start = marks.findIndex(({ column }) => column >= first);
  const end = marks.findLastIndex(({ column }) => column <= last) + 1;
  return [pieces.slice(0, 2 * start + 1).join(''), pieces.slice(2 * end).join('')];
}

/** Titles are often spaced out, as in 請 求 書, and hosts mix the two widths. */
export function withoutSpacing(text: string): string {
  return text.normalize('NFKC').replace(/\s+/g, '');
}

/** The lines of a page's data, as `withoutSpacing` gives them. */
export function unspacedText(page: Page): string {
  const runs = placedRuns(page).sort((a, b) => a.line - b.line || a.column - b.column);
  const lines = new Map<number, string>();
  for (const { line, text } of runs) lines.set(line, (lines.get(line) ?? '') + text);
  return [...lines.values()].map(withoutSpacing).join('\n');
}

// Between a sheet's twips and the host's lines and columns, for making a field by pointing at it.

function nearest(runs: PlacedRun[], distance: (run: PlacedRun) => number): PlacedRun | undefined {
  return runs.toSorted((a, b) => distance(a) - distance(b))[0];
}

const gapTo = (value: number, from: number, to: number): number => Math.max(0, from - value, value - to);
const middleOf = ({ y, style }: TextMark): number => y + style.height / 2;

/** Pitches may change along a line, so a column is measured from the text that lies nearest to it. */
function columnAt(runs: PlacedRun[], x: number): number {
  const run = nearest(runs, (other) => gapTo(x, other.x, other.x + textBox(other).width)) as PlacedRun;
  return run.column + (x - run.x) / run.style.cell;
}

function leftOf(runs: PlacedRun[], column: number): number {
  const run = nearest(runs, (other) => gapTo(column, other.column, other.column + countCells(other.text))) as PlacedRun;
  return run.x + (column - run.column) * run.style.cell;
}

/** The columns under a box, on the line of text nearest its middle. Undefined for a page with no text. */
export function placeUnder(page: Page, box: Box): Place | undefined {
  const all = placedRuns(page);
  const line = nearest(all, (run) => Math.abs(middleOf(run) - box.y - box.height / 2))?.line;
  if (line === undefined) return undefined;
  const runs = all.filter((run) => run.line === line);
  const first = Math.max(1, Math.round(columnAt(runs, box.x)));
  return { line, first, last: Math.max(first, Math.round(columnAt(runs, box.x + box.width)) - 1) };
}

/** Where a place lies on a page. Undefined if its line has no text there. */
export function boxOf(page: Page, { line, first, last }: Place): Box | undefined {
  const runs = placedRuns(page).filter((run) => run.line === line);
  if (runs.length === 0) return undefined;
  const x = leftOf(runs, first);
  return { x, y: runs[0].y, width: leftOf(runs, last + 1) - x, height: runs[0].style.height };
}
