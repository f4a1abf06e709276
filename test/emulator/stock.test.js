const { textBox } = require('../../dist/page/cells');
const { evenMargins, reduction } = require('../../dist/page/transform');
const { PAPERS } = require('../../dist/page/paper');
const { formsOfSizes, marksOf, millimetres } = require('../support/marks');
const { esx, job, pagesOf } = require('../support/streams');

const MM = 1440 / 25.4;
const lookupForm = formsOfSizes({
  1: [10, 4.5],
  2: [210 / 25.4, 297 / 25.4],
  3: [210 / 25.4, 148 / 25.4],
  4: [15, 12],
});
const print = (parts, settings) => pagesOf(job(parts), settings, { lookupForm });
const lines = (count) => Array.from({ length: count }, (_, i) => `L${i + 1}\r\n`);
const places = (page) => marksOf(page, 'text').map(({ x, y }) => [x, y]);
const counts = (pages) => pages.map((page) => places(page).length);

describe('continuous stock', () => {
  test.each([{}, { pageLines: 66 }])('15 x 11 in holds 66 lines with %j', async (settings) => {
    const { pages, warnings } = await print([lines(66), '\f'], { paper: '15x11in', ...settings });
    expect([counts(pages), places(pages[0])[0], warnings]).toEqual([[66], [283, 24], []]);
  });

  test.each([
    ['--paper', [], { paper: '10x4.5in' }],
    ['--paper in mm', [], { paper: '254x114.3mm' }],
    ['--overlay', [], { overlay: '01' }],
    ['--overlay and --page-lines', [], { overlay: '01', pageLines: 27 }],
    ["the job's continuous overlay", [esx(0x62, 0x10, 1)], {}],
    ["the job's page length", [esx(0x04, 1, 27)], {}],
    ["the job's page length and a form", [esx(0x04, 1, 27)], { overlay: '01' }],
  ])('81 lines are three slips when their size comes from %s', async (_, start, settings) => {
    const { pages, warnings } = await print([start, lines(81)], settings);
    const slip = lines(27).map((_, i) => [283, 24 + 240 * i]);
    expect([pages.map(places), warnings]).toEqual([[slip, slip, slip], []]);
    expect(pages.map(({ height }) => Math.round(height))).toEqual([6480, 6480, 6480]);
  });

  test('each page is as long as its own form, in turn or called', async () => {
    expect(counts((await print(lines(126), { overlay: '01,04' })).pages)).toEqual([27, 72, 27]);
    const called = await print([esx(0x62, 0, 1), lines(27), esx(0x62, 0, 4), lines(72)]);
    expect([counts(called.pages), called.warnings]).toEqual([[27, 72], []]);
  });

  test('a form that the job registers late is not reported as missing', async () => {
    const late = ['\r\n', esx(0x01, 0x68, 9), 'F', esx(0x01, 0x65, 0), 'A'];
    expect((await print(late, { overlay: '09' })).warnings).toEqual([]);
  });

  test('a move runs on over the perforation', async () => {
    const { pages } = await print(['A\r', esx(0x1d, 4, 0x1a, 0x40), 'B'], { paper: '10x4.5in' });
    expect(places(pages[1])).toEqual([[283, 0x1a40 - 6480 + 24]]);
  });
});

describe('a cut sheet', () => {
  test.each([
    ['A4', 66, 283],
    ['A4', 69, 278],
    ['A4', 70, 38],
    ['Letter', 66, 0],
  ])('%s with %i lines has a top offset of %i', async (paper, pageLines, offset) => {
    const { pages, warnings } = await print([lines(pageLines), '\f'], { paper, pageLines });
    expect([counts(pages), Math.round(places(pages[0])[0][1] - 24), warnings]).toEqual([[pageLines], offset, []]);
  });

  test('named by a form keeps its offset, and every line', async () => {
    const [a4, a5] = [await print(lines(70), { overlay: '02' }), await print(lines(70), { overlay: '03' })];
    expect([counts(a4.pages), counts(a5.pages)]).toEqual([
      [66, 4],
      [33, 33, 4],
    ]);
    expect([places(a4.pages[0])[0], places(a5.pages[0])[0]]).toEqual([
      [283, 307],
      [283, 307],
    ]);
    expect([...a4.warnings, ...a5.warnings]).toEqual([]);
  });
});

