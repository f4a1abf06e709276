const fs = require('node:fs');
const { BundledFont } = require('../../dist/fonts/bundled-font');
const { faceFile, trueTypeFile } = require('../../dist/fonts/font-set');
const { LibraryFont } = require('../../dist/fonts/library-font');
const { BASELINE, IDENTITY, traceOutline } = require('../../dist/fonts/outline');

/** The area inside an outline and its two moments, which do not depend on where each contour starts. */
function measure(outline) {
  const sums = [0, 0, 0];
  let first;
  let at;
  const line = (to) => {
    const cross = at.x * to.y - to.x * at.y;
    [cross, cross * (at.x + to.x), cross * (at.y + to.y)].forEach((value, i) => (sums[i] += value));
    at = to;
  };
  traceOutline(outline, {
    move: (to) => (first = at = to),
    line,
    curve: (_, control, to) => [control, to].forEach(line),
    close: () => line(first),
  });
  return sums;
}

test.each([
  ['mincho', 10_000],
  ['gothic', 10_000],
  ['courier', 300],
  ['ocr-b', 90],
])('%s gives the outlines that fontkit does', (face, least) => {
  const [ours, theirs] = [
    new BundledFont(trueTypeFile(face)),
    new LibraryFont(fs.readFileSync(faceFile(face)), BASELINE),
  ];
  // Only Latin-1 is converted for OCR-B. Past the kana, every seventh character is enough.
  const all = [...Array(face === 'ocr-b' ? 0x100 : 0x30000).keys()].slice(0x20);
  const sample = all.filter((codePoint) => codePoint < 0x3100 || codePoint % 7 === 0);
  const differs = (codePoint) => {
    const [a, b] = [
      ours.has(codePoint) ? ours.outline(codePoint, IDENTITY) : [],
      theirs.outline(codePoint, IDENTITY),
    ].map(measure);
    return a.some((value, i) => Math.abs(value - b[i]) > 0.003);
  };
  expect(sample.filter(differs).map((codePoint) => codePoint.toString(16))).toEqual([]);
  expect(all.filter((codePoint) => ours.has(codePoint)).length).toBeGreaterThan(least);
});
