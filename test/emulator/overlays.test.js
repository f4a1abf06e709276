const { formsOfSizes, marksOf, millimetres, runsOf, textsOf } = require('../support/marks');
const { block, esx, hex, job, pagesOf } = require('../support/streams');

const form = (id, ...parts) => [esx(0x01, 0x68, id), parts, esx(0x01, 0x65, 0)];
const FORMS = [1, 2, 3].map((id) => form(id, `\r\n#0${id}`));
const print = (parts, settings, options) => pagesOf(job(parts), settings, options);
const sheets = (...texts) => texts.map((text) => `${text}\r\f`);

describe.each([
  ['binary', job],
  ['character mode', block],
])("the appendix's examples in %s", (_, send) => {
  test('one overlay on every page, until it is ended', async () => {
    const data = [hex('1B7E6200021001'), sheets('ABC', '123', 'abc'), hex('1B7E6200011F'), sheets('EFG')];
    const { pages, warnings } = await print([FORMS, send(data)]);
    expect(textsOf(pages)).toEqual(['#01 ABC', '#01 123', '#01 abc', 'EFG']);
    expect(warnings).toEqual([]);
  });

  test('four overlays in turn over eight pages', async () => {
    const data = sheets('ABC', '123', 'DEF', '456', 'abc', 'GHI', '789', 'def');
    const { pages } = await print([send(FORMS), send(hex('1B7E6200051003010102'), data, hex('1B7E6200011F'))]);
    expect(textsOf(pages).join()).toBe('#03 ABC,#01 123,#01 DEF,#02 456,#03 abc,#01 GHI,#01 789,#02 def');
  });
});

test('CAN, a reset and overflow do not end a continuous overlay', async () => {
  const { pages } = await print([FORMS, esx(0x62, 0x10, 1), 'lost\x18A', esx(0x01), 'B', '\r\n'.repeat(66), 'C']);
  expect(textsOf(pages)).toEqual(['#01 A', '#01 B', '#01 C']);
});

test("a form starts from the reset state, and leaves the job's as it was", async () => {
  const { pages } = await print([form(1, 'F', esx(0x02, 0x3c), '\r\n\n'), esx(0x02, 0x4b), 'A', esx(0x62, 0, 1), 'B']);
  expect(runsOf(pages[0])).toEqual(['F@0,0', 'AB@0,0']);
  expect([pages[0].marks[0].form.marks[0].style.cell, pages[0].marks[1].style.cell]).toEqual([144, 96]);
});

test('a second form with the same id replaces the first, also inside other forms', async () => {
  const call = esx(0x62, 0, 2);
  const { pages } = await print([form(1, 'old'), form(2, esx(0x62, 0, 1)), call, '\f', form(1, 'new'), call]);
  expect(textsOf(pages)).toEqual(['old', 'new']);
});

test('a form that is sent again for every page is still one form', async () => {
  const { pages } = await print(Array(2).fill([form(1, 'F'), esx(0x62, 0, 1), 'A\f']));
  expect(pages[0].marks[0].form).toBe(pages[1].marks[0].form);
});

test('--overlay applies until the job names a form', async () => {
  const { pages } = await print([FORMS, sheets('A', 'B', 'C'), esx(0x62, 0, 2), sheets('D', 'E')], {
    overlay: '03,01',
  });
  expect(textsOf(pages)).toEqual(['#03 A', '#01 B', '#03 C', '#02 D', 'E']);
});

test('a page takes the size of a form that has its own paper', async () => {
  const { pages } = await print([
    form(1, esx(0x46, 0, 0, 0x12, 0, 0), esx(0x50, 3), 'F', esx(0x01)),
    esx(0x62, 0, 1),
    'A',
  ]);
  expect([millimetres(pages[0]), runsOf(pages[0])]).toEqual([
    [364, 257],
    ['F@0,0', 'A@0,0'],
  ]);
});

