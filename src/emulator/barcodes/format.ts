import type { Rotation } from '../../page/page';
import { ROTATIONS } from '../stream/tokens';

const TYPES = {
  0x01: 'Code 39',
  0x08: 'JAN-8',
  0x09: 'JAN-13',
  0x0a: 'Industrial 2 of 5',
  0x0c: 'ITF',
  0x0d: 'NW-7',
  0x11: 'Code 128',
  0x1b: 'Japan Post',
} as const;

export type BarcodeType = (typeof TYPES)[keyof typeof TYPES];

/** What ESX 40 sets, with its defaults filled in. Lengths are twips. */
export interface BarcodeFormat {
  type: BarcodeType;
  rotation: Rotation;
  /** Whether to add the check digit of a type that can do without one. */
  checkDigit: boolean;
  narrowBar: number;
  narrowSpace: number;
  wideBar: number;
  wideSpace: number;
  /** Between the characters of Code 39, NW-7 and Industrial 2 of 5. */
  gap: number;
  height: number;
}

const FORMAT_BYTES = 22;

// A whole number of pixels at 180, 240, 300, 360 and 600 dpi.
const DEFAULT_NARROW = 24;
const DEFAULT_WIDE_RATIO = 3;
const DEFAULT_HEIGHT = 720;
// Japan Post's standard size: bars 0.6 mm wide, and the long ones six times as high.
const POSTAL_NARROW = 34;
const POSTAL_HEIGHT_RATIO = 6;

/** Reads ESX 40's parameters. The layout is assumed, so anything that does not fit it gives undefined. */
export function parseBarcodeFormat(params: Uint8Array): BarcodeFormat | undefined {
  if (params.length !== FORMAT_BYTES) return undefined;
  const word = (at: number): number => (params[at] << 8) | params[at + 1];
  const rotation = ROTATIONS[word(2)];
  const type = (TYPES as Record<number, BarcodeType | undefined>)[params[4]];
  if (word(0) !== 0 || rotation === undefined || !type) return undefined;
  const modifier = params[5];
  const modifiers = type.startsWith('JAN') ? [0] : [1, 2];
  if (!modifiers.includes(modifier)) return undefined;

  const postal = type === 'Japan Post';
  const narrowBar = word(6) || (postal ? POSTAL_NARROW : DEFAULT_NARROW);
  const narrowSpace = word(8) || narrowBar;
  const wideBar = word(10) || narrowBar * DEFAULT_WIDE_RATIO;
  const wideSpace = word(12) || wideBar + narrowSpace - narrowBar;
  const gap = word(14) || narrowSpace;
  const height = word(16) || (postal ? narrowBar * POSTAL_HEIGHT_RATIO : DEFAULT_HEIGHT);
  return { type, rotation, checkDigit: modifier === 2, narrowBar, narrowSpace, wideBar, wideSpace, gap, height };
}
