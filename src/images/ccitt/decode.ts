import { clauses, type Message, msg } from '../../messages';
import { type Bitmap, blankBitmap, checkPixelLimit, ImageError, type ReadOptions } from '../picture';
import { BitReader } from './bits';
import { widthFinder } from './detect';
import { type Coding, lostRows, type Outcome, readPage, type RowCount, surveyPage } from './page';

export interface CcittLayout {
  coding: Coding;
  /** 0 where it is unknown, which G4 does not allow. */
  width: number;
  /** 0 where it is unknown. */
  height: number;
  lowBitFirst?: boolean;
}

/** Noise can make or spoil a few EOLs, and junk after the last row can read as a few rows. */
const STRAY_ROWS = 16;

/** Rows below the declared height are counted no further than this. */
const SURPLUS_ROWS = 65536;
const EARLY_ENDS = {
  mark: 'images.endsBefore',
  data: 'images.endsBefore',
  cut: 'images.cutAt',
  damage: 'images.damagedAt',
} as const;

/**
 * What to tell the user of data that was to hold `height` rows (0 for any number): a whole image, or a strip of one.
 * Messages count rows from 1, in the order of the data.
 */
export function rowProblems(outcome: RowCount, height: number, strip?: { top: number }): Message[] {
  const top = strip?.top ?? 0;
  const { rows, end, gaps } = outcome;
  const problems: Message[] = [];
  if (gaps.length > 0 && (height === 0 || gaps[0].row < height)) {
    const lost = lostRows(outcome);
    const place = msg('images.row', { row: top + gaps[0].row + 1 });
    const effect = lost === 1 ? msg('images.rowWhite') : msg('images.rowsWhite', { count: lost });
    problems.push(clauses(msg('images.damagedAt', { place }), effect));
  }
  const broken = end === 'cut' || end === 'damage';
  if (height === 0 ? broken : rows < height) {
    const row = top + rows + 1;
    const place = height > 0 && !strip ? msg('images.rowOf', { row, height }) : msg('images.row', { row });
    problems.push(clauses(msg(EARLY_ENDS[end], { place }), msg(strip ? 'images.stripWhite' : 'images.restWhite')));
  } else if (height > 0 && rows > height + (broken ? STRAY_ROWS : 0)) {
    problems.push(msg('images.pastHeight', { row: top + height }));
  }
  return problems;
}

/** Decodes onto a white target of the declared height, which tells how many rows a single gap really stands for. */
export function fillBitmap(bits: BitReader, coding: Coding, width: number, target: Bitmap): Outcome {
  const start = bits.position;
  const plan = { coding, width, maxRows: target.height + SURPLUS_ROWS };
  const outcome = readPage(bits, plan, target);
  const skew = target.height - outcome.rows;
  const whole = outcome.end === 'mark' || outcome.end === 'data';
  if (!whole || skew === 0 || Math.abs(skew) > STRAY_ROWS) return outcome;
  if (outcome.gaps.length !== 1 || outcome.gaps[0].count + skew < 1) return outcome;
  bits.position = start;
  target.data.fill(0);
  return readPage(bits, { ...plan, skew }, target);
}

/** Decodes the page at the reader's position. Its rows are coded `codedWidth` wide, and cut or padded to `width`. */
export function decodePage(
  bits: BitReader,
  { coding, width, height }: CcittLayout,
  codedWidth: number,
  options: ReadOptions,
): Bitmap {
  const rows = height || surveyPage(bits, { coding, width: codedWidth, maxRows: options.maxPixels / width }).rows;
  checkPixelLimit(width, rows, options.maxPixels);
  const bitmap = blankBitmap(width, rows);
  const outcome = fillBitmap(bits, coding, codedWidth, bitmap);
  if (outcome.rows === lostRows(outcome)) throw noRows();
  for (const problem of rowProblems(outcome, height)) options.warn(problem);
  return bitmap;
}

export function noRows(): ImageError {
  return new ImageError('damaged', msg('images.noRows'));
}

/** Decodes MH, MR, G4 or IBM MMR. Damage gives the good rows and a warning; data with no good row is refused. */
export function decodeCcitt(data: Uint8Array, layout: CcittLayout, options: ReadOptions): Bitmap {
  const { coding } = layout;
  if (coding === 'g4' && layout.width === 0) throw new ImageError('damaged', msg('images.g4NoWidth'));
  const bits = new BitReader(data, layout.lowBitFirst);
  const width = layout.width || widthFinder(bits, coding)();
  if (width === 0) throw noRows();
  return decodePage(bits, { ...layout, width }, width, options);
}
