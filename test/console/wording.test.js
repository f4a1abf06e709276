const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');
const { inJapanese, messageInJapanese, phraseOf, warningInJapanese } = require('../../dist/console/wording');
const { TOPICS } = require('../../dist/console/wording/catalogue');
const { fill, Template } = require('../../dist/console/wording/template');
const { seeded } = require('../support/random');
const { esx, hex, job, pagesOf, word } = require('../support/streams');

const SOURCE = path.resolve(__dirname, '../../src');
const ENTRIES = Object.entries(TOPICS).flatMap(([topic, entries]) =>
  Object.entries(entries).map(([name, [english, japanese]]) => ({ code: `${topic}.${name}`, english, japanese })),
);

/** Two words in lower case, other than a flag and its value, or a command that the operator is to type. */
const hasEnglish = (text) => /(?<![\w-])(?!queue reset)[a-z]+,? [a-z]{2,}(?!\d)/.test(text);

const untranslated = (messages) => messages.filter(([, japanese]) => !japanese || hasEnglish(japanese));

/** The stretches of text in the product's strings, between their values, with 00 round each. */
function sourceStrings() {
  const files = fs
    .readdirSync(SOURCE, { recursive: true })
    .filter((name) => /\.ts$/.test(name) && !/wording/.test(name));
  const strings = new Set();
  const collect = (node) => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) strings.add(node.text);
    ts.forEachChild(node, collect);
  };
  for (const name of files)
    collect(ts.createSourceFile(name, fs.readFileSync(path.join(SOURCE, name), 'utf8'), ts.ScriptTarget.Latest));
  return `\0${[...strings].join('\0')}\0`;
}

/** Whether the words lie within one string, or run from the end of one through whole others into a last. */
function canBeMadeOf(strings, words) {
  const cuts = (text) => Array.from({ length: text.length - 1 }, (_, i) => [text.slice(0, i + 1), text.slice(i + 1)]);
  const goesOn = (text) =>
    strings.includes(`\0${text}`) ||
    cuts(text).some(([whole, rest]) => strings.includes(`\0${whole}\0`) && goesOn(rest));
  return strings.includes(words) || cuts(words).some(([end, rest]) => strings.includes(`${end}\0`) && goesOn(rest));
}

test("every template's words are still the product's, so no rewording has dropped a translation", () => {
  const strings = sourceStrings();
  const lost = ENTRIES.filter(({ code }) => !code.startsWith('earlier.')).flatMap(({ code, english }) =>
    new Template(english).words.filter((words) => !canBeMadeOf(strings, words)).map((words) => `${code}: ${words}`),
  );
  expect(lost).toEqual([]);
  expect(canBeMadeOf(strings, 'it is not a familiar command')).toBe(false);
});

test('every entry is recognised, and its Japanese uses only its own values', () => {
  const wrong = ENTRIES.filter(({ english, japanese }) => {
    const { slots } = new Template(english);
    const valueOf = (name) =>
      slots.find((slot) => slot.name === name).kind === 'phrase' ? 'the disk is full' : `<${name}>`;
    const expected = fill(japanese, (name) => valueOf(name).replace('the disk is full', 'ディスクがいっぱいです'));
    return messageInJapanese(fill(english, valueOf)) !== expected || hasEnglish(expected);
  });
  expect(wrong.map(({ code }) => code)).toEqual([]);
});

test('a message is read as a code and values, with its cause as a phrase of its own', () => {
  const phrase = phraseOf('cannot read /in/a: b.prn: permission denied');
  expect(phrase).toEqual({
    code: 'general.cannotRead',
    values: { file: '/in/a: b.prn', cause: { code: 'general.denied', values: {} } },
  });
  expect(inJapanese(phrase)).toBe('/in/a: b.prn を読めません: アクセス権がありません');
});

