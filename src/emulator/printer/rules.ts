import { type RectMark, TWIPS_PER_DOT } from '../../page/page';

/** ESX 16's rules for one line: a byte a cell, the high nibble horizontal and the low one vertical. */
export interface RuleRow {
  cells: Uint8Array;
  left: number;
  cell: number;
}

export const THICK = 2;
export const DASHED = 3;
const DASH_PERIOD = 9 * TWIPS_PER_DOT;

/** The directions in which each rule piece leaves the centre of its cell. */
export const PIECE_ARMS: Record<number, string> = {
  0x01: 'right down',
  0x02: 'left down',
  0x03: 'up right',
  0x04: 'up left',
  0x05: 'up down',
  0x06: 'left right',
  0x10: 'up down left right',
  0x15: 'up left right',
  0x16: 'down left right',
  0x17: 'up down left',
  0x19: 'up down right',
};

// A line runs on past both ends by half its thickness, so that corners are square.
export function across(from: number, to: number, y: number, thickness = TWIPS_PER_DOT): RectMark {
  const half = thickness / 2;
  return { kind: 'rect', x: from - half, y: y - half, width: to - from + thickness, height: thickness };
}

export function down(from: number, to: number, x: number, thickness = TWIPS_PER_DOT): RectMark {
  const half = thickness / 2;
  return { kind: 'rect', x: x - half, y: from - half, width: thickness, height: to - from + thickness };
}

export function stroke(draw: typeof across, kind: number, from: number, length: number, at: number): RectMark[] {
  if (kind === 0) return [];
  if (kind !== DASHED) return [draw(from, from + length, at, (kind === THICK ? 3 : 1) * TWIPS_PER_DOT)];
  const dashes = Math.min(16, Math.max(1, Math.round(length / DASH_PERIOD)));
  const period = length / dashes;
  return Array.from({ length: dashes }, (_, i) => draw(from + i * period, from + (i + 0.5) * period, at));
}

/** Relative to the top of a line that is `pitch` high. */
function ruleRowMarks({ cells, left, cell }: RuleRow, pitch: number, centred: boolean): RectMark[] {
  const y = centred ? pitch / 2 : 0;
  return Array.from(cells).flatMap((kinds, i) => {
    const x = left + (i + (centred ? 0.5 : 0)) * cell;
    return [...stroke(across, kinds >> 4, x, cell, y), ...stroke(down, kinds & 15, y, pitch, x)];
  });
}

/** Arms reach the edges of the cell and of the line's band, so that neighbours join at any pitch. */
export function rulePieceMarks(code: number, left: number, cell: number, pitch: number): RectMark[] {
  const reach = (arm: string, length: number): number => (PIECE_ARMS[code].includes(arm) ? length / 2 : 0);
  const [x, y] = [left + cell / 2, pitch / 2];
  const horizontal = across(x - reach('left', cell), x + reach('right', cell), y);
  const vertical = down(y - reach('up', pitch), y + reach('down', pitch), x);
  return [horizontal, vertical].filter(({ width, height }) => width !== height);
}

export function underlineMark(x: number, width: number, glyphBottom: number): RectMark {
  return { kind: 'rect', x, y: glyphBottom, width, height: TWIPS_PER_DOT };
}

/** ESX 16's rules, until their line is printed and its pitch is known. */
export class RuleQueue {
  private thisLine: RuleRow[] = [];
  private nextLine: RuleRow[] = [];

  constructor(private readonly centred: boolean) {}

  get isEmpty(): boolean {
    return this.thisLine.length + this.nextLine.length === 0;
  }

  get awaitsNextLine(): boolean {
    return this.nextLine.length > 0;
  }

  /** Rules are for the line that follows them: this one, unless it has begun. */
  add(row: RuleRow, lineHasBegun: boolean): void {
    if (lineHasBegun) this.nextLine.push(row);
    else this.thisLine.push(row);
  }

  /** The marks of each of this line's rows in turn. The next line then becomes this one. */
  *takeLine(linePitch: number): Generator<RectMark[]> {
    for (const row of this.thisLine) yield ruleRowMarks(row, linePitch, this.centred);
    this.thisLine = this.nextLine;
    this.nextLine = [];
  }
}
