import { clauses, type Message, msg } from '../messages';
import { type Size, TWIPS_PER_INCH, TWIPS_PER_MM } from './page';
import { PagesprintError } from './problems';

const mm = (width: number, height: number): Size => ({ width: width * TWIPS_PER_MM, height: height * TWIPS_PER_MM });
const inches = (width: number, height: number): Size => ({
  width: width * TWIPS_PER_INCH,
  height: height * TWIPS_PER_INCH,
});

/** Portrait sizes. The B sizes are JIS, not ISO. */
export const PAPERS = {
  A3: mm(297, 420),
  A4: mm(210, 297),
  A5: mm(148, 210),
  A6: mm(105, 148),
  B4: mm(257, 364),
  B5: mm(182, 257),
  B6: mm(128, 182),
  Letter: inches(8.5, 11),
  Legal: inches(8.5, 14),
  Executive: inches(7.25, 10.5),
  Ledger: inches(11, 17),
  Postcard: mm(100, 148),
} satisfies Record<string, Size>;

export type PaperName = keyof typeof PAPERS;

export const PAPER_NAMES = Object.keys(PAPERS) as PaperName[];

const BY_LOWER_CASE = new Map(PAPER_NAMES.map((name) => [name.toLowerCase(), PAPERS[name]]));
BY_LOWER_CASE.set('hagaki', PAPERS.Postcard);

export function turned({ width, height }: Size): Size {
  return { width: height, height: width };
}

/** Reads a name such as A4, or a size such as 210x297mm or 15x11in. */
export function parsePaper(text: string): Size | undefined {
  const wanted = text.trim().toLowerCase();
  const named = BY_LOWER_CASE.get(wanted);
  if (named) return named;
  const match = /^(\d+(?:\.\d+)?)\s*[x×]\s*(\d+(?:\.\d+)?)\s*(mm|in)$/.exec(wanted);
  if (!match) return undefined;
  const inUnit = match[3] === 'mm' ? mm : inches;
  return inUnit(Number(match[1]), Number(match[2]));
}

export function isNear(a: Size, b: Size, tolerance = TWIPS_PER_MM): boolean {
  return Math.abs(a.width - b.width) <= tolerance && Math.abs(a.height - b.height) <= tolerance;
}

/** The standard paper within 1 mm of a size, either way round. */
export function paperName(size: Size): PaperName | undefined {
  return PAPER_NAMES.find((name) => isNear(size, PAPERS[name]) || isNear(turned(size), PAPERS[name]));
}

export function snapToStandard(size: Size): Size {
  const name = paperName(size);
  if (!name) return size;
  return size.width > size.height ? turned(PAPERS[name]) : PAPERS[name];
}

/** A paper turned to lie the same way as a sheet. */
export function turnedLike(paper: Size, sheet: Size): Size {
  const isWide = ({ width, height }: Size): boolean => width > height;
  return isWide(sheet) === isWide(paper) ? paper : turned(paper);
}

/** Landscape turns only a paper that is upright. */
export function oriented(paper: Size, landscape: boolean): Size {
  return landscape && paper.width < paper.height ? turned(paper) : paper;
}

const millimetres = (length: number): number => Math.round(length / TWIPS_PER_MM);

export const describeSize = ({ width, height }: Size): string => `${millimetres(width)} x ${millimetres(height)} mm`;

/** `remark` ends the message: where the sheet was asked for, or what would fix it. */
export function checkSheetLimit(sheet: Size, maxSheetMm: number, remark: () => Message): void {
  if (millimetres(Math.max(sheet.width, sheet.height)) <= maxSheetMm) return;
  const what = msg('paper.sheet', { size: describeSize(sheet), most: maxSheetMm });
  throw new PagesprintError('limit', clauses(msg('paper.limit', { what, flag: 'max-sheet-mm' }), remark()));
}
