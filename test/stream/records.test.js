const fc = require('fast-check');
const { marksOf } = require('../support/marks');
const { esx, hex, job, pagesOf, word } = require('../support/streams');

const record = (bytes, place = 0) => job(word(job(bytes).length + 4), place, 0, bytes);
const blockOf = (...records) => record(job(records));
const RDW = hex('00090000 F1C8C5C1C4 00060000 40C1 00060000 40C2');
const MACHINE = hex('09D6D5C540 11E3E6D640 89C5D5C440 09D5C5E7E3');
const CHANNELS = job('1HEAD\n2ITEM\nCTOTAL\n');

/** Each run as "text page:line", for a job with no warning. */
async function placesOf(input, settings) {
  const { pages, warnings } = await pagesOf(input, settings);
  expect(warnings).toEqual([]);
  return pages.flatMap((page, i) =>
    marksOf(page, 'text').map(({ text, y }) => `${text} ${i + 1}:${Math.floor((y - 283) / 240) + 1}`),
  );
}

const messagesOf = async (input, settings) =>
  (await pagesOf(input, settings)).warnings.map(({ message }) => message).join('\n');

describe('--records rdw', () => {
  const rdw = { records: 'rdw' };

  test('is named by a warning, and gives a line of each record', async () => {
    const settings = { asa: true, encoding: 'ibm939' };
    expect(await messagesOf(RDW, settings)).toContain('--records rdw');
    expect(await messagesOf(blockOf(record('A'), record('B')))).toContain('--records rdw');
    expect(await placesOf(RDW, { ...settings, ...rdw })).toEqual(['HEAD 1:1', 'A 1:2', 'B 1:3']);
  });

  test.each([
    ['block words', [blockOf(record('A'), record('')), blockOf(record('B'))]],
    ['a large block', [hex('80000012'), record('A'), record(''), record('B')]],
    ['padding at the end', [record('A   '), record(''), record('B'), Buffer.alloc(30), 0x1a]],
    [
      'a record that spans blocks',
      [blockOf(record('A'), record('', 1)), blockOf(record('', 3)), blockOf(record(' ', 2), record('B'))],
    ],
  ])('takes %s', async (_, parts) => expect(await placesOf(job(parts), rdw)).toEqual(['A 1:1', 'B 1:3']));

  test('still suggests EBCDIC where the length words look like ASCII', async () => {
    const line = record(hex('C1C2C340'.repeat(7)));
    expect(await messagesOf(job(line, line), rdw)).toContain('--encoding ibm930');
  });

  test("keeps a command's last byte, though it looks like a blank", async () => {
    expect(await placesOf(job(record(['A', esx(0x1d, 1, 0x20)]), record('B')), rdw)).toEqual(['A 1:1', 'B 1:34']);
  });

  test('gives the pages of the same lines, however a long file is blocked and split', async () => {
    const lines = Array.from({ length: 1500 }, (_, i) => `行 ${i} ${'x'.repeat(i % 50)}.`);
    const { pages } = await pagesOf(job(lines.map((line) => `${line}\r\n`)));
    const run = async (perBlock, size) => {
      const records = lines.map((line) => record(line));
      const blocks = [];
      while (perBlock > 0 && records.length > 0) blocks.push(blockOf(records.splice(0, perBlock)));
      const bytes = job(blocks, records);
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
        bytes.subarray(i * size, (i + 1) * size),
      );
      expect(JSON.stringify((await pagesOf(chunks, rdw)).pages)).toBe(JSON.stringify(pages));
    };
    await fc.assert(fc.asyncProperty(fc.nat(400), fc.integer({ min: 1, max: 5000 }), run), {
      seed: 1,
      numRuns: 5,
      examples: [[0, 7]],
    });
  });

  test('reports a file that is cut off, and prints what is there', async () => {
    const { pages, warnings } = await pagesOf(job(record('A'), record('TOTAL')).subarray(0, -2), rdw);
    expect([marksOf(pages[0], 'text')[1].text, warnings]).toMatchObject(['TOT', [{ code: 'cut-off', offset: 5 }]]);
    expect(await messagesOf(blockOf(record('A'), record('B')).subarray(0, -5), rdw)).toContain('cut off');
  });

  test.each([
    ['plain text', job('PLAIN TEXT\r\n'), '50 4C 41 49 at byte 0'],
    ['a damaged word', job(record('A'), hex('00000000'), record('B')), '00 00 00 00 at byte 5'],
  ])('refuses %s, and says where', (_, bytes, place) => expect(pagesOf(bytes, rdw)).rejects.toThrow(place));
});

