const path = require('node:path');
const iconv = require('iconv-lite');
const { loadConfig } = require('../../dist/spool/config/load');
const { fillTemplate, parseTemplate } = require('../../dist/documents/file-name');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { translate } = require('../../dist/messages');
const { ROOT, pagesprint, saved, scratch } = require('../support/run');

const load = (config, flags) => loadConfig(saved('config.json', JSON.stringify(config)), flags);

test('a queue takes the top level, then its own keys, then flags, in either spelling', () => {
  const queues = { a: { 'char-mode': 'off', copies: 2, lpi: 4 }, b: { paper: 'A3' } };
  const config = load({ paper: 'B4', copies: 3, 'idle-timeout': 5, queues }, { lpi: '8' });
  expect(config).toMatchObject({ idleTimeout: 5, bind: '127.0.0.1', settings: { paper: 'B4', charMode: 'auto' } });
  expect(config.queues).toMatchObject({
    a: { copies: 2, keepState: true, settle: 2, settings: { paper: 'B4', charMode: 'off', lpi: 8 } },
    b: { copies: 3, settings: { paper: 'A3', lpi: 8 } },
  });
});

test('paths are relative to the file, and a top-level folder or raw port serves one queue', () => {
  const file = saved('c.json', JSON.stringify({ folder: 'in', raw: 1, overlays: 'f', queues: { a: {}, b: {} } }));
  const { state, queues } = loadConfig(file);
  const beside = (name) => path.join(path.dirname(file), name);
  expect([state, queues.a.settings.overlays]).toEqual([beside('.pagesprint'), beside('f')]);
  expect(Object.values(queues).map(({ name, folder, raw }) => [name, folder, raw])).toEqual([
    ['a', undefined, undefined],
    ['b', undefined, undefined],
    ['default', beside('in'), 1],
  ]);
  expect(load({ queues: { only: {} } }, { raw: '1' }).queues).toEqual({ only: expect.objectContaining({ raw: 1 }) });
});

// In Shift_JIS the second byte of 表 and ソ is a backslash.
const TEXT = JSON.stringify({ queues: { 請求: { out: '/帳票/表/ソ', fileName: 'ｾｲｷｭｳ{id}' } } }, null, 2).replaceAll(
  '\n',
  '\r\n',
);

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', iconv.encode(TEXT, 'utf-16le', { addBOM: true })],
  ['UTF-16BE', iconv.encode(TEXT, 'utf-16be', { addBOM: true })],
  ['Shift_JIS', iconv.encode(TEXT, 'cp932')],
  ['Shift_JIS with a DOS end mark', iconv.encode(`${TEXT}\r\n\x1a`, 'cp932')],
])('a config file saved as %s reads the same', (_, bytes) => {
  expect(loadConfig(saved('設定.JSON', bytes)).queues.請求).toMatchObject({
    out: '/帳票/表/ソ',
    settings: { fileName: 'ｾｲｷｭｳ{id}' },
  });
});

