const fs = require('node:fs');
const { fontsFor } = require('../../dist/job/fonts');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { PdfWriter } = require('../../dist/render/pdf/writer');
const { needs } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { esx, job, pagesOf } = require('../support/streams');

async function written(pages, bookmarks = []) {
  const writer = new PdfWriter(fontsFor(DEFAULT_SETTINGS), { pdfa: true, date: new Date(0) });
  for (const [i, page] of pages.entries()) await writer.addPage(page, { bookmarks: bookmarks[i] });
  await writer.end();
  writer.close();
  return saved('out.pdf', Buffer.concat(writer.take()));
}

needs('qpdf')('bookmarks make an outline whose titles stay text', async () => {
  const { pages } = await pagesOf(job('A\fB\fC'));
  const file = await written(pages, [['山田商店'], undefined, ['a) /B (\\', 'second slip']]);
  tool('qpdf', ['--check', file]);
  const { outlines } = JSON.parse(tool('qpdf', ['--json', '--json-key=outlines', file]));
  expect(outlines.map(({ title, destpageposfrom1 }) => [title, destpageposfrom1])).toEqual([
    ['山田商店', 1],
    ['a) /B (\\', 3],
    ['second slip', 3],
  ]);
});

needs('pdftotext')('a PDF is the same whatever was written before it', async () => {
  const { pages } = await pagesOf(job('請求書 123\f', esx(0x02, 0x4b), '求人 321'));
  const first = await written([pages[0]]);
  expect(tool('pdftotext', [await written([pages[1]]), '-']).toString()).toMatch(/^求人 321\s*$/);
  expect(fs.readFileSync(await written([pages[0]]))).toEqual(fs.readFileSync(first));
});