describe('--machine-control', () => {
  const machine = { records: 'rdw', machineControl: true };
  const records = (...lines) => job(lines.map((line) => record(line)));

  test('is named by a warning that cites only bytes of the file, and moves after each line', async () => {
    const settings = { recordLength: 5, encoding: 'ibm939' };
    expect(await messagesOf(MACHINE, settings)).toMatch(/--machine-control\n09 is not a character of ibm939[^\n]*$/);
    const places = await placesOf(MACHINE, { ...settings, machineControl: true });
    expect(places).toEqual(['ONE 1:1', 'TWO 1:2', 'END 1:4', 'NEXT 2:1']);
  });

  test('is named together with --records', async () => {
    expect(await messagesOf(records([0x09, 'A'], [0x11, 'B']))).toMatch(/--records rdw\n.*--machine-control/);
  });

  test('moves at once for the immediate codes, and makes no blank page for a skip from the top', async () => {
    const input = records(
      0x8b,
      [0x1b, 'unprinted'],
      [0x01, 'A'],
      [0x03],
      [0x91, ' B'],
      [0x89, 'C'],
      0x8b,
      [0x19, 'D'],
      [0x09, 'E'],
    );
    expect(await placesOf(input, { ...machine, channels: '2=10' })).toEqual(['AB 1:4', 'C 1:10', 'D 2:1', 'E 2:4']);
  });

  test('takes records that end in line ends', async () => {
    expect(await placesOf(job(0x11, 'A\r\n', 0x09, 'B\n'), { machineControl: true })).toEqual(['A 1:1', 'B 1:3']);
  });

  test('reports a code that it does not know', async () => {
    expect(await messagesOf(records([0x5a, 'A']), machine)).toContain('byte 5A');
  });
});

describe('--channels', () => {
  const asa = (channels) => ({ asa: true, channels });

  test('is named by a warning, and puts each line at its channel', async () => {
    expect(await messagesOf(CHANNELS, asa(''))).toMatch(/--channels 2=.*\n.*--channels C=/);
    expect(await placesOf(CHANNELS, asa('2=10,C=60'))).toEqual(['HEAD 1:1', 'ITEM 1:10', 'TOTAL 1:60']);
  });

  test('goes on to the next page for a channel that is passed; a channel may have several lines', async () => {
    const places = await placesOf(job('1A\n2B\n2C\n2D\n1E\n'), asa('1=3,2=20,2=10'));
    expect(places).toEqual(['A 1:3', 'B 1:10', 'C 1:20', 'D 2:10', 'E 3:3']);
  });

  test('counts from the top of a page that began by overflow', async () => {
    const places = await placesOf(job(' x\n'.repeat(68), 'CEND\n'), asa('12=10'));
    expect(places.slice(-2)).toEqual(['x 2:2', 'END 2:10']);
  });

  test("reports a line past the page's end", async () => {
    expect(await messagesOf(CHANNELS, { ...asa('2=10,C=60'), pageLines: 30 })).toContain('channel C is at line 60');
  });
});

test.each([
  [{ channels: 'D=3' }, 'channels must be'],
  [{ channels: '2=0' }, 'channels must be'],
  [{ records: 'rdw', recordLength: 80 }, '--record-length or --records'],
  [{ asa: true, machineControl: true }, '--asa or --machine-control'],
  [{ asa: true, carriage: 'none' }, '--carriage none does not go with'],
])('%j is a mistake', (settings, words) =>
  expect(pagesOf(job('A'), settings)).rejects.toMatchObject({
    code: 'settings',
    message: expect.stringContaining(words),
  }),
);
