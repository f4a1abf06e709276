import { TWIPS_PER_DOT, TWIPS_PER_INCH, TWIPS_PER_MM } from '../../page/page';
import type { ReadSettings } from '../settings';
import type { Growth } from '../stream/listing';

/** The panel's pitches in characters an inch, from the widest, with their cells in dots. */
export const CELL_DOTS = new Map([
  [10, 18],
  [12, 15],
  [13.4, 13.5],
  [15, 12],
  [18, 10],
  [20, 9],
]);

/** What a printer's panel would hold. */
export interface PanelSettings extends ReadSettings {
  paper: string;
  forcePaper: boolean;
  fixedSheet: boolean;
  /** Set for a plain listing that gets no form. The head settles it. */
  growth?: Growth;
  landscape: boolean;
  reduce: string;
  /** In millimetres. */
  border: number;
  blankPages: 'keep' | 'skip';
  font: 'mincho' | 'gothic';
  cpi: number;
  lpi: number;
  pageLines: number;
  /** "X,Y" in millimetres. */
  shift: string;
  rulePosition: 'edge' | 'centre';
  overlay: string;
  /** Forms that a later stage puts on the pages: ids with commas between them, and rules as TEXT=ID. */
  parts?: string;
  overlayWhen?: string[];
  preferForms: 'job' | 'library';
  maxImagePixels: number;
  maxSheetMm: number;
  maxMarks: number;
  maxPages: number;
  maxBlankPages: number;
  maxOverlayDepth: number;
  maxFormBytes: number;
}

export const pitchOf = (cpi: number): number => (CELL_DOTS.get(cpi) as number) * TWIPS_PER_DOT;
export const linePitchOf = (lpi: number): number => TWIPS_PER_INCH / lpi;

/** In whole twips, which cost the marks less than fractions do. */
export function shiftOf({ shift }: PanelSettings): { x: number; y: number } {
  const [x, y] = shift.split(',').map((millimetres) => Math.round(Number(millimetres) * TWIPS_PER_MM));
  return { x, y };
}
