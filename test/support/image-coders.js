// Plain encoders for the image codings, a pixel at a time. They share only the code tables with the product.
const { RUN_CODES } = require('../../dist/images/ccitt/codes');
const { seeded } = require('./random');

const EOL = '000000000001';
const VERTICAL = ['0000010', '000010', '010', '1', '011', '000011', '0000011'];
const COMPRID = { 'ibm-mmr': 0x01, none: 0x03, g4: 0x82, rl4: 0x86 };

const binary = (value, length) => value.toString(2).padStart(length, '0');
const word = (value) => [value >> 8, value & 0xff];

/** Bytes from a string of 0s and 1s, filled with zeros. Spaces are ignored. */
function packBits(bits) {
  const bytes = bits.replaceAll(' ', '').match(/.{1,8}/g) ?? [];
  return Buffer.from(bytes.map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

/** A bitmap's rows as strings in which 1 is black. */
function rowsOf({ width, height, data }) {
  const stride = Math.ceil(width / 8);
  const row = (y) => Array.from(data.subarray(y * stride, (y + 1) * stride), (byte) => binary(byte, 8)).join('');
  return Array.from({ length: height }, (_, y) => row(y).slice(0, width));
}

const bitmapOf = (rows) => ({ width: rows[0].length, height: rows.length, data: Buffer.concat(rows.map(packBits)) });

const pbmOf = ({ width, height, data }) => Buffer.concat([Buffer.from(`P4\n${width} ${height}\n`), data]);

/** Rows that mostly follow the one above, so that every mode is used. The first pixel is black. */
function seededBitmap(seed, width, height) {
  const random = seeded(seed);
  let edges = [];
  const rows = Array.from({ length: height }, (_, y) => {
    edges = edges.filter(() => random(8) > 0).map((x) => x + (random(2) ? 0 : random(9) - 4));
    for (let added = random(4); added > 0; added--) edges.push(random(width));
    const flips = new Set(edges.filter((x) => x >= 0));
    if (y === 0) flips.add(0);
    let colour = 0;
    return Array.from({ length: width }, (_, x) => (colour ^= Number(flips.has(x)))).join('');
  });
  return bitmapOf(rows);
}

/** The lengths of a row's runs, starting with white. */
const runsOf = (row) => [...(row[0] === '1' ? [''] : []), ...row.match(/0+|1+/g)].map((run) => run.length);

function runCode(run, colour) {
  const code = (index) => binary(RUN_CODES[colour][index].value, RUN_CODES[colour][index].length);
  if (run < 64) return code(run);
  const makeUp = Math.min(run >> 6, 40);
  return code(63 + makeUp) + runCode(run - makeUp * 64, colour);
}

function code1d(row) {
  return runsOf(row)
    .map((run, index) => runCode(run, index % 2))
    .join('');
}

function code2d(row, above) {
  const changeTo = (line, colour, after) =>
    (`0${line}`.indexOf(colour ? '01' : '10', after + 1) + 1 || row.length + 1) - 1;
  let bits = '';
  for (let a0 = -1, colour = 0; a0 < row.length;) {
    const a1 = changeTo(row, 1 - colour, a0);
    const b1 = changeTo(above, 1 - colour, a0);
    const b2 = changeTo(above, colour, b1);
    if (b2 < a1) {
      bits += '0001';
      a0 = b2;
    } else if (Math.abs(a1 - b1) <= 3) {
      bits += VERTICAL[a1 - b1 + 3];
      [a0, colour] = [a1, 1 - colour];
    } else {
      const a2 = changeTo(row, colour, a1);
      bits += `001${runCode(a1 - Math.max(a0, 0), colour)}${runCode(a2 - a1, 1 - colour)}`;
      a0 = a2;
    }
  }
  return bits;
}

function rl4Code(run) {
  if (run === 0) return '11111110';
  if (run > 32767) return rl4Code(32767) + rl4Code(0) + rl4Code(run - 32767);
  const lowest = [1, 9, 73, 585, 4681];
  const range = lowest.findLastIndex((first) => run >= first);
  return `${'1'.repeat(range)}0${binary(run - lowest[range], 3 + 3 * range)}`;
}

/** The last row is sent even when white, to give the height. */
function rl4Row(row, y, rows, firstRow = 1) {
  if (!row.includes('1') && y < rows.length - 1) return '';
  const runs = runsOf(row).slice(0, row.endsWith('0') ? -1 : undefined);
  const codes = `${runs.map(rl4Code).join('')}11111111`;
  const filled = codes.length % 8 ? `${codes}1111` : codes;
  return binary(y + firstRow, 16) + binary(4 + filled.length / 8, 16) + filled;
}

const later2d = (rows) => rows.slice(1).map((row, y) => code2d(row, rows[y]));

/** Each gives the bits of a page as a list of strings; for MH and MR, one a row and then the RTC. */
const CODERS = {
  mh: (rows) => [...rows.map((row) => EOL + code1d(row)), EOL.repeat(6)],
  mr: (rows) => [
    ...rows.map((row, y) => EOL + (y % 4 ? `0${code2d(row, rows[y - 1])}` : `1${code1d(row)}`)),
    `${EOL}1`.repeat(6),
  ],
  g4: (rows) => [...later2d(['0'.repeat(rows[0].length), ...rows]), EOL + EOL],
  'ibm-mmr': (rows) => [`${EOL}1${code1d(rows[0])}${EOL}0`, ...later2d(rows), `${EOL}1`.repeat(6)],
  none: (rows) => rows,
  rl4: (rows, firstRow) => rows.map((row, y) => rl4Row(row, y, rows, firstRow)),
};

const encode = (bitmap, coding) => packBits(CODERS[coding](rowsOf(bitmap)).join(''));

/** Frames coded data as an IOCA segment. */
function iocaFields(data, { width, height, coding = 'ibm-mmr', order = 'ridic', dpi = 240, lowBitFirst = false }) {
  const size = [0x94, 9, 0, ...word(dpi * 10), ...word(dpi * 10), ...word(width), ...word(height)];
  const encoding = [COMPRID[coding] ?? coding, order === 'ridic' ? 1 : 3, ...(lowBitFirst ? [1] : [])];
  const fields = [Buffer.of(0x70, 0, 0x91, 1, 0xff, ...size, 0x95, encoding.length, ...encoding)];
  for (let at = 0; at < data.length; at += 8000) {
    const piece = data.subarray(at, at + 8000);
    fields.push(Buffer.of(0xfe, 0x92, ...word(piece.length)), piece);
  }
  return Buffer.concat([...fields, Buffer.of(0x93, 0, 0x71, 0)]);
}

/**
 * A bitmap as the payload of ESX 89. `exact` codes compressed rows without their padding, `width` and `height` replace
 * the declared size, and `firstRow` is the number that RL4 starts at.
 */
function iocaSegment(bitmap, options = {}) {
  const { coding = 'ibm-mmr', order = 'ridic', exact = false, firstRow } = options;
  const unit = exact && coding !== 'none' ? 1 : order === 'ridic' ? 8 : 32;
  const rows = rowsOf(bitmap).map((row) => row.padEnd(Math.ceil(bitmap.width / unit) * unit, '0'));
  const data = packBits(CODERS[coding](order === 'ridic' ? rows : rows.reverse(), firstRow).join(''));
  return iocaFields(data, { width: bitmap.width, height: bitmap.height, ...options });
}

module.exports = {
  CODERS,
  EOL,
  bitmapOf,
  encode,
  iocaFields,
  iocaSegment,
  packBits,
  pbmOf,
  rowsOf,
  runCode,
  seededBitmap,
};
