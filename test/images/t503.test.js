const { cropBitmap } = require('../../dist/images/bitmap-ops');
const { reverseBits } = require('../../dist/images/ccitt/bits');
const { sniffDocument } = require('../../dist/fax/sniff');
const { describeT503, readT503 } = require('../../dist/fax/t503/read');
const {
  ber,
  bitPlanes,
  faxJpeg,
  indefinite,
  jbigOfPlanes,
  join,
  painted,
  pbmtojbg,
  pixelAt,
  t43File,
  t503Content,
  t503Page,
  withSegments,
} = require('../support/colour-fax');
const { encode, seededBitmap } = require('../support/image-coders');
const { inEnglish, readAll } = require('../support/image-outcome');
const { needs } = require('../support/needs');

function read(...parts) {
  const file = join(...parts);
  expect(sniffDocument(file)).toBe('t503');
  return readAll((options) => readT503(file, options));
}

const A4 = [9920, 14030];
const line = seededBitmap(1, 1728, 12);
const small = seededBitmap(2, 100, 40);
const smallContent = (options) => t503Content(encode(small, 'g4'), { pels: 100, ...options });
const bmuOf = ({ layout }) => [layout.width, layout.height].map((inches) => Math.round(inches * 1200));

function expectPart(pixels, source, x, width, height = source.height) {
  expect([pixels.width, pixels.height]).toEqual([width, height]);
  expect(Buffer.compare(pixels.data, cropBitmap(source, { x, y: 0, width, height }).data)).toBe(0);
}

test.each([
  ['definite', ber],
  ['indefinite', indefinite],
])('pages of T.6 in %s lengths keep their sizes, densities and pixels', (_, wrap) => {
  const { pictures, warnings } = read(
    'A4 06 800102 810100',
    wrap(0xa2, '02 01 00', wrap(0x31, '41 01 31')),
    t503Page({ size: [10200, 13200], density: 4, wrap }),
    smallContent({ wrap }),
    t503Page({ size: [12141, 17196], variable: true, density: 2, wrap }),
    smallContent({ wrap, discarded: 13 }),
    t503Page({ wrap }),
    smallContent({ wrap, coding: 'none' }),
  );
  expect(warnings).toEqual([]);
  expect(pictures.map(bmuOf)).toEqual([[10200, 13200], [12141, 200], A4]);
  expect(pictures.map(({ xDpi }) => xDpi)).toEqual([400, 240, 200]);
  [0, 13, 0].forEach((left, i) => expectPart(pictures[i].pixels, small, left, 100 - left));
});

test.each([
  [1, 200],
  [3, 300],
  [5, 600],
  [6, 1200],
  [10, 100],
  [11, 200],
  [13, 300],
  [14, 400],
  [15, 600],
  [16, 1200],
])('pel density %i is %i dpi', (density, dpi) => {
  expect(read(t503Page({ density }), smallContent()).pictures[0]).toMatchObject({ xDpi: dpi, yDpi: dpi });
});

test('with no attributes, a line has 1728 pels and is centred on A4', () => {
  const { pixels, pictures, warnings } = read('A2 03 020102', ber(0xa3, ber(4, encode(line, 'g4'))));
  expectPart(pixels, line, 37, 1653);
  expect([bmuOf(pictures[0]), warnings]).toEqual([A4, []]);
});

test('the default line of A3 loses the 47 pels that the examples state', () => {
  const wide = seededBitmap(3, 2432, 5);
  expectPart(read(t503Page({ size: [14030, 19840] }), t503Content(encode(wide, 'g4'))).pixels, wide, 47, 2338);
});

test('no pels are discarded where the content says 0', () => {
  expectPart(read(t503Page({ size: A4 }), t503Content(encode(line, 'g4'), { discarded: 0 })).pixels, line, 0, 1653);
});

test("the root's defaults hold for pages that set nothing", () => {
  const defaults = ber(0xa2, ber(0xa1, '8002 2196 8002 2F6D'), ber(0xa3, ber(0xa1, '82 01 03')));
  const root = ber(0xa2, '02 01 00', ber(0x31, ber(0xa1, defaults)));
  const { pictures } = read(root, t503Page(), smallContent(), t503Page({ size: A4 }), smallContent());
  expect(pictures.map((picture) => [...bmuOf(picture), picture.xDpi])).toEqual([
    [8598, 12141, 300],
    [...A4, 300],
  ]);
});

