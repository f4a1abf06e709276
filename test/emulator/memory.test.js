const fs = require('node:fs');
const path = require('node:path');
const { checkMemory } = require('../../dist/emulator/printer/memory-check');
const { describeMemory } = require('../../dist/emulator/printer/memory-summary');
const { textsOf } = require('../support/marks');
const { seeded } = require('../support/random');
const { esx, hex, job, pagesOf, word } = require('../support/streams');

const FORMS = [1, 2, 3].map((id) => [esx(0x01, 0x68, id), `\r\n#0${id}`, esx(0x01, 0x65, 0)]);
const first = [FORMS, esx(0x04, 1, 33), esx(0x02, 0x4b), esx(0x62, 0x10, 1, 2), 'A\f'];
const second = ['B', '\r\n'.repeat(33), 'C'];

const print = (parts, memory) => pagesOf(job(parts), {}, { memory });
const memoryAfter = async (parts, memory) => JSON.parse(JSON.stringify((await print(parts, memory)).job.memory()));
const stored = (version) => JSON.parse(fs.readFileSync(path.join(__dirname, `printer-memory-v${version}.json`)));

test('memory carries the page format, the forms and the turn of the overlays to the next job', async () => {
  const { pages } = await print(second, await memoryAfter(first));
  expect(pages).toEqual((await print([first, second])).pages.slice(1));
  expect(textsOf(pages)).toEqual(['#02 B', '#01 C']);
});

test.each([1, 2, 3, 4])('memory of version %i opens, and is saved whole as version 4', async (version) => {
  const memory = checkMemory(stored(version));
  const tray = version < 4 ? [] : esx(0x46, 0, 0, 2, 0, 0);
  expect((await print(second, memory)).pages).toEqual((await print([first, tray, second])).pages.slice(1));
  expect(await memoryAfter(second, memory)).toEqual({ ...stored(version), version: 4 });
});

test('memory of a later version is refused', async () => {
  const later = { ...stored(4), version: 5 };
  await expect(print(second, later)).rejects.toThrow('newer pagesprint');
  expect(() => checkMemory(later)).toThrow('newer pagesprint');
});

test('what a job can set passes the check, and is described', async () => {
  const paper = [esx(0x38, [283, 283, 14003, 20069].map(word), 2), esx(0x50, 3), esx(0x3b, 0, 0, 0, 1)];
  const line = [esx(0x02, 0x43), esx(0x03, 0x50), esx(0x1a, 11, 50), esx(0x18, 3, 9), esx(0x19, 4)];
  const marks = [esx(0x11, 1), esx(0x13, 1, 0, '/'), esx(0x40, word(0), word(0), 1, 1, Buffer.alloc(16))];
  expect(describeMemory(checkMemory(await memoryAfter([first, paper, line, marks])))).toEqual({
    format: {
      paper: 'B4',
      landscape: true,
      duplex: 'long-edge',
      cpi: 13.4,
      lpi: 8,
      pageLengthInches: 5.5,
      leftMarginMm: 19.05,
      rightMarginMm: 95.25,
    },
    forms: ['01', '02', '03'].map((id) => ({ id, bytes: 21 })),
    continuous: { ids: ['01', '02'], next: '02' },
  });
});

test.each([
  ['nothing', () => null],
  ['no state', (memory) => ({ ...memory, state: undefined })],
  ['a pitch of 0', (memory) => ({ ...memory, state: { pitch: 0 } })],
  ['SCS tab stops that are no list', (memory) => ({ ...memory, state: { scs: { tabColumns: 5 } } })],
  ['an unknown field', (memory) => ({ ...memory, state: { toString: 1 } })],
  ['a form cut short', (memory) => ({ ...memory, forms: [{ ...memory.forms[0], entries: 'AAANAAAAAAAK' }] })],
  ['a turn past the last form', (memory) => ({ ...memory, continuous: { ids: [1], next: 1 } })],
])('memory with %s is damaged', (_, spoil) => {
  expect(() => checkMemory(spoil(stored(1)))).toThrow('the printer memory is damaged');
});

// A false alarm would stop a queue until it is reset.
test('whatever a job leaves in memory passes the check', async () => {
  const random = seeded(7);
  const pick = (choices) => choices[random(choices.length)];
  const params = (most) => Array.from({ length: random(most) }, () => pick([0, 1, 2, 0x10, 0x3c, random(256)]));
  const pagesCommand = () =>
    esx(pick([2, 3, 4, 6, 0x0e, 0x11, 0x13, 0x18, 0x19, 0x1a, 0x1b, 0x20, 0x50, 0x51, 0x62]), params(5));
  const scsControl = () => {
    const [kind, ...rest] = hex(
      pick('C1 C2 C6 C8 D101 D105 D181 D201 D209 D211 D215 D229 D240 D249 D3F6 FD01 FD02 FD03'.split(' ')),
    );
    const body = [...rest, ...params(7)];
    return [0x2b, kind, body.length + 1, body];
  };
  let checked = 0;
  for (let run = 0; run < 200; run++) {
    const [inputFormat, command] = run % 2 ? ['pages', pagesCommand] : ['scs', scsControl];
    const printed = await pagesOf(job(Array.from({ length: 25 }, command)), { inputFormat }).catch(() => undefined);
    if (!printed) continue;
    const memory = JSON.parse(JSON.stringify(printed.job.memory()));
    expect([run, checkMemory(memory)]).toEqual([run, memory]);
    checked++;
  }
  expect(checked).toBeGreaterThan(150);
});
