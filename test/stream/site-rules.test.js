const fs = require('node:fs');
const path = require('node:path');
const { parseRules } = require('../../dist/emulator/site-rules/parse');
const { runsOf, textsOf } = require('../support/marks');
const { pagesprint, saved, scratch } = require('../support/run');
const { block, esx, hex, job, pagesOf } = require('../support/streams');

const fileText = (...commands) => JSON.stringify({ version: 1, commands });
const named = ([match, as], i) => ({ name: `R${i + 1}`, match, as });
const rules = (...pairs) => ({ commands: saved('rules.json', fileText(...pairs.map(named))) });

async function expectSame(bytes, settings, plain, options) {
  const { pages } = await pagesOf(plain);
  for (const input of [bytes, [...bytes].map((byte) => Uint8Array.of(byte))]) {
    const taught = await pagesOf(input, settings, options);
    expect([taught.pages, taught.warnings]).toEqual([pages, []]);
  }
}

test.each([
  ['a byte', ['ESX F1 [01 {n}]', 'ESX 02 [{n}]'], [esx(0xf1, 1, 0x4b), 'A'], [esx(0x02, 0x4b), 'A']],
  ['the rest', ['ESX F1 [{x} {rest*}]', 'ESX 08 [{rest*} {x}]'], [esx(0xf1, 'ABC'), esx(0xf1, 'D')], ['BCAD']],
  ['nothing', ['ESX F2 [{rest*}]', ''], ['A', esx(0xf2), esx(0xf2, 1, 2), 'B'], ['AB']],
  ['text and controls', ['esx f3[]', '8c76 0D 0A ESC 5B'], [esx(0xf3), 'A\r\n'], ['計\r\n\x1b[A\r\n']],
  ['an unknown ESC command', ['ESC 7A 01 {a} {b}', '1B 25 35 {a} {b}'], ['A\x1bz\x01\x00\x1bB'], ['A\x1b%5\x00\x1bB']],
  [
    'a known command',
    ['ESX 02 [32]', 'ESX 02 [4B]'],
    [esx(0x02, 0x32), 'A', esx(0x02, 0x3c), 'B'],
    [esx(0x02, 0x4b), 'A', esx(0x02, 0x3c), 'B'],
  ],
  ['a known image', ['1B 25 31 {rest*}', ''], ['A\x1b%1\x00\x01xyzB'], ['AB']],
  ['a long form of a short command', ['ESX 02 [{rest*}]', ''], [esx(0x02, Buffer.alloc(3000, 'x')), 'A'], ['A']],
  ['character mode', ['ESC 7A {n}', 'ESX 02 [{n}]'], [block('\x1bz\x4b'), 'A'], [esx(0x02, 0x4b), 'A']],
  ['the start of ignore mode', ['ESX F1 []', 'ESX 14 [00]'], [esx(0xf1), 'A\r\nB'], ['AB']],
  ['a trigger, which stays text', ['ESX F1 []', '26242524 30303031 3431'], [esx(0xf1)], [esx(0x08, '&$%$000141')]],
])('a rule takes %s, however the job is split', (_, rule, taught, plain) =>
  expectSame(job(taught), rules(rule), job(plain)),
);

test('the first rule that matches is used, once, and never on its own output', async () => {
  const settings = rules(['ESX F1 [01]', 'ESX F1 [01] ESX F2 []'], ['ESX F1 [{n}]', '58'], ['ESX F2 []', '59']);
  const { pages, warnings } = await pagesOf(job(esx(0xf1, 1), esx(0xf1, 2), esx(0xf1, 1, 1)), settings);
  expect(textsOf(pages)).toEqual(['X']);
  expect(warnings).toMatchObject([
    { code: 'unknown-command', count: 2 },
    { code: 'unknown-command', count: 1 },
  ]);
});

test("rules act inside SCS's transparency and character mode", async () => {
  const settings = { ...rules(['ESX F1 [{c}]', '{c}']), inputFormat: 'scs', encoding: 'ibm939' };
  const inBlock = hex('50E06CE0 F0F0F0F6 F1C2 F7C5 C6F1 F0F0 F0F1 F4F2');
  const { pages, warnings, assumed } = await pagesOf(job(hex('03021B7E 0304F1000141'), inBlock), settings);
  expect([textsOf(pages), warnings]).toEqual([['AB'], []]);
  expect(assumed).toContainEqual(expect.objectContaining({ level: 'Site', count: 2 }));
});

