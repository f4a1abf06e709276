import { clauses, type Message, msg } from '../messages';
import { type Size, TWIPS_PER_MM } from './page';
import { PagesprintError } from './problems';

const millimetres = (length: number): number => Math.round(length / TWIPS_PER_MM);

export const describeSize = ({ width, height }: Size): string => `${millimetres(width)} x ${millimetres(height)} mm`;

/** `remark` ends the message: where the sheet was asked for, or what would mend it. */
export function checkSheetLimit(sheet: Size, maxSheetMm: number, remark: () => Message): void {
  if (millimetres(Math.max(sheet.width, sheet.height)) <= maxSheetMm) return;
  const what = msg('paper.sheet', { size: describeSize(sheet), most: maxSheetMm });
  throw new PagesprintError('limit', clauses(msg('paper.limit', { what, flag: 'max-sheet-mm' }), remark()));
}
