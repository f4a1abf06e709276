const { describeSettings } = require('../../dist/console/server/settings');
const { DEFAULT_SETTINGS, resolveSettings, SETTING_NAMES } = require('../../dist/job/settings');
const { pagesprint } = require('../support/run');

test('every default passes its own check unchanged', () => {
  expect(resolveSettings(DEFAULT_SETTINGS)).toEqual(DEFAULT_SETTINGS);
});

test.each([
  ['model', 5577, '5577'],
  ['cpi', '13.4', 13.4],
  ['font', 'GOTHIC', 'gothic'],
  ['encoding', 'CP930', 'ibm930'],
  ['encoding', 943, 'shift_jis'],
  ['reduce', 'OFF', 'off'],
  ['shift', [2, '-1.50'], '2,-1.5'],
  ['overlay', ['03', '01'], '03,01'],
  ['faxDpi', 204, '204'],
  ['fileName', '', '{name}'],
  ['field', 'a=1:1-2', ['a=1:1-2']],
])('%s takes %j as %j', (name, given, value) => {
  expect(resolveSettings({ [name]: given })[name]).toEqual(value);
});

test.each([
  ['encoding', 'constructor'],
  ['paper', '10x10mm'],
  ['shift', '501,0'],
  ['overlay', [1]],
  ['up', 1.5],
  ['lpi', ''],
  ['pdfa', 'true'],
  ['skipMatching', ['a', ' ']],
])('%s refuses %j, and names both', (name, given) => {
  const resolve = () => resolveSettings({ [name]: given });
  expect(resolve).toThrow(`${name} must be`);
  expect(resolve).toThrow(`, not ${JSON.stringify(given)}`);
});

test('a flag has its help and its error in Japanese', () => {
  expect(pagesprint(['render', '--lang', 'ja', '--help']).stdout).toMatch(
    /--font <name> +ジョブに指定がないときの書体/,
  );
  expect(pagesprint(['render', '--lang', 'ja', '--up', '0', 'a.prn'])).toMatchObject({
    status: 2,
    stderr: 'pagesprint: --up の値 "0" は使えません。使える値: 1～64 の整数\n',
  });
});

test("the console's form has every setting, with its words in both languages", () => {
  const form = describeSettings(resolveSettings({ font: 'gothic' }));
  expect(form.map(({ name }) => name)).toEqual(SETTING_NAMES);
  expect(form.find(({ name }) => name === 'font')).toEqual({
    name: 'font',
    flag: '--font',
    about: 'the face, where the job selects none',
    label: { en: 'Font', ja: '書体' },
    help: { en: 'the face, where the job selects none', ja: 'ジョブに指定がないときの書体' },
    group: 'panel',
    control: 'choice',
    choices: ['mincho', 'gothic'],
    value: 'gothic',
    isDefault: false,
  });
});
