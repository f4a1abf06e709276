// A job that went through an editor or a host transfer gives the clean job's pages, or a message that names the setting.
const fs = require('node:fs');
const path = require('node:path');
const iconv = require('iconv-lite');
const { doubles } = require('../../dist/emulator/encodings/shift-jis');
const { runsOf, textsOf } = require('../support/marks');
const { needs } = require('../support/needs');
const { ROOT, tool } = require('../support/run');
const { block, esx, hex, job, pagesOf, sjis } = require('../support/streams');

const LINES = ['請求書 No.123', `${block(esx(0x02, 0x3c), '株式会社')}ガス ﾃｽﾄ 御中`, '', '合計 1,000円 (TAX)'];
const TEXT = `${LINES.join('\r\n')}\r\n\f二枚目\r\n`;
const convert = (text, to, from = 'UTF-8') => tool('iconv', ['-f', from, '-t', to], { input: text });
const utf16 = (text, encoding) => iconv.encode(text, encoding, { addBOM: true });

async function expectClean(bytes, settings, clean = sjis(TEXT)) {
  const { pages, warnings } = await pagesOf(bytes, settings);
  expect(warnings).toEqual([]);
  expect(pages).toEqual((await pagesOf(clean)).pages);
}

async function expectAdvice(bytes, advice) {
  expect((await pagesOf(bytes)).warnings.map(({ message }) => message).join('\n')).toContain(advice);
}

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['decomposed kana', Buffer.from(TEXT.normalize('NFD'))],
  ['UTF-16LE', utf16(TEXT, 'utf16le')],
  ['UTF-16BE', utf16(TEXT, 'utf16be')],
  ['bare LF', sjis(TEXT.replaceAll('\r', ''))],
  ['bare CR', sjis(TEXT.replaceAll('\n', ''))],
  ['CR CR LF', sjis(TEXT.replaceAll('\n', '\r\n'))],
  ['a DOS end mark', job(TEXT, 0x1a)],
  ['NUL padding', job(Buffer.alloc(100), TEXT, Buffer.alloc(1000))],
])('%s is detected', (_, bytes) => expectClean(bytes));

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16', (text) => utf16(text, 'utf16le')],
])('binary commands survive re-saving as %s', (_, save) => {
  const clean = job(esx(0x5a, hex('03AE0000')), esx(0x1c, 3, 0, 0xb0), TEXT);
  return expectClean(save(iconv.decode(clean, 'cp932')), {}, clean);
});

test('the sample invoice survives re-saving as UTF-8 with bare LF', () => {
  const clean = fs.readFileSync(path.join(ROOT, 'examples/invoice.prn'));
  return expectClean(Buffer.from(iconv.decode(clean, 'cp932').replaceAll('\r', '')), {}, clean);
});

test('UTF-8 that first appears after 64 KiB of ASCII is detected', () => {
  const text = `${'PLAIN TEXT\r\n'.repeat(6000)}請求書`;
  return expectClean(Buffer.from(text), {}, sjis(text));
});

test.each(['ﾃｽ', 'ﾃｽﾄ ﾀｶ', 'ﾂｷ ﾃｽ ﾅｶ'])('half-width %s is not taken for UTF-8', async (text) => {
  expect(textsOf((await pagesOf(sjis(text))).pages)).toEqual([text]);
});

test('characters keep the width that they have in Shift_JIS', () =>
  expectClean(Buffer.from('○×±αЖ〜−¥ｱ|\tX'), {}, job('○×±αЖ～－\\ｱ|\tX')));

test('a character with no glyph is reported', async () => {
  const { warnings } = await pagesOf(Buffer.from('請求😀'));
  expect(warnings).toMatchObject([{ code: 'missing-glyph', offset: 6, message: expect.stringContaining('U+1F600') }]);
});

test('an undefined code is a full-width space, and is reported', async () => {
  const { pages, warnings } = await pagesOf(job('A', hex('8540'), 'B'));
  expect([textsOf(pages), warnings[0].code]).toEqual([['A\u3000B'], 'undefined-character']);
});

test('several jobs in one file give the pages of each', async () => {
  const one = job(esx(0x01), TEXT, 0x1a);
  const { pages } = await pagesOf(one);
  expect(await pagesOf(job(one, Buffer.alloc(50), one))).toMatchObject({ pages: [...pages, ...pages], warnings: [] });
});

needs('iconv').each([
  ['euc-jp', 'EUC-JP', TEXT],
  ['iso-2022-jp', 'ISO-2022-JP', TEXT.replace('ﾃｽﾄ', '')],
  ...['930', '939', '1390', '1399'].map((page) => [`ibm${page}`, `IBM${page}`, TEXT]),
  ['5026', 'IBM930', TEXT],
  ['5035', 'IBM939', TEXT],
])('%s is read by name, and suggested without it', async (encoding, charset, text) => {
  const bytes = convert(charset.startsWith('IBM') ? text.replaceAll('\r\n', '\x85') : text, charset);
  await expectClean(bytes, { encoding }, sjis(text));
  await expectAdvice(bytes, charset.startsWith('IBM') ? '--encoding ibm930' : `--encoding ${encoding}`);
});

test('mixed line ends in plain text are pointed out', () => expectAdvice(job('A\r\nB\nC\r\nD'), '--newline return'));

test('UTF-16 with no byte-order mark is suggested', () =>
  expectAdvice(Buffer.from(TEXT, 'utf16le'), '--encoding utf-16le'));

