const fs = require('node:fs');
const path = require('node:path');
const { checkMemory } = require('../../dist/emulator/printer/memory-check');
const { looksLikeScs } = require('../../dist/emulator/scs/recognise');
const { countCells } = require('../../dist/page/cells');
const { seeds } = require('../fuzz/targets/scs');
const { sampleJobs } = require('../support/job-outcome');
const { marksOf, textsOf } = require('../support/marks');
const { seeded } = require('../support/random');
const { ROOT, pagesprint, saved } = require('../support/run');
const { block, esx, hex, job, pagesOf } = require('../support/streams');
const { column, ebcdic, inPieces, line, long, placesOf, printScs, scsJob, transparent, words } = require('./host');

const INVOICE = fs.readFileSync(path.join(ROOT, 'examples/invoice.prn'));
const START = long('C8');

/** A character-mode block as the host's text, in lines of 60 digits. */
const hostBlock = (parts, name = 'ibm930') => ebcdic(String(block(parts)).replace(/.{60}(?=..)/g, '$&\n'), name);

describe('PAGES inside SCS', () => {
  test('a job that is all ATRN gives the same pages, wherever it is split', async () => {
    for (const bytes of [INVOICE, ...sampleJobs().slice(0, -1)]) {
      const plain = await pagesOf(bytes, { inputFormat: 'pages', encoding: 'shift_jis' });
      for (const size of [1, 7, 255]) {
        const { pages, format, warnings } = await pagesOf(transparent(bytes, size));
        expect(format).toBe('scs');
        expect(pages).toEqual(plain.pages);
        expect(warnings.map(({ code }) => code)).toEqual(plain.warnings.map(({ code }) => code));
      }
    }
  });

  test.each(['ibm930', 'ibm939'])("the appendix's overlay flow works from the host's bytes in %s", async (name) => {
    const form = [esx(0x01, 0x68, 1), '請求書 ', 'FORM '.repeat(12), esx(0x01, 0x65, 0)];
    const steps = [[form], [esx(0x14, 0), esx(0x62, 0x10, 1)], 'A 100', ['\r\n'], 'B 200', ['\f'], 'C 300', ['\f']];
    steps.push([esx(0x62, 0x1f), esx(0x14, 1)]);
    const direct = await pagesOf(job(steps.map((step) => (typeof step === 'string' ? step : block(step)))));
    const asHost = (step) => [typeof step === 'string' ? step : hostBlock(step, name), '\n'];
    const records = [asHost(steps[0])[0], steps.slice(1, -1).map(asHost), hostBlock(steps.at(-1), name)];
    const { pages, warnings } = await pagesOf(scsJob(START, long('C1', 60), records));
    expect(warnings).toEqual([]);
    expect(pages).toHaveLength(2);
    expect(pages).toEqual(direct.pages);
  });

  test('in ignore mode SO and SI still act, and a move stands for the blanks that the host left out', async () => {
    const parts = [hostBlock(esx(0x14, 0)), '\n', column(3), '漢', column(10), 'A', line(9), 0x0c, 'B'];
    expect(placesOf((await printScs(parts)).pages)).toEqual(['漢    AB@1:4']);
  });

  test("a form keeps the host's own text and controls, from job to job", async () => {
    const registration = [hostBlock(esx(0x01, 0x68, 1)), line(2), column(5), '枠', hostBlock(esx(0x01, 0x65, 0))];
    const first = await printScs(registration);
    expect(first.job.commandsOnly).toBe(true);
    const { pages } = await pagesOf(job(esx(0x62, 0, 1), 'A'), {}, { memory: first.job.memory() });
    expect(marksOf(pages[0], 'text').map(({ text, x }) => [text, x])).toEqual([
      ['枠', 283 + 5 * 144],
      ['A', 283],
    ]);
  });

  test('text round a block, and text that is nearly a trigger, keep their characters', async () => {
    const parts = [ebcdic('¥1 &¥%', 'ibm930'), hostBlock('X'), ebcdic('ｱｲ¥', 'ibm930')];
    expect(textsOf((await printScs(parts, { encoding: 'ibm930' })).pages)).toEqual(['¥1 &¥%Xｱｲ¥']);
    expect(textsOf((await printScs(['$?!#000141 &$%$000142'])).pages)).toEqual(['A B']);
    expect(textsOf((await printScs(['&$%$000141'], { charMode: 'off' })).pages)).toEqual(['&$%$000141']);
  });

  test('kanji cut a block short, and are printed', async () => {
    const { pages, warnings } = await printScs(['&$%$000341漢']);
    expect(textsOf(pages)).toEqual(['A 漢']);
    expect(warnings).toMatchObject([{ code: 'block-cut-short' }]);
  });

  test('a trigger is found wherever a very long run is cut', async () => {
    for (let padding = 4090; padding < 4100; padding++) {
      const { pages } = await printScs([long('C1', 100), `${' '.repeat(padding)}&$%$000141`]);
      expect(textsOf(pages)).toEqual(['A']);
    }
  });

  test.each(['auto', 'scs'])('another language in ATRN is refused by name (--input-format %s)', async (inputFormat) => {
    const pcl = transparent(job('\x1bE\x1b&l1O\x1b(s10HHello'), 5);
    await expect(pagesOf(pcl, { inputFormat })).rejects.toThrow(/PCL/);
  });
});

