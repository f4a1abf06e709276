const fs = require('node:fs');
const path = require('node:path');
const { needs } = require('../support/needs');
const { pagesprint, saved, scratch, tool } = require('../support/run');
const { esx, job } = require('../support/streams');
const { call, newLibrary } = require('./commands');
const { cardPdf, expectCard, filesIn, greyOf } = require('./form-files');

const withTools = needs('pdftoppm', 'pdftotext', 'convert');
const textOf = (pdf) => tool('pdftotext', ['-layout', pdf, '-']).toString().replace(/\s+/g, ' ').trim();
const streamForm = (...parts) => saved('form.prn', job(...parts));

describe('the library', () => {
  test('adds, lists, replaces and removes forms, and keeps the original files', () => {
    const { dir, add, overlay } = newLibrary();
    const pdf = cardPdf();
    add('a', pdf, '--offset', '1.5,-2', '--scale', '98%');
    add('01', saved('請求 書.PRN', job('FORM')));
    expect(overlay('list').stdout).toMatch(
      /^01 +stream .*請求 書\.PRN\n0A +pdf +A4 +offset 1\.5,-2 mm +scale 0\.98 +card\.pdf\n$/,
    );
    const { original } = JSON.parse(fs.readFileSync(path.join(dir, '0A.json')));
    expect(fs.readFileSync(path.join(dir, original))).toEqual(fs.readFileSync(pdf));

    expect(overlay('add', '0A', streamForm('NEW')).stdout).toMatch(/^replaced overlay 0A/);
    fs.writeFileSync(path.join(dir, '01-notes.txt'), 'ours');
    expect(overlay('remove', '1').status).toBe(0);
    expect(filesIn(dir)).toEqual(['01-notes.txt', expect.stringMatching(/^0A-original-\w+\.prn$/), '0A.json']);
    expect(overlay('remove', '1')).toMatchObject({ status: 1, stderr: expect.stringMatching(/no overlay 01/) });
  });

  test.each([
    [['add', 'FF', 'x'], 2, /from 00 to FE/],
    [['add', '01', 'x', '--offset', '3'], 2, /offset must be two numbers/],
    [['add', '01', 'x', '--scale', '0'], 2, /scale must be/],
    [['add', '01', 'absent.pdf'], 1, /cannot read absent\.pdf/],
    [['preview', '07', '-o', 'x.png'], 1, /no overlay 07/],
  ])('%j is refused in one line', (args, status, message) => {
    const result = newLibrary().overlay(...args);
    expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(result.stderr.trim().split('\n')).toHaveLength(1);
  });

  test('a file that is refused leaves the old form as it was', () => {
    const { dir, add, overlay } = newLibrary();
    add('01', streamForm('FORM'));
    const before = filesIn(dir);
    for (const [content, message, ...flags] of [
      ['', /empty/],
      ['%PDF-1.4\nrubbish', /PDF cannot be read/],
      ['%!PS-Adobe-3.0\nshowpage\n', /PostScript/],
      ['A'.repeat(100), /--max-form-bytes/, '--max-form-bytes', '99'],
    ]) {
      const result = overlay('add', '01', saved('bad', content), ...flags);
      expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    }
    expect(filesIn(dir)).toEqual(before);
  });

  withTools('of version 1 opens', () => {
    const { dir, render } = newLibrary();
    fs.cpSync(path.join(__dirname, 'fixtures/library-1'), dir, { recursive: true });
    expect(textOf(render('out.pdf', [call(1), '\r\nDATA']))).toBe('請求書 DATA');
    for (const id of [2, 3]) expectCard(greyOf(render('out.pdf', [call(id), 'DATA'])), { x: 2, y: -1 });
  });

  withTools.each([
    ['a newer record', /\.json$/, (text) => text.replace('"version": 1', '"version": 2'), /has version 2/],
    ['a cut record', /\.json$/, (text) => text.slice(0, 30), /not valid JSON/],
    ['a record that points outside', /\.json$/, (text) => text.replace('01-original', '../01'), /damaged/],
    ['a changed file', /\.prn$/, (text) => `${text}!`, /damaged or was changed/],
  ])('names %s, prints the data, and can still remove the form', (_, which, change, message) => {
    const { dir, add, overlay } = newLibrary();
    add('01', streamForm('FORM'));
    const file = path.join(
      dir,
      filesIn(dir).find((name) => which.test(name)),
    );
    fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));
    const output = path.join(scratch(), 'out.pdf');
    const result = pagesprint(['render', '-', '-o', output, '--overlays', dir], { input: job(call(1), 'DATA') });
    expect(result).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
    expect(textOf(output)).toBe('DATA');
    expect(overlay('remove', '01').status).toBe(0);
    expect(filesIn(dir)).toEqual([]);
  });

  test("a stream's faults are told when it is added", () => {
    const { add } = newLibrary();
    expect(add('01', streamForm('FORM', esx(0x77, 1)))).toMatch(/warning: .*ESX 77/);
    expect(add('01', streamForm(esx(0x02, 0x3c)))).toMatch(/prints nothing/);
    expect(add('01', streamForm('FORM', call(2)))).toBe('');
  });
});

