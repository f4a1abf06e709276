import { msg } from '../../messages';
import { countCells } from '../../page/cells';
import type { Printer } from '../printer/printer';
import { cellWidth, columnWidth, widening } from '../printer/state';
import type { CharMode } from '../stream/char-mode';
import type { CommandSink } from '../stream/tokens';

/** Puts the host's characters in the host's columns, and starts a line after the last of them. */
export class HostText {
  constructor(
    private readonly sink: CommandSink,
    private readonly printer: Printer,
    private readonly charMode: Pick<CharMode, 'isIgnoring'>,
  ) {}

  /** Characters of one UTF-16 unit each, and of their usual width. */
  run(text: string, columns: number, offset: number): void {
    const { overlays, scs } = this.printer;
    if (overlays.recording) return this.sink.text(text, offset, columns);
    const isAllDouble = columns === 2 * text.length;
    const hasOnePitch = isAllDouble || columns === text.length || !scs.format.doublePitch;
    const pitch = this.pitchOf(isAllDouble ? 2 : 1);
    if (hasOnePitch && this.fits(columns, pitch)) return this.put(text, columns, pitch, offset);
    let at = offset;
    for (const character of text) {
      const own = countCells(character) as 1 | 2;
      this.character(character, own, at);
      at += own;
    }
  }

  /** One byte is one column, whatever width the character has elsewhere. */
  character(text: string, columns: 1 | 2, offset: number): void {
    const { overlays, scs, context } = this.printer;
    if (overlays.recording) return this.sink.text(text, offset);
    const pitch = this.pitchOf(columns);
    context.offset = offset;
    if (!this.fits(columns, pitch)) scs.moves.wrap();
    this.put(text, columns, pitch, offset);
  }

  /** Whether so many columns fit both the host's line and the paper. */
  hasRoom(columns: number): boolean {
    const { carriage, state } = this.printer;
    return carriage.x + columns * cellWidth(state) <= carriage.rightMargin && this.fits(columns, columnWidth(state));
  }

  /** How many columns lie before the given one, if characters and blanks would lead exactly to it. */
  plainColumnsTo(column: number): number | undefined {
    const { carriage, state, scs, overlays } = this.printer;
    const isPlain = widening(state) === 1 && !state.overstrike && !scs.format.doublePitch && !overlays.recording;
    const isOnGrid = carriage.x === scs.moves.xOf(carriage.host.column);
    const columns = column - carriage.host.column;
    return isPlain && isOnGrid && this.hasRoom(columns) ? columns : undefined;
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

  private put(text: string, columns: number, pitch: number, offset: number): void {
    const { carriage, state, scs, context } = this.printer;
    context.offset = offset;
    scs.page.beginLine();
    const left = carriage.x;
    const width = columns * pitch * widening(state);
    if (scs.format.pageSize && left + width > carriage.rightMargin) this.reportFold(text);
    if (pitch === columnWidth(state)) this.sink.text(text, offset, columns);
    else this.putAtPitch(text, columns, pitch, offset);
    scs.textWasSet(text, left, width);
  }

  private putAtPitch(text: string, columns: number, pitch: number, offset: number): void {
    const { state, typesetter } = this.printer;
    const usual = { pitch: state.pitch, condensed: state.condensed };
    state.pitch = pitch;
    state.condensed = false;
    typesetter.forgetStyle();
    this.sink.text(text, offset, columns);
    Object.assign(state, usual);
    typesetter.forgetStyle();
  }

  /** The printer takes a job's page area for its margin and says nothing, but SCS's page size is no margin. */
  private reportFold(text: string): void {
    const { state, context } = this.printer;
    if (!state.area || !text.trim()) return;
    context.warn('folded-line', msg('scs.widerThanPage'));
  }
}
