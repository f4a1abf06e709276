// The marks of a test page: the printer's columns and lines, and millimetres from the paper's edges.
import type { Grid } from '../../job/job';
import { type Mark, type Page, type Size, type TextMark, TWIPS_PER_MM } from '../../page/page';

const RULE = 8;
const LABEL_HEIGHT = 140;
const LABEL_CELL = 70;
const CAPTIONS = [
  '数字は桁と行の印字位置、目盛りは用紙の左端と上端からの mm です。',
  'The digits lie where columns and lines print.',
  'The rulers give mm from the left and top edges.',
];

function text(x: number, y: number, characters: string, cell = LABEL_CELL, height = LABEL_HEIGHT): TextMark {
  const glyph = Math.min(cell, height / 2);
  const widths = { cell, halfGlyphWidth: glyph, fullGlyphWidth: 2 * glyph };
  const style = { ...widths, height, halfFace: 'gothic', fullFace: 'gothic', bold: false, vertical: false } as const;
  return { kind: 'text', x, y, text: characters, style };
}

const rect = (x: number, y: number, width: number, height: number): Mark => ({ kind: 'rect', x, y, width, height });

function* columnsAndLines({ width, height }: Size, { x, y, cell, linePitch }: Grid): Generator<Mark> {
  const columns = Math.floor((width - x) / cell);
  const lines = Math.floor((height - y) / linePitch);
  const glyphHeight = Math.min(linePitch, 192);
  const topOf = (line: number): number => y + (line - 1) * linePitch + (linePitch - glyphHeight) / 2;
  const at = (line: number, column: number, characters: string): Mark =>
    text(x + (column - 1) * cell, topOf(line), characters, cell, glyphHeight);
  yield rect(x, y, columns * cell, RULE);
  yield rect(x, y, RULE, lines * linePitch);
  yield at(1, 1, Array.from({ length: columns }, (_, index) => (index + 1) % 10).join(''));
  for (let column = 10; column <= columns; column += 10) {
    yield at(2, column - String(column).length + 1, String(column));
    yield rect(x + column * cell - RULE / 2, y, RULE, 2 * linePitch);
  }
  for (let line = 2; line <= lines; line++) {
    yield at(line, 1, String(line));
    yield rect(x, y + (line - 1) * linePitch - RULE / 2, 3 * cell, RULE);
  }
  for (const [index, caption] of CAPTIONS.entries()) yield text(x + 5 * cell, topOf(4 + index), caption);
}

function tickLength(mm: number): number {
  if (mm % 10 === 0) return 200;
  return mm % 5 === 0 ? 140 : 80;
}

/** They cross in the middle of the sheet, since no printer reaches its edges. */
function* millimetres({ width, height }: Size): Generator<Mark> {
  const [middleX, middleY] = [width / 2, height / 2];
  yield rect(0, middleY, width, RULE);
  yield rect(middleX, 0, RULE, height);
  const isClearOfCrossing = (at: number, middle: number): boolean => at < middle - 150 || at > middle + 500;
  for (let mm = 1, at = TWIPS_PER_MM; at < Math.max(width, height); at = ++mm * TWIPS_PER_MM) {
    const label = mm % 10 === 0 ? String(mm) : '';
    if (at < width) yield rect(at - RULE / 2, middleY, RULE, tickLength(mm));
    if (at < height) yield rect(middleX, at - RULE / 2, tickLength(mm), RULE);
    if (label && at < width - 150 && isClearOfCrossing(at, middleX)) {
      yield text(at - (label.length * LABEL_CELL) / 2, middleY + 220, label);
    }
    if (label && at < height - 150 && isClearOfCrossing(at, middleY)) {
      yield text(middleX + 230, at - LABEL_HEIGHT / 2, label);
    }
  }
}

export function withRulers<Sheet extends Page>(sheet: Sheet, grid: Grid): Sheet {
  return { ...sheet, marks: [...sheet.marks, ...columnsAndLines(sheet, grid), ...millimetres(sheet)] };
}
