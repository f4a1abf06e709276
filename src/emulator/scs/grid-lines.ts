import { type RectMark, TWIPS_PER_DOT } from '../../page/page';
import type { Line } from '../printer/line';
import type { Printer } from '../printer/printer';
import { across, down } from '../printer/rules';

export interface GridStyle {
  weight: 'thin' | 'thick' | 'double';
  isDotted: boolean;
}

const DOT_PERIOD = 6 * TWIPS_PER_DOT;
/** The sides of an outline, as SA's bits. */
const [BELOW, RIGHT, ABOVE, LEFT] = [1, 2, 4, 8];

function strokes(
  draw: typeof across,
  { weight, isDotted }: GridStyle,
  from: number,
  to: number,
  at: number,
): RectMark[] {
  const thickness = (weight === 'thick' ? 3 : 1) * TWIPS_PER_DOT;
  const tracks = weight === 'double' ? [at - 1.5 * TWIPS_PER_DOT, at + 1.5 * TWIPS_PER_DOT] : [at];
  if (!isDotted) return tracks.map((track) => draw(from, to, track, thickness));
  const count = Math.max(1, Math.round((to - from) / DOT_PERIOD));
  const starts = Array.from({ length: count }, (_, i) => from + (i * (to - from)) / count);
  return tracks.flatMap((track) => starts.map((start) => draw(start, start + TWIPS_PER_DOT, track, thickness)));
}

/** The 5553's grid lines and a 3270 host's outlines. Both lie on the edges of a line's band. */
export class GridLines {
  private verticals?: { style: GridStyle; positions: number[] };
  private outlineSides = 0;
  /** Where the outlined text of this line ends so far. */
  private outlineEnd?: number;

  constructor(private readonly printer: Printer) {}

  /** Under the current line. */
  horizontal(style: GridStyle, from: number, to: number): void {
    const { pitch } = this.openLine();
    this.add(strokes(across, style, Math.min(from, to), Math.max(from, to), pitch));
  }

  /** From the top of the current line, in place of any that are running. */
  startVerticals(style: GridStyle, positions: number[]): void {
    this.stopVerticals();
    this.verticals = { style, positions };
  }

  stopVerticals(): void {
    if (this.printer.carriage.line.isOpen) this.drawVerticals();
    this.verticals = undefined;
  }

  setOutline(sides: number): void {
    this.closeOutline();
    this.outlineSides = sides;
  }

  /** For each stretch of text that is set. */
  outline(left: number, width: number): void {
    const sides = this.outlineSides;
    if (sides === 0) return;
    const { pitch } = this.openLine();
    if (sides & LEFT && this.outlineEnd === undefined) this.add([down(0, pitch, left)]);
    if (sides & ABOVE) this.add([across(left, left + width, 0)]);
    if (sides & BELOW) this.add([across(left, left + width, pitch)]);
    this.outlineEnd = left + width;
  }

  /** The paper is about to move down from the current line, whether or not that holds anything. */
  passLine(): void {
    this.closeOutline();
    this.drawVerticals();
  }

  /** The page is about to end. */
  finishLine(): void {
    if (this.printer.carriage.line.isOpen) this.passLine();
  }

  clear(): void {
    this.stopVerticals();
    this.setOutline(0);
  }

  private drawVerticals(): void {
    if (!this.verticals) return;
    const { style, positions } = this.verticals;
    const { pitch } = this.openLine();
    for (const x of positions) this.add(strokes(down, style, 0, pitch, x));
  }

  private closeOutline(): void {
    if (this.outlineEnd === undefined) return;
    if (this.outlineSides & RIGHT) this.add([down(0, this.openLine().pitch, this.outlineEnd)]);
    this.outlineEnd = undefined;
  }

  private openLine(): Line {
    this.printer.scs.page.beginLine();
    return this.printer.carriage.openLine();
  }

  private add(marks: RectMark[]): void {
    const line = this.openLine();
    for (const mark of marks) line.add(mark);
  }
}
