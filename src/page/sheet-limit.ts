import { type Size, TWIPS_PER_MM } from './page';
import { PagesprintError } from './problems';

const millimetres = (length: number): number => Math.round(length / TWIPS_PER_MM);

export const describeSize = ({ width, height }: Size): string => `${millimetres(width)} x ${millimetres(height)} mm`;

/** `remark` ends the message: where the sheet was asked for, or what would mend it. */
export function checkSheetLimit(sheet: Size, maxSheetMm: number, remark: string): void {
  if (millimetres(Math.max(sheet.width, sheet.height)) <= maxSheetMm) return;
  const cause = `a sheet of ${describeSize(sheet)} is over ${maxSheetMm} mm, which is the limit (--max-sheet-mm)`;
  throw new PagesprintError('limit', `${cause}; ${remark}`);
}
