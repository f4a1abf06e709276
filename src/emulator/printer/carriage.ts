import type { Context } from './context';
import { HostPosition } from './host-position';
import { FORM_WIDTH, isSamePaper, type Layout, layoutOf } from './layout';
import { Line } from './line';
import type { LoadedForm } from './loaded-form';
import { PageContent } from './page-content';
import { type RuleRow, ruleRowMarks } from './rules';
import { columnWidth, namesPaper, type PaperChoice, type PrintState, resetState } from './state';
import type { Styles } from './styles';

/** Takes each page as it ends. */
export interface PageTray {
  /** A form has no page length, and no width but its own paper's. */
  readonly isForm: boolean;
  take(page: PageContent, layout: Layout, state: PrintState): void;
}

// Lengths from millimetres are not whole twips.
const SLACK = 0.5;

/** The print position, and the rules for when a line and a page end. */
export class Carriage {
  y = 0;
  layout: Layout;
  page = new PageContent();
  readonly line: Line;
  readonly host = new HostPosition();
  private across = 0;
  /** The job has just begun or the page began by overflow: FF makes no blank sheet then. */
  private fresh = true;
  /** A line that was reached by a line feed must fit on the page; one that was moved to is printed where it is. */
  private fed = false;
  private rules: RuleRow[] = [];
  private nextRules: RuleRow[] = [];

  constructor(
    readonly state: PrintState,
    private readonly context: Context,
    private readonly tray: PageTray,
    styles: Styles,
  ) {
    this.layout = layoutOf(state, context.settings);
    this.line = new Line(styles);
    this.setMargins(state.leftMargin, state.rightMargin);
  }

  get x(): number {
    return this.across;
  }

  get rightMargin(): number {
    const boundless = this.tray.isForm && !this.state.area && !this.state.tray;
    return (this.state.rightMargin ?? (boundless ? 0xffff : this.layout.lineWidth)) + SLACK;
  }

  get linePitch(): number {
    return this.line.pitch || this.state.linePitch;
  }

  /** Call before adding to the line. */
  openLine(): Line {
    if (!this.line.isOpen) {
      this.makeRoom();
      this.line.pitch = this.state.linePitch;
      this.line.offset = this.context.offset;
    }
    this.checkSize();
    return this.line;
  }

  /** Rules are for the line that follows them: this one, unless it has begun. */
  addRules(row: RuleRow): void {
    if (this.line.isOpen) this.nextRules.push(row);
    else this.rules.push(row);
    this.page.size += row.cells.length + 1;
    this.checkSize();
  }

  callForm(form: LoadedForm): void {
    if (!this.line.isOpen) this.makeRoom();
    this.page.addForm(form);
    this.checkSize();
  }

  addPixels(count: number): void {
    this.page.pixels += count;
    this.checkSize();
  }

  private checkSize(): void {
    const { maxMarks, maxImagePixels } = this.context.settings;
    if (this.page.size + this.line.size > maxMarks) {
      throw this.context.overLimit(`a page has more than ${maxMarks} marks`, 'max-marks');
    }
    if (this.page.pixels > 2 * maxImagePixels) {
      throw this.context.overLimit(`a page's images have more than twice ${maxImagePixels} pixels`, 'max-image-pixels');
    }
  }

