const fs = require('node:fs');
const path = require('node:path');
const zlib = require('node:zlib');
const iconv = require('iconv-lite');
const { openJob } = require('../../dist/job/job');
const { resolveSettings } = require('../../dist/job/settings');
const { EMPTY_MEMORY } = require('../../dist/emulator/printer/memory');
const { textsOf } = require('../support/marks');
const { needs, shared } = require('../support/needs');
const { seeded } = require('../support/random');
const { pagesprint, ROOT, saved, scratch, tool } = require('../support/run');
const { esx, hex, job, pagesOf, sjis, word } = require('../support/streams');
const { senseOf } = require('./sense');

const INVOICE = path.join(ROOT, 'examples/invoice.prn');
const LINE = '0001234 株式会社東京商事 ｶﾌﾞｼｷ 2026/12/03 1,234,567\r\n';
const ledger = (bytes) => sjis(LINE.repeat(Math.ceil(bytes / 53)));
const filled = (length, byteAt) => Buffer.from(Uint8Array.from({ length }, (_, i) => byteAt(i)));
const SCS_START = hex('2BC10284 2BD2042900 0A C1C2C3 15');

function noise(length, seed = 1) {
  const random = seeded(seed);
  return filled(length, () => random(256));
}

function inChunks(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

const expectRefusal = (input, settings, words = 'not a print job') =>
  expect(pagesOf(input, settings)).rejects.toMatchObject({
    code: 'other-language',
    message: expect.stringContaining(words),
  });

describe('junk', () => {
  test.each([
    ['200 KB of random bytes', noise(200_000)],
    ['400 random bytes', noise(400)],
    ['random bytes that hold the start of a long command', job(noise(900), hex('1B7EF1F000'), noise(70_000))],
    ['random bytes that end inside such a command', job(noise(900), hex('1B7EF1F000'), noise(30_000))],
    ['compressed data', zlib.deflateRawSync(noise(40_000).toString('hex'))],
    ['16-bit sound', Buffer.from(Int16Array.from({ length: 20_000 }, (_, i) => 9000 * Math.sin(i / 9)).buffer)],
    ['a table of numbers', Buffer.from(Int32Array.from({ length: 20_000 }, (_, i) => i).buffer)],
    ['erased flash memory', Buffer.alloc(50_000, 0xff)],
    [
      'a font',
      fs.readFileSync(require.resolve('@expo-google-fonts/courier-prime/400Regular/CourierPrime_400Regular.ttf')),
    ],
    ['an invoice and then noise', job(fs.readFileSync(INVOICE), noise(100_000))],
    ['the start of an SCS job and then noise', job(SCS_START, noise(50_000))],
  ])('%s is refused before its first page', async (_, bytes) => {
    const first = openJob(bytes, resolveSettings({})).pages().next();
    await expect(first).rejects.toMatchObject({ message: expect.stringContaining('not a print job') });
  });

  test.each(['shift_jis', 'utf-8', 'utf-16le', 'euc-jp', 'ibm939'])('noise is junk in %s too', (encoding) =>
    expectRefusal(noise(20_000), { encoding }),
  );

  test.each([
    ['a packet capture', hex('D4C3B2A1 02000400')],
    ['WebP', 'RIFF\x10\0\0\0WEBPVP8 '],
    ['sound', 'RIFF\x10\0\0\0WAVEfmt '],
    ['a database', 'SQLite format 3\0'],
    ['Netpbm', 'P1\n2 2\n0110\n'],
    ['sixel', '\x1bPq--!502?_o'],
  ])('%s is refused by name, since much of it may be text', (name, start) => expectRefusal(job(start), {}, name));

  needs('gs')("the sample invoice in other printers' languages is refused", async () => {
    const pdf = path.join(scratch(), 'invoice.pdf');
    pagesprint(['render', INVOICE, '-o', pdf]);
    for (const device of ['rpdl', 'lips3', 'pr201', 'ibmpro', 'la75']) {
      const bytes = tool('gs', ['-q', '-dSAFER', `-sDEVICE=${device}`, '-o', '-', pdf]);
      await expectRefusal(bytes, {}, 'the file is');
    }
  });

  test('after a long good start it fails as it streams, in the same words however it is split', async () => {
    const bytes = job(esx(0x02, 0x3c), ledger(300_000), noise(600_000));
    const messages = [];
    for (const size of [bytes.length, 1021]) {
      const printing = openJob(inChunks(bytes, size), resolveSettings({}));
      const pages = printing.pages();
      try {
        while (!(await pages.next()).done);
      } catch (error) {
        messages.push(error.message);
      }
      expect(printing.report()).toMatchObject({ warnings: [], assumed: [] });
      expect(printing.report().bytes).toBeLessThan(600_000);
      expect(printing.memory()).toEqual(EMPTY_MEMORY);
    }
    expect(messages).toEqual([expect.stringMatching(/from about byte 30\d{4} on/), messages[0]]);
  });

  test('the command says one line and writes nothing, unless --input-format pages forces it', () => {
    const junk = saved('junk.prn', job(ledger(5000), noise(8000)));
    const oneLine = expect.stringMatching(/^pagesprint: [^\n]*not a print job[^\n]*--input-format pages[^\n]*\n$/);
    expect(pagesprint(['render', junk, '-o', '-'])).toMatchObject({ status: 1, stdout: '', stderr: oneLine });
    expect(pagesprint(['inspect', junk])).toMatchObject({ status: 1, stdout: '', stderr: oneLine });
    const late = saved('late.prn', job(ledger(70_000), noise(40_000)));
    const folder = scratch();
    expect(pagesprint(['render', late, '-o', path.join(folder, 'x.pdf')])).toMatchObject({
      status: 1,
      stderr: oneLine,
    });
    expect(fs.readdirSync(folder)).toEqual([]);
    expect(pagesprint(['render', junk, '-o', '-', '--input-format', 'pages']).stdout).toMatch(/^%PDF/);
  });
});

describe('a real job', () => {
  const lines = (line) => job(Array(2000).fill(job(line, '\r\n')));
  const graphics = Array.from({ length: 40 }, (_, i) => esx(0xc0 + i, noise(5000, i + 1)));
  const table = [
    '\x01\x06\x02\x01\x06\x17\x06\x02',
    '\x05A\x05\x05B\x05C\x05',
    '\x19\x06\x10\x06\x16',
    '\x03\x06\x15\x06\x04',
  ];

  test.each([
    ['a bad patch of 20 KB', job(ledger(100_000), noise(20_000), ledger(100_000))],
    ['a bad patch at its start', job(noise(4000), ledger(20_000))],
    ['a bad patch every few pages', job(Array.from({ length: 12 }, (_, i) => [ledger(16_000), noise(3000, i + 1)]))],
    ['200 KB of unknown graphics', job(graphics, 'TOTAL')],
    ['unknown ESC commands on every line', lines('\x1bzA\x1byB\x1bxC\x1bw1\x1bv2')],
    ['SO and SI round its kanji, and fields of 00', lines('\x0e東京\x0f\0\0\0 12\0\0\x0e円\x0f')],
    ['small tables of rule pieces', lines(table.join('\r\n'))],
    ['overstrikes by backspace', lines('T\bTO\bOT\bT')],
    ['fields of FF', lines(job('CODE ', Buffer.alloc(20, 0xff)))],
    ['a large image', job(esx(0x84, 0, word(800), word(600), noise(60_000)))],
  ])('prints with %s', async (_, bytes) => {
    expect((await pagesOf(bytes)).pages.length).toBeGreaterThan(0);
  });

  const TEXT = '請求書　株式会社東京商事　御中　ご請求金額 12,000円\r\n'.repeat(1500);
  const EBCDIC = job(Array(3000).fill(hex('0E 4541 4542 4543 0F 40 C1C2C3 40 F1F2F3 4040')));

  test.each([
    ['EUC-JP', iconv.encode(TEXT, 'euc-jp'), {}],
    ['UTF-16 with no mark', Buffer.from(TEXT, 'utf16le'), {}],
    ['EBCDIC records', EBCDIC, {}],
    ['Russian', iconv.encode('Счёт на оплату № 15 от 3 декабря\r\n'.repeat(2000), 'cp1251'), {}],
    ['UTF-8 read as Shift_JIS', Buffer.from(TEXT), { encoding: 'shift_jis' }],
    ['Shift_JIS read as UTF-8', sjis(TEXT), { encoding: 'utf-8' }],
    ['Shift_JIS read as EBCDIC', sjis(TEXT), { encoding: 'ibm939' }],
    ['Shift_JIS read as UTF-16', sjis(TEXT), { encoding: 'utf-16be' }],
  ])('in %s keeps its warning that names --encoding', async (_, bytes, settings) => {
    const { warnings } = await pagesOf(bytes, settings);
    expect(warnings.map(({ message }) => message).join()).toContain('--encoding');
  });

  test('that is a few odd bytes prints', async () => {
    expect(textsOf((await pagesOf(job('A', hex('121C1D1E1F'), 'B'))).pages)).toEqual(['AB']);
  });

  needs('shared')('of the corpus has no senseless byte, or under one in a hundred', () => {
    const files = fs
      .readdirSync(shared('corpus'), { recursive: true })
      .filter((name) => /\.(prn|prn\.gz|scs)$/.test(name));
    const ours = files.filter((name) => !name.includes('hpt-session'));
    expect(ours.filter((name) => name.endsWith('.scs')).length).toBeGreaterThanOrEqual(13);
    expect(ours.length).toBeGreaterThanOrEqual(37);
    for (const name of ours) {
      const { share, worstRun } = senseOf(shared('corpus', name));
      expect([name, share < 0.01, worstRun < 256]).toEqual([name, true, true]);
    }
  });
});
