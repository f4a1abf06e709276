const { describeJbig, readJbig } = require('../../../dist/images/jbig/read');
const { jbigHeader, join } = require('../../support/colour-fax');
const { outcomeOf } = require('../../support/image-outcome');

// Any bytes are valid arithmetic-coded data.
const STRIPE = '6989995c32eafaa0d5ff00527fff00c0 ff02';

function seeds() {
  const size = { width: 45, height: 12, stripeRows: 4 };
  const plain = join(jbigHeader(size), STRIPE.repeat(3));
  return [
    plain,
    join(plain, '0000', plain),
    join(jbigHeader({ ...size, flags: 0x48 }), 'ff06 00000001 0500', STRIPE, '1234 ff03 ff07 00000002 4142', STRIPE),
    join(jbigHeader({ ...size, height: 0xffffffff, flags: 0x28 }), STRIPE.repeat(2), 'ff05 00000007 ff02'),
    join(jbigHeader({ ...size, planes: 3, order: 2 }), 'ff06 00000000 2000', STRIPE.repeat(9)),
    join(jbigHeader({ ...size, planes: 2, flags: 0x20 }), STRIPE.repeat(2), 'ff05 00000006', STRIPE.repeat(2)),
  ];
}

const run = (bytes) =>
  outcomeOf(
    (options) => readJbig(bytes, options),
    () => describeJbig(bytes),
  );

module.exports = { run, seeds };
