// Pages as plain data. Lengths are twips (1/1440 in) from the sheet's top left corner, and may be fractional.

export const TWIPS_PER_INCH = 1440;
export const TWIPS_PER_POINT = 20;
export const TWIPS_PER_MM = TWIPS_PER_INCH / 25.4;
/** The 5577's dot, 1/180 in. */
export const TWIPS_PER_DOT = 8;

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export type Face = 'mincho' | 'gothic' | 'courier' | 'ocr-b';

/** Clockwise, in degrees. */
export type Rotation = 0 | 90 | 180 | 270;

export interface TextStyle {
  /** The width of a half-width character's cell. A full-width character takes two. */
  cell: number;
  /** The widths that glyphs are drawn at, centred in their cells. */
  halfGlyphWidth: number;
  fullGlyphWidth: number;
  height: number;
  halfFace: Face;
  fullFace: Face;
  bold: boolean;
  /** Full-width glyphs are turned 90° anticlockwise. */
  vertical: boolean;
  /** Set where the host counts a character as narrower or wider than Shift_JIS does: 0.5 for EBCDIC's one-byte ¬. */
  columnsPerCell?: number;
}

/** Characters in consecutive cells. x is the first cell's left edge, y the top of the glyphs. */
export interface TextMark {
  kind: 'text';
  x: number;
  y: number;
  text: string;
  style: TextStyle;
  /** Drawn, but left out of search and copy: overstrikes, for example. */
  decorative?: boolean;
  /** Turns the whole run about (x, y). */
  rotation?: Rotation;
  /**
   * Where the host program put the first character, from 1, whatever the pitches and enlargements. A later character
   * lies as many columns further as there are cells before it. Absent in decorative text.
   */
  line?: number;
  column?: number;
}

/** A black rectangle: a rule, an underline or a bar. */
export interface RectMark extends Box {
  kind: 'rect';
}

/** 1 is black, the high bit is on the left, and rows are padded to a byte with zeros. */
export interface Bilevel extends Size {
  data: Uint8Array;
}

/** 8-bit sRGB or grey, top row first, with no padding. */
export interface Colour extends Size {
  channels: 1 | 3;
  data: Uint8Array;
}

/** A bilevel picture stretched over the box. Its white hides nothing. */
export interface ImageMark extends Box {
  kind: 'image';
  pixels: Bilevel;
}

/** An opaque grey or colour picture stretched over the box. */
export interface PhotoMark extends Box {
  kind: 'photo';
  pixels: Colour;
}

/** The only page of a PDF file, stretched over the box. */
export interface PdfMark extends Box {
  kind: 'pdf';
  file: Uint8Array;
}

/** Marks that many pages share. Renderers store or rasterise each Form object once. */
export interface Form {
  marks: Mark[];
}

/** A form scaled about its own corner, which then lies at (x, y). */
export interface FormMark {
  kind: 'form';
  x: number;
  y: number;
  scale: number;
  form: Form;
}

export type Mark = TextMark | RectMark | ImageMark | PhotoMark | PdfMark | FormMark;

export const DUPLEX_MODES = ['off', 'long-edge', 'short-edge'] as const;
export type Duplex = (typeof DUPLEX_MODES)[number];

export interface Page extends Size {
  /** In painting order. The page's overlays come first, as form marks. */
  marks: Mark[];
  /** Absent where the job leaves it to the printer. */
  duplex?: Duplex;
}

/** A tray as a job names it. `isUsual` is SCS's drawer 1, which IBM i names in every job. */
export interface JobTray {
  number: number;
  isUsual: boolean;
}

/** A page with what only a printer needs. The library does not show that. */
export interface FedPage extends Page {
  tray?: JobTray;
  /** Where column 1 of line 1 lies, before --shift. A reduced page has none. */
  origin?: { x: number; y: number };
  /** The length that the job counts from line 1, unless it has only the sheet's. */
  pageLength?: number;
  /** The sheet was made longer to hold a listing, and so is no real stock. */
  isLengthened?: boolean;
}
