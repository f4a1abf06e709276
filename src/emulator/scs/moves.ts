import { msg } from '../../messages';
import type { Printer } from '../printer/printer';
import { cellWidth, columnWidth } from '../printer/state';

const SINGLE_SPACING = 2;

/** Moves by the host's columns and lines. */
export class Moves {
  private isIndented = false;

  constructor(private readonly printer: Printer) {}

  /** Puts the printer's left margin where the format says. */
  applyMargin(): void {
    const { leftColumn = 1 } = this.printer.scs.format;
    this.isIndented = false;
    this.printer.carriage.setMargins(this.xOf(leftColumn), null, leftColumn);
  }

  setPitch(pitch: number): void {
    this.printer.setPitch(pitch);
    if (this.printer.scs.format.leftColumn) this.applyMargin();
  }

  toColumn(column: number): void {
    this.printer.scs.page.beginLine();
    this.printer.typesetter.moveTo(this.xOf(column), column);
  }

  right(columns: number): void {
    this.printer.scs.page.beginLine();
    this.printer.typesetter.moveRight(columns * columnWidth(this.printer.state));
  }

  back(columns: number, distance = columns * cellWidth(this.printer.state)): void {
    const { carriage } = this.printer;
    carriage.moveAlong(Math.max(0, carriage.x - distance), Math.max(1, carriage.host.column - columns));
  }

  tab(): void {
    const { carriage, scs, state, typesetter } = this.printer;
    const column = scs.format.tabColumns?.find((stop) => stop > carriage.host.column);
    if (column) return this.toColumn(column);
    const distance = scs.format.tabStops?.find((stop) => this.xOf(1) + stop > carriage.x + 1);
    if (!distance) return this.right(1);
    scs.page.beginLine();
    const nearest = 1 + Math.round(distance / columnWidth(state));
    typesetter.moveTo(this.xOf(1) + distance, Math.max(nearest, carriage.host.column));
  }

  indent(): void {
    const { carriage } = this.printer;
    this.tab();
    carriage.setMargins(carriage.x, null, carriage.host.column);
    this.isIndented = true;
  }

  dropIndent(): void {
    if (this.isIndented) this.applyMargin();
  }

  /** LF, at the job's line spacing. */
  lineFeed(): void {
    const { carriage, scs, state } = this.printer;
    const { lineSpacing = SINGLE_SPACING } = scs.format;
    this.down(lineSpacing >> 1);
    if (lineSpacing % 2 === 1) carriage.moveDown(state.linePitch / 2);
  }

  newLine(): void {
    this.lineFeed();
    this.printer.carriage.carriageReturn();
  }

  /** For a character that would pass the right margin. One that is too wide for any line stays where it is. */
  wrap(): void {
    if (this.printer.carriage.x > this.printer.state.leftMargin) this.newLine();
  }

  down(lines: number): void {
    const { carriage, scs } = this.printer;
    for (let i = 0; i < lines; i++) {
      scs.page.beginLine();
      scs.grid.passLine();
      scs.page.keepLine(carriage.host.line + 1, carriage.y + carriage.linePitch);
      carriage.lineFeed();
    }
  }

  /** Keeps the column. Paper cannot go back, so an earlier line is on the next page. */
  toLine(line: number): void {
    const { carriage, scs, context } = this.printer;
    const { host } = carriage;
    // The host counts on where its page has run over the sheet.
    if (line < host.linesPassed + host.line) host.linesPassed = 0;
    const wanted = Math.max(line - host.linesPassed, scs.format.topLine ?? 1);
    if (wanted < host.line) {
      const { x } = carriage;
      const { column } = host;
      context.assume('SCS 34 C4 n', 'Move to line (AVPP)', msg('scs.assumesNewPage'));
      this.endPage();
      carriage.moveAlong(x, column);
    }
    if (wanted === host.line) return;
    const target = wanted + host.linesPassed;
    scs.page.beginLine();
    this.down(target - host.linesPassed - host.line);
  }

  verticalTab(): void {
    const { carriage, scs } = this.printer;
    const stop = scs.format.tabLines?.find((line) => line > carriage.host.line);
    if (stop) this.toLine(stop);
    else this.lineFeed();
  }

  formFeed(): void {
    this.printer.scs.finishPage();
    this.printer.formFeed();
    this.printer.scs.page.endStretch();
  }

  /** Makes no blank sheet. */
  endPage(): void {
    this.printer.scs.finishPage();
    this.printer.endPage();
    this.printer.scs.page.endStretch();
  }

  xOf(column: number): number {
    return (this.printer.scs.format.leftEdge ?? 0) + (column - 1) * columnWidth(this.printer.state);
  }
}