describe('a preview', () => {
  function preview({ overlay }, name, ...args) {
    const output = path.join(scratch(), name);
    expect(overlay('preview', ...args, '-o', output, '--dpi', '100')).toMatchObject({ status: 0, stderr: '' });
    return output;
  }

  withTools('shows a file or a stored form, and tries another offset', () => {
    const library = newLibrary();
    expectCard(greyOf(preview(library, 'out.png', cardPdf())));
    library.add('01', cardPdf(), '--offset', '4,0', '--scale', '0.9');
    expectCard(greyOf(preview(library, 'out.pdf', '01')), { x: 4, scale: 0.9 });
    expectCard(greyOf(preview(library, 'out.png', '01', '--offset', '0,6')), { y: 6, scale: 0.9 });
  });

  withTools.each([
    ['names no form', []],
    ['names another form', [call(3)]],
    ['registers its own form', [esx(1, 0x68, 1), 'OWN', esx(1, 0x65, 0), call(1)]],
  ])('puts the form, with those that it calls, under a job that %s', (_, start) => {
    const library = newLibrary();
    library.add('01', streamForm('FORM', call(2)));
    library.add('02', streamForm('\r\nINNER'));
    library.add('03', streamForm('OTHER'));
    const data = saved('job.prn', job(...start, '\r\n\r\nFIRST\f\r\n\r\nSECOND'));
    expect(textOf(preview(library, 'out.pdf', '01', '--data', data))).toBe('FORM INNER FIRST');
    expect(textOf(preview(library, 'out.pdf', '01', '--data', data, '--page', '2'))).toBe('FORM INNER SECOND');
  });

  withTools("numbers the job's columns and lines, in blue", () => {
    const library = newLibrary();
    const data = saved('job.prn', job(esx(0x02, 0x3c), esx(0x03, 0x50), '\r\n'.repeat(22), ' '.repeat(39), 'X'));
    const args = [cardPdf(), '--data', data, '--grid'];
    const words = [
      ...tool('pdftotext', ['-bbox', preview(library, 'out.pdf', ...args), '-'])
        .toString()
        .matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g),
    ].map(([, left, top, right, bottom, text]) => ({ text, x: (+left + +right) / 2, y: (+top + +bottom) / 2 }));
    const mark = words.find(({ text }) => text === 'X');
    const inLine = (axis) =>
      words.filter((word) => word !== mark && Math.abs(word[axis] - mark[axis]) < 2).map(({ text }) => text);
    expect(inLine('x')).toContain('40');
    expect(inLine('y')).toEqual(['23', '23']);

    const png = preview(library, 'out.png', ...args);
    expect(greyOf(png).ink(21, 41, 59, 59)).toBeGreaterThan(0.8);
    const blueness = tool('convert', [png, '-format', '%[fx:mean.b-mean.r]', 'info:']);
    expect(Number(blueness)).toBeGreaterThan(0.01);
  });
});