describe('the unprintable border', () => {
  const corners = ['X'.repeat(136), '\r\n'.repeat(65), 'X'.repeat(136)];
  const clearance = (page) =>
    Math.min(
      ...marksOf(page, 'text')
        .map(textBox)
        .flatMap(({ x, y, width, height }) => [x, y, page.width - x - width, page.height - y - height]),
    ) / MM;

  test.each([
    ['ESX 51', [esx(0x51, 2)], {}, 5],
    ['--reduce', [], { paper: '15x11in', reduce: 'A4' }, 5],
    ['--reduce to a larger paper', [], { paper: '15x11in', reduce: 'A3' }, 5],
    ['--border', [esx(0x51, 2)], { border: 12.5 }, 12.5],
    ['--border 0', [], { reduce: 'A4', border: 0 }, 0],
  ])('is kept clear by %s', async (_, start, settings, border) => {
    const { pages, warnings } = await print([start, corners], settings);
    expect([pages.length, warnings]).toEqual([1, []]);
    expect(clearance(pages[0])).toBeGreaterThanOrEqual(border);
    expect(clearance(pages[0])).toBeLessThan(border + 0.5);
  });

  test('ESX 51 reduces the stock that is named', async () => {
    const { pages, warnings } = await print([esx(0x51, 2), lines(72), '\f'], { paper: '15x12in' });
    expect([counts(pages), millimetres(pages[0]), warnings]).toEqual([[72], [364, 257], []]);
  });

  test("a printer's margins turn with the page, and cannot use up the paper", () => {
    const page = { width: 21600, height: 15840, marks: [] };
    const { transform } = reduction(page, PAPERS.A4, { top: 100, right: 500, bottom: 200, left: 300 });
    expect([transform.y, transform.scale * page.height]).toEqual([500, PAPERS.A4.width - 1000]);
    expect(reduction(page, PAPERS.Postcard, evenMargins(50)).transform.scale).toBeGreaterThan(0);
  });
});

describe('the panel', () => {
  test.each([
    [10, 144],
    ['12', 120],
    [13.4, 108],
    [15, 96],
    [18, 80],
    [20, 72],
  ])('--cpi %s gives its cells and tab stops, until the job sets a pitch', async (cpi, cell) => {
    const [{ marks }] = (await print(['A\tB\r\n', esx(0x02, 0x32), '\tC'], { cpi })).pages;
    expect(marks.map(({ x, style }) => [x - 283, style.cell])).toEqual([
      [0, cell],
      [8 * cell, cell],
      [1152, 144],
    ]);
  });

  test('--shift moves the data and leaves the form', async () => {
    const { pages, job: printed } = await print(['\r\nA'], { overlay: '01', shift: '25.4,-2.54' });
    expect(pages[0].marks).toMatchObject([
      { kind: 'form', x: 0, y: 0 },
      { x: 283 + 1440, y: expect.closeTo(264 - 144), line: 2, column: 1 },
    ]);
    expect(printed.grid().x).toBe(283 + 1440);
  });

  test('data that --shift moves off the sheet is reported', async () => {
    const { warnings } = await print(['A'], { paper: 'A4', shift: [-9, 0] });
    expect(warnings).toMatchObject([{ code: 'off-sheet', message: expect.stringContaining('--shift') }]);
  });

  test.each([
    { cpi: 11 },
    { cpi: '' },
    { shift: '3' },
    { shift: '1,' },
    { shift: '1,2,3' },
    { shift: '900,0' },
    { border: -1 },
  ])('%j is refused', (settings) => expect(print(['A'], settings)).rejects.toMatchObject({ code: 'settings' }));
});
