const { reverseBits } = require('../../dist/images/ccitt/bits');
const { decodeCcitt } = require('../../dist/images/ccitt/decode');
const { encodeG4 } = require('../../dist/images/ccitt/encode');
const { CODERS, EOL, bitmapOf, encode, packBits, rowsOf, runCode, seededBitmap } = require('../support/image-coders');
const { readAll } = require('../support/image-outcome');
const { seeded } = require('../support/random');

const CODINGS = ['mh', 'mr', 'g4', 'ibm-mmr'];
const WIDTHS = [1, 2, 7, 8, 9, 31, 32, 33, 63, 203, 1728, 2623, 2624, 5301];
const white = (run) => runCode(run, 0);
const black = (run) => runCode(run, 1);

function decode(data, layout, maxPixels) {
  const bytes = typeof data === 'string' ? packBits(data) : data;
  const read = (options) => [{ pixels: decodeCcitt(bytes, { width: 0, height: 0, ...layout }, options) }];
  const { pixels, warnings } = readAll(read, maxPixels);
  return { rows: rowsOf(pixels), warnings };
}

const clean = (rows) => ({ rows, warnings: [] });
const picture = seededBitmap(5, 203, 40);
const rows = rowsOf(picture);
const size = { width: 203, height: 40 };
const blank = (count) => Array(count).fill('0'.repeat(203));

describe.each(CODINGS)('%s', (coding) => {
  test('seeded pictures come back in both bit orders, with sizes given or not', () => {
    for (const width of WIDTHS) {
      const bitmap = seededBitmap(width, width, 1 + (width % 23));
      const data = encode(bitmap, coding);
      const expected = clean(rowsOf(bitmap));
      expect(decode(data, { coding, width, height: bitmap.height })).toEqual(expected);
      expect(decode(reverseBits(data), { coding, width: coding === 'g4' ? width : 0, lowBitFirst: true })).toEqual(
        expected,
      );
    }
  });

  test('every row comes with no end mark, and with junk after the mark or in its place', () => {
    const bare = packBits(CODERS[coding](rows).slice(0, -1).join(''));
    const junk = Buffer.from('\x02\x80junk\xff\xff', 'latin1');
    for (const data of [bare, Buffer.concat([encode(picture, coding), junk]), Buffer.concat([bare, junk])]) {
      expect(decode(data, { coding, ...size })).toEqual(clean(rows));
    }
  });

  test('data cut off at any byte gives the good rows, white below, and the number of the first row lost', () => {
    const data = encode(picture, coding);
    for (let length = 20; length < data.length - 12; length++) {
      const result = decode(data.subarray(0, length), { coding, ...size });
      expect(result.warnings).toEqual([expect.stringMatching(/(is cut off at|ends before) row \d+ of 40/)]);
      const good = result.warnings[0].match(/row (\d+)/)[1] - 1;
      expect(result.rows).toEqual([...rows.slice(0, good), ...blank(40 - good)]);
    }
  });

  test('a declared height above or below the real one is reported', () => {
    const data = encode(picture, coding);
    expect(decode(data, { coding, ...size, height: 50 })).toEqual({
      rows: [...rows, ...blank(10)],
      warnings: [expect.stringContaining('ends before row 41 of 50')],
    });
    expect(decode(data, { coding, ...size, height: 39 })).toEqual({
      rows: rows.slice(0, 39),
      warnings: [expect.stringContaining('what follows row 39')],
    });
  });

  test('the pixel limit holds for a declared size and for one that the data gives', () => {
    const data = encode(picture, coding);
    expect(() => decode(data, { coding, width: 2e6, height: 2e6 })).toThrow(/over the limit/);
    expect(() => decode(data, { coding, width: 203 }, 203 * 40 - 1)).toThrow(/203 x 40 pixels is over the limit/);
  });

  test('data with no good row is refused', () => {
    expect(() => decode(Buffer.alloc(9), { coding, ...size })).toThrow(/from row 1/);
  });
});

test('rows are counted no further than the limit', () => {
  expect(() => decode(Buffer.alloc(1e6, 0xff), { coding: 'g4', width: 1000 }, 1e6)).toThrow('1000 x 1001 pixels');
});

