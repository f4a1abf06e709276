import { countCells, textBox } from '../../page/cells';
import type { Box, Page, Rotation, TextMark } from '../../page/page';
import { fold, type Sources, wordsOf } from './fold';
import { type Line, linesOf } from './page-lines';

/** The way that a run goes on the sheet. */
const DIRECTIONS: Record<Rotation, { x: number; y: number }> = {
  0: { x: 1, y: 0 },
  90: { x: 0, y: 1 },
  180: { x: -1, y: 0 },
  270: { x: 0, y: -1 },
};

function boxOfPart(run: TextMark, start: number, end: number): Box {
  const skipped = countCells(run.text.slice(0, start)) * run.style.cell;
  const direction = DIRECTIONS[run.rotation ?? 0];
  const corner = { x: run.x + direction.x * skipped, y: run.y + direction.y * skipped };
  return textBox({ ...run, ...corner, text: run.text.slice(start, end) });
}

/** A box for each run that a stretch of the line's text touches. */
function boxesOver({ runs }: Line, start: number, end: number): Box[] {
  const touched = runs.filter(({ run, at }) => at < end && at + run.text.length > start);
  return touched.map(({ run, at }) => boxOfPart(run, Math.max(0, start - at), end - at));
}

/** Where the words of a search lie on a page, in twips. */
export function hitBoxes(page: Page, search: string): Box[] {
  const words = wordsOf(search);
  const boxes: Box[] = [];
  for (const line of linesOf(page)) {
    const sources: Sources = [];
    const text = fold(line.text, sources);
    for (const word of words) {
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
        boxes.push(...boxesOver(line, sources[at].start, sources[at + word.length - 1].end));
      }
    }
  }
  return boxes;
}
