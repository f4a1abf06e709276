const fs = require('node:fs');
const path = require('node:path');
const { gunzipSync } = require('node:zlib');
const iconv = require('iconv-lite');
const { wrapJob } = require('../../dist/emulator/wrap');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { textBox } = require('../../dist/page/cells');
const { blackPixels, readPbm, renderTo } = require('../support/bitmaps');
const { boxesOf, marksOf, millimetres } = require('../support/marks');
const { needs, shared } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { esx, job, pagesOf } = require('../support/streams');

const unzipped = (...parts) => gunzipSync(fs.readFileSync(shared('corpus', ...parts)));
const omniJobs = () => JSON.parse(fs.readFileSync(shared('corpus/omni/manifest.json'), 'utf8'));

function expectSameInk(file, expected, left, top) {
  const actual = blackPixels(readPbm(fs.readFileSync(file)), left, top);
  expect([file, actual.length, actual.equals(blackPixels(readPbm(expected)))]).toEqual([file, actual.length, true]);
}

needs('shared')("every job of IBM's Omni driver gives its bitmaps, origin and paper", async () => {
  expect(omniJobs().length).toBeGreaterThan(10);
  for (const { name, form, dpi, pages: count, esx38 } of omniJobs()) {
    const bytes = unzipped('omni', `${name}.prn.gz`);
    // The driver's page area is wrong for the 5577, which has no such command.
    const is5577 = name.startsWith('5577');
    const settings = is5577 ? { model: '5577', paper: '16x12in' } : {};
    const files = await renderTo('p-%d.pbm', bytes, { ...settings, dpi });
    expect([name, files.length]).toEqual([name, count]);
    // Continuous stock has no top offset, and column images lie in the rows of a 6 lpi line's glyphs.
    const [left, top] = (is5577 ? [283, 24] : [esx38.x, esx38.y]).map((twips) => Math.round((twips * dpi) / 1440));
    files.forEach((file, i) => expectSameInk(file, unzipped('omni', `${name}.p${i + 1}.pbm.gz`), left, top));
    if (is5577) continue;
    const { pages, warnings } = await pagesOf(bytes);
    const [, width, height, unit] = /([\d.]+)x([\d.]+)(mm|in)/.exec(form);
    expect(millimetres(pages[0])).toEqual([width, height].map((side) => Math.round(side * (unit === 'in' ? 25.4 : 1))));
    expect([name, warnings]).toEqual([name, []]);
  }
});

needs('shared', 'pdftoppm')('poppler gets the same pixels from the PDF of a wrapped Omni job', async () => {
  const name = '5584-h02_hagaki_240';
  const [pdf] = await renderTo(
    'a.pdf',
    Buffer.from(wrapJob(unzipped('omni', `${name}.prn.gz`), DEFAULT_SETTINGS, () => {})),
  );
  const file = saved('page.pbm', tool('pdftoppm', ['-mono', '-r', '240', pdf]));
  expectSameInk(file, unzipped('omni', `${name}.p1.pbm.gz`), 47, 47);
});

needs('shared').each([1, 2, 3])('IBM MMR image %i prints exactly, split over commands', async (number) => {
  const segment = fs.readFileSync(shared(`corpus/ioca/ibm-mmr-${number}.ioca`));
  const commands = Array.from({ length: Math.ceil(segment.length / 999) }, (_, i) =>
    esx(0x89, segment.subarray(i * 999, (i + 1) * 999)),
  );
  const { pages, warnings } = await pagesOf(job(commands), { paper: 'A3' });
  expect(warnings).toEqual([]);
  const expected = readPbm(unzipped('ioca', `ibm-mmr-${number}.pbm.gz`));
  expect(blackPixels(pages[0].marks[0].pixels).equals(blackPixels(expected))).toBe(true);
});

needs('shared', 'pdftotext')('every xprint job gives its stated pages, its text and a joined table', async () => {
  const folder = shared('corpus/xprint');
  const names = fs.readdirSync(folder).filter((name) => name.endsWith('.prn'));
  const source = iconv.decode(fs.readFileSync(path.join(folder, 'input-jp.sjis.txt')), 'cp932');
  const words = source.match(/[\u3040-\u9fff\uff61-\uff9f]+|[A-Za-z]{3,}/g);
  expect(names.length).toBeGreaterThan(10);
  for (const name of names) {
    const bytes = fs.readFileSync(path.join(folder, name));
    const settings = { paper: name.slice(0, 2), landscape: name[2] === 'l' };
    const { pages, warnings } = await pagesOf(bytes, settings);
    const stated =
      /PAGE= *1 \/ (\d+)/.exec(bytes.toString('latin1'))?.[1] ?? bytes.filter((byte) => byte === 0x0c).length + 1;
    expect([name, pages.length]).toEqual([name, Number(stated)]);
    expect([name, warnings.map(({ code }) => code)]).toEqual([
      name,
      name.includes('split_dbcs') ? ['undefined-character'] : [],
    ]);
    if (/hexdump|split_dbcs/.test(name)) continue;
    const text = tool('pdftotext', [...(await renderTo('a.pdf', bytes, settings)), '-']).toString();
    expect([name, words.filter((word) => !text.includes(word))]).toEqual([name, []]);
    expect([name, boxesOf(pages[0], 'rect').length]).toEqual([name, 6]);
  }
});

needs('shared')("the primer's box encloses its title", async () => {
  const { pages, warnings } = await pagesOf(fs.readFileSync(shared('corpus/primer/one-day.prn')));
  const title = marksOf(pages[0], 'text').find(({ text }) => text === '商品別受注一覧表');
  expect(marksOf(pages[0], 'image')).toMatchObject([textBox(title)]);
  expect(warnings).toEqual([]);
});
