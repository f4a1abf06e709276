const { axisValue, DEFAULT_GAMUT, lightnessToGrey, putLab } = require('../../dist/images/colour/lab');
const { lcmsSrgb, worstDifference } = require('../support/colour-fax');
const { needs } = require('../support/needs');

const steps = (count, step) => Array.from({ length: count }, (_, i) => i * step);

needs('transicc')('CIELAB D50 becomes the sRGB that Little CMS gives, over the whole default gamut', () => {
  const codes = steps(18, 15);
  const colours = codes.flatMap((l) =>
    codes.flatMap((a) => codes.map((b) => [l / 2.55, (a - 128) / 1.5, (b - 96) / 1.275])),
  );
  const ours = new Uint8Array(3 * colours.length);
  colours.forEach((colour, i) => putLab(...colour, ours, 3 * i));
  expect(worstDifference(ours, lcmsSrgb(colours))).toBeLessThanOrEqual(1);
});

needs('transicc')('lightness alone becomes the grey that Little CMS gives', () => {
  const levels = steps(256, 100 / 255);
  const greys = lcmsSrgb(levels.map((level) => [level, 0, 0])).filter((_, at) => at % 3 === 1);
  expect(worstDifference(levels.map(lightnessToGrey), greys)).toBeLessThanOrEqual(1);
});

test.each([
  [8, [255, 128, 96]],
  [12, [4095, 2048, 1536]],
  [4, [15, 8, 6]],
])('paper in %i bits, %j, is exactly white', (bits, codes) => {
  const colour = codes.map((code, i) => axisValue(DEFAULT_GAMUT[i], code, bits));
  const rgb = new Uint8Array(3);
  putLab(...colour, rgb, 0);
  expect([...colour, ...rgb]).toEqual([100, 0, 0, 255, 255, 255]);
});
