import type { Grid } from '../emulator/printer/sheets';
import { countCells } from '../page/cells';
import type { TextMark } from '../page/page';

/** The text that begins in some columns of a line, all counted from 1 on the grid. */
export function textAt(runs: TextMark[], grid: Grid, line: number, firstColumn: number, lastColumn: number): string {
  const found: { column: number; character: string }[] = [];
  for (const { x, y, text, style, decorative } of runs) {
    // A tall character starts where the others do, so only the top of a run tells its line.
    if (decorative || Math.floor((y - grid.y) / grid.linePitch + 0.25) + 1 !== line) continue;
    let left = x;
    for (const character of text) {
      const column = Math.round((left - grid.x) / grid.cell) + 1;
      if (column >= firstColumn && column <= lastColumn) found.push({ column, character });
      left += countCells(character) * style.cell;
    }
  }
  return found
    .sort((a, b) => a.column - b.column)
    .map(({ character }) => character)
    .join('')
    .trim();
}
