const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { cropBitmap } = require('../../dist/images/bitmap-ops');
const {
  bitPlanes,
  cjpeg,
  faxJpeg,
  fromNetpbm,
  indefinite,
  jbigHeader,
  jbigOfPlanes,
  join,
  lcmsSrgb,
  netpbm,
  painted,
  pbmtojbg,
  pixelAt,
  t43File,
  t503Content,
  t503Page,
  worstDifference,
} = require('../support/colour-fax');
const { encode, iocaSegment, seededBitmap } = require('../support/image-coders');
const { needs, shared } = require('../support/needs');
const { pagesprint, saved, scratch, tool } = require('../support/run');

/** Renders a file whose name says nothing of its kind. Gives the run and the output's path. */
function render(bytes, outputName, ...flags) {
  const output = path.join(scratch(), outputName);
  return { output, ...pagesprint(['render', saved('fax.dat', bytes), '-o', output, ...flags]) };
}

function rendered(...args) {
  const { output, status, stderr } = render(...args);
  expect([status, stderr]).toEqual([0, '']);
  return output;
}

/** Each page's size in whole points, as poppler gives it. */
function pageSizes(bytes, ...flags) {
  const info = tool('pdfinfo', ['-l', '99', rendered(bytes, 'out.pdf', ...flags)]).toString();
  return [...info.matchAll(/size:\s+([\d.]+) x ([\d.]+) pts/g)].map((match) =>
    match.slice(1).map(Number).map(Math.round),
  );
}

const popplerPage = (pdf, dpi, ...flags) =>
  fromNetpbm(tool('pdftoppm', ['-r', `${dpi}`, ...flags, '-singlefile', pdf]));
const bitmap = seededBitmap(1, 400, 200);

describe('page sizes', () => {
  const judged = needs('pdfinfo', 'pbmtojbg', 'cjpeg');

  judged('a file with no resolution is 200 dpi, or what --fax-dpi says', () => {
    expect(pageSizes(pbmtojbg(bitmap))).toEqual([[144, 72]]);
    expect(pageSizes(pbmtojbg(bitmap), '--fax-dpi', '400')).toEqual([[72, 36]]);
    expect(pageSizes(encode(seededBitmap(1, 1728, 98), 'mh'), '--fax-dpi', '204x98')).toEqual([[610, 72]]);
  });

  judged("a file's own resolution wins over --fax-dpi", () => {
    expect(pageSizes(iocaSegment(bitmap), '--fax-dpi', '100')).toEqual([[120, 60]]);
    expect(
      pageSizes(
        faxJpeg(
          painted(300, 600, 1, () => 0),
          { dpi: 300 },
        ),
        '--fax-dpi',
        '100',
      ),
    ).toEqual([[72, 144]]);
  });

  needs(
    'pnmtotiff',
    'pdfinfo',
    'pdftoppm',
  )('204 x 98 dpi keeps its shape in PDF and in a bitmap', () => {
    // A square inch of black in the corner of two inches by two.
    const [square] = bitPlanes(
      painted(408, 196, 1, (x, y) => Number(x < 204 && y < 98)),
      1,
      { gray: false },
    );
    const file = path.join(scratch(), 'standard.tif');
    tool('pnmtotiff', ['-g3', '-xresolution', '204', '-yresolution', '98', '-output', file], { input: netpbm(square) });
    const tiff = fs.readFileSync(file);
    expect(pageSizes(tiff)).toEqual([[144, 144]]);
    const [expected] = bitPlanes(
      painted(80, 80, 1, (x, y) => Number(x < 40 && y < 40)),
      1,
      { gray: false },
    );
    expect(fromNetpbm(fs.readFileSync(rendered(tiff, 'out.pbm', '--dpi', '40')))).toEqual(expected);
    const page = popplerPage(rendered(tiff, 'out.pdf'), 40, '-gray');
    expect(
      [
        [38, 38],
        [42, 38],
        [38, 42],
      ].flatMap(([x, y]) => pixelAt(page, x, y)),
    ).toEqual([0, 255, 255]);
  });

  judged('--paper sets the sheet', () => {
    expect(pageSizes(pbmtojbg(bitmap), '--paper', 'A4')).toEqual([[595, 842]]);
  });

  judged('T.503 pages have the sizes of their descriptors', () => {
    const content = t503Content(encode(bitmap, 'g4'), { pels: 400, wrap: indefinite });
    const pages = [{}, { size: [10200, 13200] }, { size: [14030, 19840], variable: true, density: 4 }];
    expect(pageSizes(join(...pages.flatMap((page) => [t503Page(page), content])))).toEqual([
      [595, 842],
      [612, 792],
      [842, 36],
    ]);
  });

  judged('an ordinary JPEG with no resolution is 200 dpi', () => {
    expect(pageSizes(cjpeg(painted(200, 400, 3, (x) => x)))).toEqual([[72, 144]]);
  });
});