test('rules act in a stored form, and are reported at its call', async () => {
  const lookupForm = () => ({ kind: 'stream', bytes: job(esx(0xf1, 'F')), x: 0, y: 0, scale: 1 });
  const { pages, warnings, assumed } = await pagesOf(job('\r\nA', esx(0x62, 0, 1)), rules(['ESX F1 [{c}]', '{c}']), {
    lookupForm,
  });
  expect([runsOf(pages[0]), warnings, assumed]).toMatchObject([
    ['F@0,0', 'A@0,240'],
    [],
    [{ level: 'Site', offset: 3 }],
  ]);
});

test('a rule that gives half a command says so, and takes nothing of the job with it', async () => {
  const { pages, warnings } = await pagesOf(job(esx(0xf1), 'ABC'), rules(['ESX F1 []', '1B 7E 02']));
  expect([textsOf(pages), warnings[0].message]).toEqual([['ABC'], expect.stringContaining('--commands')]);
});

test.each([
  [{ match: 'ESX F1 [01', as: '' }, 'has no ]'],
  [{ match: 'ESX F1', as: '' }, 'in brackets'],
  [{ match: 'ESX G1 []', as: '' }, 'two hex digits'],
  [{ match: 'ESX F1 [1]', as: '' }, '"1" is not a byte'],
  [{ match: 'ESX F1 [{a*} 01]', as: '' }, 'must come last'],
  [{ match: 'ESX F1 [{a} {a}]', as: '' }, '{a} is used twice'],
  [{ match: 'ESX F1 [] ESX F2 []', as: '' }, 'one ESX or ESC command'],
  [{ match: '0D', as: '' }, 'one ESX or ESC command'],
  [{ match: '', as: '' }, 'one ESX or ESC command'],
  [{ match: '1B 7E F1 00 00', as: '' }, 'write 1B 7E as ESX'],
  [{ match: 'ESC {code}', as: '' }, 'the code of a command'],
  [{ match: 'ESC 7A {rest*}', as: '' }, 'length of 1B 7A is not known'],
  [{ match: 'ESX F1 [{id}]', as: 'ESX 01 [68 {di}]' }, '"as": {di} is not in "match"'],
  [{ match: 'ESX F1 []' }, '"as" is missing'],
  [{ match: 'ESX F1 []', as: 5 }, '"as" must be text'],
  [{ match: 'ESX F1 []', as: '', with: '' }, '"with" is not one of'],
])('the mistake in %j is told with its rule', (rule, words) => {
  const text = fileText({ name: 'Good', match: 'ESX F0 []', as: '' }, { name: '帳票', ...rule });
  expect(() => parseRules(text)).toThrow(/^rule 2 \(帳票\): /);
  expect(() => parseRules(text)).toThrow(words);
});

test.each([
  ['{ "version": 2, "commands": [] }', 'newer pagesprint'],
  ['{ "commands": [] }', '"version" must be 1'],
  ['{ "version": 1 }', 'list of rules'],
  ['{ "version": 1,\n"commands": [,] }', 'line 2'],
  [fileText(null), 'rule 1: it must be an object'],
])('%j is refused', (text, words) => expect(() => parseRules(text)).toThrow(words));

test('inspect and the report show the level Site, and a mistake exits 2', () => {
  const input = saved('job.prn', job(esx(0xf1, 0x4b), 'A'));
  const { commands } = rules(['ESX F1 [{n}]', 'ESX 02 [{n}]']);
  const listing = pagesprint(['inspect', input, '--commands', commands]).stdout;
  expect(listing).toMatch(
    /0 {2}1B 7E F1 00 01 4B +Site +ESX F1 R1: Read as ESX 02 \[\{n\}\]\n +0 {2}1B 7E 02 00 01 4B +D /,
  );
  const [pdf, report] = ['x.pdf', 'report.json'].map((name) => path.join(scratch(), name));
  expect(pagesprint(['render', input, '-o', pdf, '--report', report, '--strict', '--commands', commands]).status).toBe(
    0,
  );
  expect(JSON.parse(fs.readFileSync(report)).assumed).toMatchObject([
    { level: 'Site', name: 'R1', command: 'ESX F1 [{n}]' },
  ]);
  const mistaken = pagesprint([
    'render',
    input,
    input,
    '-o',
    `${scratch()}/`,
    '--commands',
    rules(['ESX F1', '']).commands,
  ]);
  expect(mistaken).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^pagesprint: .*rules.json: rule 1 \(R1\): [^\n]*\n$/),
  });
});
