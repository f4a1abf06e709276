import { Line } from './line';
import { columnWidth, type PrintState } from './state';
import type { Styles } from './styles';

export const lineFromTop = (lines: number): number => 1 + Math.round(lines);

/** The line and column as the host program counts them, from 1: by characters and line feeds, not by distance. */
class HostPosition {
  line = 1;
  column = 1;
  /** How many lines of the host's page lie on earlier sheets. */
  linesPassed = 0;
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

/** The place along the line, in twips and in the host's columns, which move together. */
export class PrintHead {
  readonly line: Line;
  readonly host = new HostPosition();
  private across = 0;

  constructor(
    readonly state: PrintState,
    styles: Styles,
  ) {
    this.line = new Line(styles);
    this.setMargins(state.leftMargin, state.rightMargin);
  }

  get x(): number {
    return this.across;
  }

  /** Moves right over what the host counts as so many columns. */
  advance(width: number, columns = Math.round(width / columnWidth(this.state))): void {
    this.across += width;
    this.host.column += columns;
  }

  /** Give the column if the host named it. */
  moveAlong(x: number, column = this.columnAt(x)): void {
    this.across = x;
    this.host.column = column;
  }

  /** A right margin of null is the paper's. `column` is what the host calls the left one. */
  setMargins(left: number, right: number | null, column = 1 + Math.round(left / columnWidth(this.state))): void {
    const followsMargin = this.x === this.state.leftMargin || this.x <= left;
    this.state.leftMargin = left;
    this.state.rightMargin = right;
    this.host.marginColumn = column;
    if (followsMargin) this.toMargin();
  }

  protected toMargin(): void {
    this.moveAlong(this.state.leftMargin, this.host.marginColumn);
  }

  private columnAt(x: number): number {
    const columns = (x - this.state.leftMargin) / columnWidth(this.state);
    if (x > this.x) return this.host.columnToTheRight(columns);
    return this.line.columnAt(x) ?? this.host.columnFromMargin(columns);
  }
}
