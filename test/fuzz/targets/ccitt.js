const assert = require('node:assert');
const { reverseBits } = require('../../../dist/images/ccitt/bits');
const { decodeCcitt } = require('../../../dist/images/ccitt/decode');
const { describeRawG3, readRawG3, readRawG4 } = require('../../../dist/fax/raw');
const { looksLikeG3 } = require('../../../dist/fax/sniff');
const { EOL, encode, packBits, seededBitmap } = require('../../support/image-coders');
const { outcomeOf } = require('../../support/image-outcome');

const WIDTH = 77;
const CODINGS = ['mh', 'mr', 'g4', 'ibm-mmr'];

function seeds() {
  const pages = CODINGS.flatMap((coding) => [WIDTH, 2700].map((width) => encode(seededBitmap(1, width, 20), coding)));
  const uncompressed = [`${EOL} 000000001111 1 01 000001 00000001 0 11011 1000`, '0000001111 1 001 0000001 0 1 1'];
  return [...pages, ...pages.map((page) => reverseBits(Buffer.concat([page, page]))), ...uncompressed.map(packBits)];
}

function run(bytes) {
  assert.equal(typeof looksLikeG3(bytes), 'boolean');
  const layout = {
    coding: CODINGS[bytes.length % 4],
    width: bytes.length % 3 ? WIDTH : 0,
    height: bytes.length % 5 ? 20 : 0,
  };
  return [
    outcomeOf((options) => [{ pixels: decodeCcitt(bytes, layout, options) }]),
    outcomeOf((options) => readRawG4(bytes, options, WIDTH)),
    outcomeOf(
      (options) => readRawG3(bytes, options, 0),
      () => describeRawG3(bytes),
    ),
  ].join();
}

module.exports = { run, seeds };
