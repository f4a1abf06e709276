import { countCells } from '../../page/cells';
import type { Printer } from '../printer/printer';
import { cellWidth } from '../printer/state';
import type { ScsFormat } from './format';
import { GridLines } from './grid-lines';
import { Moves } from './moves';
import { PageFormat } from './page-format';

/** What SCS adds to the printer: the part that a PC's terminal emulator played. */
export class ScsPrinter {
  /** Kept here as well as in the state, since a PAGES reset inside a job would not have reached the PC. */
  format: Readonly<ScsFormat>;
  /** Between SO and SI. */
  isShifted = false;
  readonly page: PageFormat;
  readonly moves: Moves;
  readonly grid: GridLines;
  private lastText = '';
  private lastTextEnd = 0;

  constructor(private readonly printer: Printer) {
    this.format = printer.state.scs ?? {};
    this.page = new PageFormat(printer);
    this.moves = new Moves(printer);
    this.grid = new GridLines(printer);
  }

  /** A field that is given as undefined goes back to its default. */
  set(change: ScsFormat): void {
    // Hosts send the whole format again before every page.
    const isSame = Object.entries(change).every(([name, value]) => this.format[name as keyof ScsFormat] === value);
    if (isSame && this.printer.state.scs === this.format) return;
    const stated = Object.entries({ ...this.format, ...change }).filter(([, value]) => value !== undefined);
    this.format = Object.fromEntries(stated);
    this.printer.state.scs = this.format;
  }

  initialise(): void {
    const { flushLeft } = this.printer.state;
    this.grid.clear();
    this.moves.dropIndent();
    this.printer.reset();
    this.printer.carriage.changePaper({ flushLeft });
    this.format = {};
    this.set({});
  }

  /** The page is about to end. */
  finishPage(): void {
    this.grid.finishLine();
    this.page.turned.beforePageEnd();
  }

  textWasSet(text: string, left: number, width: number): void {
    this.lastText = text;
    this.lastTextEnd = left + width;
    this.grid.outline(left, width);
  }

  underlineLastWord(): void {
    const { carriage, typesetter, state } = this.printer;
    const word = this.lastText.split(/[ \u3000]/).at(-1);
    if (!word || !carriage.line.isOpen || carriage.x !== this.lastTextEnd) return;
    const { underline } = state;
    const { column } = carriage.host;
    carriage.moveAlong(Math.max(0, carriage.x - countCells(word) * cellWidth(state)));
    state.underline = { blanks: true };
    typesetter.moveTo(this.lastTextEnd, column);
    state.underline = underline;
  }
}