test.each([
  'queue sales: cannot reach ipp://printer.example/ipp/print: the connection was refused',
  'socket://printer.example did not confirm the job: it was silent for 60 s; it may have been printed, so look at the printer before you retry it',
  'ipp://printer.example aborted the job after page 3 (media-jam); printed before that: 1 of 3 copies, and up to page 2 of copy 2',
  'cannot read the printer memory in /s/kept/memory-1: the printer memory is damaged: its "state" cannot be read; queue a waits until it is reset (queue reset a)',
  'queue a: the session tn5250://host.example/P1 is down: the host refused the session with code 8901: the device is varied off; vary it on at the host',
  'the host closed the connection, so the job may be incomplete; retry it to print what came',
  'job 7 is done, not failed or held; reprint it instead',
  'the config was not reloaded, and the old one stays: /etc/p.json: queues.a.lpi must be a number from 1 to 20, not 0',
  'a picture makes a sheet 4000 mm long, over the limit of 3300 mm (--max-sheet-mm); --paper would shrink it',
])('a message of several parts is translated whole: %s', (message) => {
  expect(untranslated([[message, messageInJapanese(message)]])).toEqual([]);
});

test('what is not known is not guessed at, and a cause that is not known stays in English', () => {
  for (const message of [
    '',
    'the moon is full',
    'the moon is full; the disk is full',
    '; '.repeat(999),
    ': '.repeat(999),
  ]) {
    expect(messageInJapanese(message)).toBeUndefined();
  }
  expect(messageInJapanese('cannot read {cause}: EIO $& {file}')).toBe('{cause} を読めません: EIO $& {file}');
});

async function messagesOf(bytes, settings) {
  try {
    return (await pagesOf(bytes, settings)).warnings.map((warning) => [warning.message, warningInJapanese(warning)]);
  } catch ({ message }) {
    return [[message, messageInJapanese(message)]];
  }
}

test("real jobs' warnings and refusals come out with no English left", async () => {
  const barcode = (type, data) => [
    esx(0x40, word(0), word(0), type, 1, Buffer.alloc(16)),
    esx(0x42, word(0), word(0), 0, data),
  ];
  const jobs = [
    [['X'.repeat(80), '\t\r\n'.repeat(3), 'X\r\n'.repeat(70), '\f'], { paper: 'A4', shift: '-9,0' }],
    [[esx(0xf0, 1), esx(0x02, 9), esx(0x1c, 0, 200), esx(0x33, 0, 2), hex('F040 8540 A0'), esx(0x62, 0, 9), 'A']],
    [[esx(0x01, 0x68, 1), esx(0x62, 0, 1), 'F\fG', esx(0x01, 0x65, 0), esx(0x62, 0, 1), '&$%$0009414']],
    [
      [
        barcode(0x0c, '123'),
        barcode(0x01, 'a\x01'),
        barcode(0x11, `91${'0'.repeat(42)}`),
        esx(0x89, 1, 2),
        hex('1B7E0200'),
      ],
    ],
    [['A\fB'], { maxPages: 1 }],
    [['A'], { paper: '100x4000mm' }],
    [['A'], { cpi: 11 }],
    [['A'], { userFont: '/no/such/font' }],
    [['A\r\n'], { strict: true, overlay: '09' }],
    [['%PDF-1.7\n']],
    [['II*\0', hex('FF000000')]],
  ];
  const messages = (await Promise.all(jobs.map(([parts, settings]) => messagesOf(job(parts), settings)))).flat();
  expect(messages.length).toBeGreaterThan(20);
  expect(untranslated(messages)).toEqual([]);
});

test('so do those of damaged jobs of every language', async () => {
  const random = seeded(5);
  const piece = () => Buffer.from(Array.from({ length: random(6) }, () => [0, 1, 2, random(256)][random(4)]));
  const scsControl = () => job(0x2b, [0xc1, 0xc2, 0xd1, 0xd2, 0xd3, 0xfd][random(6)], 1 + random(6), piece());
  const messages = [];
  for (let run = 0; run < 20; run++) {
    const pages = Array.from({ length: 30 }, () => [esx(random(0x90), piece()), piece(), 'TEXT\r\n']);
    const scs = Array.from({ length: 30 }, () => [scsControl(), piece(), hex('C1C215')]);
    messages.push(...(await messagesOf(job(pages), { inputFormat: 'pages' })));
    messages.push(...(await messagesOf(job(scs), { inputFormat: 'scs' })));
    messages.push(...(await messagesOf(job(pages, scs))));
  }
  expect(messages.length).toBeGreaterThan(500);
  expect(untranslated(messages).slice(0, 10)).toEqual([]);
});
