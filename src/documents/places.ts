// Between a sheet's twips and the host's lines and columns, for making a field by pointing at it.
import { countCells, textBox } from '../page/cells';
import type { Box, Page, TextMark } from '../page/page';
import { type Place, type PlacedRun, placedRuns } from './host-text';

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
