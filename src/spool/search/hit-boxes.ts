import { countCells, textBox } from '../../page/cells';
import type { Box, Page, Rotation, TextMark } from '../../page/page';
import { fold, type Sources, wordsOf } from './fold';
import { type Line, linesOf, readingsOf } from './page-lines';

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

function folded(original: string): { text: string; sources: Sources } {
  const sources: Sources = [];
  return { text: fold(original, sources), sources };
}

/** The stretches of the original text that hold a folded word. */
function hitsIn({ text, sources }: ReturnType<typeof folded>, word: string): Sources {
  const hits: Sources = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    hits.push({ start: sources[at].start, end: sources[at + word.length - 1].end });
  }
  return hits;
}

/** Where the words of a search lie on a page, in twips. */
export function hitBoxes(page: Page, search: string): Box[] {
  const words = wordsOf(search);
  return linesOf(page).flatMap((line) => {
    const readings = readingsOf(line).map(folded);
    const hits = words.flatMap((word) => readings.flatMap((reading) => hitsIn(reading, word)));
    // Both readings of a line may have the same hit.
    const distinct = new Map(hits.map((hit) => [`${hit.start} ${hit.end}`, hit]));
    return [...distinct.values()].flatMap(({ start, end }) => boxesOver(line, start, end));
  });
}