  carriageReturn(): void {
    this.line.print();
    this.toMargin();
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

  lineFeed(): void {
    if (!this.line.isOpen) this.makeRoom();
    this.feedTo(this.y + this.linePitch, this.host.line + 1);
  }

  /** Goes down to the start of a line. */
  feedTo(y: number, line?: number): void {
    this.moveTo(y, line);
    this.fed = true;
    if (this.isPastEnd()) this.overflow(0);
  }

  moveDown(distance: number): void {
    this.moveBy(distance);
    // Continuous forms run on over the perforation; a cut sheet starts at its top.
    const runsOn = !this.layout.sheet && this.state.perforationSkip === 0;
    while (distance > 0 && this.isPastEnd()) this.overflow(runsOn ? Math.max(0, this.y - this.layout.pageLength) : 0);
  }

  moveUp(distance: number): void {
    this.moveBy(-Math.min(distance, this.y));
  }

  /** Give the line if the host named it. */
  moveTo(y: number, line = this.lineAt(y)): void {
    if (y === this.y) return;
    this.leaveLine(y);
    this.host.toLine(line);
  }

  formFeed(): void {
    this.flushAll();
    if (this.page.isMarked || !this.fresh) this.eject();
    this.home();
    this.fresh = false;
  }

  /** Ends the page only if it is marked. */
  endPage(): void {
    this.flushAll();
    if (this.page.isMarked) {
      this.eject();
      this.fresh = false;
    }
    this.home();
  }

  /** A reset is how a job begins, so FF straight after it makes no sheet. */
  reset(): void {
    if (this.tray.isForm && !namesPaper(this.state)) this.flushAll();
    else this.endPage();
    Object.assign(this.state, resetState(this.context.settings));
    this.layout = layoutOf(this.state, this.context.settings);
    this.host.marginColumn = 1;
    this.home();
    this.fresh = true;
  }

  changePaper(choice: Partial<PaperChoice>): void {
    const layout = layoutOf({ ...this.state, ...choice }, this.context.settings);
    if (!isSamePaper(layout, this.layout)) {
      if (this.line.isOpen) this.flushLine();
      if (this.page.hasData) {
        this.endPage();
        this.fresh = true;
      }
    }
    Object.assign(this.state, choice);
    this.adopt(layout);
  }

  /** The current line becomes the top of the form. */
  setPageLength(length: number): void {
    if (!this.tray.isForm && this.y > 0) {
      if (this.page.hasData) this.overflow(0);
      this.y = 0;
      this.host.toLine(1);
    }
    this.state.pageLength = length;
    this.state.perforationSkip = 0;
    this.adopt(layoutOf(this.state, this.context.settings));
  }

  /** An impossible sheet fails the job that sets it, or a queue would keep it and fail the jobs that follow. */
  private adopt(layout: Layout): void {
    this.context.checkSheet(layout.sheet ?? { width: FORM_WIDTH, height: layout.pageLength });
    this.layout = layout;
  }

  private toMargin(): void {
    this.moveAlong(this.state.leftMargin, this.host.marginColumn);
  }

  /** A move to the right never leads back to a column that narrower text has used. */
  private columnAt(x: number): number {
    const { state, host } = this;
    const atPitch = Math.max(1, host.marginColumn + Math.round((x - state.leftMargin) / columnWidth(state)));
    if (x > this.x) return Math.max(atPitch, host.column);
    return this.line.columnAt(x) ?? atPitch;
  }

  /** Nor does a move down lead to a line that closer text has used. */
  private lineAt(y: number): number {
    const { linePitch } = this.state;
    const atPitch = 1 + Math.round(y / linePitch);
    return y > this.y + linePitch / 2 ? Math.max(atPitch, this.host.line + 1) : atPitch;
  }

  private moveBy(distance: number): void {
    if (distance === 0) return;
    const lines = distance / this.linePitch;
    this.leaveLine(this.y + distance);
    this.host.moveLines(lines);
  }

  private leaveLine(y: number): void {
    this.flushLine();
    this.y = Math.max(0, y);
    this.fed = false;
  }

  private get pageEnd(): number {
    return this.tray.isForm ? Infinity : this.layout.pageLength - this.state.perforationSkip;
  }

  private isPastEnd(): boolean {
    return this.y > 0 && this.y >= this.pageEnd - SLACK;
  }

  private makeRoom(): void {
    const lineFits = this.y + this.state.linePitch <= this.pageEnd + SLACK;
    if (this.fed && this.y > 0 && !lineFits) this.overflow(0);
  }

  private overflow(y: number): void {
    this.eject();
    this.y = y;
    this.host.toLine(1 + Math.round(y / this.state.linePitch));
    this.fresh = true;
  }

  private eject(): void {
    const { page } = this;
    this.page = new PageContent();
    page.finish();
    this.tray.take(page, this.layout, this.state);
  }

  private home(): void {
    this.toMargin();
    this.y = 0;
    this.host.toLine(1);
    this.fed = false;
  }

  private flushAll(): void {
    // Rules that wait for a line which never comes still close their table.
    if (this.nextRules.length > 0) this.moveTo(this.y + this.linePitch);
    this.flushLine();
  }

  private flushLine(): void {
    const { page, y, linePitch } = this;
    const offset = this.line.isOpen ? this.line.offset : this.context.offset;
    this.line.flush(page, y, this.host.line);
    if (this.rules.length + this.nextRules.length === 0) return;
    const centred = this.context.settings.rulePosition === 'centre';
    for (const row of this.rules) {
      for (const mark of ruleRowMarks(row, linePitch, centred)) page.add(mark, y, offset);
      this.checkSize();
    }
    this.rules = this.nextRules;
    this.nextRules = [];
  }
}
