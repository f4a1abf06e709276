// What does not fit is reported, and the advice in the warning mends it.
const { seeded } = require('../support/random');
const { formsOfSizes, marksOf } = require('../support/marks');
const { esx, hex, job, pagesOf } = require('../support/streams');

const print = (parts, settings, options) => pagesOf(job(parts), settings, options);
const wide = (columns) => `${'X'.repeat(columns - 6)}12,345\r\n`;
const long = (lines) => `${'X\r\n'.repeat(lines)}\f`;
// A job with no command would get a sheet that holds it.
const RESET = esx(0x01);
const A4_TRAY = esx(0x46, 0, 0, 0x13, 0, 0);

/** Each choice that a warning offers, as settings. */
function remediesIn({ message }) {
  const camelCase = (flag) => flag.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  const settingsIn = (choice) =>
    [...choice.matchAll(/--([\w-]+)(?: ([\w.]+))?/g)].map(([, flag, value]) => [camelCase(flag), value ?? true]);
  return message
    .split('; ')[1]
    .split(', or ')
    .map((choice) => Object.fromEntries(settingsIn(choice)));
}

test.each([
  [[wide(80)], { paper: 'A4' }, 'folded-line', 'use --cpi 12, or --paper 15x11in --reduce A4'],
  [[wide(132)], { landscape: true }, 'folded-line', 'use --cpi 12, or --paper 15x11in --reduce A4'],
  [
    [RESET, wide(198)],
    {},
    'folded-line',
    'a line of 198 columns was folded, as the paper holds 136; use --cpi 15, or --paper 20x11in',
  ],
  [[esx(0x02, 0x32), wide(166)], {}, 'folded-line', '; use --paper 18x11in'],
  [[A4_TRAY, esx(0x02, 0x32), wide(80)], {}, 'folded-line', 'use --landscape'],
  [[wide(120)], { paper: '10x4.5in' }, 'folded-line', 'use --cpi 13.4, or --paper 15x4.5in'],
  [[esx(0x51, 2), wide(140)], {}, 'folded-line', 'use --cpi 12, or --paper 15x11in'],
  [['X'.repeat(74), '\t9'], { paper: 'A4' }, 'folded-line', 'a tab past'],
  [[esx(0x1c, 0, 100), '9'], { paper: 'A4' }, 'bad-parameter', 'use --cpi 13.4'],
  [[esx(0x16, 1, Buffer.alloc(80, 0x10))], { paper: 'A4' }, 'off-sheet', 'ruled lines'],
  [[hex('1B2536058C 1B25310002 FFFFFF FFFFFF')], { paper: 'A4' }, 'off-sheet', 'cut at the right margin; use --paper'],
  [
    [long(66)],
    { paper: 'Letter' },
    'page-overflow',
    'a page of 66 lines ran on to another sheet, as the paper holds 63; use --page-lines 66',
  ],
  [[RESET, long(68), long(72), long(70)], {}, 'page-overflow', 'use --page-lines 72, or --lpi 8'],
  [[long(88)], { paper: '15x11in' }, 'page-overflow', 'use --lpi 8, or --paper 15x15in'],
  [[esx(0x03, 0x50), long(96)], {}, 'page-overflow', 'use --page-lines 72'],
  [[long(200)], { paper: 'A4' }, 'page-overflow', 'say so with --page-lines 67'],
])('case %#: the warning names settings that mend it', async (parts, settings, code, words) => {
  const { warnings } = await print(parts, settings);
  expect(warnings).toMatchObject([{ code, message: expect.stringContaining(words) }]);
  for (const remedy of remediesIn(warnings[0])) {
    expect([remedy, (await print(parts, { ...settings, ...remedy })).warnings]).toEqual([remedy, []]);
  }
});

test('a warning counts lines and pages, and points at the first', async () => {
  const { warnings } = await print([RESET, 'A\r\n', wide(240), wide(150), '\f', long(70), long(70), long(3)]);
  expect(warnings).toMatchObject([
    { code: 'folded-line', count: 2, offset: 8 },
    { code: 'page-overflow', count: 2 },
  ]);
});

test('a line too wide for any paper is put down to its line ends', async () => {
  const { warnings } = await print([wide(3000)]);
  expect(warnings).toMatchObject([{ code: 'folded-line', message: expect.stringContaining('--record-length') }]);
});

