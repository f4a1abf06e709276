import type { JobTray, Size } from '../../page/page';
import type { Context } from './context';
import { Folds } from './folds';
import { lineFromTop, PrintHead } from './print-head';
import { FORM_WIDTH, isSamePaper, type Layout, layoutOf, SLACK } from './layout';
import type { Line } from './line';
import type { LoadedForm } from './loaded-form';
import { Overflows } from './overflows';
import { PageContent } from './page-content';
import { namesPaper, type PaperChoice, Pitches, type PrintState, resetState } from './state';
import { RuleQueue, type RuleRow } from './rules';
import type { Styles } from './styles';

/** Takes each page as it ends. */
export interface PageTray {
  /** A form has no page length, and no width but its own paper's. */
  readonly isForm: boolean;
  take(page: PageContent, layout: Layout, state: PrintState): void;
}

/** The place down the page, and the rules for when a line and a page end. */
export class Carriage extends PrintHead {
  y = 0;
  page = new PageContent();
  readonly pitches: Pitches;
  readonly folds: Folds;
  readonly overflows: Overflows;
  private knownLayout?: Layout;
  /** The job has just begun or the page began by overflow: FF makes no blank sheet then. */
  private fresh = true;
  /** A line that was reached by a line feed must fit on the page; one that was moved to is printed where it is. */
  private fed = false;
  private readonly rules: RuleQueue;

  constructor(
    state: PrintState,
    private readonly context: Context,
    private readonly tray: PageTray,
    styles: Styles,
    /** The paper of the form that a page will get. */
    private readonly formSheetFor: (page: PageContent) => Size | undefined,
  ) {
    super(state, styles);
    this.pitches = new Pitches(state, context.settings);
    this.folds = new Folds(this, context);
    this.overflows = new Overflows(this, context);
    this.rules = new RuleQueue(context.settings.rulePosition === 'centre');
  }

  get layout(): Layout {
    return (this.knownLayout ??= layoutOf(this.state, this.context.settings, () => this.formSheetFor(this.page)));
  }

  /** Call when the page may get another form. */
  forgetLayout(): void {
    this.knownLayout = undefined;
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

  addRules(row: RuleRow): void {
    this.rules.add(row, this.line.isOpen);
    this.page.size += row.cells.length + 1;
    this.checkSize();
  }

  callForm(form: LoadedForm): void {
    if (!this.line.isOpen) this.makeRoom();
    this.page.addForm(form);
    this.forgetLayout();
    this.checkSize();
  }

  addPixels(count: number): void {
    this.page.pixels += count;
    this.checkSize();
  }

  carriageReturn(): void {
    this.folds.endLine();
    this.line.print();
    this.toMargin();
  }

  lineFeed(): void {
    this.folds.endLine();
    this.feedLine(1);
  }

  /** Goes on below, for want of room. At a margin of ours, it is still the same line to the host. */
  wrap(): void {
    if (!this.folds.marginIsOurs) {
      this.carriageReturn();
      return this.lineFeed();
    }
    this.folds.note();
    this.line.print();
    this.moveAlong(this.state.leftMargin, this.host.column);
    this.feedLine(0);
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
    const runsOn = this.layout.isContinuous && this.state.perforationSkip === 0;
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
    this.overflows.endPage(true);
    if (this.page.isMarked || !this.fresh) this.eject();
    this.home();
    this.fresh = false;
  }

  /** Ends the page only if it is marked. */
  endPage(): void {
    this.flushAll();
    this.overflows.endPage(false);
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
    this.pitches.reset();
    this.forgetLayout();
    this.host.marginColumn = 1;
    this.home();
    this.fresh = true;
  }

  changePaper(choice: Partial<PaperChoice>): void {
    const { settings } = this.context;
    if (!isSamePaper(layoutOf({ ...this.state, ...choice }, settings), layoutOf(this.state, settings))) {
      if (this.line.isOpen) this.flushLine();
      if (this.page.hasData) {
        this.endPage();
        this.fresh = true;
      }
    }
    Object.assign(this.state, choice);
    this.adoptPaper();
  }

  /** A page that has begun stays on its sheet. */
  selectTray(numberedTray: JobTray | null): void {
    if (this.page.hasData || this.line.hasMarks) this.page.fedFrom ??= { numberedTray: this.state.numberedTray };
    this.state.numberedTray = numberedTray;
  }

  /** The current line becomes the top of the form. */
  setPageLength(length: number): void {
    if (!this.tray.isForm && this.y > 0) {
      this.overflows.endPage(false);
      if (this.page.hasData) this.nextSheet(0);
      this.y = 0;
      this.host.toLine(1);
    }
    this.state.pageLength = length;
    this.state.perforationSkip = 0;
    this.adoptPaper();
  }

  private checkSize(): void {
    this.context.checkPage(this.page.size + this.line.size, this.page.pixels);
  }

  /** An impossible sheet fails the job that sets it, or a queue would keep it and fail the jobs that follow. */
  private adoptPaper(): void {
    const { sheet, pageLength } = layoutOf(this.state, this.context.settings);
    this.context.checkSheet(sheet ?? { width: FORM_WIDTH, height: pageLength });
    this.forgetLayout();
  }

  private feedLine(hostLines: number): void {
    if (!this.line.isOpen) this.makeRoom();
    this.feedTo(this.y + this.linePitch, this.host.line + hostLines);
  }

  private lineAt(y: number): number {
    const { linePitch } = this.state;
    return y > this.y + linePitch / 2 ? this.host.lineBelow(y / linePitch) : lineFromTop(y / linePitch);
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
    this.overflows.sheetFull(this.y - y);
    this.host.linesPassed += this.host.line - 1;
    this.nextSheet(y);
  }

  private nextSheet(y: number): void {
    this.eject();
    this.y = y;
    this.host.toLine(lineFromTop(y / this.state.linePitch));
    this.fresh = true;
  }

  private eject(): void {
    const { page, layout } = this;
    this.page = new PageContent();
    page.finish();
    this.tray.take(page, layout, this.state);
    this.forgetLayout();
  }

  private home(): void {
    this.toMargin();
    this.y = 0;
    this.host.toLine(1);
    this.host.linesPassed = 0;
    this.fed = false;
  }

  private flushAll(): void {
    this.folds.endLine();
    // Rules that wait for a line which never comes still close their table.
    if (this.rules.awaitsNextLine) this.moveTo(this.y + this.linePitch);
    this.flushLine();
  }

  private flushLine(): void {
    const { page, y, linePitch } = this;
    const offset = this.line.isOpen ? this.line.offset : this.context.offset;
    this.line.flush(page, y, this.host.line);
    if (this.rules.isEmpty) return;
    for (const marks of this.rules.takeLine(linePitch)) {
      for (const mark of marks) page.add(mark, y, offset);
      this.checkSize();
    }
  }
}
