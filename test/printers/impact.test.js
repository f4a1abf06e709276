// ESC/P and 5577 raster, read back by a decoder of its own and by the emulator.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { flagName } = require('../../dist/job/settings');
const { blackPixels, readPbm, renderTo } = require('../support/bitmaps');
const { needs, shared } = require('../support/needs');
const { seeded } = require('../support/random');
const { pagesprint, ROOT, saved, tool } = require('../support/run');
const { page, registerForm } = require('../support/spool');
const { esx, job, pagesOf, word } = require('../support/streams');
const { readEscp } = require('./escp-reader');
const { sentFor } = require('./render');

const LANGUAGES = ['escp', '5577'];
const RASTERTOEPSON = '/usr/lib/cups/filter/rastertoepson';
/** How far column 1, and on a cut sheet line 1, lie from the sheet's edge. */
const MARGIN = 35;
const SLIP = { paper: '10x5.5in' };
const TEXT = job('請求書 No.1234567890 ｶﾌﾞｼｷｶﾞｲｼｬ gjpqy_|\r\n\r\n', ' '.repeat(70), '合計 ¥1,980\r\n鬱\f');
const INVOICE = fs.readFileSync(path.join(ROOT, 'examples/invoice.prn'));

const digest = (dots) => `${dots.length / 4} dots, ${createHash('md5').update(dots).digest('hex')}`;
const flagsOf = (settings) =>
  Object.entries(settings).flatMap(([name, value]) => {
    const flag = `--${flagName(name)}`;
    return value === true ? flag : `${flag}=${value}`;
  });
const send = (language, bytes, settings = {}) => sentFor(bytes, '--printer-language', language, ...flagsOf(settings));
const drawn = async (bytes, settings) =>
  (await renderTo('page-%d.pbm', bytes, { ...settings, dpi: 180 })).map((file) => readPbm(fs.readFileSync(file)));
const dotsOf = (pages, left, top) => pages.map((bitmap) => digest(blackPixels(bitmap, left, top)));

/** The dots of each page that a printer makes, counted from its first dot and the top of the form. */
async function printed(language, stream) {
  if (language === 'escp') {
    const pages = [...readEscp(stream)];
    // FF would skip a whole form after a feed to the end of the page.
    expect(pages.filter(({ fed, height }) => fed >= height)).toEqual([]);
    return dotsOf(pages);
  }
  const { warnings, assumed } = await pagesOf(stream);
  expect([warnings, assumed]).toEqual([[], []]);
  return dotsOf(await drawn(stream, { paper: '15x22in', forcePaper: true }), MARGIN);
}

describe.each(LANGUAGES)('%s', (language) => {
  test.each([
    ['text on a slip', job(TEXT, '\f', TEXT), SLIP, 0],
    ['a wide listing', page(Array(66).fill('８８'.repeat(34)).join('\r\n')), {}, 0],
    ['8 lines an inch, shifted', TEXT, { ...SLIP, lpi: 8, shift: '3.3,1.1' }, 0],
    ['an invoice with its form, on cut sheets', INVOICE, { pageLines: 68, printForms: true }, MARGIN],
  ])('%s comes back dot for dot', async (_, bytes, { printForms, ...settings }, top) => {
    const { stream, stderr } = await send(language, bytes, { ...settings, ...(printForms && { printForms }) });
    expect(stderr).toBe('');
    expect(await printed(language, stream)).toEqual(dotsOf(await drawn(bytes, settings), MARGIN, top));
  });

  test('random dots come back, to the last row of the page', async () => {
    const random = seeded(22);
    const column = () => (random(3) ? [0, 0, 0] : [random(256), random(256), random(256)]);
    const band = () => [0x1b, '%1', word(600), Array.from({ length: 600 }, column), '\r\n'];
    const bytes = job(0x1b, '%9', word(16), Array.from({ length: 15 }, band), '\f');
    const settings = { paper: '4x2in' };
    const expected = dotsOf(await drawn(bytes, settings), MARGIN);
    expect(await printed(language, (await send(language, bytes, settings)).stream)).toEqual(expected);
  });

  needs('shared')('a job from IBM i is printed', async () => {
    const bytes = fs.readFileSync(shared('corpus/scs/ibmi-captures/dsplibl-dbcs.scs'));
    const { stream, stderr } = await send(language, bytes);
    expect(stderr).not.toMatch(/tray|not printed/);
    const { origin } = (await pagesOf(bytes)).pages[0];
    expect(await printed(language, stream)).toEqual(dotsOf(await drawn(bytes), Math.round(origin.x / 8)));
  });

  test('forms are left off unless they are asked for', async () => {
    const onForm = job(registerForm(1, 'FORM'), esx(0x62, 0x10, 1), TEXT);
    const [bare, without, withForm] = await Promise.all([
      send(language, TEXT, SLIP),
      send(language, onForm, SLIP),
      send(language, onForm, { ...SLIP, printForms: true }),
    ]);
    expect(without.stream).toEqual(bare.stream);
    expect(await printed(language, withForm.stream)).toEqual(dotsOf(await drawn(onForm, SLIP), MARGIN));
  });

  test('ink that the head cannot reach is reported', async () => {
    const results = await Promise.all([
      send(language, TEXT, { ...SLIP, shift: '-2,0' }),
      send(language, TEXT, { paper: 'A4', pageLines: 60, shift: '0,-2' }),
      send(language, page('8'.repeat(136)), { paper: '16x11in', shift: '5,0' }),
    ]);
    for (const { stderr } of results) expect(stderr).toMatch(/left of column 1, .* were not printed/);
  });

  test('a length that cannot be stated is refused, and nothing is sent', async () => {
    const results = await Promise.all([send(language, TEXT, { paper: '200x100mm' }), send(language, INVOICE)]);
    expect(results).toMatchObject([
      { status: 2, stream: Buffer.of(), stderr: expect.stringMatching(/length of 3.937 in .*--paper 7.874x3.833in/) },
      { status: 1, stream: Buffer.of(), stderr: expect.stringMatching(/length of 11.693 in .*--page-lines 70/) },
    ]);
  });
});

