const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');
const { renderPdf } = require('../dist');
const { TOPICS } = require('../dist/emulator/commands/table');
const { SCS_TOPICS } = require('../dist/emulator/scs/commands/table');
const { msg, translate } = require('../dist/messages');
const { CATALOGUE } = require('../dist/messages/catalogue');
const { countCells } = require('../dist/page/cells');
const { messagesOf, publicReport, ReportBuilder } = require('../dist/page/report');
const { ROOT, pagesprint, saved, scratch } = require('./support/run');
const { esx, job } = require('./support/streams');

const SRC = path.join(ROOT, 'src');
const JAPANESE = /[\u3001-\u30ff\u4e00-\u9fff\uff01-\uff5e]/;
const ENTRIES = Object.entries(CATALOGUE).flatMap(([topic, entries]) =>
  Object.entries(entries).map(([name, [english, japanese]]) => ({ id: `${topic}.${name}`, english, japanese })),
);

// An unknown command twice, and one that no manual confirms.
const DOUBTFUL = job('請求書', esx(0xf0, 1), esx(0xf0, 1), esx(0x0e, 0x19), '\r\n');

describe('the catalogue', () => {
  test('every id is used', () => {
    const source = fs
      .readdirSync(SRC, { recursive: true })
      .filter((name) => /\.tsx?$/.test(name) && !name.includes('browser'))
      .map((name) => fs.readFileSync(path.join(SRC, name), 'utf8'))
      .join('');
    const used = new Set(source.match(/(?<=')\w+\.\w+(?=')/g));
    // An id may also be put together, as in `states.${state}`.
    const patterns = [...source.matchAll(/msg\(`(\w+\.[^`]*)`/g)].map(
      ([, id]) => new RegExp(`^${id.replace(/\$\{.*?\}/g, '.+')}$`),
    );
    const isUsed = (id) => used.has(id) || patterns.some((pattern) => pattern.test(id));
    expect(ENTRIES.map(({ id }) => id).filter((id) => !isUsed(id))).toEqual([]);
  });

  test('every entry with words has Japanese ones', () => {
    const hasWords = (template) => /[a-z]{2}/.test(template.replace(/\{\w+\}/g, ''));
    expect(ENTRIES.filter(({ english, japanese }) => hasWords(english) && !JAPANESE.test(japanese))).toEqual([]);
  });

  test('an entry compiles only with Japanese that has the same parameters', () => {
    const lines = [
      fs.readFileSync(path.join(SRC, 'messages/topic.ts'), 'utf8'),
      "topic({ sound: ['page {page}', '{page} ページ'] });",
      "topic({ noJapanese: ['page {page}'] });",
      "topic({ fewer: ['page {page}', 'ページ'] });",
      "topic({ other: ['page {page}', '{pages} ページ'] });",
    ];
    const file = saved('entries.ts', lines.join('\n'));
    const program = ts.createProgram([file], { strict: true, lib: ['lib.es5.d.ts'], types: [], skipLibCheck: true });
    const source = program.getSourceFile(file);
    const refused = program.getSemanticDiagnostics(source).map(({ start }) => /\w+/.exec(source.text.slice(start))[0]);
    expect(refused).toEqual(['noJapanese', 'fewer', 'other']);
  });

  test('the meaning of each command that no manual confirms is a message', () => {
    const assumed = [...Object.values(TOPICS), ...Object.values(SCS_TOPICS)]
      .flat()
      .filter(({ level }) => level === 'A');
    expect(assumed.length).toBeGreaterThan(0);
    expect(assumed.filter(({ meaning }) => !meaning.id)).toEqual([]);
  });
});

describe('reports', () => {
  test("the library's results have English and no ids", async () => {
    const { warnings, assumed } = await renderPdf(DOUBTFUL);
    const message = 'ESX F0 [01] was skipped: it is not a known command';
    const assumes = 'no manual confirms the command, which is taken to mean "Bold"';
    expect(warnings).toStrictEqual([{ code: 'unknown-command', message, count: 2, offset: 6 }]);
    expect(assumed).toStrictEqual([
      { command: 'ESX 0E [19]', name: 'Double strike on', assumes, count: 1, offset: 18 },
    ]);
  });

  test('a message is built once however often it is raised, and a record with no ids stays English', () => {
    const report = new ReportBuilder();
    const build = jest.fn(() => msg('commands.unknown'));
    for (const offset of [1, 2, 3]) report.warn('unknown-command', build, offset, 'kind');
    report.siteRule({ name: 'Stamp', match: 'ESX F0 []', as: '' }, 0);
    expect(build).toHaveBeenCalledTimes(1);
    const japaneseOf = (notes) => messagesOf(notes).map((message) => translate(message, 'ja'));
    expect(japaneseOf(report)).toEqual(['不明な命令です', 'Stamp', '--commands の規則により無視しました']);
    expect(japaneseOf(publicReport(report))).toEqual([
      'it is not a known command',
      'Stamp',
      "the site's rule drops it",
    ]);
  });
});

describe('--lang', () => {
  const file = saved('job.prn', DOUBTFUL);
  const WARNING = '警告: 命令 ESX F0 [01] を読み飛ばしました: 不明な命令です（2 回、最初はバイト位置 6）';
  const inJapanese = (...args) => pagesprint([...args, '--lang', 'ja']);
  const withDefault = (language, args) => pagesprint(args, { env: { ...process.env, PAGESPRINT_LANG: language } });

  test('may stand anywhere, and overrides the environment', () => {
    const expected = `pagesprint: ${file}: ${WARNING}\n`;
    expect(pagesprint(['--lang', 'ja', 'render', file, '-o', '-']).stderr).toBe(expected);
    expect(pagesprint(['render', '--lang=ja', file, '-o', '-']).stderr).toBe(expected);
    expect(withDefault('ja', ['render', file, '-o', '-']).stderr).toBe(expected);
    expect(withDefault('ja', ['render', file, '-o', '-', '--lang', 'en']).stderr).toContain('warning: ESX F0');
    expect(pagesprint(['inspect', '--', '--lang=ja']).stderr).toContain('cannot read --lang=ja');
  });

  test('a bad value is a usage error', () => {
    const refusal = (name) => ({ status: 2, stderr: `pagesprint: ${name} must be en or ja\n` });
    expect(pagesprint(['inspect', file, '--lang', 'fr'])).toMatchObject(refusal('--lang'));
    expect(pagesprint(['inspect', file, '--lang'])).toMatchObject(refusal('--lang'));
    expect(withDefault('fr', ['inspect', file])).toMatchObject(refusal('PAGESPRINT_LANG'));
  });

  test('the warnings and errors of many inputs are Japanese, and their report is unchanged', () => {
    const folder = scratch();
    const inputs = [...Array(30).fill(saved('other.pdf', '%PDF-1.4')), file, path.join(folder, 'absent')];
    const [english, japanese] = ['en', 'ja'].map((language) => {
      const report = path.join(folder, 'report.json');
      const { stderr } = pagesprint(['render', ...inputs, '-o', folder, '--report', report, '--lang', language]);
      return { lines: stderr.trim().split('\n'), report: fs.readFileSync(report, 'utf8') };
    });
    expect(japanese.lines.map((line) => JAPANESE.test(line))).toEqual(inputs.map(() => true));
    expect(japanese.report).toBe(english.report);
    expect(japanese.report).not.toMatch(/"(id|params)"/);
  });

  test.each([
    ['inspect', '1 ページ、26 バイト、shift_jis'],
    ['survey', 'ESX F0: 不明、ジョブ 1 件、2 回\n    長さ        1 (x2)\n'],
  ])('%s writes Japanese, but the same JSON', (command, part) => {
    expect(inJapanese(command, file).stdout).toContain(part);
    const { stdout } = inJapanese(command, file, '--json');
    expect(stdout).toBe(pagesprint([command, file, '--json']).stdout);
    expect(stdout).not.toMatch(/"params"/);
  });

  test.each([
    ['rendr', 'rendr というコマンドはありません（候補: render）'],
    ['render a --zzz', '--zzz というオプションはありません'],
    ['render', '引数 input を指定してください'],
    ['render a -o', '-o, --output <out> の値を指定してください'],
    ['wrap a b', '引数が多すぎます。1 個までのところ、2 個あります'],
    ['render a --copies 0', '--copies <n> に「0」は指定できません。1～999 の整数を指定してください'],
    [
      'render a --duplex x',
      '--duplex <sides> に「x」は指定できません。off, long-edge, short-edge のいずれかを指定してください',
    ],
  ])('the mistake in "%s" is told in Japanese', (line, message) => {
    const { status, stderr } = pagesprint(['--lang', 'ja', ...line.split(' ')]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: `pagesprint: ${message}\n` });
  });

  test.each(['render', 'inspect', 'survey', 'wrap'])('the help of %s is Japanese, and fits 80 columns', (command) => {
    const { stdout } = inJapanese(command, '--help');
    expect(stdout).toMatch(/^使い方: [^]*共通のオプション:[^]*--lang/);
    expect(stdout).not.toMatch(/\b(the|default|choices|Options)\b/);
    expect(Math.max(...stdout.split('\n').map(countCells))).toBeLessThanOrEqual(80);
  });
});
