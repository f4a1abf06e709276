/** How one of L*, a* and b* is coded in eight bits: code = value * 255 / range + offset. */
export interface Axis {
  offset: number;
  range: number;
}

export type Gamut = [lightness: Axis, a: Axis, b: Axis];

/** L* from 0 to 100, a* from -85 to 85, b* from -75 to 125. */
export const DEFAULT_GAMUT: Gamut = [
  { offset: 0, range: 100 },
  { offset: 128, range: 170 },
  { offset: 96, range: 200 },
];

const D50_X = 0.96422;
const D50_Z = 0.82521;
const LINEAR_STEPS = 0x4000;

/** sRGB's transfer curve, from linear light. */
const ENCODED = Uint8Array.from({ length: LINEAR_STEPS + 1 }, (_, step) => {
  const light = step / LINEAR_STEPS;
  return Math.round(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));
});

function encode(light: number): number {
  if (light <= 0) return 0;
  return light >= 1 ? 255 : ENCODED[(light * LINEAR_STEPS + 0.5) | 0];
}

/** The inverse of CIELAB's cube root, with its straight part near black. */
function expand(root: number): number {
  return root > 6 / 29 ? root * root * root : (108 / 841) * (root - 4 / 29);
}

/** The value of a code of any depth. The offset is the top eight bits of the code for zero. */
export function axisValue({ offset, range }: Axis, code: number, bits: number): number {
  return ((code - (offset * (1 << bits)) / 256) * range) / ((1 << bits) - 1);
}

/** The values of all the codes of a depth. */
export function axisValues(axis: Axis, bits: number): Float64Array {
  return Float64Array.from({ length: 1 << bits }, (_, code) => axisValue(axis, code, bits));
}

export function lightnessToGrey(lightness: number): number {
  return encode(expand((lightness + 16) / 116));
}

/** Writes the three sRGB bytes of a CIELAB D50 colour. What lies outside sRGB is clipped. */
export function putLab(lightness: number, a: number, b: number, target: Uint8Array, at: number): void {
  const root = (lightness + 16) / 116;
  const x = D50_X * expand(root + a / 500);
  const y = expand(root);
  const z = D50_Z * expand(root - b / 200);
  // XYZ to linear sRGB, with the Bradford adaptation from D50 to D65.
  target[at] = encode(3.1338561 * x - 1.6168667 * y - 0.4906146 * z);
  target[at + 1] = encode(-0.9787684 * x + 1.9161415 * y + 0.033454 * z);
  target[at + 2] = encode(0.0719453 * x - 0.2289914 * y + 1.4052427 * z);
}