describe('the code page', () => {
  const KATAKANA = ['ｶﾌﾞｼｷｶﾞｲｼｬ ﾔﾏﾀﾞ', 'ｽｽﾞｷ ｲﾁﾛｳ', 'ﾄｳｷｮｳﾄ ﾐﾅﾄｸ', 'ｺﾞｳｹｲ ¥1,200', 'ｻﾄｳ', 'ﾀﾅｶ ﾊﾅｺ', 'ｳﾘｱｹﾞ'];
  const LATIN = ['Library List', 'Page 1', 'Total amount due', 'No. 123', 'info@example.com', 'Yamada Taro', '12 kg'];

  test.each(['ibm930', 'ibm939'])('%s is chosen by the text, with a warning', async (name) => {
    for (const text of [...KATAKANA, ...LATIN]) {
      const { pages, warnings, encoding } = await pagesOf(scsJob(START, ebcdic(text, name)));
      expect([textsOf(pages)[0], encoding]).toEqual([text, name]);
      expect(warnings).toMatchObject([{ code: 'encoding', message: expect.stringContaining('--encoding') }]);
    }
  });

  test('there is no warning where the choice changed nothing', async () => {
    expect((await pagesOf(scsJob(START, '請求書 NO. 1,234-'))).warnings).toEqual([]);
  });

  test('a Japanese job that names US English is not believed', async () => {
    const { pages, warnings } = await pagesOf(scsJob(long('D181', 1), ebcdic('山田 ﾔﾏﾀﾞ', 'ibm930')));
    expect([textsOf(pages), warnings.length]).toEqual([['山田  ﾔﾏﾀﾞ'], 1]);
  });

  test('text after the head can make the choice', async () => {
    const { pages, encoding } = await pagesOf(scsJob(START, Buffer.alloc(70_000), 'Grand total'));
    expect([textsOf(pages)[0], encoding]).toEqual(['Grand total', 'ibm939']);
  });

  test("1399's added characters print without being asked for", async () => {
    const { pages, encoding } = await pagesOf(scsJob(START, ebcdic('Item ①', 'ibm1399')));
    expect([textsOf(pages)[0], encoding]).toEqual(['Item  ①', 'ibm1399']);
  });

  test('ibm037', async () => {
    const text = 'a[1] ~ \\ $ é';
    const { pages, warnings } = await printScs([ebcdic(text, 'ibm037')], { encoding: 'ibm037' });
    expect([textsOf(pages), warnings]).toEqual([[text], []]);
  });

  test("the host's user-defined characters are those of --user-font", async () => {
    const { pages, warnings } = await printScs([hex('0E 6941 6941 6942 0F')]);
    expect(textsOf(pages)).toEqual(['\ue000\ue000\ue001']);
    expect(warnings).toMatchObject([
      { code: 'user-character', count: 3, message: expect.stringMatching(/F040.*--user-font/) },
    ]);
  });
});

