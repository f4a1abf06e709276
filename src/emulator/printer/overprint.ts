import { isBlank, isHalfWidth } from '../../page/cells';
import type { Mark, TextMark, TextStyle } from '../../page/page';
import { underlineMark } from './rules';
import type { Styles } from './styles';

export type Run = TextMark & { line: number; column: number };

interface Cell {
  x: number;
  y: number;
  column: number;
  width: number;
  character: string;
  style: TextStyle;
}

// A second strike may be a dot or two to the right: that is how hosts make bold.
const SAME_PLACE = 16;
const MOST_LAYERS = 8;
const WIDEST_GAP = 500;

function toCells(runs: Run[]): Cell[] {
  const cells: Cell[] = [];
  for (const run of runs) {
    const { y, style } = run;
    let { x, column } = run;
    for (const character of run.text) {
      const codePoint = character.codePointAt(0) as number;
      const columns = isHalfWidth(codePoint) ? 1 : 2;
      const width = style.cell * columns;
      if (!isBlank(codePoint)) cells.push({ x, y, column, width, character, style });
      x += width;
      column += columns;
    }
  }
  return cells.sort((a, b) => a.x - b.x);
}

/** A character struck twice is kept once, in bold. */
function mergeRepeats(cells: Cell[], styles: Styles): Cell[] {
  const latest = new Map<string, Cell>();
  return cells.filter((cell) => {
    const first = latest.get(cell.character);
    const isRepeat =
      first?.y === cell.y &&
      first.width === cell.width &&
      first.style.height === cell.style.height &&
      cell.x - first.x <= Math.min(SAME_PLACE, cell.width / 4);
    if (!isRepeat) latest.set(cell.character, cell);
    else if (!first.style.bold) first.style = styles.shared({ ...first.style, bold: true });
    return !isRepeat;
  });
}

/** Splits off each unbroken row of underscores that has text above it. */
function takeUnderlines(cells: Cell[]): { text: Cell[]; underlines: Mark[] } {
  const isUnderscore = ({ character }: Cell): boolean => character === '_' || character === '＿';
  const letters = cells.filter((cell) => !isUnderscore(cell));
  const rows: { cells: Cell[]; end: number }[] = [];
  for (const cell of cells.filter(isUnderscore)) {
    if (cell.x > (rows.at(-1)?.end ?? -Infinity)) rows.push({ cells: [], end: cell.x });
    const row = rows[rows.length - 1];
    row.cells.push(cell);
    row.end = Math.max(row.end, cell.x + cell.width);
  }
  const underlines: Mark[] = [];
  const kept: Cell[][] = [letters];
  let next = 0;
  for (const row of rows) {
    const { x, y, style } = row.cells[0];
    while (next < letters.length && letters[next].x + letters[next].width <= x) next++;
    if (letters[next]?.x < row.end) underlines.push(underlineMark(x, row.end - x, y + style.height));
    else kept.push(row.cells);
  }
  return { text: kept.flat().sort((a, b) => a.x - b.x), underlines };
}

/** Joins cells into runs from left to right. Those that lie over others follow, in runs of their own. */
function toRuns(cells: Cell[]): TextMark[] {
  const runs: TextMark[] = [];
  for (let layer = 1, rest = cells; rest.length > 0; layer++) {
    let run: TextMark | undefined;
    let end = -Infinity;
    let endColumn = 0;
    rest = rest.filter(({ x, y, column, width, character, style }) => {
      if (x < end && layer < MOST_LAYERS) return true;
      const gap = (x - end) / style.cell;
      const spacesFillGap = gap >= 0 && gap < WIDEST_GAP && gap === column - endColumn;
      if (run?.style === style && run.y === y && spacesFillGap) {
        run.text += ' '.repeat(gap) + character;
      } else {
        run = { kind: 'text', x, y, text: character, style, line: 0, column };
        runs.push(run);
      }
      end = x + width;
      endColumn = column + Math.round(width / style.cell);
      return false;
    });
  }
  return runs;
}

/** Turns a line that was printed more than once into what it looks like, so that search finds each word once. */
export function resolveOverprint(runs: Run[], styles: Styles): Mark[] {
  const { text, underlines } = takeUnderlines(mergeRepeats(toCells(runs), styles));
  return [...toRuns(text), ...underlines];
}
