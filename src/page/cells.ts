import type { Box, TextMark } from './page';

// Latin-1 signs that Shift_JIS holds as two-byte characters: ¢ £ § ¨ ¬ ° ± ´ ¶ × ÷
const FULL_WIDTH_LATIN = new Set([0xa2, 0xa3, 0xa7, 0xa8, 0xac, 0xb0, 0xb1, 0xb4, 0xb6, 0xd7, 0xf7]);
const OVERLINE = 0x203e;
const EURO = 0x20ac;

/** Whether a character takes one cell or two. It is the width that the character has in Shift_JIS, if any. */
export function isHalfWidth(codePoint: number): boolean {
  if (codePoint < 0x80) return true;
  if (codePoint < 0x250) return !FULL_WIDTH_LATIN.has(codePoint);
  return (codePoint >= 0xff61 && codePoint <= 0xff9f) || codePoint === OVERLINE || codePoint === EURO;
}

export function isBlank(codePoint: number): boolean {
  return codePoint === 0x20 || codePoint === 0x3000;
}

export function countCells(text: string): number {
  let cells = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    // A surrogate pair is one full-width character: a cell for each half.
    cells += isHalfWidth(unit) || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return cells;
}

/** The cells that a run covers. */
export function textBox({ x, y, text, style, rotation }: TextMark): Box {
  const length = countCells(text) * style.cell;
  const { height } = style;
  if (rotation === 90) return { x: x - height, y, width: height, height: length };
  if (rotation === 180) return { x: x - length, y: y - height, width: length, height };
  if (rotation === 270) return { x, y: y - length, width: height, height: length };
  return { x, y, width: length, height };
}
