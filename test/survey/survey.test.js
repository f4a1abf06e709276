const fs = require('node:fs');
const path = require('node:path');
const { resolveSettings } = require('../../dist/job/settings');
const { jobFiles } = require('../../dist/survey/job-files');
const { Summary } = require('../../dist/survey/summary');
const { surveyJob } = require('../../dist/survey/survey-job');
const { pagesprint, ROOT, saved, scratch } = require('../support/run');
const { block, esx, hex, job } = require('../support/streams');
const { capture, form, invoice, run } = require('./site');

async function surveyOf(jobs, given = {}) {
  const summary = new Summary();
  for (const file of jobFiles([capture({ ...jobs })])) {
    summary.add(await surveyJob({ name: path.basename(file), file, settings: resolveSettings(given) }));
  }
  return summary.report();
}

const draftOf = async (...jobs) =>
  (await surveyOf(jobs.map((parts) => job(parts)))).draftRules?.commands.map(({ match }) => match);
const call = (id) => [esx(0x62, 0, id), 'DATA\f'];

test('commands are ranked by the jobs that they affect, with lengths, parameters, neighbours and a place', async () => {
  const report = await surveyOf({
    a: job(Array(9).fill(esx(0xf7, 1)), 'A'),
    b: job('B', esx(0xf8, 1, 2), '\r\n', esx(0x1d, 3, 0, 9)),
    c: job('CC', block(esx(0xf8, 1, 2), esx(0xf8))),
    d: job(esx(0x1d, 3, 0, 9), 'D'),
    e: job('E'),
    f: job('%PDF-1.7'),
    g: job(),
  });
  expect(report).toMatchObject({ jobs: 7, understood: 2, restingOnAssumptions: 1, withWarnings: 3, failed: 2 });
  expect(report.commands).toMatchObject([
    {
      command: 'ESX F8',
      standing: 'unknown',
      jobs: 2,
      count: 3,
      lengths: [
        { value: 2, count: 2 },
        { value: 0, count: 1 },
      ],
      parameters: [{ value: '01 02', count: 2 }],
      before: [
        { value: 'text', count: 2 },
        { value: 'ESX F8', count: 1 },
      ],
      after: [{ value: '0D' }, { value: 'ESX F8' }, { value: 'end' }],
      example: { job: 'b', offset: 1 },
    },
    { command: 'ESX 1D', standing: 'assumed', jobs: 2 },
    { command: 'ESX F7', jobs: 1, count: 9 },
  ]);
  expect(report.failures.map(({ code }) => code)).toEqual(['other-language', 'empty']);
});

test('forms, user-defined characters, papers and encodings are listed', async () => {
  const report = await surveyOf({
    a: job(esx(0x01, 0x68, 2), 'F', esx(0x01, 0x65, 0)),
    b: job(esx(0x46, 0, 0, 0x12, 0, 0), esx(0x62, 0x10, 2, 9), hex('F040 F040 F041'), '\fB'),
    c: Buffer.from('請求書'),
  });
  expect(report).toMatchObject({
    missingForms: [
      { id: '02', registeredByAnotherJob: true },
      { id: '09', registeredByAnotherJob: false },
    ],
    userCharacters: [
      { code: 'F040', count: 2, hasGlyph: false },
      { code: 'F041', count: 1 },
    ],
    papers: [
      { paper: 'B4', pages: 2 },
      { paper: 'A4', pages: 1 },
    ],
    encodings: [
      { encoding: 'shift_jis', jobs: 2 },
      { encoding: 'utf-8', jobs: 1 },
    ],
  });
});

test('a setting is tried where a warning gives one value, and left to the site where it gives several', async () => {
  const { settings } = await surveyOf({
    a: job(esx(0x01), 'X'.repeat(198), '\r\n'),
    b: job('1HEAD\n A\n0B\n'),
    c: hex('C1C2C340F1F2F315'),
  });
  expect(settings).toEqual(
    expect.arrayContaining([
      { flag: '--cpi', value: '15', tried: true, jobs: 1 },
      { flag: '--asa', tried: true, jobs: 1 },
      { flag: '--encoding', tried: false, jobs: 1 },
    ]),
  );
});

