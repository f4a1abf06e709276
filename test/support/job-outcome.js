const fs = require('node:fs');
const path = require('node:path');
const { rasterise } = require('../../dist/job/bitmaps');
const { pdfChunks } = require('../../dist/job/output');
const { resolveSettings } = require('../../dist/job/settings');
const { PagesprintError } = require('../../dist/page/problems');
const { iocaSegment, seededBitmap } = require('./image-coders');
const { esx, hex, job, pagesOf, word } = require('./streams');

// Low, so that the fuzzer spends its time on paths and not on large pages.
const LIMITS = { maxImagePixels: 4_000_000, maxPages: 300, maxMarks: 20_000, dpi: 20 };

/** Jobs that between them use every kind of command. */
function sampleJobs() {
  const actions = [...Array(0x1b).keys()].map((value) => [esx(0x0e, value), 'Aあ']);
  const image = iocaSegment(seededBitmap(1, 40, 20), { dpi: 240 });
  const control = hex('000BAC6B006400642D0060 0010A66B003840010001001000080008 000FA6FB0000000960096000280014');
  const barcode = (type, mode, data) => [
    esx(0x40, 0, 0, 0, 0, type, mode, Buffer.alloc(16)),
    esx(0x42, 0, 9, 0, 9, 0x20, data),
  ];
  return [
    job(actions, '\r___\b\t\v\x18\x01\x06\x02\r\n\f', esx(0x08, 'A\r表'), hex('F040')),
    job(
      esx(0x04, 1, 9),
      esx(0x1b, 2),
      esx(0x1a, 2, 30),
      esx(0x18, 4, 9),
      esx(0x19, 2, 5),
      esx(0x1c, 1, 40),
      esx(0x1d, 1, 9),
      '\t\vA',
    ),
    job(
      esx(0x02, 0x43),
      esx(0x03, 0x4b),
      esx(0x06, 0x11),
      esx(0x11, 1),
      esx(0x13, 1, 0, '/'),
      esx(0x20, 0x20, 0x30, 2),
      '請求 1',
    ),
    job(
      esx(0x38, [283, 283, 5102, 7824].map(word), 2),
      esx(0x50, 3),
      'A',
      esx(0x51, 2),
      'B',
      esx(0x46, 0, 0, 0x12, 0, 0),
    ),
    job(hex('1B25310002FF00FF00FF00 1B25350010 1B29 1B25320001FFFF 1B25330010 1B25380010 1B25390010 1B460010'), 'A'),
    job(
      esx(0x84, 0, word(9), word(2), hex('FF80FF80')),
      esx(0x28, control),
      esx(0x89, image),
      esx(0x16, 1, 0x11, 0x23),
    ),
    job(
      barcode(0x01, 2, 'A1'),
      barcode(0x09, 0, '490123456789'),
      barcode(0x11, 2, 'Ab12'),
      barcode(0x1b, 2, '1000001'),
    ),
    job(
      esx(0x01, 0x68, 1),
      '枠',
      esx(0x62, 0, 2),
      esx(0x01, 0x68, 2),
      'B',
      esx(0x01, 0x65, 0),
      esx(0x62, 0x10, 1, 2),
      'A\fB',
    ),
    job('\x1b%-12345X@PJL SET A=1\r\n@PJL ENTER LANGUAGE=PAGES\n', esx(0x01), 'A\x1b%-12345X'),
    fs.readFileSync(path.join(__dirname, '../../examples/invoice.prn')),
  ];
}

/** Prints a job, now and then as far as a PDF and pixels, and sums up what happened. */
async function jobOutcome(bytes, given = {}) {
  const options = { ...LIMITS, inputFormat: 'pages', ...given };
  try {
    const { pages, warnings, assumed } = await pagesOf(bytes, options);
    const numbers = pages
      .flatMap((page) => [page, ...page.marks])
      .flatMap(({ x = 0, y = 0, width = 0 }) => x + y + width);
    if (!numbers.every(Number.isFinite)) throw new Error('a mark has no place');
    if (pages.length > 0 && bytes.length % 16 === 0) {
      const settings = resolveSettings(options);
      for (const output of [pdfChunks(pages, settings), rasterise(pages, settings)])
        while (!(await output.next()).done);
    }
    const kinds = [...warnings.map(({ code }) => code), ...assumed.map(({ name }) => name)];
    return `${Math.min(pages.length, 3)} ${[...new Set(kinds)].sort()}`;
  } catch (error) {
    if (error instanceof PagesprintError) return error.message.replace(/\d+/g, '').slice(0, 25);
    throw error;
  }
}

module.exports = { jobOutcome, sampleJobs };