test.each([
  ['a missing form', [esx(0x62, 0x10, 0x2a)], 'A', 'missing-overlay', 'overlay 2A'],
  [
    'a form that calls itself',
    [form(1, 'F', esx(0x62, 0, 1)), esx(0x62, 0, 1)],
    'F A',
    'bad-overlay',
    'overlay 01 calls itself',
  ],
  [
    'forms that call each other',
    [form(1, esx(0x62, 0, 2)), form(2, 'G', esx(0x62, 0, 1)), esx(0x62, 0, 1)],
    'G A',
    'bad-overlay',
    'itself',
  ],
  ['a form of two pages', [form(1, 'F\fG'), esx(0x62, 0, 1)], 'F A', 'bad-overlay', 'more than one page'],
  ['an unknown command in a form that is never called', form(1, esx(0xf0)), 'A', 'unknown-command', 'ESX F0'],
])('%s is reported, and the data prints', async (_, parts, text, code, message) => {
  const { pages, warnings } = await print([parts, 'A']);
  expect(textsOf(pages)).toEqual([text]);
  expect(warnings).toMatchObject([{ code, message: expect.stringContaining(message) }]);
});

test('a registration with no end is reported', async () => {
  expect((await print([esx(0x01, 0x68, 1), 'A'])).warnings).toMatchObject([{ code: 'cut-off' }]);
});

describe('--prefer-forms library', () => {
  const lookupForm = formsOfSizes({ 1: [10, 4.5] });
  const graphics = [esx(0xf0, 1), hex('1B25330001'), hex('F040'), 'JOB'];
  const preferring = (parts) => print(parts, { preferForms: 'library' }, { lookupForm });

  test("draws the library's form, and says nothing of the job's", async () => {
    const parts = [form(1, graphics), esx(0x62, 0x10, 1), 'A'];
    const { pages, warnings, assumed } = await preferring(parts);
    expect([textsOf(pages), marksOf(pages[0], 'rect').length, warnings, assumed]).toEqual([['A'], 1, [], []]);
    expect(textsOf((await print(parts, {}, { lookupForm })).pages)).toEqual(['\ue000JOB A']);
  });

  test('still reports the data, a form that the library lacks, and a registration with no end', async () => {
    const { pages, warnings } = await preferring([
      form(1, graphics),
      form(2, esx(0xf1), 'F'),
      esx(0x62, 0, 2),
      esx(0xf0),
      'A',
      esx(0x01, 0x68, 1),
      'B',
    ]);
    expect(textsOf(pages)).toEqual(['F A']);
    expect(warnings.map(({ code }) => code)).toEqual(['unknown-command', 'unknown-command', 'cut-off']);
  });
});

describe('a page again on another form', () => {
  const lookupForm = formsOfSizes({ 1: [10, 4.5], 2: [10, 4.5], 3: [8.5, 14] });
  const data = 'X\r\n'.repeat(20);

  test.each([{}, { shift: '3,4', reduce: 'A5' }, { paper: 'A3' }])(
    'is as if it had had that form, with %j',
    async (settings) => {
      const { pages, job: printed } = await print(
        [data],
        { ...settings, overlay: '01', parts: '02,03' },
        { lookupForm },
      );
      for (const id of [3, 2, 3, 1]) {
        const direct = await print([data], { ...settings, overlay: `0${id}` }, { lookupForm });
        expect(printed.onForm(pages[0], id)).toEqual(direct.pages[0]);
      }
      expect(printed.report().warnings).toEqual([]);
      expect(textsOf([printed.onForm(pages[0], 9)])).toEqual(textsOf(pages));
      expect(printed.report().warnings).toMatchObject([{ code: 'missing-overlay', count: 1 }]);
    },
  );

  test.each([{ parts: '02,03' }, { overlayWhen: ['A=B=02', 'C=03'] }])(
    'takes its length from the first form of %j',
    async (settings) => {
      const { pages } = await print(['X\r\n'.repeat(54)], settings, { lookupForm });
      expect(pages.map(millimetres)).toEqual([
        [254, 114],
        [254, 114],
      ]);
    },
  );
});