test.each(['ibm930', 'ibm939', 'ibm1390', 'ibm1399'])("the appendix's EBCDIC example prints ABC in %s", (encoding) => {
  const bytes = hex('50E06CE0F0F0F0C2 F1C2F7C5F0F2F0F0F0F1F4C2F4F1F4F2F4F3F0C4F0C1');
  return expectClean(bytes, { encoding }, job(esx(0x02, 0x4b), 'ABC'));
});

test('SO and SI can each take a column', async () => {
  const print = async (shiftColumns) =>
    textsOf((await pagesOf(hex('C1 0E4541 0F C2'), { encoding: 'ibm930', shiftColumns })).pages);
  expect([await print('none'), await print('space')]).toEqual([['A一B'], ['A 一 B']]);
});

needs('iconv').each(['930', '939', '1390', '1399'])('every two-byte code of ibm%s agrees with iconv', (page) => {
  const { ebcdicReader } = require('../../dist/emulator/encodings/ebcdic');
  const read = ebcdicReader(`ibm${page}`, false);
  read(Uint8Array.of(0x0e), 0);
  const codes = Array.from({ length: 0xbf * 0xbf }, (_, i) =>
    Buffer.of(0x40 + Math.floor(i / 0xbf), 0x40 + (i % 0xbf)),
  );
  const defined = codes.filter((code) => ![undefined, '㋿'].includes(read(code, 0)[1]));
  expect(defined.length).toBeGreaterThan(11_000);
  expect(defined.map((code) => read(code, 0)[1]).join('')).toBe(
    convert(job(0x0e, defined, 0x0f), 'UTF-8', `IBM${page}`).toString(),
  );
});

needs('iconv')("every two-byte code of Shift_JIS agrees with iconv's CP932", () => {
  const codes = [...doubles().keys()].filter((code) => doubles()[code]);
  expect(codes).toHaveLength(7724 + 1880);
  const text = convert(job(codes.map((code) => [code >> 8, code & 0xff])), 'UTF-8', 'CP932').toString();
  expect(text).toBe(String.fromCharCode(...codes.map((code) => doubles()[code])));
});

needs('iconv')("--jis-order 1978 swaps the kanji that glibc's IBM932 and IBM943 differ in", async () => {
  const swapped = [...doubles('1978').keys()].filter((code) => doubles('1978')[code] !== doubles('1990')[code]);
  const jis = swapped.filter((code) => code < 0xeaa0).map((code) => Buffer.of(code >> 8, code));
  const print = async (jisOrder) => textsOf((await pagesOf(job(jis), { jisOrder })).pages)[0];
  expect(jis.length).toBeGreaterThan(44);
  expect(await print('1978')).toBe(convert(job(jis), 'UTF-8', 'IBM932').toString());
  expect(await print('1990')).toBe(convert(job(jis), 'UTF-8', 'IBM943').toString());
});

describe('mainframe listings', () => {
  const records = (lines, length) => job(lines.map((line) => job(line, ' '.repeat(length - sjis(line).length))));
  const ASA = ['1見出し', ' A', '0B', '-C', '+C', '1次'];
  const CLEAN = job('見出し\r\nA\r\n\r\nB\r\n\r\n\r\nC\rC\r\f次');

  test('fixed-length records', async () => {
    await expectClean(records(LINES, 133), { recordLength: 133 }, sjis(LINES.join('\r\n')));
    await expectAdvice(records(LINES, 133), '--record-length');
  });

  test('a wrong record length is reported', async () => {
    expect((await pagesOf(records(LINES, 80), { recordLength: 133 })).warnings[0].message).toContain('--record-length');
  });

  test('ASA carriage control', async () => {
    await expectClean(sjis(ASA.join('\n')), { asa: true }, CLEAN);
    await expectClean(sjis(ASA.join('\n')), {}, CLEAN);
  });

  test('both together', () => expectClean(records(ASA, 40), { asa: true, recordLength: 40 }, CLEAN));
});

test.each([
  ['keep-column', 'B@144,240'],
  ['return', 'B@0,240'],
])('--newline %s', async (newline, run) => {
  expect(runsOf((await pagesOf(job('A\nB'), { newline })).pages[0])[1]).toBe(run);
});

test.each([
  ['PDF', '%PDF-1.7\n'],
  ['PostScript', '%!PS-Adobe-3.0\n'],
  ['PCL', '\x1bE\x1b&l0O\x1b(s10Htext'],
  ['PCL', '\x1b%-12345X@PJL ENTER LANGUAGE = PCL\r\ntext'],
  ['POSTSCRIPT', '\x1b%-12345X@PJL ENTER LANGUAGE=POSTSCRIPT\n/a 1 def'],
  ['PDF', '\x1b%-12345X@PJL JOB\n%PDF-1.4'],
  ['AFP', hex('5A0010D3A8A8000000')],
  ['ZIP', 'PK\x03\x04'],
  ['gzip', hex('1F8B0800')],
  ['ESC/P', '\x1b@\x1bx\x01text'],
])('%s is refused by name', async (name, start) => {
  await expect(pagesOf(job(start))).rejects.toMatchObject({
    code: 'other-language',
    message: expect.stringContaining(name),
  });
});

test('--input-format pages prints a file that only looks foreign', async () => {
  expect(textsOf((await pagesOf(job('%PDF-1.7'), { inputFormat: 'pages' })).pages)).toEqual(['%PDF-1.7']);
});