describe('form registration is guessed', () => {
  const pair = (id, ...content) => [esx(0xe0, id, 0), content, esx(0xe1)];

  test.each([
    ['from one code with a flag, among graphics', [run(1, 'A')], ['ESX F1 [01 {id}]', 'ESX F1 [02]']],
    ['across jobs', [form(3), invoice(3, 'A')], ['ESX F1 [01 {id}]', 'ESX F1 [02]']],
    [
      'from two codes, in character mode',
      [[block(pair(5, 'A'), pair(6, 'B')), call(5), call(6)]],
      ['ESX E0 [{id} 00]', 'ESX E1 []'],
    ],
    [
      'where the form is sent for every page',
      [Array(50).fill([pair(5, 'A'), call(5)])],
      ['ESX E0 [{id} 00]', 'ESX E1 []'],
    ],
    [
      'where the end repeats the id',
      [[esx(0xe0, 1, 7), 'A', esx(0xe0, 2, 7), call(7)]],
      ['ESX E0 [01 {id}]', 'ESX E0 [02 {id}]'],
    ],
    [
      'where other bytes vary',
      [
        [esx(0xe0, 8, 0x40), 'A', esx(0xe1), call(8)],
        [esx(0xe0, 9, 0x41), 'A', esx(0xe1), call(9)],
      ],
      ['ESX E0 [{id} {byte2}]', 'ESX E1 []'],
    ],
  ])('%s', async (_, jobs, matches) => expect(await draftOf(...jobs)).toEqual(matches));

  test.each([
    ['whose id is never called', [[pair(5, 'A'), call(6)]]],
    ['that encloses nothing', [[pair(5), call(5)]]],
    ['that encloses the whole job', [pair(5, call(5)), pair(5, 'A')]],
    ['whose id a known command registers', [[esx(0x01, 0x68, 5), esx(0x01, 0x65, 0), pair(5, 'A'), call(5)]]],
  ])('but not from a pair %s', async (_, jobs) => expect(await draftOf(...jobs)).toBeUndefined());
});

test('--share holds nothing of the jobs, their names or the rules, as text or as JSON', () => {
  const secrets = job(
    esx(0xf9, 'SECRET'),
    esx(0xfa),
    esx(0x42, 0, 0, 0, 0, 0, 'SECRET'),
    'SECRET',
    hex('F0A7'),
    esx(0x62, 0, 0xcd),
  );
  const site = capture({
    'SECRET/SECRET.prn': job(run(0xab, '東京商事'), secrets),
    'SECRET.pdf': '%PDF-1.7',
    '.hidden': 'A',
  });
  const rules = saved(
    'rules.json',
    JSON.stringify({ version: 1, commands: [{ name: 'SECRET', match: 'ESX FA []', as: '' }] }),
  );
  const survey = (...flags) => pagesprint(['survey', site, '--commands', rules, ...flags]).stdout;
  const revealing = ['SECRET', '53 45 43', 'F0A7', 'AB', 'CD', path.basename(site)];
  const whole = survey('--json');
  expect(revealing.filter((word) => !whole.includes(word))).toEqual([]);
  const [text, json] = [survey('--share'), survey('--share', '--json')];
  expect(revealing.filter((word) => (text + json).includes(word))).toEqual([]);
  expect(text).toContain('ESX F9: unknown, in 1 job');
  expect(JSON.parse(json)).toMatchObject({ jobs: 2, missingForms: 2, userCharacters: 1, formGuesses: [{ idByte: 2 }] });
});

test('--state surveys the jobs that a service keeps, those of an older release too', () => {
  const state = scratch();
  fs.cpSync(path.join(ROOT, 'test/spool/fixtures/state-1'), state, { recursive: true });
  const report = JSON.parse(pagesprint(['survey', '--state', state, '--json']).stdout);
  expect(report.jobs).toBe(4);
  expect(report.pages).toBeGreaterThan(0);
  expect(report.failures.map(({ code }) => code)).not.toContain('internal');
});

test.each([
  [[], 2, 'give files or folders'],
  [['no-such-folder'], 1, 'no-such-folder: no such file'],
  [[__filename, '--commands', __filename], 2, 'not valid JSON'],
])('survey %j exits %i', (args, status, words) => {
  expect(pagesprint(['survey', ...args])).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
});
