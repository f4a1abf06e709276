const { describeT43, readT43 } = require('../../../dist/fax/t43');
const { faxEntry, jbigHeader, join, t43File } = require('../../support/colour-fax');
const { outcomeOf } = require('../../support/image-outcome');

function file(type, bits, ...entries) {
  const planes = bits.reduce((sum, count) => sum + count);
  const header = jbigHeader({ width: 13, height: 6, stripeRows: 3, planes, order: 2 + (planes % 2), flags: 8 });
  return t43File({ type, bits, entries }, join(header, '6989995c32 ff02'.repeat(2 * planes)));
}

function seeds() {
  const gamut = faxEntry(1, '0000 0064 0080 00AA 0060 00C8');
  return [
    join(file(0, [3]), '0000', file(1, [3])),
    file(2, [4]),
    file(16, [2], gamut, faxEntry(3, '0000 00000003 FF8060 008060 DC80DC')),
    file(17, [1], faxEntry(3, '0004 00000002 0FFF08000600 0DC008000DC0')),
    file(32, [12], faxEntry(2, '4354 1D4C')),
    file(48, [4, 2, 2], gamut, faxEntry(2, '00443530')),
  ];
}

const run = (bytes) =>
  outcomeOf(
    (options) => readT43(bytes, options),
    () => describeT43(bytes),
  );

module.exports = { run, seeds };