test.each([
  ["a fold at the job's margin", [esx(0x1a, 1, 40), wide(80)], {}],
  ["a fold and an overflow in the job's area", [esx(0x38, hex('011B 011B 1000 1000 02')), wide(80), long(30)], {}],
  ["an overflow at the job's length", [esx(0x04, 1, 30), long(40)], {}],
  ['an overflow at --page-lines', [long(40)], { pageLines: 30 }],
  ['a listing with no form feed but at its start', ['\f', 'X\r\n'.repeat(200)], {}],
  ['blank lines before a form feed', ['X\r\n'.repeat(66), '\r\n\r\n\f'], {}],
  [
    'blank rules and white dots past the margin',
    [esx(0x16, 1, Buffer.alloc(200)), hex('1B25360990 1B25310002 FFFFFF 000000')],
    {},
  ],
])('%s is no warning', async (_, parts, settings) => {
  expect((await print(parts, settings)).warnings).toEqual([]);
});

describe('over papers, pitches, page lengths and line widths', () => {
  const CELLS = { 10: 144, 12: 120, 13.4: 108, 15: 96, 18: 80, 20: 72 };
  const PITCH_CODES = { 10: 0x32, 12: 0x3c, 13.4: 0x43, 15: 0x4b };

  function randomCase(random) {
    const pick = (...choices) => choices[random(choices.length)];
    const stock = [4 + random(25) / 2, 2 + random(25) / 2];
    const lpi = pick(3, 4, 6, 6, 7.5, 8);
    const cpi = Number(pick(...Object.keys(CELLS)));
    const lines = pick(1 + random(90), Math.floor(stock[1] * lpi), Math.floor(11 * lpi));
    const columns = pick(1 + random(200), 1 + random(60), 80, 132);
    const start = [];
    const settings = pick(
      {},
      { paper: pick('A3', 'A4', 'B4', 'B5', 'Letter'), landscape: pick(false, true) },
      { paper: `${stock.join('x')}in` },
      { overlay: '01' },
    );
    if (PITCH_CODES[cpi] && random(2)) start.push(esx(0x02, PITCH_CODES[cpi]));
    else settings.cpi = cpi;
    if (random(2)) start.push(esx(0x03, 10 * lpi));
    else settings.lpi = lpi;
    const lengthFrom = pick('paper', 'paper', 'job', 'panel');
    if (lengthFrom === 'job') start.push(esx(0x04, 1, lines));
    if (lengthFrom === 'panel') Object.assign(settings, { pageLines: lines, lpi });
    const text = (line) => (random(8) === 0 || line === lines - 1 ? `${line % 10}`.repeat(columns) : `漢${line % 10}`);
    const sent = [0, 1].map(() => Array.from({ length: lines }, (_, line) => text(line)));
    const pageEnd = lengthFrom === 'paper' || random(2) ? '\f' : '';
    const parts = [start, sent.map((page) => `${page.join('\r\n')}\r\n${pageEnd}`)];
    return { parts, settings, sent, stock, cell: CELLS[cpi], linePitch: 1440 / lpi };
  }

  function isInPlace(pages, { sent, cell, linePitch }) {
    const pageIsRight = (page, lines) => {
      const runs = marksOf(page, 'text');
      const top = runs[0].y - (linePitch - 192) / 2;
      const runIsRight = ({ text, x, y, line, column, style }, i) =>
        text === lines[i] &&
        line === i + 1 &&
        column === 1 &&
        style.cell === cell &&
        x === 283 &&
        Math.abs(y - runs[0].y - i * linePitch) < 0.01;
      const isOnSheet = ({ text, x, y }) => x + text.length * cell <= page.width + 16 && y + 192 <= page.height + 16;
      return (
        runs.length === lines.length && top > -0.01 && top < 283.01 && runs.every(runIsRight) && runs.every(isOnSheet)
      );
    };
    return pages.length === sent.length && pages.every((page, i) => pageIsRight(page, sent[i]));
  }

  test('every character is on a sheet in its own line and column, or a warning says why not', async () => {
    const outcomes = { right: 0, warned: 0 };
    for (let seed = 1; seed <= 400; seed++) {
      const trial = randomCase(seeded(seed));
      const { pages, warnings } = await print(trial.parts, trial.settings, {
        lookupForm: formsOfSizes({ 1: trial.stock }),
      });
      const characters = (texts) => texts.flat().join('').length;
      expect([seed, characters(pages.map((page) => marksOf(page, 'text').map(({ text }) => text)))]).toEqual([
        seed,
        characters(trial.sent),
      ]);
      // Nor is there a warning without cause.
      expect([seed, isInPlace(pages, trial)]).toEqual([seed, warnings.length === 0]);
      for (const { message } of warnings) expect(message).toMatch(/--[a-z]/);
      outcomes[warnings.length === 0 ? 'right' : 'warned']++;
    }
    expect(Math.min(outcomes.right, outcomes.warned)).toBeGreaterThan(100);
  });
});