test('T.6 is read in either bit order', () => {
  const data = Buffer.from(reverseBits(encode(small, 'g4')));
  expectPart(read(t503Content(data, { pels: 100, coding: '86 04 58030700' })).pixels, small, 0, 100);
});

test('ink that a fixed page has no room for is reported', () => {
  const { pixels, warnings } = read(t503Page({ size: [600, 120] }), smallContent());
  expectPart(pixels, small, 0, 100, 20);
  expect(warnings).toEqual(['page 1: the picture of 100 x 40 pels is larger than its T.503 page, and is cut']);
});

needs('pbmtojbg').each(['jbig', '86 04 00145501', 'none'])('JBIG content is read as coding %s', (coding) => {
  expectPart(read(t503Content(pbmtojbg(line, '-f'), { coding, wrap: indefinite })).pixels, line, 37, 1653);
});

describe("the standard's examples", () => {
  const COLOUR_8 = 'A4 0B 30 09 020108 020108 020108';
  const COLOUR_12 = 'A4 0B 30 09 02010C 02010C 02010C';
  const DIMENSIONS = 'A2 14 3008 80022E23 81024125 3008 800236CE 81024D80';
  const DENSITIES = 'A4 0F 8B0103 8B0104 8B010B 8B010D 8B010E';
  const SCALING = `A4 30 A00C A006 0904A0FD2AF2 A102 0900  A10F A006 0904A0FD1800 A105 0903A00080
    A20F A006 0904A0FD1466`;
  const B_9_2 = `A2 46 ${DIMENSIONS} A3 15 ${COLOUR_8} 8A03111111 8B0101 ${DENSITIES} BD06 86045803070D
    A9 3C A1 3A 31 38 800101 810104 ${SCALING} A105 0903A00060`;
  // Its length is ten short of its parts, and it breaks off seven bytes before their end.
  const C_7_1 = `A4 81 80 80020208 810100 A2 43 ${DIMENSIONS} A3 12 ${COLOUR_8} 8A03111111 ${DENSITIES}
    BD06 860400142B00 A9 3C A1 3A 30 38 800101 810104 ${SCALING}`;

  /** Black up to pel 48, which begins a block, and white from there. */
  const jpeg = (width) => faxJpeg(painted(width, 8, 3, (x, _, i) => [x < 48 ? 0 : 255, 128, 96][i]));
  const t43 = (width) => {
    const planes = bitPlanes(
      painted(width, 8, 1, (x) => (x < 48 ? 4 : 7)),
      3,
      { gray: false },
    );
    return t43File({ type: 0, bits: [3] }, jbigOfPlanes(planes));
  };
  const inTwo = (data) => join('24 80', ber(4, data.subarray(0, 31)), ber(4, data.subarray(31)), '0000');

  test('B.9.1: capabilities before a page', () => {
    expect(read('A4 07 80020205 810100', t503Page(), smallContent()).warnings).toEqual([]);
  });

  needs('cjpeg')(
    "B.9.2: the colour scaling counts as a document's characteristic, not as a terminal's capability",
    () => {
      const content = t503Content(jpeg(64), { coding: 'jpeg' });
      const paperAfter = (profile) => pixelAt(read(ber(0xa4, profile, '810100', B_9_2), content).pixels, 60, 4);
      expect(paperAfter('80 02 0205')).toEqual([255, 255, 255]);
      expect(paperAfter('80 01 05')).toEqual([241, 241, 241]);
    },
  );

  test('C.7.1: a wrong length does not lose the page after it', () => {
    const { pictures } = read(C_7_1, t503Page({ size: [10200, 13200] }), smallContent());
    expect(pictures.map(bmuOf)).toEqual([[10200, 13200]]);
  });

  needs('cjpeg')('B.9.6: JPEG for A3 in pieces, and JPEG in one string', () => {
    const attributes = ber(0x31, '40 02 3131 86045803070D', `A2 1C 80020980 83012F ${COLOUR_8} 8A03111111 8B0101`);
    const second = ber(0xa3, `31 15 86045803070D A2 0D ${COLOUR_8}`, ber(4, jpeg(64)));
    const { pictures, pixels, warnings } = read('A3 80', attributes, inTwo(jpeg(2432)), '0000', second);
    expect([pictures.map(bmuOf), warnings]).toEqual([[[14030, 19840], A4], []]);
    expect([...pixelAt(pixels, 0, 0), ...pixelAt(pixels, 1, 0)]).toEqual([0, 0, 0, 255, 255, 255]);
  });

  needs('pbmtojbg')('C.7.3: T.43 content, whose interleaving has a constructed tag on a plain value', () => {
    const { pictures, pixels, warnings } = read(
      `A3 80 31 24 860400142B00 A2 1C 80020980 83012F ${COLOUR_8} A50102 8A03111111`,
      inTwo(t43(2432)),
      '0000',
      ber(0xa3, `31 18 860400142B00 A2 10 ${COLOUR_12} A50103`, ber(4, t43(64))),
      ber(0xa3, `31 15 860400142B00 A2 0D ${COLOUR_8}`, ber(4, t43(64))),
    );
    expect([pictures.map(({ pixels: { width } }) => width), warnings]).toEqual([[2338, 64, 64], []]);
    expect([...pixelAt(pixels, 0, 0), ...pixelAt(pixels, 1, 0)]).toEqual([255, 0, 0, 255, 255, 255]);
  });

  needs('cjpeg')('JPEG content is CIELAB even without its G4FAX marker', () => {
    const { pixels } = read(t503Content(withSegments(jpeg(64)), { coding: 'jpeg' }));
    expect(pixelAt(pixels, 60, 4)).toEqual([255, 255, 255]);
  });
});

