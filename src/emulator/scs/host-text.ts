import { countCells } from '../../page/cells';
import type { Printer } from '../printer/printer';
import { cellWidth, columnWidth, widening } from '../printer/state';
import type { CharMode } from '../stream/char-mode';
import type { CommandSink } from '../stream/tokens';
import type { HostTextSink } from './host-decoder';

/** Puts the host's characters in the host's columns, and starts a line after the last of them. */
export class HostText implements HostTextSink {
  constructor(
    private readonly sink: CommandSink,
    private readonly printer: Printer,
    private readonly charMode: Pick<CharMode, 'isIgnoring'>,
  ) {}

  run(text: string, columnsEach: 1 | 2, offset: number): void {
    const columns = text.length * columnsEach;
    if (this.printer.overlays.recording) return this.sink.text(text, offset, columns);
    const pitch = this.pitchOf(columnsEach);
    if (this.fits(columns, pitch)) return this.put(text, columns, columns, pitch, offset);
    for (let i = 0; i < text.length; i++) this.character(text[i], columnsEach, offset + i * columnsEach);
  }

  character(text: string, columns: 1 | 2, offset: number): void {
    const { overlays, scs, context } = this.printer;
    if (overlays.recording) return this.sink.text(text, offset);
    const pitch = this.pitchOf(columns);
    context.offset = offset;
    if (!this.fits(columns, pitch)) scs.moves.wrap();
    this.put(text, countCells(text), columns, pitch, offset);
  }

  /** The blanks of SO and SI. They are not worth a line of their own. */
  shiftBlanks(count: number, offset: number): void {
    const { carriage, state } = this.printer;
    const isOnPaper = carriage.x + count * cellWidth(state) <= carriage.rightMargin;
    if (count > 0 && isOnPaper && this.fits(count, columnWidth(state))) this.run(count === 1 ? ' ' : '  ', 1, offset);
  }

  /** The width of one of the host's columns. */
  private pitchOf(columnsEach: 1 | 2): number {
    const { doublePitch } = this.printer.scs.format;
    return columnsEach === 2 && doublePitch ? doublePitch / 2 : columnWidth(this.printer.state);
  }

  private fits(columns: number, pitch: number): boolean {
    const { carriage, state, scs } = this.printer;
    const { lastColumn = Infinity, rightEdge = Infinity } = scs.format;
    // The line ends that a PC would add are dropped in ignore mode, like its other controls.
    if (this.charMode.isIgnoring) return true;
    return (
      carriage.host.column + columns - 1 <= lastColumn && carriage.x + columns * pitch * widening(state) <= rightEdge
    );
  }

  /** The typesetter counts `cells` for the text. Where the host's width differs, it is set at a pitch of its own. */
  private put(text: string, cells: number, columns: number, pitch: number, offset: number): void {
    const { carriage, state, scs, context } = this.printer;
    context.offset = offset;
    scs.page.beginLine();
    const left = carriage.x;
    const width = columns * pitch * widening(state);
    if (left + width > carriage.rightMargin) this.reportFold(text);
    if (cells === columns && pitch === columnWidth(state)) {
      this.sink.text(text, offset, cells);
    } else {
      this.putAtPitch(text, (columns * pitch) / cells, offset);
      carriage.host.column += columns - cells;
    }
    scs.textWasSet(text, left, width);
  }

  private putAtPitch(text: string, pitch: number, offset: number): void {
    const { state, typesetter } = this.printer;
    const usual = { pitch: state.pitch, condensed: state.condensed };
    state.pitch = pitch;
    state.condensed = false;
    typesetter.forgetStyle();
    this.sink.text(text, offset);
    Object.assign(state, usual);
    typesetter.forgetStyle();
  }

  /** The printer takes a job's page area for its margin and says nothing, but SCS's page size is no margin. */
  private reportFold(text: string): void {
    const { state, scs, context } = this.printer;
    if (!scs.format.pageSize || !state.area || !text.trim()) return;
    context.warn('folded-line', 'a line is wider than the page size that the job sets (SPPS), and was folded');
  }
}
