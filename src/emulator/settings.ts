export type TextEncoding =
  | 'shift_jis'
  | 'utf-8'
  | 'utf-16le'
  | 'utf-16be'
  | 'euc-jp'
  | 'iso-2022-jp'
  | 'ibm930'
  | 'ibm939'
  | 'ibm1390'
  | 'ibm1399';

export type Newline = 'keep-column' | 'return' | 'cr';

/** How bytes become commands and text. */
export interface ReadSettings {
  model: 'pages' | '5577';
  encoding: TextEncoding | 'auto';
  newline: Newline | 'auto';
  charMode: 'auto' | 'off' | '&$%$' | '$?!#';
  jisOrder: '1990' | '1978';
  shiftColumns: 'none' | 'space';
  recordLength: number;
  asa: boolean;
}

/** What a printer's panel would hold. */
export interface PanelSettings extends ReadSettings {
  paper: string;
  landscape: boolean;
  reduce: string;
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
