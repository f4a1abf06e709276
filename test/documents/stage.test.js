const { readPages } = require('../../dist');
const { boxOf, placeUnder } = require('../../dist/documents/host-text');
const { withBlankBacks } = require('../../dist/documents/sheet');
const { JobSheets } = require('../../dist/job/job-sheets');
const { openJob } = require('../../dist/job/job');
const { resolveSettings } = require('../../dist/job/settings');
const { esx, job } = require('../support/streams');

const MM = 1440 / 25.4;

async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

async function run(input, options) {
  const settings = resolveSettings(options);
  const output = new JobSheets(openJob(input, settings), settings);
  const sheets = await all(output);
  const documents = [...new Set(sheets.map(({ document }) => document))];
  const summary = documents.map(({ fields, sheets }) => [...fields.values(), sheets]);
  return { sheets, documents, summary, warnings: output.report().warnings.map(({ message }) => message) };
}

const texts = ({ marks }) => marks.flatMap((mark) => mark.text ?? []);
const pages = (...bodies) => job(bodies.map((body) => [body, '\r\n\f']));

test('a changed field starts a document, a blank one continues, and a total may come last', async () => {
  const input = pages('C1\r\n', '  \r\n\\1,234-', 'C2\r\n△500', 'C2\r\n9', 'C1\r\n\\7-');
  const { summary, warnings } = await run(input, { field: ['code=1:1-4', 'total=2:1-10:amount'], split: 'code' });
  expect(summary).toEqual([
    ['C1', '1234', 2],
    ['C2', '-500', 2],
    ['C1', '7', 1],
  ]);
  expect(warnings).toEqual([]);
});

test('fields count the host’s lines and columns, whatever the pitches', async () => {
  const input = job(
    esx(0x02, 0x4b),
    esx(0x03, 0x1e),
    'TITLE\r\n',
    esx(0x02, 0x32),
    esx(0x03, 0x3c),
    '請求 ACME\tCO\r\n',
  );
  const options = { field: 'name=2:6-20', fileName: '{text:2:1-4}{text:2:6-20}', reduce: 'A5' };
  const { documents, summary } = await run(input, options);
  expect(summary).toEqual([['ACME CO', 1]]);
  expect(documents[0].texts).toEqual(['請求', 'ACMECO']);
});

test('a value that cannot be read stays as printed, with a warning that fails --strict', async () => {
  const options = { field: ['day=1:1-10:date'] };
  const { summary, warnings } = await run(pages('2026/02/30'), options);
  expect(summary).toEqual([['2026/02/30', 1]]);
  expect(warnings).toEqual([expect.stringMatching(/page 1 the field day holds "2026\/02\/30", which is not a date/)]);
  await expect(run(pages('2026/02/30'), { ...options, strict: true })).rejects.toMatchObject({ code: 'strict' });
});

test.each([
  ['1,234,567', '3-9'],
  ['1,234,567', '1-5'],
  ['△500', '3-5'],
  ['500-', '1-3'],
  ['１２３４', '3-8'],
])('an amount %s that columns %s cut is reported', async (figure, columns) => {
  const { warnings } = await run(pages(figure), { field: `total=1:${columns}:amount` });
  expect(warnings).toEqual([expect.stringContaining('goes on outside its columns')]);
});

test('banners are dropped, however they are spaced, and name no document', async () => {
  const input = pages('Ｓ Ｅ Ｐ Ａ Ｒ Ａ Ｔ Ｏ Ｒ', 'C1', '区　切');
  const { summary } = await run(input, { field: 'code=1:1-2', skipMatching: ['SEPARATOR', '区切'] });
  expect(summary).toEqual([['C1', 1]]);
});

test('--pages picks sheets of the output, and a document keeps the fields of the pages left out', async () => {
  const input = pages('BANNER', 'C1 a', '   b', 'C2 c', 'C3 d');
  const options = { field: 'code=1:1-2', split: 'code', skipMatching: 'BANNER' };
  const { sheets, summary } = await run(input, { ...options, pages: '2,4-' });
  expect(sheets.map(texts)).toEqual([['b'], ['C3 d']]);
  expect(summary).toEqual([
    ['C1', 1],
    ['C3', 1],
  ]);
  await expect(run(input, { ...options, pages: '5' })).rejects.toThrow("the job's last page is 4");
});

