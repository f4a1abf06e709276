// A TN3270E printer session, from the first byte.
const { runSession } = require('../../sessions/imaginary-host');

const ASK = 'fffd28fffa280802fff0';
const DEVICE = `${ASK}fffa28020449424d2d333238372d31014c55fff0`;
const record = (type, response, data = '') => `${type}00${response}0001${data}ffef`;

function seeds() {
  const start = `${DEVICE}fffa280304000203fff0${record('03', '00', '31010303b19030800000878700000100')}`;
  const print = record('01', '02', 'c1c2150c');
  return [
    `00${start}${print}${record('01', '01', 'c3')}${record('08', '00')}${print}${record('04', '00', '01')}`,
    `09${start}${print}${print}fffd06${record('04', '00', '07')}`,
    `02${start}${record('01', '02', '40'.repeat(210))}${record('00', '02', 'f3000501ffff02')}${record('00', '02', 'f5c8')}`,
    `03${DEVICE}fffa2803070001020304fff0fffa2803070103fff0${print}`,
    `00${ASK}fffa2802060501fff0`,
  ].map((hex) => Buffer.from(hex, 'hex'));
}

module.exports = { seeds, run: (input) => runSession('tn3270://host.example/LU', input) };
