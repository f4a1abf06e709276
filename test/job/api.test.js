const { Readable, Writable } = require('node:stream');
const { setTimeout: sleep } = require('node:timers/promises');
const api = require('../..');
const { needs } = require('../support/needs');
const { tool } = require('../support/run');
const { esx, job } = require('../support/streams');

test('the library exports just this', () => {
  expect(Object.keys(api).sort()).toEqual(['PagesprintError', 'readPages', 'renderPdf', 'writeDocuments', 'writePdf']);
});

needs('pdftotext')('renderPdf takes bytes or a stream, and gives the PDF with its report', async () => {
  const bytes = job('請求書', esx(0xf0), '\fB');
  for (const input of [bytes, Readable.from([bytes.subarray(0, 3), bytes.subarray(3)])]) {
    const { pdf, pages, warnings } = await api.renderPdf(input, { paper: 'B5' });
    expect([pages, warnings.length]).toEqual([2, 1]);
    expect(tool('pdftotext', ['-', '-'], { input: pdf }).toString()).toContain('請求書');
  }
});

test('readPages gives plain pages, and then the report', async () => {
  const reader = api.readPages(job('A\fB'));
  const texts = [];
  for await (const page of reader) texts.push(page.marks[0].text);
  expect([texts, reader.report().pages]).toEqual([['A', 'B'], 2]);
});

test('a reader that stalls holds the input back, and its failure is an error', async () => {
  let sent = 0;
  function* endless() {
    for (;;) yield job(`${++sent}\f`.padStart(70));
  }
  let fail;
  const stalled = new Writable({ write: (_, __, callback) => (fail = callback) });
  const writing = api.writePdf(endless(), stalled);
  while (!fail) await sleep(10);
  const before = sent;
  await sleep(200);
  expect(sent).toBe(before);
  fail(Object.assign(new Error(), { code: 'ENOSPC' }));
  await expect(writing).rejects.toMatchObject({ code: 'output', message: expect.stringContaining('disk is full') });
});

test.each([
  ['settings', job('A'), { papr: 'A4' }],
  ['settings', job('A'), { dpi: -1 }],
  ['input', 'a string', {}],
  ['empty', job('\r\n'), {}],
  ['strict', job('A', esx(0xf0)), { strict: true }],
])('a failure is a PagesprintError with the code %s', async (code, input, options) => {
  await expect(api.renderPdf(input, options)).rejects.toMatchObject({ name: 'PagesprintError', code });
});