describe('--up', () => {
  const slips = (count) => pages(...Array.from({ length: count }, (_, i) => `\r\n\r\nS${i + 1}`));

  test('slips that fit keep their size and their order', async () => {
    const { sheets, warnings } = await run(slips(4), { paper: '210x99mm', reduce: 'A4', up: 3 });
    expect(sheets.map(texts)).toEqual([['S1', 'S2', 'S3'], ['S4']]);
    expect([sheets[0].width / MM, sheets[0].height / MM].map(Math.round)).toEqual([210, 297]);
    const [first, second] = sheets[0].marks;
    expect(first.style.cell).toBe(144);
    expect((second.y - first.y) / MM).toBeCloseTo(99);
    expect(warnings).toEqual([]);
  });

  test('the paper is turned if the pages then fit', async () => {
    const { sheets } = await run(slips(2), { paper: 'A5', reduce: 'A4', up: 2 });
    expect(Math.round(sheets[0].width / MM)).toBe(297);
    expect(sheets[0].marks.map(({ style }) => style.cell)).toEqual([144, 144]);
  });

  test('larger pages shrink to lie inside the border', async () => {
    const full = Array(66).fill('X'.repeat(136)).join('\r\n');
    const { sheets } = await run(pages(full, full), { paper: '15x11in', reduce: 'A4', up: 2 });
    const [{ width, height, marks }] = sheets;
    expect(marks).toHaveLength(132);
    const clearances = marks.flatMap(({ x, y, style }) => [
      x,
      y,
      width - x - 136 * style.cell,
      height - y - style.height,
    ]);
    expect(Math.min(...clearances)).toBeGreaterThanOrEqual(5 * MM);
  });

  test('text that full size puts in the border is reported', async () => {
    const { warnings } = await run(pages('TOP'), { paper: '210x99mm', reduce: 'A4', up: 3 });
    expect(warnings).toEqual([expect.stringContaining('unprintable border')]);
  });

  test('two customers never share a sheet', async () => {
    const options = { paper: 'A5', reduce: 'A4', up: 2, field: 'code=1:1-2', split: 'code' };
    const { sheets } = await run(pages('C1', 'C2', 'C2'), options);
    expect(sheets.map(texts)).toEqual([['C1'], ['C2', 'C2']]);
  });
});

test('on both sides of the paper, no document is on the back of another', async () => {
  const settings = resolveSettings({ field: 'code=1:1-2', split: 'code' });
  const printed = async (duplex) => {
    const sheets = new JobSheets(openJob(pages('C1', 'C2', 'C2', 'C3', 'C3', 'C3', 'C4'), settings), settings);
    return (await all(withBlankBacks(sheets, duplex))).map(texts).join('|');
  };
  expect(await printed('long-edge')).toBe('C1||C2|C2|C3|C3|C3||C4');
  expect(await printed(undefined)).toBe('C1|C2|C2|C3|C3|C3|C4');
});

test('a place and its box lead to each other', async () => {
  const input = job('TITLE\r\n\r\n', esx(0x02, 0x4b), '     1,234\r\n');
  const [page] = await all(readPages(input, { paper: '15x11in', reduce: 'A4' }));
  const place = { line: 3, first: 3, last: 12 };
  expect(placeUnder(page, boxOf(page, place))).toEqual(place);
  expect(boxOf(page, { ...place, line: 2 })).toBeUndefined();
});

test('the stage reads no further than the sheet that is asked for needs', async () => {
  let chunks = 0;
  function* endless() {
    for (;;) yield pages(`C${++chunks}`.padEnd(70, '.'));
  }
  for await (const page of readPages(endless(), { field: 'code=1:1-8', split: 'code' })) if (page) break;
  expect(chunks).toBeLessThan(2000);
});

test.each([
  [{ split: 'code' }, '--split names the field code, which no --field gives'],
  [{ fileName: '{field:code}' }, '--file-name names the field code'],
  [{ field: ['a=1:1-2', 'a=2:1-2'] }, 'two fields are named a'],
  [{ field: 'pages=1:1-2' }, 'a column of the index'],
  [{ field: 'a=1:5-2' }, 'NAME=LINE:FIRST-LAST'],
  [{ up: 2 }, '--up needs --reduce'],
  [{ overlayWhen: 'INVOICE' }, 'TEXT=ID'],
])('the settings %j are refused', async (options, message) => {
  await expect(run(pages('A'), options)).rejects.toThrow(message);
});
