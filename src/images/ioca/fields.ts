export const FIELD = {
  beginSegment: 0x70,
  endSegment: 0x71,
  beginContent: 0x91,
  endContent: 0x93,
  size: 0x94,
  encoding: 0x95,
  bitsPerPixel: 0x96,
  tableId: 0x97,
  structure: 0x9b,
  data: 0xfe92,
} as const;

/** This byte opens a field whose id and length have two bytes each. */
const LONG_FORM = 0xfe;

/** The product's choice, where an image states no resolution. */
const DEFAULT_DPI = 240;

export type ImageCoding = 'ibm-mmr' | 'none' | 'g4' | 'rl4';

// RunLength 4 is 86 in IBM's appendix and 06 in IOCA.
export const CODINGS: Record<number, ImageCoding | undefined> = {
  0x01: 'ibm-mmr',
  0x03: 'none',
  0x06: 'rl4',
  0x82: 'g4',
  0x86: 'rl4',
};

export const RIDIC = 0x01;
export const BOTTOM_TO_TOP = 0x03;

export interface ImageSize {
  width: number;
  height: number;
  xDpi: number;
  yDpi: number;
}

export const UNSTATED_SIZE: ImageSize = { width: 0, height: 0, xDpi: DEFAULT_DPI, yDpi: DEFAULT_DPI };

export function hex(id: number): string {
  return id.toString(16).toUpperCase().padStart(2, '0');
}

/** The head of the field that `bytes` start with; undefined where they end within it. */
export function fieldHead(bytes: ArrayLike<number>): { id: number; headLength: number; length: number } | undefined {
  if (bytes[0] !== LONG_FORM) return bytes.length < 2 ? undefined : { id: bytes[0], headLength: 2, length: bytes[1] };
  if (bytes.length < 4) return undefined;
  return { id: (LONG_FORM << 8) | bytes[1], headLength: 4, length: (bytes[2] << 8) | bytes[3] };
}

/** Reads the image size field; undefined where it does not fit the layout. */
export function parseSize(body: ArrayLike<number>): ImageSize | undefined {
  const unitBase = body[0];
  if (body.length < 9 || unitBase > 2) return undefined;
  const [x, y, width, height] = [1, 3, 5, 7].map((at) => (body[at] << 8) | body[at + 1]);
  // Base 02 has no unit: the two numbers give only the shape of a pixel.
  if (unitBase === 2) return { width, height, xDpi: DEFAULT_DPI, yDpi: x && y ? (DEFAULT_DPI * y) / x : DEFAULT_DPI };
  const dpi = (dots: number): number => (unitBase === 0 ? dots / 10 : (dots * 254) / 1000) || DEFAULT_DPI;
  return { width, height, xDpi: dpi(x), yDpi: dpi(y) };
}