test('raw G4 needs --fax-width, and then comes out pixel for pixel', () => {
  const g4 = encode(bitmap, 'g4');
  const refused = render(g4, 'out.pdf', '--input-format', 'g4');
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringMatching(/^.*--fax-width.*\n$/)]);
  const output = rendered(g4, 'out.pbm', '--input-format', 'g4', '--fax-width', '400', '--dpi', '200');
  expect(fs.readFileSync(output)).toEqual(netpbm(bitmap));
});

describe('colour stays colour', () => {
  const CODES = [
    [138, 249, 185],
    [224, 9, 199],
    [80, 200, 10],
    [255, 128, 96],
  ];
  const quarters = (sampleOf, channels) =>
    painted(64, 64, channels, (x, y, i) => sampleOf(CODES[(x >> 5) + 2 * (y >> 5)], i));
  const jpeg = () => faxJpeg(quarters((codes, i) => codes[i], 3));
  const t43 = () => {
    const planes = [0, 1, 2].flatMap((i) =>
      bitPlanes(
        quarters((codes) => codes[i], 1),
        8,
        { gray: true },
      ),
    );
    return t43File({ type: 48, bits: [8, 8, 8] }, jbigOfPlanes(planes, { stripeRows: 128 }));
  };
  const t503 = () => join(t503Page({ size: [1200, 1200], density: 11 }), t503Content(jpeg(), { coding: 'jpeg' }));

  needs('cjpeg', 'pbmtojbg', 'transicc', 'pdftoppm', 'pngtopnm').each([
    ['colour fax JPEG', jpeg],
    ['T.43', t43],
    ['T.503', t503],
  ])('%s in PDF and in PNG', (_, build) => {
    const expected = lcmsSrgb(CODES.map(([l, a, b]) => [l / 2.55, (a - 128) / 1.5, (b - 96) / 1.275]));
    const file = build();
    const pdf = popplerPage(rendered(file, 'out.pdf'), 200);
    const png = fromNetpbm(tool('pngtopnm', [rendered(file, 'out.png', '--dpi', '200')]));
    for (const page of [pdf, png]) {
      const colours = [0, 1, 2, 3].flatMap((i) => pixelAt(page, 16 + 32 * (i % 2), 16 + 32 * (i >> 1)));
      expect(worstDifference(colours, expected)).toBeLessThanOrEqual(2);
    }
  });
});

needs('shared', 'pdfimages')(
  'every file of the corpus gives its hash in the PDF',
  () => {
    const rows = fs.readFileSync(shared('corpus/expected.tsv'), 'utf8').trim().split('\n').slice(1);
    const table = rows.map((row) => row.split('\t'));
    const folder = scratch();
    expect(pagesprint(['render', ...table.map(([file]) => shared('corpus', file)), '-o', folder]).status).toBe(0);
    const found = table.map(([file]) => {
      const stem = path.join(folder, path.parse(file).name);
      tool('pdfimages', [`${stem}.pdf`, stem]);
      const image = fromNetpbm(fs.readFileSync(`${stem}-000.pbm`));
      // The copy has zeros for padding, which pdfimages does not promise.
      const { width, height, data } = cropBitmap(image, { ...image, x: 0, y: 0 });
      return [file, `${width}`, `${height}`, createHash('sha256').update(data).digest('hex')];
    });
    expect(found).toEqual(table);
    expect(found.length).toBeGreaterThan(20);
  },
  120_000,
);

describe('bad input', () => {
  const header = (fields) => jbigHeader({ width: 64, height: 64, stripeRows: 32, ...fields });

  test('damage gives the page and a warning, and --strict makes it a failure', () => {
    const cut = join(header(), '1234 ff02');
    const { status, stderr, output } = render(cut, 'out.pdf');
    expect([status, fs.existsSync(output)]).toEqual([0, true]);
    expect(stderr).toMatch(/warning: the JBIG data is cut off or damaged at row 33/);
    expect(render(cut, 'out.pdf', '--strict').status).toBe(1);
  });

  test.each([
    ['progressive JBIG', header({ layers: 3 })],
    ['12-bit sequential JPEG', join('FFD8 FFC1 000B 0C 0010 0010 01 001100 FFD9')],
    ['--max-image-pixels', header({ width: 60000, height: 60000 })],
  ])('a refusal is one line that says "%s", and leaves no file', (words, file) => {
    const { status, stderr, output } = render(file, 'out.pdf');
    expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(words)]]);
    expect(fs.readdirSync(path.dirname(output))).toEqual([]);
  });
});

test('inspect lists the parts of a fax file', () => {
  const file = saved('fax', join(t503Page({ density: 3 }), t503Content(encode(bitmap, 'g4'), { pels: 400 })));
  const { status, stdout } = pagesprint(['inspect', file]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/page: 300 dpi\n.*content portion: \d+ bytes of T\.6, 400 pels a line/);
});
