const { deflateSync } = require('node:zlib');
const { describeTiff, readTiff } = require('../../../dist/fax/tiff/read');
const { G4TiffWriter } = require('../../../dist/fax/tiff/write');
const { encode, packBits, seededBitmap } = require('../../support/image-coders');
const { outcomeOf } = require('../../support/image-outcome');
const { tiffFile } = require('../../support/tiff-files');

function seeds() {
  const bitmap = seededBitmap(1, 48, 8);
  const bilevel = { width: 48, height: 16, rowsPerStrip: 8, photometric: 1, fillOrder: 1, orientation: 1 };
  const twice = (strip) => ({ ...bilevel, strips: [strip, strip] });
  const tones = { width: 4, height: 4, bitsPerSample: 8, samplesPerPixel: 3, photometric: 2, xResolution: 200 };
  const lzw = [256, 7, 258, 259, 260, 9, 261, 262, 263, 264, 261, 265, 266, 257].map((code) =>
    code.toString(2).padStart(9, '0'),
  );
  const jbig = Buffer.from('000001000000003000000008000000080000000012345678ff02', 'hex');
  const pages = [
    { ...twice(encode(bitmap, 'mh')), compression: 3 },
    { ...twice(encode(bitmap, 'mr')), compression: 3, t4Options: 1 },
    { ...twice(encode(bitmap, 'g4')), compression: 4, tileWidth: 48, tileHeight: 8, width: 45 },
    { ...twice(Buffer.of(0xe0, 0x55, 2, 1, 2, 3, 0xf0, 0xff)), compression: 32773, orientation: 6 },
    { ...twice(jbig), compression: 9 },
    { ...tones, strips: [packBits(lzw.join(''))], compression: 5, predictor: 2 },
    { ...tones, strips: [deflateSync(bitmap.data)], compression: 8, predictor: 2, bitsPerSample: 16, height: 2 },
    { ...tones, strips: Array(4).fill(bitmap.data), samplesPerPixel: 4, planarConfiguration: 2, extraSamples: 2 },
    { ...twice(bitmap.data), photometric: 3, colourMap: [0, 65535, 0, 0, 9000, 0] },
  ];
  const writer = new G4TiffWriter();
  const written = Buffer.concat([...writer.page(bitmap, 200), ...writer.page(bitmap, 300), ...writer.end()]);
  return [...pages.map((page) => tiffFile(page)), written];
}

const run = (bytes) =>
  outcomeOf(
    (options) => readTiff(bytes, options),
    () => describeTiff(bytes),
  );

module.exports = { run, seeds };