describe('damage', () => {
  test.each([ber, indefinite])('a document cut off in its second page gives the rows so far (%#)', (wrap) => {
    const page = join(t503Page({ wrap }), smallContent({ wrap }));
    const { pictures, warnings } = read(page, page.subarray(0, -40));
    expectPart(pictures[1].pixels, small, 0, 100, pictures[1].pixels.height);
    expect(pictures[1].pixels.height).toBeGreaterThan(20);
    expect(warnings).toContain('page 2: the T.503 content portion is cut off');
  });

  test('stray bytes, an empty page and an unknown coding are reported, and the other pages kept', () => {
    const unknown = smallContent({ coding: '86 04 58030763' });
    const { pictures, warnings } = read(smallContent(), '123456', t503Page(), t503Page(), unknown, smallContent());
    expect(pictures).toHaveLength(2);
    expect(warnings).toEqual([
      expect.stringMatching(/^3 bytes are no element/),
      expect.stringContaining('page has no content'),
      expect.stringMatching(/^page 2 is left out: T.503 content in coding 2.8.3.7.99 is not supported/),
    ]);
  });

  test('a flood of wrong lengths is given up, as each could be read to the end of the file', () => {
    const { warnings } = read(smallContent(), 'A2 80 020102 1F'.repeat(5000), Buffer.alloc(100_000, 0x9f));
    expect(warnings.length).toBeLessThan(30);
    expect(warnings).toContainEqual(expect.stringMatching(/^129874 bytes are no element/));
  });

  test('an unknown density and a turned picture are reported', () => {
    const page = ber(0xa2, '020102', ber(0x31, ber(0xa6, ber(0xa1, '800101 820109'))));
    expect(read(page, smallContent()).warnings).toEqual([expect.stringContaining('density 9 and a turned')]);
  });

  test.each([
    ['no content', t503Page(), /has no page content/],
    ['only an unknown coding', smallContent({ coding: '80 01 07' }), /coding 7 is not supported/],
    ['every pel discarded', smallContent({ discarded: 100 }), /discards 100 of the 100 pels/],
    ['endless nesting', join('A3 80 31 03 800101', '2480'.repeat(50000)), /damaged or missing/],
    ['end marks that have a length', join('A3 80 31 03 800101', '3180 0080'.repeat(200)), /damaged or missing/],
    ['a huge picture', t503Content(Buffer.alloc(2000, 0xff), { pels: 30000 }), /over the limit/],
  ])('a document with %s is refused', (_, file, message) => {
    expect(() => read(file)).toThrow(message);
  });
});

test('inspect lists the descriptors and the content', () => {
  const file = join(
    t503Page({ size: A4, variable: true, density: 3 }),
    t503Content(Buffer.of(0xff), { pels: 8, discarded: 1 }),
  );
  expect(inEnglish(describeT503(file)).map(Object.values)).toEqual([
    [0, 32, 'page', '9920 x 14030 BMU, variable length, 300 dpi'],
    [32, 25, 'content portion', '1 bytes of T.6, 8 pels a line, 1 discarded'],
  ]);
});
