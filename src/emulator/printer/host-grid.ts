// Where the host's lines and columns lie on a finished page, found from its text. Pitches may differ from line to
// line and within one.
import { countCells } from '../../page/cells';
import type { Page } from '../../page/page';
import type { Run } from './overprint';
import type { Grid } from './sheets';
import { GLYPH_SIZE } from './styles';

/** A line or a column, and the stretch of the sheet that it takes. */
export interface Band {
  number: number;
  start: number;
  end: number;
}

export interface HostLine extends Band {
  /** Set where the line's columns are not the page's. */
  columns?: Band[];
}

const FINEST_PITCH = 40;
const NEAR = 2;

function evenBands(number: number, start: number, pitch: number, end: number): Band[] {
  const step = Math.max(pitch, FINEST_PITCH);
  const count = Math.max(0, Math.ceil((end - start) / step - 0.01));
  return Array.from({ length: count }, (_, i) => ({
    number: number + i,
    start: start + i * step,
    end: start + (i + 1) * step,
  }));
}

/** Where column 1 would be, were the whole line at the run's pitch. */
const leftOf = ({ x, column, style }: Run): number => x - (column - 1) * style.cell;

/** A run at the pitch and left edge that most of the text has. */
function typicalRun(runs: Run[]): Run | undefined {
  const kinds = new Map<string, { run: Run; characters: number }>();
  for (const run of runs) {
    const key = `${run.style.cell} ${Math.round(leftOf(run))}`;
    const kind = kinds.get(key) ?? { run, characters: 0 };
    kind.characters += run.text.length;
    kinds.set(key, kind);
  }
  return [...kinds.values()].sort((a, b) => b.characters - a.characters)[0]?.run;
}

/** Each line's runs from left to right, in order of lines. What was folded under a line is left out. */
function runsByLine(runs: Run[], glyphSize: number): Run[][] {
  const lines = new Map<number, Run[]>();
  for (const run of runs) {
    const line = lines.get(run.line);
    if (!line) lines.set(run.line, [run]);
    else if (Math.abs(run.y - line[0].y) < glyphSize * 0.75) line.push(run);
  }
  return [...lines.values()].map((line) => line.sort((a, b) => a.x - b.x)).sort((a, b) => a[0].line - b[0].line);
}

/** Blank columns share the gap before a run evenly. Those after the last have its pitch, unless it is enlarged. */
function columnsOf(runs: Run[], left: number, cell: number, right: number): Band[] {
  const columns: Band[] = [];
  let next = 1;
  let x = left;
  for (const run of runs) {
    if (run.column < next || run.x < x - NEAR) continue;
    if (run.column > next) columns.push(...evenBands(next, x, (run.x - x) / (run.column - next), run.x));
    next = run.column + countCells(run.text);
    x = run.x + countCells(run.text) * run.style.cell;
    columns.push(...evenBands(run.column, run.x, run.style.cell, x));
  }
  const lastCell = runs[runs.length - 1].style.cell;
  return [...columns, ...evenBands(next, x, Math.min(cell, lastCell), right)];
}

/** Text is centred in its line, and blank lines share the gap before it evenly. */
function linesOf(printed: Run[][], grid: Grid, glyphSize: number, bottom: number): Band[] {
  const centres = printed.map((runs) => Math.min(...runs.map((run) => run.y)) + glyphSize / 2);
  const lines: Band[] = [];
  let next = 1;
  let y = grid.y;
  let pitch = grid.linePitch;
  printed.forEach(([{ line }], i) => {
    const centre = centres[i];
    if (centre <= y) return;
    const toNext = centres[i + 1] > centre ? centres[i + 1] - centre : Infinity;
    // However wide the gap above, a line does not reach into the glyphs of the next.
    const widest = Math.max(toNext, 2 * toNext - glyphSize);
    pitch = Math.min((centre - y) / (line - next + 0.5), widest);
    const top = line > next ? centre - pitch / 2 : y;
    if (line > next) lines.push(...evenBands(next, y, (top - y) / (line - next), top));
    next = line + 1;
    y = centre + pitch / 2;
    lines.push({ number: line, start: top, end: y });
  });
  return [...lines, ...evenBands(next, y, pitch, bottom)];
}

/** `grid` gives the origin, and the pitches of a page with no text. */
export function hostGrid({ width, height, marks }: Page, grid: Grid): { columns: Band[]; lines: HostLine[] } {
  const runs = marks.filter((mark): mark is Run => mark.kind === 'text' && mark.line !== undefined && !mark.rotation);
  const glyphSize = GLYPH_SIZE * (grid.scale ?? 1);
  const typical = typicalRun(runs);
  const [left, cell] = typical ? [leftOf(typical), typical.style.cell] : [grid.x, grid.cell];
  const printed = runsByLine(runs, glyphSize);
  const isOnGrid = (run: Run): boolean => run.style.cell === cell && Math.abs(leftOf(run) - left) < NEAR;
  const odd = new Map(printed.filter((line) => !line.every(isOnGrid)).map((line) => [line[0].line, line]));
  const lines = linesOf(printed, grid, glyphSize, height).map((line): HostLine => {
    const own = odd.get(line.number);
    return own ? { ...line, columns: columnsOf(own, Math.min(grid.x, left), cell, width) } : line;
  });
  return { columns: evenBands(1, left, cell, width), lines };
}
