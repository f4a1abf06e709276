// Converts OCR-B from OpenType CFF to the TrueType that src/fonts/bundled-font.ts reads.
// usage: npm run generate
const fs = require('node:fs');
const { faceFile, trueTypeFile } = require('../dist/fonts/font-set');
const { LibraryFont } = require('../dist/fonts/library-font');
const { writeTrueType } = require('../dist/fonts/truetype');

const [EM, ADVANCE] = [2000, 1446];

const source = new LibraryFont(fs.readFileSync(faceFile('ocr-b')), 0);
const codePoints = [...Array(0x100).keys()].filter((codePoint) => codePoint === 0x20 || source.has(codePoint));
const glyphs = codePoints.map((codePoint) => ({
  codePoint,
  advance: ADVANCE,
  outline: source.outline(codePoint, [ADVANCE, 0, 0, EM, 0, 0]),
}));
const metrics = { unitsPerEm: EM, ascent: 0.88 * EM, descent: -0.12 * EM };
fs.writeFileSync(trueTypeFile('ocr-b'), writeTrueType([{ outline: [], advance: ADVANCE }, ...glyphs], metrics));
