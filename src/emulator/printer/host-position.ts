export const lineFromTop = (lines: number): number => 1 + Math.round(lines);

/** The line and column as the host program counts them, from 1: by characters and line feeds, not by distance. */
export class HostPosition {
  line = 1;
  column = 1;
  /** The column that a return leads to. */
  marginColumn = 1;
  /** The part of a line that small moves have added up to. */
  private drift = 0;

  columnFromMargin(columns: number): number {
    return Math.max(1, this.marginColumn + Math.round(columns));
  }

  /** A move to the right never leads back to a column that narrower text has used. */
  columnToTheRight(columnsFromMargin: number): number {
    return Math.max(this.columnFromMargin(columnsFromMargin), this.column);
  }

  /** Nor does a move down lead to a line that closer text has used. */
  lineBelow(linesFromTop: number): number {
    return Math.max(lineFromTop(linesFromTop), this.line + 1);
  }

  toLine(line: number): void {
    this.line = Math.max(1, line);
    this.drift = 0;
  }

  /** Half a line up or down, as for an index, is still the same line. */
  moveLines(lines: number): void {
    this.drift += lines;
    if (Math.abs(this.drift) > 0.5) this.toLine(this.line + Math.round(this.drift));
  }
}