test('the G4 encoder gives the bytes of a plain one, whatever lies in the padding', () => {
  const random = seeded(3);
  const noise = (width) => Array.from({ length: 9 }, () => Array.from({ length: width }, () => random(2)).join(''));
  for (const width of WIDTHS) {
    for (const bitmap of [seededBitmap(width, width, 25), bitmapOf(noise(width)), bitmapOf(['1'.repeat(width)])]) {
      const { data } = bitmapOf(rowsOf(bitmap).map((row) => row.padEnd(Math.ceil(width / 8) * 8, '10')));
      expect(Buffer.from(encodeG4({ ...bitmap, data }))).toEqual(encode(bitmap, 'g4'));
    }
  }
});

describe('runs of no length', () => {
  const split = `001${white(2)}${black(0)} 001${white(8)}${black(6)} 1`;
  const rows = ['00000000001111110000', '00000001111111110000'];

  test.each([
    ['passes over them, as libtiff expects', '0001 0000010 1 1'],
    ['ignores them, as T.4 says', '0000010 1 1'],
  ])('are read where the next row %s', (_, next) => {
    expect(decode(split + next + EOL + EOL, { coding: 'g4', width: 20 })).toEqual(clean(rows));
  });

  test('may follow a full MH row', () => {
    const full = EOL + white(20) + black(0) + white(0);
    expect(decode(full + full + EOL, { coding: 'mh', width: 20 })).toEqual(clean(Array(2).fill('0'.repeat(20))));
  });

  test('cannot overrun the row', () => {
    const endless = `001${white(0)}${black(0)}`.repeat(500);
    expect(decode(`1 ${endless} 1 1 1`, { coding: 'g4', width: 8 }).warnings).toEqual([
      expect.stringContaining('row 2'),
    ]);
  });
});

describe('uncompressed mode', () => {
  test('on a row of runs', () => {
    const bits = `${EOL} ${white(2)} 000000001111 1 01 001 0001 00001 000001 000000001 1 ${black(3)} ${white(1)} ${EOL}`;
    expect(decode(bits, { coding: 'mh' })).toEqual(clean([`00${'101001000100001'}${'00000'}${'00'}1110`]));
  });

  test('on a row coded against the one above, which the next row refers to', () => {
    const bits = `0000001111 1 1 01 0000001 0 1   1 1 1 1 1   1 0000001111 1 01 00000000001 1 1 ${EOL}${EOL}`;
    expect(decode(bits, { coding: 'g4', width: 10 })).toEqual(clean(['1101000000', '1101000000', '1010000111']));
  });
});

describe('damage', () => {
  function spoil(coding, row, change) {
    const parts = CODERS[coding](rows);
    parts[row] = change(parts[row]);
    return decode(parts.join(''), { coding, ...size });
  }
  const without = (first, count) => rows.toSpliced(first, count, ...blank(count));

  test.each([
    ['too long', (bits) => bits + black(5)],
    ['too short', (bits) => bits.slice(0, 20)],
    ['wiped out', () => EOL + '0'.repeat(30)],
    ['split by a false EOL', (bits) => bits.slice(0, 20) + EOL + bits.slice(-9)],
  ])('an MH row that is %s is the only one lost', (_, change) => {
    expect(spoil('mh', 10, change)).toEqual({
      rows: without(10, 1),
      warnings: ['image data is damaged at row 11; that row is left white'],
    });
  });

  test('the rows after a spoilt EOL keep their place', () => {
    expect(spoil('mh', 10, (bits) => `00001${bits.slice(5)}`).rows).toEqual(without(9, 2));
  });

  test('MR resumes at the next row of runs', () => {
    expect(spoil('mr', 9, (bits) => `${bits.slice(0, 13)}0000001000`)).toEqual({
      rows: without(9, 3),
      warnings: ['image data is damaged at row 10; 3 rows in all are left white'],
    });
  });

  test.each(['g4', 'ibm-mmr'])('%s stops at the bad row', (coding) => {
    for (const bad of ['0000001000', EOL]) {
      expect(spoil(coding, 10, (bits) => bad + bits)).toEqual({
        rows: without(10, 30),
        warnings: [expect.stringContaining('damaged at row 11 of 40')],
      });
    }
  });
});
