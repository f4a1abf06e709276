// Other people's SCS, judged by what poppler finds in the PDF.
const fs = require('node:fs');
const { pdfChunks } = require('../../dist/job/output');
const { resolveSettings } = require('../../dist/job/settings');
const { countCells } = require('../../dist/page/cells');
const { marksOf } = require('../support/marks');
const { needs, shared } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { pagesOf } = require('../support/streams');

const JTOPEN = ['grid-invoice', 'overprint', 'pitches', 'sbcs-3812', 'sbcs-5219', 'sbcs-5224', 'scale-rotate'];
JTOPEN.push('shift-modes', 'text-930', 'text-939', 'text-1399');
/** The widths of JTOpen's fonts, in points. */
const FONT_WIDTHS = { 0: 7.2, 1: 6, 2: 4.8, 3: 4.2, 4: 14.4, 14: 3.6, 22: 7.2 };

const corpus = (name) => fs.readFileSync(shared('corpus/scs', name));
const withPoppler = needs('shared', 'pdftotext', 'pdftoppm');

async function savePdf(pages) {
  const chunks = [];
  for await (const chunk of pdfChunks(pages, resolveSettings({}))) chunks.push(Buffer.from(chunk));
  return saved('job.pdf', Buffer.concat(chunks));
}

/** The column of the first character that leaves ink, and the text from there without its blanks. */
function firstInk({ column, text, shiftMode }) {
  const blanks = text.length - text.trimStart().length;
  const shiftOut = shiftMode === 1 && countCells(text.trimStart()[0]) === 2 ? 1 : 0;
  return { skipped: blanks + shiftOut, column: column + blanks + shiftOut, ink: text.replace(/\s/g, '') };
}

/** The text of a line from a column on, without its blanks. */
function textFrom(page, line, column) {
  const cells = [];
  for (const run of marksOf(page, 'text').filter((mark) => mark.line === line)) {
    let at = run.column;
    for (const character of run.text) {
      cells[at] = character;
      at += countCells(character);
    }
  }
  return cells[column]?.trim() && cells.slice(column).join('').replace(/\s/g, '');
}

function wordsOf(pdf) {
  const pages = String(tool('pdftotext', ['-bbox', pdf, '-'])).split('<page ');
  const word = /xMin="(.*?)" yMin="(.*?)" xMax=".*?" yMax="(.*?)">(.*?)</g;
  return pages
    .slice(1)
    .map((page) =>
      [...page.matchAll(word)].map(([, x, top, bottom, text]) => ({ x: +x, y: (+top + +bottom) / 2, text })),
    );
}

/** The middle of a line, in points from the top of line 1. A line with no text has the pitch of the text before it. */
function middleOf({ page, line }, texts) {
  const pitchOf = (n) => 72 / (texts.findLast((text) => text.page === page && text.line <= n)?.lpi ?? 6);
  let top = 0;
  for (let n = 1; n < line; n++) top += pitchOf(n);
  return top + pitchOf(line) / 2;
}

withPoppler.each(JTOPEN)('%s has its text at the lines and columns asked for', async (name) => {
  const asked = JSON.parse(corpus(`jtopen/${name}.json`));
  const { pages, warnings, job } = await pagesOf(corpus(`jtopen/${name}.scs`), { encoding: asked.ccsid });
  expect(warnings).toEqual([]);
  expect(pages).toHaveLength(asked.pages);
  const words = wordsOf(await savePdf(pages));
  const origin = job.grid();
  // Underscores under text become its underline.
  for (const item of asked.text.filter(({ text }) => !text.startsWith('_'))) {
    const { skipped, column, ink } = firstInk(item);
    expect(textFrom(pages[item.page - 1], item.line, column)?.slice(0, ink.length)).toBe(ink);
    const cell = FONT_WIDTHS[item.font] ?? 72 / (item.cpi ?? 10);
    const scaled = item.scale === 32 ? 2 * cell : cell;
    const x = origin.x / 20 + 72 * (item.leftMarginInch ?? 0) + (item.column - 1) * cell + skipped * scaled;
    const y = origin.y / 20 + middleOf(item, asked.text);
    const near = words[item.page - 1].filter((word) => Math.abs(word.x - x) < scaled / 2 && Math.abs(word.y - y) < 3);
    expect([item, near.map(({ text }) => text[0])]).toEqual([item, [ink[0]]]);
  }
});

