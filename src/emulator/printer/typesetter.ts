import { countCells, isHalfWidth } from '../../page/cells';
import type { TextStyle } from '../../page/page';
import type { Carriage } from './carriage';
import type { Line } from './line';
import { rulePieceMarks } from './rules';
import { columnWidth, type PrintState } from './state';
import { GLYPH_SIZE, type Styles } from './styles';

const isHalfWidthCharacter = (character: string): boolean => isHalfWidth(character.codePointAt(0) as number);

/** Sets characters on the line in the current style, and wraps them at the right margin. */
export class Typesetter {
  private currentStyle?: TextStyle;

  constructor(
    private readonly state: PrintState,
    private readonly carriage: Carriage,
    private readonly styles: Styles,
  ) {}

  /** Call when the state may have changed. */
  forgetStyle(): void {
    this.currentStyle = undefined;
  }

  /** For one character, `cells` may be another number than Shift_JIS gives it. */
  text(text: string, cells = countCells(text)): void {
    if (text.length <= 2 && cells !== countCells(text)) return this.fit(text, cells);
    const { cell } = this.style;
    if (this.carriage.x + cells * cell <= this.carriage.rightMargin) return this.set(text, cells);
    let fitting = '';
    let fittingCells = 0;
    for (const character of text) {
      const ownCells = isHalfWidthCharacter(character) ? 1 : 2;
      if (this.mustWrap(this.carriage.x + fittingCells * cell, ownCells * cell)) {
        if (fitting) this.set(fitting, fittingCells);
        fitting = '';
        fittingCells = 0;
        this.carriage.wrap();
      }
      fitting += character;
      fittingCells += ownCells;
    }
    if (fitting) this.set(fitting, fittingCells);
  }

  rulePiece(code: number): void {
    const { carriage } = this;
    const { cell } = this.style;
    if (this.mustWrap(carriage.x, cell)) carriage.wrap();
    const line = carriage.openLine();
    for (const mark of rulePieceMarks(code, carriage.x, cell, line.pitch)) line.add(mark);
    carriage.advance(cell, 1);
  }

  /** Moves along the line. The gap of a move to the right counts as blanks. Give the column if the host named it. */
  moveTo(x: number, column?: number): void {
    const { carriage } = this;
    if (x > carriage.x && this.state.underline?.blanks) {
      const line = carriage.openLine();
      line.addSpan(carriage.x, (line.pitch - GLYPH_SIZE) / 2, x - carriage.x, this.style);
    }
    carriage.moveAlong(x, column);
  }

  moveRight(distance: number): void {
    const { x, host } = this.carriage;
    this.moveTo(x + distance, host.column + Math.round(distance / columnWidth(this.state)));
  }

  newLine(): void {
    this.carriage.carriageReturn();
    this.carriage.lineFeed();
  }

  private get style(): TextStyle {
    return (this.currentStyle ??= this.styles.of(this.state));
  }

  /** Makes one character as wide as the host counts it. */
  private fit(text: string, columns: number): void {
    const { style, carriage } = this;
    const cells = countCells(text);
    const columnsPerCell = columns / cells;
    const cell = style.cell * columnsPerCell;
    const halfGlyphWidth = Math.min(cell, style.halfGlyphWidth);
    const fullGlyphWidth = Math.min(2 * cell, style.fullGlyphWidth);
    if (this.mustWrap(carriage.x, cells * cell)) carriage.wrap();
    this.currentStyle = this.styles.shared({ ...style, cell, halfGlyphWidth, fullGlyphWidth, columnsPerCell });
    this.set(text, cells);
    carriage.host.column += columns - cells;
    this.currentStyle = style;
  }

  private mustWrap(x: number, width: number): boolean {
    return x + width > this.carriage.rightMargin && x > this.state.leftMargin;
  }

  private set(text: string, cells: number): void {
    const { carriage, state, style } = this;
    const width = cells * style.cell;
    const line = carriage.openLine();
    const top = (line.pitch - GLYPH_SIZE) / 2;
    carriage.page.pitches ??= { cell: columnWidth(state), linePitch: line.pitch };
    if (state.script === 'none') line.addText(carriage.x, top, carriage.host.column, text, width, style);
    else this.setScript(line, text, top);
    if (state.underline) this.decorate(line, text, top, state.underline);
    if (state.overstrike) this.decorate(line, text, top, state.overstrike);
    carriage.advance(width, cells);
  }

  private setScript(line: Line, text: string, top: number): void {
    const { style } = this;
    const small = this.styles.shared({ ...style, height: style.height / 2 });
    const smallTop = this.state.script === 'sub' ? top + small.height : top;
    let { x } = this.carriage;
    let { column } = this.carriage.host;
    for (const character of text) {
      const width = countCells(character) * style.cell;
      if (isHalfWidthCharacter(character)) line.addText(x, smallTop, column, character, width, small);
      else line.addText(x, top, column, character, width, style);
      x += width;
      column += countCells(character);
    }
  }

  private decorate(line: Line, text: string, top: number, how: { blanks: boolean; character?: string }): void {
    let { x } = this.carriage;
    // Splitting at a captured pattern puts the blanks at the odd places.
    text.split(/([ \u3000]+)/).forEach((part, i) => {
      const width = countCells(part) * this.style.cell;
      if (part && (how.blanks || i % 2 === 0)) line.addSpan(x, top, width, this.style, how.character);
      x += width;
    });
  }
}
