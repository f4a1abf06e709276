const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { t51Character } = require('../../dist/fax/frames/characters');
const { carriedFiles, documentPages } = require('../../dist/fax/pages');
const { sniffDocument } = require('../../dist/fax/sniff');
const { reverseBits } = require('../../dist/images/ccitt/bits');
const { resolveSettings } = require('../../dist/job/settings');
const { encode, rowsOf, seededBitmap } = require('../support/image-coders');
const { needs, shared } = require('../support/needs');
const { tool } = require('../support/run');
const { pagesOf } = require('../support/streams');
const { tiffFile } = require('../support/tiff-files');
const { framed, onLine, RCPS, spoilt, stored } = require('./frame-files');

function read(bytes, given = {}) {
  const warnings = [];
  const [format, settings] = [sniffDocument(bytes), resolveSettings(given)];
  const pages = [...documentPages(format, bytes, settings, (_, { message }) => warnings.push(message))];
  const files = [...carriedFiles(format, bytes, settings)].map((file) => file.toString('latin1'));
  const pictures = pages.flatMap(({ marks }) => marks.flatMap((mark) => mark.pixels ?? []));
  return { pages, pictures, files, warnings };
}

const corpus = (name) => fs.readFileSync(shared('corpus/ecm', name));
const coded = (bitmap, coding) => Buffer.from(reverseBits(encode(bitmap, coding)));
const hashOf = ({ data }) => createHash('sha256').update(data).digest('hex');
const picture = seededBitmap(1, 1728, 64);
const CODINGS = ['mh', 'mr', 'g4'];

function expectPictures(bytes, ...bitmaps) {
  const { pictures, warnings, files } = read(bytes);
  expect({ hashes: pictures.map(hashOf), warnings, files }).toEqual({
    hashes: bitmaps.map(hashOf),
    warnings: [],
    files: [],
  });
}

describe('annex A', () => {
  needs('shared')('the frames of real calls give their hashes, alone and one after another', () => {
    const lines = corpus('expected.tsv').toString().trim().split('\n').slice(1);
    expect(lines.length).toBe(5);
    for (const line of lines) {
      const [file] = line.split('\t');
      const { pictures, warnings } = read(corpus(file));
      expect([file, pictures[0].width, pictures[0].height, hashOf(pictures[0]), ...warnings].join('\t')).toBe(line);
    }
    const names = ['t6.ecm', 't6.ecm', 't85.ecm', 'mh.ecm', 't42-grey.ecm', 'mr.ecm'];
    const { pictures, warnings } = read(Buffer.concat(names.map(corpus)));
    expect([pictures.length, new Set(pictures.map(hashOf)).size, warnings]).toEqual([6, 2, []]);
  });

  test.each(CODINGS)('%s is read from the line or stored, in both sizes and any blocks', (coding) => {
    const second = seededBitmap(2, 1728, 9);
    for (const options of [{}, { size: 64 }, { size: 64, framesABlock: 7 }]) {
      const frames = [picture, second, second].flatMap((bitmap) => framed(coded(bitmap, coding), options));
      for (const bytes of [stored(frames), onLine(frames), onLine(frames, '1'.repeat(83))]) {
        expectPictures(bytes, picture, second, second);
      }
    }
  });

  test('a page of several full blocks is whole, with frames and a block sent again', () => {
    const long = seededBitmap(3, 1728, 1400);
    const frames = framed(coded(long, 'g4'), { size: 64 });
    expect(frames.length).toBeGreaterThan(300);
    const [first, rest] = [frames.slice(0, 259), frames.slice(259)];
    const noisy = first.with(0, spoilt(first[0])).with(255, spoilt(first[255], 0)).toSpliced(9, 1);
    const again = [first[0], spoilt(first[9]), first[255], ...RCPS, first[9], first[20], ...RCPS];
    for (const sent of [
      [...noisy, ...again, ...rest],
      [...first, ...first, ...rest],
    ]) {
      for (const form of [stored, onLine]) expectPictures(form(sent), long);
    }
  });

  test.each(CODINGS)('lost frames of %s are told by number, and the rows that can be had are kept', (coding) => {
    const frames = framed(coded(picture, coding), { size: 64 });
    for (const form of [stored, onLine]) {
      const { pictures, warnings } = read(form([...frames.with(8, spoilt(frames[8])).toSpliced(11, 2), ...frames]));
      expect(warnings.slice(0, 2)).toEqual([
        'page 1, block 1: a bad FCS in frame 8',
        'page 1, block 1: missing frames 11-12',
      ]);
      const [damaged, whole] = pictures.map(rowsOf);
      expect(damaged.slice(0, 3)).toEqual(whole.slice(0, 3));
      if (coding !== 'g4') expect(damaged.slice(-8)).toEqual(whole.slice(-8));
      expect(whole).toEqual(rowsOf(picture));
    }
  });

  test('a capture that is cut off says so, and --fax-width gives the width of T.6', () => {
    const wide = seededBitmap(4, 2048, 64);
    const frames = framed(coded(wide, 'g4'));
    expect(read(stored(frames), { faxWidth: 2048 }).pictures.map(hashOf)).toEqual([hashOf(wide)]);
    expect(read(stored(frames)).warnings.join()).toMatch(/--fax-width/);
    const { pictures, warnings } = read(stored(frames.slice(0, -4)), { faxWidth: 2048 });
    expect([pictures.length, warnings[0]]).toEqual([1, expect.stringMatching(/no RCP follows frame \d+/)]);
  });
});

