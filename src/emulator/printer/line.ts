import { countCells, isBlank } from '../../page/cells';
import type { ImageMark, Mark, TextStyle } from '../../page/page';
import { resolveOverprint, type Run } from './overprint';
import type { PageContent } from './page-content';
import { underlineMark } from './rules';
import type { Styles } from './styles';

/** A stretch that is underlined or, given a character, overstruck. */
interface Span {
  kind: 'span';
  x: number;
  y: number;
  width: number;
  style: TextStyle;
  character?: string;
}

type Item = Mark | Span | { kind: 'band'; image: ImageMark };

// A move to the left is followed back over this many runs.
const RECENT_RUNS = 16;

function spanMark({ x, y, width, style, character }: Span): Mark {
  if (!character) return underlineMark(x, width, y + style.height);
  const text = character.repeat(Math.ceil(width / style.cell / countCells(character)));
  return { kind: 'text', x, y, text, style, decorative: true };
}

function onLine(mark: Mark, hostLine: number): Mark {
  if (mark.kind === 'text' && mark.line !== undefined) mark.line += hostLine;
  return mark;
}

/** Cuts the blanks from both ends of a run, and gives the width that is left. */
function trim(run: Run, width: number): number {
  const { text, style } = run;
  let [start, end] = [0, text.length];
  while (end > 0 && isBlank(text.charCodeAt(end - 1))) end--;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  if (end - start === text.length) return width;
  const cellsBefore = countCells(text.slice(0, start));
  const before = cellsBefore * style.cell;
  run.x += before;
  run.column += cellsBefore;
  run.text = text.slice(start, end);
  return width - before - countCells(text.slice(end)) * style.cell;
}

/** The line being printed. The y and line of its marks count from its own, since it may yet move to another page. */
export class Line {
  /** Fixed by the line's first data; 0 until then. */
  pitch = 0;
  /** Where in the input that data began. */
  offset = 0;
  /** What the line holds, towards the limit on marks. */
  size = 0;
  private runs: Run[] = [];
  private runEnds: number[] = [];
  private items: Item[] = [];
  private spans: { underline?: Span; overstrike?: Span } = {};
  /** How many runs and items CR has printed. CAN drops the others. */
  private printedRuns = 0;
  private printedItems = 0;
  /** The column after the last run. */
  private nextColumn = 0;
  private right = -Infinity;
  private overprinted = false;

  constructor(private readonly styles: Styles) {}

  get isOpen(): boolean {
    return this.pitch > 0;
  }

  get hasMarks(): boolean {
    return this.size > 0 || this.runs.some(({ text }) => text.trim() !== '');
  }

  get hasUnprintedText(): boolean {
    return this.runs.length > this.printedRuns;
  }

  /** The host's column at a place that text has passed. */
  columnAt(x: number): number | undefined {
    const { runs, runEnds } = this;
    for (let i = runs.length - 1; i >= Math.max(0, runs.length - RECENT_RUNS); i--) {
      const run = runs[i];
      if (run.x <= x && x <= runEnds[i]) return run.column + Math.round((x - run.x) / run.style.cell);
    }
    return undefined;
  }

  addText(x: number, y: number, column: number, text: string, width: number, style: TextStyle): void {
    const last = this.runs.length - 1;
    if (x < this.right) this.overprinted = true;
    if (this.overprinted) this.size += text.length;
    if (x + width > this.right) this.right = x + width;
    const followsLast = last >= this.printedRuns && this.runEnds[last] === x && this.nextColumn === column;
    this.nextColumn = column + Math.round(width / style.cell);
    if (followsLast && this.runs[last].style === style && this.runs[last].y === y) {
      this.runs[last].text += text;
      this.runEnds[last] += width;
    } else {
      this.runs.push({ kind: 'text', x, y, text, style, line: 0, column });
      this.runEnds.push(x + width);
      this.size++;
    }
  }

  addSpan(x: number, y: number, width: number, style: TextStyle, character?: string): void {
    const use = character ? 'overstrike' : 'underline';
    const last = this.spans[use];
    const continuesLast = last?.style === style && last.character === character && last.x + last.width === x;
    if (continuesLast) {
      last.width += width;
      return;
    }
    const span: Span = { kind: 'span', x, y, width, style, character };
    this.spans[use] = span;
    this.add(span);
  }

  add(item: Item): void {
    this.items.push(item);
    this.size++;
  }

  print(): void {
    this.printedRuns = this.runs.length;
    this.printedItems = this.items.length;
    if (this.printedItems > 0) this.spans = {};
  }

  cancel(): void {
    this.runs.length = this.runEnds.length = this.printedRuns;
    this.items.length = this.printedItems;
    this.spans = {};
    if (this.printedRuns + this.printedItems === 0) this.clear();
  }

  /** Puts the line on the page with its top at `top`, and starts a new one. */
  flush(page: PageContent, top: number, hostLine: number): void {
    if (!this.isOpen) return;
    const { runs, offset } = this;
    if (this.overprinted) {
      for (const mark of resolveOverprint(runs, this.styles)) page.add(onLine(mark, hostLine), top, offset);
    } else {
      for (let i = 0; i < runs.length; i++) {
        const width = trim(runs[i], this.runEnds[i] - runs[i].x);
        runs[i].line = hostLine;
        if (width > 0) page.addText(runs[i], width, top, offset);
      }
    }
    for (const item of this.items) {
      if (item.kind === 'band') page.addBand(item.image, top, offset);
      else page.add(item.kind === 'span' ? spanMark(item) : onLine(item, hostLine), top, offset);
    }
    this.clear();
  }

  private clear(): void {
    this.runs = [];
    this.runEnds = [];
    if (this.items.length > 0) {
      this.items = [];
      this.spans = {};
    }
    this.pitch = this.size = this.printedRuns = this.printedItems = 0;
    this.right = -Infinity;
    this.overprinted = false;
  }
}
