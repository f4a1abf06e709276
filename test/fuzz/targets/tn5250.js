// A TN5250E printer session, from the first byte.
const { runSession } = require('../../sessions/imaginary-host');

const NEGOTIATION = 'fffd27fffd18fffa27010003fff0fffa1801fff0fffd19fffb19fffd00fffb00';
const startup = (code) => `${`004912a090000560060020c0003d0000${code}e2e8e24040404040d7d9e3`.padEnd(146, '0')}ffef`;

function record(flags, operation, data) {
  const length = (16 + data.length / 2).toString(16).padStart(4, '0');
  return `${length}12a001010a${flags}00${operation}000000000000${data}ffef`;
}

function seeds() {
  const start = NEGOTIATION + startup('c9f9f0f2');
  const print = record('10', '01', 'c1c2150c');
  return [
    `00${start}${print}${print}${record('08', '01', '00')}${print}${record('08', '01', '')}`,
    `09${start}${print}${print}fffd06${record('00', '02', '')}`,
    `02${start}${record('18', '01', '40'.repeat(210))}${record('08', '01', '')}`,
    `03${NEGOTIATION}${startup('f8f9f0f2')}`,
    `00${NEGOTIATION}fffa2701034445564e414d45fff0`,
  ].map((hex) => Buffer.from(hex, 'hex'));
}

module.exports = { seeds, run: (input) => runSession('tn5250://host.example/PRT', input) };
