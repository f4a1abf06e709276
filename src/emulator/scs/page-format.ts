import { type Size, TWIPS_PER_INCH } from '../../page/page';
import type { Printer } from '../printer/printer';
import type { ScsFormat } from './format';
import { TurnedPage } from './turned-page';

// IBM i sends a top margin of 1/6 in with pages that their lines fill, at 8 lpi too, so that much must mean none.
const NO_TOP_MARGIN = TWIPS_PER_INCH / 6;

type PageLines = Pick<ScsFormat, 'pageLines' | 'topLine' | 'bottomLine' | 'tabLines'>;

/** Turns the host's page, counted in lines, into the printer's, and keeps its top and bottom margins. */
export class PageFormat {
  /** Hosts send the page's lines and then their pitch, so the length is open until the first line begins. */
  private lengthIsOpen = false;
  /** The length that a stretched page goes back to. */
  private usualLength?: number;
  readonly turned: TurnedPage;

  constructor(private readonly printer: Printer) {
    this.turned = new TurnedPage(printer, () => this.measure());
  }

  setLines(lines: PageLines): void {
    this.printer.scs.set(lines);
    this.lengthIsOpen = true;
    this.measure();
  }

  setLinePitch(pitch: number): void {
    this.printer.setLinePitch(pitch);
    if (this.lengthIsOpen) this.measure();
  }

  setMargins(topMargin?: number, bottomMargin?: number): void {
    this.printer.scs.set({ topMargin, bottomMargin });
    this.measure();
  }

  setSize(pageSize: Size): void {
    this.printer.scs.set({ pageSize });
    this.printer.carriage.changePaper({ area: { x: 0, y: 0, ...pageSize } });
    this.measure();
  }

  setOrientation(landscape: boolean | null, formToB4: boolean): void {
    const { carriage, state } = this.printer;
    if (state.landscape === landscape && state.formToB4 === formToB4) return;
    carriage.changePaper({ landscape, formToB4 });
    this.measure();
  }

  /** Call before printing on a line or feeding from it. The first line of a page lies below the top margin. */
  beginLine(): void {
    const { carriage, state, scs } = this.printer;
    this.lengthIsOpen = false;
    if (carriage.line.isOpen) return;
    if (carriage.host.line === 1) {
      this.turned.beforeLine(carriage.y);
      this.endStretch();
    } else {
      this.keepLine(carriage.host.line, carriage.y);
    }
    const { topLine = 1, topMargin = 0 } = scs.format;
    // The margin is to the first line's baseline.
    const top =
      (topMargin > NO_TOP_MARGIN ? Math.max(0, topMargin - state.linePitch) : 0) + (topLine - 1) * state.linePitch;
    if (top === 0) return;
    // Opening the line ends the page first, if the line does not fit.
    carriage.openLine();
    if (carriage.y > 0 || top >= carriage.layout.pageLength) return;
    carriage.moveTo(top, topLine);
    if (carriage.host.linesPassed > 0) carriage.host.linesPassed -= topLine - 1;
  }

  /** Where lines are set wider apart in mid-page, the page is stretched to hold those that the host counted. */
  keepLine(line: number, top: number): void {
    const { carriage, state, scs } = this.printer;
    const { pageLines = 0, bottomLine = pageLines } = scs.format;
    this.turned.beforeLine(top);
    if (line > bottomLine || state.pageLength === null) return;
    const { sheet, formSheet } = carriage.layout;
    const needed = top + state.linePitch + state.perforationSkip;
    if (needed <= state.pageLength || needed > ((sheet ?? formSheet)?.height ?? Infinity)) return;
    this.usualLength ??= state.pageLength;
    this.useLength(needed);
  }

  endStretch(): void {
    if (this.usualLength === undefined) return;
    this.useLength(this.usualLength);
    this.usualLength = undefined;
  }

  private measure(): void {
    const { carriage, state, scs } = this.printer;
    const { pageLines, bottomLine, bottomMargin = 0, pageSize } = scs.format;
    this.usualLength = undefined;
    const paperLength = state.formToB4 ? pageSize?.height : state.area && carriage.layout.sheet?.height;
    const counted = pageLines && pageLines * state.linePitch;
    // On paper of the job's own size, the paper's end is the page's.
    const fitsPaper = counted && (!paperLength || counted < paperLength);
    this.useLength(fitsPaper ? counted : (state.formToB4 && paperLength) || null);
    const { pageLength } = carriage.layout;
    const skip = bottomLine ? pageLength - bottomLine * state.linePitch : bottomMargin;
    state.perforationSkip = skip > 0 && skip < pageLength ? skip : 0;
  }

  /** Unlike PAGES's page length, this leaves the current line where it is on its page. */
  private useLength(length: number | null): void {
    this.printer.state.pageLength = length;
    this.printer.carriage.changePaper({});
  }
}
