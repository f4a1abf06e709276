import type { Rotation } from '../../page/page';

/** The words that turn a bar code or an image. */
export const ROTATIONS: Record<number, Rotation | undefined> = { 0x0000: 0, 0x2d00: 90, 0x5a00: 180, 0x8700: 270 };
