import type { ReadSettings } from '../settings';

/** What a printer's panel would hold. */
export interface PanelSettings extends ReadSettings {
  paper: string;
  landscape: boolean;
  reduce: string;
  /** In millimetres. */
  border: number;
  blankPages: 'keep' | 'skip';
  font: 'mincho' | 'gothic';
  lpi: number;
  pageLines: number;
  rulePosition: 'edge' | 'centre';
  overlay: string;
  maxImagePixels: number;
  maxSheetMm: number;
  maxMarks: number;
  maxPages: number;
  maxBlankPages: number;
  maxOverlayDepth: number;
  maxFormBytes: number;
}