describe('recognition', () => {
  test.each([
    ['a format control', [START, 'A']],
    ['padding and moves', [0, 0, line(1), 0, column(2), 'Text\n']],
    ['a move after some text', ['HEADING\n', column(9), 'A\n']],
    [
      'a first control that is unknown',
      [long('D2EE', 1), long('C6', 12), long('C1', 80), line(1), column(2), line(2), column(2), 'A\n'],
    ],
  ])('%s shows SCS', (_, parts) => expect(looksLikeScs(scsJob(parts))).toBe(true));

  test('PAGES, text and noise are not SCS, even after an SCS job', () => {
    const random = seeded(1);
    const noise = Array.from({ length: 300 }, (_, i) =>
      Buffer.from(Array.from({ length: 40 + i * 9 }, () => random(256))),
    );
    const texts = [
      '4ﾀｲ\r\n',
      '+ﾁｮｳ 4ﾄﾝ\r\n\f',
      '請求書\r\f',
      'ﾀﾅｶ\f',
      '\x03\x06\x06\x04\r\n',
      '\x03\x06\x06\x06\x06\x06\x06\x04',
      'ABC',
      '',
    ];
    for (const bytes of [...sampleJobs(), ...texts.map((text) => job(text)), ...noise]) {
      expect([bytes.toString('hex', 0, 20), looksLikeScs(bytes, true)]).toEqual([bytes.toString('hex', 0, 20), false]);
    }
  });

  test('a repeat job with no control is known by the job before it, and takes its format', async () => {
    const format = [long('D240', words(7200, 1440)), long('C1', 4), long('D229', 0, 15), long('FD03', 0, 0)];
    const body = 'A漢BC\nD';
    const first = await pagesOf(scsJob(format, body));
    const memory = checkMemory(JSON.parse(JSON.stringify(first.job.memory())));
    expect(looksLikeScs(scsJob(body))).toBe(false);
    const second = await pagesOf(scsJob(body), {}, { memory });
    expect(placesOf(second.pages)).toEqual(['A漢B@1:1 C@2:1 D@3:1']);
    expect(second.pages).toEqual(first.pages);
  });

  test("one job's grid lines do not move the next job's text", async () => {
    const ruled = await printScs([long('FD00', 0, 0x40, words(720)), 'A']);
    const { pages } = await pagesOf(job('A'), {}, { memory: ruled.job.memory() });
    expect(pages[0].marks).toMatchObject([{ x: 283 }]);
  });
});

test('pages and warnings are the same however the input is split', async () => {
  // The padding takes the job past its head, which is always read in one piece.
  const body = job(seeds());
  const bytes = job(START, Buffer.alloc(65_536), body);
  const outcome = async (size) => {
    const pieces = [bytes.subarray(0, -body.length), ...inPieces(body, size)];
    const { pages, warnings, assumed } = await pagesOf(pieces);
    return { pages, warnings, assumed };
  };
  const whole = await outcome(body.length);
  expect(whole.pages.length).toBeGreaterThan(5);
  for (const size of [1, 2, 5, 64]) expect(await outcome(size)).toEqual(whole);
});

/** Each character that leaves ink, with its place. */
function charactersOf({ pages }) {
  return pages.map((page) =>
    marksOf(page, 'text').flatMap(({ text, x, y, style }) =>
      [...text.matchAll(/\S/g)].map(
        (found) => `${found[0]} ${x + countCells(text.slice(0, found.index)) * style.cell},${y}`,
      ),
    ),
  );
}

test('a job that is listed prints as one that is not', async () => {
  const tracer = { text() {}, command() {}, block() {}, ignored() {} };
  const gaps = ['A', 0, column(4), '漢', column(7), 'B', column(3), 'C', long('D229', 0, 15), 'D', column(20), 'E'];
  const wide = ['\n', long('FD02', 0x20, 0), 'F', column(9), 'G'];
  for (const bytes of [...seeds(), scsJob(gaps, wide)]) {
    expect(charactersOf(await printScs([bytes], {}, { tracer }))).toEqual(charactersOf(await printScs([bytes])));
  }
});

test('inspect lists the controls, the text and the PAGES commands inside', () => {
  const file = saved('job.scs', scsJob(long('C6', 12), column(5), 'A漢', transparent(esx(0x02, 0x3c)), long('D2EE')));
  const { commands, format } = JSON.parse(pagesprint(['inspect', file, '--json']).stdout);
  expect(format).toBe('scs');
  expect(commands.map(({ offset, command, meaning, status }) => `${offset} ${command ?? meaning} ${status}`)).toEqual([
    '0 SCS 2B C6 done',
    '4 SCS 34 C0 done',
    '7 A done',
    '8 SCS 0E done',
    '8  漢 done',
    '11 SCS 0F done',
    '11   done',
    '12 SCS 03 done',
    '14 ESX 02 done',
    '20 SCS 2B D2 EE skipped',
  ]);
});
