const iconv = require('iconv-lite');
const { loadConfig } = require('../../dist/spool/config/load');
const { checkMail, readMailSetup } = require('../../dist/spool/config/mail');
const { readMailList } = require('../../dist/spool/config/mail-list');
const { MAIL_QUEUE, listOf } = require('../support/mail');
const { saved } = require('../support/run');

const read = (content, mailKey = 'code') => readMailList({ mailList: saved('list.csv', content), mailKey });
const problemsOf = ({ problems }) => problems.map(({ message }) => message.replace(/^.*list\.csv, /, ''));

describe('the address list', () => {
  const TEXT =
    '得意先,社名,Email,CC\r\n001,"㈱髙橋, 本社\n""経理""",a@example.com, b@example.com \r\n,,,\r\n002,紙の得意先,,\r\n';

  test.each([
    ['Shift_JIS', iconv.encode(TEXT, 'cp932')],
    ['UTF-8 with a mark', `\ufeff${TEXT}`],
    ['UTF-8 with LF', TEXT.replaceAll('\r\n', '\n')],
    ['UTF-8 with semicolons', TEXT.replace(/,(?! 本)/g, ';')],
    ['Unicode Text', Buffer.from(`\ufeff${TEXT.replace(/,(?! 本)/g, '\t')}`, 'utf16le')],
  ])('is read in %s', async (_, content) => {
    const list = await read(content, '得意先');
    expect(list.find('001')).toMatchObject({ row: 2, to: 'a@example.com', cc: 'b@example.com' });
    expect(list.find('001').columns.get('社名')).toBe('㈱髙橋, 本社\n"経理"');
    expect([list.find('002'), list.find('1'), list.problems]).toEqual([undefined, undefined, []]);
  });

  test("each bad row is reported by Excel's number, and concerns only its key", async () => {
    const rows = [
      'Customers',
      'code,email,cc',
      '1,a@example.com,',
      '2,"a@example.com, b@example.com",',
      '3,"a@example.com\r\nBcc: b@example.com",',
      '4,ａ@example.com,',
      '5,a@example.com,B <b@example.com>',
      '6,,b@example.com',
      '7,a@example.com,',
      '7,b@example.com,',
      '1,A@example.com,',
      ',a@example.com,',
      '1.23457E+11,a@example.com,',
      '8,a@example.com,,b@example.com',
      '9,,',
      '',
      '9,a@example.com,',
    ];
    const list = await read(rows.join('\r\n'));
    const expected = [
      /^row 4: .* not one mail address/,
      /^row 5: .* not one mail address/,
      /^row 6: .* half width/,
      /^row 7: "B <b@example.com>"/,
      /^row 8: it has a cc, but no email/,
      /^row 10: 7 is also in row 9/,
      /^row 12: .* no key/,
      /^row 13: Excel has rounded/,
      /^row 14: .* more cells/,
      /^row 17: 9 is also in row 15/,
    ];
    expect(problemsOf(list)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
    expect([...'123456789'].filter((key) => !list.find(key).problem)).toEqual(['1']);
  });

  test('a key that is nearly in the list is not found, and its row is named', async () => {
    const list = await read(listOf('123', 'ab1', '0045', '45'));
    for (const key of ['000123', '１２３']) {
      expect(list.find(key)).toBeUndefined();
      expect(list.nearMiss(key).message).toMatch(/row 2: 123 .* leading zeros/);
    }
    expect(list.nearMiss('AB1').message).toMatch(/row 3/);
    expect(['124', '45', ''].map((key) => list.nearMiss(key))).toEqual([undefined, undefined, undefined]);
  });

  test.each([
    ['', /no column named code/],
    ['code,mail\n', /no column named email/],
    ['code,email,EMAIL\n', /two columns named email/],
    ['code,email\n1,a@example.com\n2,"b@example.com\n3,c@example.com\n', /row 3: a quotation mark/],
  ])('%j is refused as a whole', (content, cause) => expect(read(content)).rejects.toThrow(cause));
});

describe("a queue's mail settings", () => {
  const usual = { ...MAIL_QUEUE, out: 'out', mailServer: 'smtp://127.0.0.1:1', mailList: saved('l.csv', listOf('1')) };
  const configWith = (changes) => loadConfig(undefined, { ...usual, ...changes });
  const credentials = (...lines) => ({
    mailCredentials: saved(
      'mail.txt',
      lines.map((line) => line.replace(/^(?=[A-Z_]+ ?=)/, 'PAGESPRINT_MAIL_')).join('\r\n'),
    ),
  });

  test.each([
    [{ mailServer: undefined }, /needs --mail-server/],
    [{ mailList: undefined, mailKey: undefined }, /needs --mail-key/],
    [{ out: undefined }, /needs --out/],
    [{ mailKey: 'customer' }, /--mail-key.*customer/],
    [{ mailList: 'absent.csv' }, /cannot read .*absent\.csv/],
    [{ mailSubject: '{code} {totl}' }, /\{totl\}/],
    [{ mailBody: saved('body.txt', '{field:email}') }, /\{field:email\}/],
    [{ mailFrom: 'a@example.com, b@example.com' }, /one mail address/],
    [{ mailFrom: 'A\r\nBcc: b@example.com <a@example.com>' }, /one mail address/],
    [{ mailRedirect: 'tester' }, /one mail address/],
    [{ printer: 'socket://127.0.0.1:1', printerLanguage: 'original' }, /cannot leave out/],
    [{ mailServer: 'smtp://me:s3cret@127.0.0.1:1' }, /no user or password/],
    [credentials('s3cret'), /line 1 of/],
    [credentials('USER=me'), /lack PAGESPRINT_MAIL_PASSWORD/],
    [credentials('CLIENT_ID=me', 'CLIENT_SECRET=s3cret'), /lack PAGESPRINT_MAIL_TENANT/],
    [credentials('CLIENT_ID=me', 'CLIENT_SECRET=s3cret', 'TOKEN_URL=http://127.0.0.1:1/'), /https/],
  ])('mistake %# is named, and no secret with it', async (changes, cause) => {
    const error = await (async () => checkMail(configWith(changes)))().catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'settings', message: expect.stringMatching(cause) });
    expect(JSON.stringify([error.message, error.params])).not.toContain('s3cret');
  });

  test("a tenant gives Microsoft's token service, and the sender is the user", async () => {
    const file = credentials('# Microsoft 365', 'TENANT = example.com', 'CLIENT_ID=app', 'CLIENT_SECRET=a#b="c"');
    expect((await readMailSetup(configWith(file).queues.default)).credentials).toEqual({
      user: 'billing@example.com',
      clientId: 'app',
      secret: 'a#b="c"',
      tokenUrl: 'https://login.microsoftonline.com/example.com/oauth2/v2.0/token',
    });
  });
});