test.each([
  ['10x4in', 720],
  ['10x3.667in', 660],
  ['10x4.2in', 756],
  ['10x22in', 3960],
])('stock of %s is a page of %i dots in both languages', async (paper, dots) => {
  const [escp, ibm] = await Promise.all(LANGUAGES.map((language) => send(language, job(TEXT, TEXT), { paper })));
  expect(Array.from(readEscp(escp.stream), ({ height }) => height)).toEqual([dots, dots]);
  expect((await pagesOf(ibm.stream)).pages.map(({ pageLength }) => pageLength / 8)).toEqual([dots, dots]);
});

test('a listing with a long page does not change the length of the stock', async () => {
  const listing = job(page('A'), page('B\r\n'.repeat(70)));
  expect(await send('escp', listing)).toMatchObject({
    status: 1,
    received: [],
    stderr: expect.stringMatching(/--fixed-sheet/),
  });
  const { stream } = await send('escp', listing, { fixedSheet: true });
  expect(Array.from(readEscp(stream), ({ height }) => height)).toEqual([1980, 1980, 1980]);
});

test('slip 1,000 lies where slip 1 did, with no form feed from the host', async () => {
  const bytes = job(esx(0x04, 1, 9), Array(1000).fill(['伝票', '\r\n'.repeat(9)]));
  const { stream } = await send('escp', bytes);
  const slips = Array.from(readEscp(stream), ({ height, passes }) => ({ height, passes }));
  expect(slips).toEqual(Array(1000).fill({ height: 270, passes: [slips[0].passes[0]] }));
});

test('a line of text takes one pass, and blank space next to no bytes', async () => {
  const lines = ['.', '鬱gjpqy_|[]', '___', '請求書', '^'];
  for (const settings of [{}, { lpi: 7.5 }, { font: 'gothic', shift: '0,0.3' }]) {
    const { stream } = await send('escp', page(lines.join('\r\n')), { ...SLIP, ...settings });
    expect([...readEscp(stream)][0].passes).toHaveLength(lines.length);
  }
  const { stream: ibm } = await send('5577', page(lines.join('\r\n')), SLIP);
  expect(pagesprint(['inspect', saved('a.prn', ibm)]).stdout.match(/Carriage return/g)).toHaveLength(lines.length);
  for (const language of LANGUAGES) {
    const { stream } = await send(language, page(`.${' '.repeat(130)}.${'\r\n'.repeat(60)}.`));
    expect(stream.length).toBeLessThan(250);
  }
});

describe("the decoder reads other people's ESC/P", () => {
  /** The dots of the first page, from the corner of its ink. */
  function fromCorner(bitmap) {
    const places = new Int32Array(blackPixels(bitmap).buffer);
    expect(places.length).toBeGreaterThan(1000);
    return digest(Buffer.from(places.map((place) => place - places[0]).buffer));
  }
  const gs = (device, pdf, ...more) => tool('gs', ['-q', `-sDEVICE=${device}`, '-r180', ...more, '-o', '-', pdf]);
  const sample = async () => (await renderTo('a.pdf', TEXT, { paper: 'Letter', cpi: 15, shift: '15,20' }))[0];

  needs('gs')("Ghostscript's lq850", async () => {
    const pdf = await sample();
    expect([...readEscp(gs('lq850', pdf))].map(fromCorner)).toEqual([fromCorner(readPbm(gs('pbmraw', pdf)))]);
  });

  needs('gs', RASTERTOEPSON)("CUPS's rastertoepson", async () => {
    const pdf = await sample();
    const input = gs('cups', pdf, '-dcupsColorSpace=3', '-dcupsBitsPerColor=1', '-dcupsRowCount=24');
    const env = { PPD: saved('epson.ppd', '*PPD-Adobe: "4.3"\n*cupsModelNumber: 1\n') };
    const stream = tool(RASTERTOEPSON, ['1', 'user', 'title', '1', ''], { input, env });
    expect([...readEscp(stream)].map(fromCorner)).toEqual([fromCorner(readPbm(gs('pbmraw', pdf)))]);
  });
});
