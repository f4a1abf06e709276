// A page's text in lines, for the index and for marking hits alike.
import { countCells } from '../../page/cells';
import type { Mark, Page, TextMark } from '../../page/page';
import { transformMark } from '../../page/transform';
import { fold } from './fold';

export interface Line {
  text: string;
  /** Each run, and where in the text it begins. */
  runs: { run: TextMark; at: number }[];
}

/** In painting order. The text of a form has no place in the host's lines. */
function* runsIn(marks: Mark[]): Generator<TextMark> {
  for (const mark of marks) {
    if (mark.kind === 'text' && !mark.decorative) yield mark;
    if (mark.kind !== 'form') continue;
    for (const run of runsIn(mark.form.marks)) {
      yield { ...(transformMark(run, mark) as TextMark), line: undefined, column: undefined };
    }
  }
}

/** A line that was folded at the paper's edge is still one line. */
function isSameLine(a: TextMark, b: TextMark): boolean {
  return a.line === b.line && (a.line !== undefined || a.y === b.y);
}

function followsDirectly(before: TextMark, run: TextMark): boolean {
  const cells = countCells(before.text);
  const { cell } = before.style;
  if (before.y === run.y && !before.rotation) return Math.abs(before.x + cells * cell - run.x) < cell / 2;
  return before.column !== undefined && before.column + cells === run.column;
}

function lineOf(runs: TextMark[]): Line {
  const line: Line = { text: '', runs: [] };
  runs.sort((a, b) => (a.column ?? a.x) - (b.column ?? b.x));
  for (const [index, run] of runs.entries()) {
    if (index > 0 && !followsDirectly(runs[index - 1], run)) line.text += ' ';
    line.runs.push({ run, at: line.text.length });
    line.text += run.text;
  }
  return line;
}

export function linesOf({ marks }: Page): Line[] {
  const groups: TextMark[][] = [];
  for (const run of runsIn(marks)) {
    const group = groups.at(-1);
    if (group && isSameLine(group[0], run)) group.push(run);
    else groups.push([run]);
  }
  return groups.map(lineOf);
}

/** Two-byte characters that fold to Latin ones, such as ㈱, ～, № and Ａ. Folding drops the blanks beside the others. */
const WIDE_SIGN = '[\\u00a7-\\u2e7f〜\\u3200-\\u33ff\\uff01-\\uff5e\\uffe0-\\uffe6]';
const SHIFT_BLANKS = new RegExp(`(?<=${WIDE_SIGN}) {1,2}(?! )|(?<! ) {1,2}(?=${WIDE_SIGN})`, 'g');
const HAS_WIDE_SIGN = new RegExp(WIDE_SIGN);
/** A variation selector, which folding drops, keeps the other characters in their places. */
const NOTHING = '\ufe00';

/** A line's text, and that without the blanks that may be those of SO and SI. A real blank looks just the same. */
export function readingsOf({ text }: Line): string[] {
  const joined = HAS_WIDE_SIGN.test(text)
    ? text.replace(SHIFT_BLANKS, (blanks) => NOTHING.repeat(blanks.length))
    : text;
  return joined === text ? [text] : [text, joined];
}

export function foldedTextOf(page: Page): string {
  const lines = linesOf(page).flatMap(readingsOf);
  return fold(lines.join('\n'));
}
