import { HostPosition } from './host-position';
import { Line } from './line';
import { columnWidth, type PrintState } from './state';
import type { Styles } from './styles';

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