const runsOf = ({ marks }) =>
  marks.filter(({ kind }) => kind === 'text').map(({ line, column, text }) => `${line}:${column} ${text}`);

describe('annexes C and D', () => {
  test('characters lie on their lines and columns, with accents, tabs, bold and underline', () => {
    const text = '\r\fCaf\xc2e\t20\xb0C\r\n\r\n\x9b1mB\x9b4mU\x9b0mx\r\n\r\fTwo\r\f\0\0';
    const { pages, warnings } = read(stored(framed(text)));
    expect(pages.map(runsOf)).toEqual([['1:1 Café', '1:10 20', '1:12 °', '1:13 C', '3:1 B', '3:2 Ux'], ['1:1 Two']]);
    const { marks } = pages[0];
    expect(marks.filter(({ style }) => style?.bold).map(({ text }) => text)).toEqual(['B']);
    expect(marks.filter(({ kind }) => kind === 'rect').map(({ x }) => x)).toEqual([marks[5].x]);
    const millimetres = [marks[0].x, marks[0].y, pages[0].width].map((twips) => Math.round((twips * 25.4) / 1440));
    expect([millimetres, warnings]).toEqual([[13, 34, 210], []]);
  });

  test('what does not fit the page or the tables is printed and reported', () => {
    const { pages, warnings } = read(stored(framed(`\r\f${'x'.repeat(78)}\x19\x51\xc2q\x07${'\r\n'.repeat(54)}end`)));
    expect(pages.map(runsOf)).toEqual([[`1:1 ${'x'.repeat(77)}`, '2:1 x', '2:2 □', '2:3 q'], ['1:1 end']]);
    const causes = [/77 characters/, /box piece 1951/, /C271 is not a T.51/, /07 was skipped/, /55 lines/];
    expect(warnings).toEqual(causes.map((cause) => expect.stringMatching(cause)));
  });

  needs('iconv')("T.51's characters are those of glibc", () => {
    const bytes = Array.from({ length: 224 }, (_, i) => String.fromCharCode(32 + i));
    const pairs = bytes.slice(0xa1, 0xb0).flatMap((accent) => bytes.slice(0, 95).map((letter) => accent + letter));
    const known = [...bytes, ...pairs].filter((code) => t51Character(code) && !'\xa4\xa6'.includes(code));
    expect(known.length).toBeGreaterThan(330);
    const input = Buffer.from(known.join(''), 'latin1');
    expect(tool('iconv', ['-f', 'ISO_6937', '-t', 'UTF-8'], { input }).toString().normalize()).toBe(
      known.map(t51Character).join(''),
    );
  });

  test.each(CODINGS)('characters and slices of %s lie one below another', (coding) => {
    const slice = coded(picture, coding);
    const page = framed([{ characters: '\r\f\r\nAbove\r\n\r\f' }, slice, { characters: 'Below\r\f' }, slice]);
    const { pages, pictures, warnings } = read(onLine([...page, ...page]), { faxDpi: '204x98' });
    expect([pages.map(runsOf), warnings]).toEqual([Array(2).fill(['2:1 Above', '1:1 Below']), []]);
    expect(pictures.map(hashOf)).toEqual(Array(4).fill(hashOf(picture)));
    const scanLines = pages[0].marks.map(({ y }) => Math.round((y * 98) / 1440));
    expect(scanLines).toEqual([16, 32, 96, 112]);
  });
});

describe('annex B', () => {
  const tiff = tiffFile({ width: 1728, height: 64, compression: 4, fillOrder: 2, strips: [coded(picture, 'g4')] });
  const JOBS = [
    '\x1b~\x01\0\0INVOICE\r\n\f',
    '\r\f\x90\xbf\x8b\x81\x8f\x91\r\f',
    'plain text\r\n'.repeat(2000),
    tiff.toString('latin1'),
  ];

  test.each([
    ['a short block', 'A'.repeat(512), 'second file'],
    ['a whole block', 'A'.repeat(65536), JOBS[0]],
  ])('a file that ends with a full frame of %s may be joined to the next, with a warning', (_, first, second) => {
    const { warnings } = read(stored([first, second].flatMap((file) => framed(file))));
    expect(warnings).toEqual([expect.stringContaining('may be two files')]);
  });

  test('each carried file comes out as it went in, less any description', () => {
    const described = `\r\f6.1 :ADDITIONAL INFORMATION:\r\n1 :FILE NAME:\r\na.prn\r\n\r\n${JOBS[0]}`;
    const { files, pages, warnings } = read(stored([...JOBS, described].flatMap((file) => framed(file, { size: 64 }))));
    expect([files, pages, warnings]).toEqual([[...JOBS, JOBS[0]], [], []]);
  });

  test('a carried job or TIFF prints as it would alone', async () => {
    for (const file of [JOBS[0], JOBS[3]]) {
      const [carried, alone] = [await pagesOf(onLine(framed(file))), await pagesOf(Buffer.from(file, 'latin1'))];
      expect(alone.pages.length).toBe(1);
      expect([carried.pages, carried.warnings]).toEqual([alone.pages, []]);
    }
  });

  test('T.434 and frames within frames are refused by name', () => {
    expect(() => read(stored(framed('\x77\x80\x30\x80\xa0\x03\x0c\x01a\0\0\0\0')))).toThrow(/T\.434/);
    expect(() => read(stored(framed(stored(framed(JOBS[0])))))).toThrow(/frames again/);
  });
});