withPoppler('grid lines lie at the inches asked for, under their lines', async () => {
  const { rules } = JSON.parse(corpus('jtopen/grid-invoice.json'));
  const { pages, job } = await pagesOf(corpus('jtopen/grid-invoice.scs'), { encoding: '5026' });
  const pdf = await savePdf(pages);
  const DPI = 180;
  const bottomOf = (line) => Math.round((job.grid().y / 1440 + line / 6) * DPI);
  for (const page of [1, 2, 3]) {
    const bitmap = tool('pdftoppm', ['-gray', '-r', DPI, '-f', page, '-l', page, '-W', 1400, '-H', 600, pdf]);
    const pixels = bitmap.subarray(-1400 * 600);
    const isInk = (x, y) =>
      [0, 1, 1400, 1401].some((back) => pixels[Math.round(y) * 1400 + Math.round(x) - back] < 200);
    const stretch = (inkAt, from, to) => [from - 4, from, (from + to) / 2, to, to + 4].map(inkAt);
    const ends = [false, true, true, true, false];
    for (const rule of rules.filter((candidate) => candidate.page === page)) {
      for (const inch of rule.atInch ?? []) {
        const [top, bottom] = [rule.startSentOnLine, rule.stopSentOnLine].map((line) => bottomOf(line - 1));
        expect(stretch((y) => isInk(inch * DPI, y), top, bottom)).toEqual(ends);
      }
      if (rule.kind !== 'horizontal') continue;
      expect(stretch((x) => isInk(x, bottomOf(rule.sentOnLine)), rule.fromInch * DPI, rule.toInch * DPI)).toEqual(ends);
    }
  }
});

withPoppler("a real IBM i's listing has the lines and columns that scs2ascii gives", async () => {
  const { pages, warnings } = await pagesOf(corpus('ibmi-captures/dsplibl-sbcs.scs'), { encoding: 'ibm037' });
  expect(warnings).toEqual([]);
  // The footer is sent to column 52. After a move down, scs2ascii writes a CR and one blank too many.
  const expected = String(corpus('ibmi-captures/dsplibl-sbcs.txt'))
    .replace('\r ', '')
    .split('\n')
    .flatMap((text, line) => [...text.matchAll(/\S+/g)].map((word) => `${line}:${word.index} ${word[0]}`));
  const [words, ...more] = wordsOf(await savePdf(pages));
  const found = words.map(
    ({ x, y, text }) => `${Math.floor(y / 12)}:${Math.round(x / 7.2)} ${text.replace('&apos;', "'")}`,
  );
  expect(found.sort()).toEqual(expected.sort());
  expect(more).toEqual([]);
});

needs('shared')("a real IBM i's kanji follow the blank of their SO, with no setting given", async () => {
  const { pages, warnings } = await pagesOf(corpus('ibmi-captures/dsplibl-dbcs.scs'));
  expect(textFrom(pages[0], 11, 40)).toBe('日本語テスト');
  expect(textFrom(pages[0], 1, 44)).toMatch(/^LibraryList/);
  expect(warnings.map(({ code }) => code)).toEqual(['encoding']);
});

needs('shared')('the text tells the code page of every job', async () => {
  for (const name of JTOPEN) {
    const bytes = corpus(`jtopen/${name}.scs`);
    const named = await pagesOf(bytes, { encoding: JSON.parse(corpus(`jtopen/${name}.json`)).ccsid });
    expect((await pagesOf(bytes)).pages).toEqual(named.pages);
  }
});

needs('shared')("RFC 4777's transformed job is PCL, and its format record prints nothing", async () => {
  await expect(pagesOf(corpus('rfc4777/hpt-session.scs'))).rejects.toThrow(/PCL/);
  const record = Buffer.from(JSON.parse(corpus('rfc4777/records.json'))['fig4-print'], 'hex');
  const { job, warnings } = await pagesOf(record.subarray(16));
  expect([job.commandsOnly, warnings]).toEqual([true, []]);
});
