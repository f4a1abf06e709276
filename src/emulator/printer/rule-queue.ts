import type { RectMark } from '../../page/page';
import { type RuleRow, ruleRowMarks } from './rules';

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
