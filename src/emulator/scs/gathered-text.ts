import { SPACE } from '../stream/tokens';
import type { HostText } from './host-text';

const MOST_GATHERED = 8192;

/** Joins the stretches between two moves, so that a line with kanji costs the printer no more than one without. */
export class GatheredText {
  private readonly units = new Uint16Array(MOST_GATHERED);
  private readonly bytes = Buffer.from(this.units.buffer);
  private length = 0;
  private columns = 0;
  private offset = 0;

  constructor(private readonly hostText: HostText) {}

  /** A character of one UTF-16 unit, and of its usual width. */
  add(unit: number, columns: 1 | 2, offset: number): void {
    if (this.length === MOST_GATHERED) this.flush();
    if (this.length === 0) this.offset = offset;
    this.units[this.length++] = unit;
    this.columns += columns;
  }

  /** A character of any other kind. */
  addUnusual(text: string, columns: 1 | 2, offset: number): void {
    this.flush();
    this.hostText.character(text, columns, offset);
  }

  /** The blanks of SO and SI, which are not worth a line of their own. */
  addShiftBlanks(count: number, offset: number): void {
    if (!this.hostText.hasRoom(this.columns + count)) {
      this.flush();
      if (!this.hostText.hasRoom(count)) return;
    }
    this.addBlanks(count, offset);
  }

  /** Adds blanks after the text as far as a column, if that is the same as moving there. */
  padTo(column: number, offset: number): boolean {
    const columnsBefore = this.length > 0 ? this.hostText.plainColumnsTo(column) : undefined;
    if (columnsBefore === undefined || columnsBefore < this.columns) return false;
    this.addBlanks(columnsBefore - this.columns, offset);
    return true;
  }

  flush(): void {
    const { length, columns, offset } = this;
    if (length === 0) return;
    this.length = this.columns = 0;
    this.hostText.run(this.bytes.toString('utf16le', 0, 2 * length), columns, offset);
  }

  private addBlanks(count: number, offset: number): void {
    for (let i = 0; i < count; i++) this.add(SPACE, 1, offset);
  }
}
