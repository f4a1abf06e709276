const { picturePage } = require('../../dist/fax/pages');
const { blankBitmap } = require('../../dist/images/picture');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');

/** The distance in mm from a picture at 100 dpi to the nearest edge of its sheet. */
function clearance(width, height, settings) {
  const page = picturePage(
    { pixels: blankBitmap(width, height), xDpi: 100, yDpi: 100 },
    { ...DEFAULT_SETTINGS, ...settings },
  );
  const [mark] = page.marks;
  const gaps = [mark.x, mark.y, page.width - mark.x - mark.width, page.height - mark.y - mark.height];
  return (Math.min(...gaps) * 25.4) / 1440;
}

test('a picture that is shrunk stays clear of the border, and one that fits keeps its place', () => {
  expect(clearance(1012, 1433, { paper: 'A4' })).toBeCloseTo(5);
  expect(clearance(1500, 1100, { reduce: 'A4', border: 8 })).toBeCloseTo(8);
  expect(clearance(827, 1170, { paper: 'A4' })).toBeCloseTo(0);
});
