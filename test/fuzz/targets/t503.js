const { describeT503, readT503 } = require('../../../dist/fax/t503/read');
const { ber, indefinite, join, t503Content, t503Page } = require('../../support/colour-fax');
const { encode, seededBitmap } = require('../../support/image-coders');
const { outcomeOf } = require('../../support/image-outcome');

function seeds() {
  const t6 = encode(seededBitmap(1, 48, 8), 'g4');
  const [jbig, t43, jpeg] = ['jbig', 't43', 'jpeg'].map((name) => require(`./${name}`).seeds()[2]);
  const axis = (tag) => ber(tag, ber(0xa0, '09 04 A0FD1800'), ber(0xa1, '09 03 A00080'));
  const scaling = ber(0xa9, ber(0xa1, ber(0x31, '800101 810104', ber(0xa4, ...[0xa0, 0xa1, 0xa2].map(axis)))));
  const root = ber(0xa2, '020100', ber(0x31, ber(0xa1, ber(0xa2, ber(0xa1, '8002 00F0 8102 00F0')))));
  const page = { size: [240, 40], density: 1 };
  return [
    join(root, t503Page(page), t503Content(t6, { pels: 48, discarded: 3 }), t503Content(t6, { pels: 48 })),
    join(t503Page({ ...page, wrap: indefinite }), t503Content(t6, { pels: 48, coding: 'none', wrap: indefinite })),
    join(t503Page({ ...page, variable: true }), t503Content(jbig, { coding: 'jbig' })),
    join(ber(0xa4, '800108 810100', scaling), t503Page(), t503Content(t43, { coding: 't43', discarded: 2 })),
    join(t503Page({ density: 13 }), t503Content(jpeg, { coding: 'jpeg', wrap: indefinite })),
  ];
}

const run = (bytes) =>
  outcomeOf(
    (options) => readT503(bytes, options),
    () => describeT503(bytes),
  );

module.exports = { run, seeds };