test.each([
  ['{"queues":{"a":{"papre":"A4"}}}', /queues\.a\.papre is not a known key/],
  ['{"queues":{"a":{"paper":"A9"}}}', /queues\.a\.paper must be .*"A9"/],
  ['{"queues":{"a":{"lpd":515}}}', /queues\.a\.lpd belongs at the top level/],
  ['{"queues":{"../a":{}}}', /a queue's name must be/],
  ['{"queues":{"a":{},"A":{}}}', /only in case/],
  ['{"queues":[]}', /queues must be an object/],
  ['{"lpd":70000}', /lpd must be a whole number/],
  ['{"allow":["192.0.2.0/33"]}', /allow must be/],
  ['{"printer":"ftp://me:secret@printer.invalid"}', /printer must be .*QUEUE$/],
  ['{"fileName":"../{name}"}', /fileName must be/],
  ['{"keepState":true,"keep-state":false}', /given twice/],
  ['{"version":2,"novel":1}', /version 2 needs a newer pagesprint/],
  ['{\n"out":"C:\\帳票"}', /at line 2: .*\\\\ or \//],
  ['{"out":"C:\\temp\\new"}', /out holds a control character/],
  ['{\n"dpi":300,\n}', /at line 3: no comma/],
  ['{\n\n\u3000"dpi":300}', /at line 3: a full-width space/],
  ['', /not valid JSON/],
])('%j is refused with its cause', (text, message) => {
  expect(() => loadConfig(saved('c.json', text))).toThrow(message);
});

test('the example, which is of version 1, opens', () => {
  const { queues } = loadConfig(path.join(ROOT, 'examples/config.json'));
  expect([queues.invoices.settings.pdfa, queues.ledgers.settings.paper]).toEqual([true, 'B4']);
});

test('"$schema" is ignored, and a wrong value is named in Japanese too', () => {
  expect(load({ $schema: 'https://example.invalid/s.json', state: '/s' }).queues).toEqual(load({ state: '/s' }).queues);
  expect.assertions(2);
  try {
    load({ queues: { a: { copies: 0 } } });
  } catch (error) {
    expect(translate(error, 'ja')).toMatch(
      /config\.json: queues\.a\.copies の値 0 は使えません。使える値: 1～999 の整数$/,
    );
  }
});

describe('the JSON Schema', () => {
  const Ajv = require(require.resolve('ajv', { paths: [require.resolve('eslint')] }));
  const ajv = new Ajv({ regExp: (pattern) => new RegExp(pattern, 'u') });
  const isValid = ajv.compile(require('../../config.schema.json'));

  test.each([
    ['the example', require('../../examples/config.json')],
    ['the example of a month end', require('../../examples/month-end.json')],
    ['every default', DEFAULT_SETTINGS],
    ["flags' spellings", { 'idle-timeout': 0.5, queues: { 請求: { 'char-mode': 'off', cpi: 13.4 } } }],
    ['lists', { allow: ['192.0.2.0/24'], shift: [1, -2], overlay: ['01', '02'], field: ['a=1:1-2'] }],
    ['texts for lists', { allow: '192.0.2.0/24,::1', shift: '1,-2', overlay: '01,02', field: 'a=1:1-2', pages: 3 }],
  ])('takes %s, as pagesprint does', (_, config) => {
    expect(isValid(config) || isValid.errors).toBe(true);
    expect(() => load(config)).not.toThrow();
  });

  test.each([
    { papre: 'A4' },
    { version: 2 },
    { lpd: 70000 },
    { copies: 1.5 },
    { retentionDays: 0 },
    { out: '' },
    { font: 'times' },
    { pdfa: 'yes' },
    { field: [1] },
    { queues: [] },
    { queues: { '../a': {} } },
    { queues: { a: { lpd: 515 } } },
    { queues: { a: { duplex: 'on' } } },
  ])('refuses %j, as pagesprint does', (config) => {
    expect(isValid(config)).toBe(false);
    expect(() => load(config)).toThrow(/must be|not a known key|needs a newer|belongs at the top/);
  });
});

test.each([
  [['in'], /no output/],
  [['--out', 'out'], /give a folder to watch/],
  [['in', '--out', './in/'], /cannot also be the output folder/],
  [['in', '--out', 'out', '--state', 'in'], /cannot also be the state folder/],
  [['in', '--out', 'out', '--settle', 'soon'], /--settle must be/],
])('watch %j is a usage error', (args, message) => {
  const { status, stderr } = pagesprint(['watch', ...args], { cwd: scratch(), timeout: 60_000 });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('listening beyond loopback needs a list of senders, and a token or a user', () => {
  const { checkConfig, checkConsole } = require('../../dist/spool/config/preflight');
  const check = (config) => () => checkConfig(load({ out: 'out', folder: 'in', bind: '192.0.2.1', ...config }));
  expect(check({ lpd: 1 })).toThrow(/--allow/);
  const open = load({ web: 1, bind: '192.0.2.1' });
  expect(() => checkConsole(open, false)).toThrow(/user add.*--token/);
  expect(() => checkConsole(open, true)).not.toThrow();
  expect(check({ lpd: 1, allow: '192.0.2.0/24', web: 2, webBind: '::1' })).not.toThrow();
});

describe('file names', () => {
  const values = { queue: 'q', id: 7, counter: 12, received: new Date(2025, 2, 4, 5, 6, 7), texts: ['A/1', ''] };

  test('each field is filled in', () => {
    const template = '{year}/{month}{day}/{queue}_{date}_{time}_{id}_{counter}_{name}_{text:1:2-9}{text:3:1-1}.pdf';
    expect(parseTemplate(template).texts).toEqual([
      [1, 2, 9],
      [3, 1, 1],
    ]);
    expect(fillTemplate(template, { ...values, name: 'X.PRN' })).toBe('2025/0304/q_20250304_050607_7_000012_X_A_1');
  });

  test.each([
    ['../../etc/passwd', '_.._etc_passwd'],
    ['..', 'job'],
    ['', 'job'],
    ['CON.prn', '_CON'],
    ['a:b*c?"<>|\\\n\u202e', 'a_b_c________'],
    ['-rf {id} $&', 'rf {id} $&'],
    ['か\u3099.001', 'が.001'],
    ['請'.repeat(300), '請'.repeat(50)],
  ])('the name %j becomes %j', (name, safe) => expect(fillTemplate('{name}', { ...values, name })).toBe(safe));

  test.each(['{nmae}', '/{name}', 'a//b', '{name', '{text:0:1-2}', '{text:1:5-2}', '{constructor}'])(
    'the template %s is refused',
    (template) => expect(parseTemplate(template)).toBeUndefined(),
  );
});
