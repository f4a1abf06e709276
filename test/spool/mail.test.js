// Which documents are mailed, to whom, and when a person is asked.
const fs = require('node:fs');
const path = require('node:path');
const iconv = require('iconv-lite');
const { addressOf, invoice, listOf, startAiosmtpd } = require('../support/mail');
const { needs } = require('../support/needs');
const { saved, scratch } = require('../support/run');
const { sleep, until } = require('../support/service');
const { afterTest, freePort, newSite, rawPrinter, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');
const { mailSite, runningMailSite, scriptedServer } = require('./mail-helpers');
const { command, events, health, jsonOf, killAndRestart, startConfigured } = require('./operator-helpers');

const UNATTENDED = { mailApproval: false };
const invoices = (...codes) => job(codes.map((code) => invoice(code)));
const printed = ({ received }) => received.map((bytes) => textOf(saved('printed.pdf', bytes)));

needs(
  'aiosmtpd',
  'python3',
  'pdftotext',
)(
  'after approval each customer gets their archived PDF, which Python reads whole, and the rest are printed',
  async () => {
    const [server, printer, site] = [await startAiosmtpd(scratch()), await rawPrinter(), newSite()];
    afterTest(server.stop);
    const company = '株式会社髙橋製作所　東日本営業本部　経理部御中';
    const hostile = '"{code}\r\nBcc: x@example.com\r\n.\r\n=?utf-8?q?x?="';
    const list = `code,社名,email,cc\r\n001,${company},a@example.com,b@example.com\r\n003,${hostile},c@example.com,\r\n`;
    const flags = {
      field: 'code=1:1-8',
      split: 'code',
      printer: printer.uri,
      'file-name': '請求書_２０２６年１２月分_東日本営業本部_経理部_{field:code}',
      'mail-server': server.uri,
      'mail-from': '経理部, 本社 <billing@example.com>',
      'mail-key': 'code',
      'mail-list': saved('宛先.csv', iconv.encode(list, 'cp932')),
      'mail-subject': '{社名} 請求書（{field:code}）',
      'mail-body': saved('body.txt', iconv.encode('{list:社名}\r\n請求書です。\r\n', 'cp932')),
      'mail-rate': 6000,
    };
    await site.start(...Object.entries(flags).flatMap(([name, value]) => [`--${name}`, value]));
    site.drop('month', job(invoice('001'), invoice('001', 'MORE'), invoices('002', '003', '004')));
    await site.reaches('held', 1);
    expect([printed(printer), server.read()]).toEqual([['002 INVOICE 004 INVOICE'], []]);
    expect((await command(site, 'jobs', 'show', 1)).stdout).toMatch(
      /mail: awaiting approval 2, not in the list 2\n[^]*_001\.pdf\n.*001 -> a@example.com cc b@example.com\n/,
    );
    expect((await command(site, 'jobs', 'approve', 1)).stdout).toBe('the mail of job 1 is approved\n');
    const [done] = await site.reaches('done', 1);
    expect([events(done), done.mail]).toEqual(['received held approved done', { sent: 2, unlisted: 2 }]);

    const [first, second, ...more] = server.read().sort((a, b) => a.name.localeCompare(b.name));
    expect(first).toMatchObject({
      headers: {
        From: '"経理部, 本社" <billing@example.com>',
        To: 'a@example.com',
        Cc: 'b@example.com',
        Subject: `${company} 請求書（001）`,
        'X-RcptTo': 'a@example.com, b@example.com',
      },
      name: '請求書_２０２６年１２月分_東日本営業本部_経理部_001.pdf',
      type: 'application/pdf',
      defects: [],
    });
    expect(first.text.split(/\r?\n/)).toEqual([company, '請求書です。', '']);
    expect(textOf(first.pdf)).toBe('001 INVOICE 001 MORE');
    for (const { pdf, name } of [first, second])
      expect(fs.readFileSync(pdf).equals(fs.readFileSync(path.join(site.out, name)))).toBe(true);
    expect(second.headers).toMatchObject({
      Subject: '{code} Bcc: x@example.com . = ?utf-8?q?x?= 請求書（003）',
      'X-RcptTo': 'c@example.com',
    });
    expect([second.headers.Bcc, more, site.outputs().length]).toEqual([undefined, [], 4]);
  },
);

test('unattended, a blank key, another key, a warning or a repeat holds a document, and the others go', async () => {
  const server = await scriptedServer();
  const split = { field: ['code=1:1-8', 'slip=2:1-8'], split: 'slip' };
  const site = await runningMailSite(server.uri, listOf(1, 2, 3, 4), { ...UNATTENDED, ...split });
  site.drop(
    'a',
    job(invoice(1, 'A'), invoice(2, 'B'), invoice('', 'B'), invoice(3, 'C'), invoice(4, 'C'), invoice(4, 'D')),
  );
  const doubts = (await site.mailIs(1, 'sent awaiting held sent')).map(({ doubt }) => doubt?.message);
  expect(doubts).toEqual([undefined, 'its page 2 has no key', 'its page 2 has another key, 4', undefined]);
  site.drop('b', job(esx(0xf0, 1), invoice(1, 'E')));
  expect((await site.mailIs(2, 'awaiting'))[0].doubt.message).toBe('its job has warnings');
  // The host sends a document again under another name, and then a new one twice.
  site.drop('c', job(invoice(1, 'A'), invoice(2, 'F'), invoice(1, 'G'), invoice(2, 'F')));
  const reasons = (await site.mailIs(3, 'awaiting sent sent awaiting')).map(({ reason }) => reason.message);
  expect([reasons[0], reasons[3]]).toEqual(
    [1, 7].map((id) => expect.stringMatching(`already mailed .* document ${id}$`)),
  );
  expect(server.received).toEqual([1, 4, 2, 1].map(addressOf));

  await command(site, 'jobs', 'approve', 1, 2, 3);
  await site.mailIs(3, 'sent sent sent sent');
  await site.mailIs(1, 'sent sent held sent');
  expect((await command(site, 'jobs', 'approve', 1)).stderr).toMatch(/no mail of job 1 awaits approval/);
  expect((await command(site, 'jobs', 'retry', 1)).stderr).toMatch(/no mail of job 1 has failed/);
  await command(site, 'jobs', 'dismiss', 1);
  await site.reaches('dismissed', 1);
  expect(server.received.slice(4)).toEqual([2, 1, 1, 2].map(addressOf));
});

test('the list may be mended while the service runs, and nothing goes to an address that nobody saw', async () => {
  const server = await scriptedServer();
  const site = await runningMailSite(server.uri, `${listOf('01', '02', '3')}04,nobody\r\n`, { web: 0 });
  await site.hears(/row 5: "nobody" is not one mail address/);
  expect((await health(site)).problems).toEqual([expect.stringMatching(/^queue default: .*row 5/)]);
  site.drop('a', invoices('01', '02', '03', '04', '05'));
  await site.mailIs(1, 'awaiting awaiting unlisted failed unlisted');
  expect((await site.jobs())[0].warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/row 4: 3 is not exactly the document's 03/),
    expect.stringMatching(/only archived.*: 2 \(03, 05\)$/),
  ]);

  site.write('list.csv', 'not a list');
  site.drop('b', invoices('05'));
  await command(site, 'jobs', 'approve', 1);
  await until(async () => /no column named code/.test((await site.jobs())[0].reason));
  expect(await site.mail(2)).toEqual([]);
  site.write('list.csv', `${listOf('01', '03', '04')}02,new@example.com\r\n`);
  await site.mailIs(1, 'sent awaiting unlisted failed unlisted');
  await site.mailIs(2, 'unlisted');
  await command(site, 'jobs', 'retry', 1);
  expect((await command(site, 'documents', 'resend', 3)).stdout).toMatch(
    /would now go to c03@example.com; approve job 1/,
  );
  expect((await command(site, 'documents', 'resend', 5)).stderr).toMatch(/no address for 05/);
  await site.mailIs(1, 'sent awaiting awaiting awaiting unlisted');
  expect(server.received).toEqual([addressOf('01')]);
  await command(site, 'jobs', 'approve', 1);
  await site.reaches('done', 1);
  expect(server.received.slice(1)).toEqual(['new@example.com', addressOf('03'), addressOf('04')]);
  await until(async () => (await health(site)).ok);
});

needs('pdftotext')('turning mail on and reprinting mail nothing, and sending again is recorded', async () => {
  const [server, printer] = [await scriptedServer(), await rawPrinter()];
  const site = mailSite(server.uri, listOf(1), { ...UNATTENDED, printer: printer.uri });
  site.setUp({ mailServer: undefined, mailList: undefined, mailKey: undefined });
  await startConfigured(site);
  site.drop('old', job(invoice(1, 'OLD')));
  await site.reaches('done', 1);
  await killAndRestart(site, site.setUp);
  site.drop('new', invoices(1, 2));
  await site.reaches('done', 2);
  await command(site, 'jobs', 'reprint', 1, 2);
  await command(site, 'jobs', 'reprint', 2, '--pages', 1);
  await command(site, 'jobs', 'reprint', 4, '--pages', '1-');
  const [, whole] = await site.reaches('done', 3, 4, 5, 6);
  expect(printed(printer)).toEqual(['1 OLD', '2 INVOICE', '1 OLD', '2 INVOICE', '1 INVOICE', '2 INVOICE']);
  expect(whole.warnings).toMatchObject([{ code: 'mail', message: expect.stringMatching(/were not printed/) }]);
  expect((await command(site, 'documents', 'resend', 1)).stderr).toMatch(/was not made for mail/);
  expect(server.received).toEqual([addressOf(1)]);

  expect((await command(site, 'documents', 'resend', 2)).stdout).toBe('document 2 is being mailed to c1@example.com\n');
  await until(async () => events((await site.jobs())[1]).endsWith('resent done'));
  expect(server.received).toEqual([1, 1].map(addressOf));
  expect(await jsonOf(site, 'audit')).toContainEqual(
    expect.objectContaining({ action: 'resend', job: 2, document: 2 }),
  );

  // A correction waits for a person, and the next one withdraws it.
  await command(site, 'jobs', 'reprint', 1, '--fresh');
  await site.mailIs(7, 'awaiting');
  await command(site, 'jobs', 'reprint', 1, '--fresh');
  await site.mailIs(7, 'cancelled');
  await site.reaches('done', 7);
  await site.mailIs(8, 'awaiting');
  expect([server.received.length, printer.received.length]).toEqual([2, 6]);
});

test('a redirect reaches only the tester, and what was approved for the tester does not go to customers', async () => {
  const server = await scriptedServer();
  const list = 'code,email,cc\n1,a@example.com,b@example.com\n';
  const site = await runningMailSite(server.uri, list, { ...UNATTENDED, mailRedirect: 'tester@example.com' });
  site.drop('a', invoices(1));
  await site.reaches('done', 1);
  expect(server.messages[0].split('\r\n\r\n')[0]).not.toMatch(/\b[ab]@example/);
  await command(site, 'queue', 'pause', 'default');
  site.drop('b', job(invoice(1, 'SECOND')));
  await site.reaches('paused', 2);
  await killAndRestart(site, () => site.setUp({ mailRedirect: undefined }));
  await command(site, 'queue', 'resume', 'default');
  await site.mailIs(2, 'awaiting');
  // The customer has not had these pages.
  site.drop('c', invoices(1));
  await site.reaches('done', 3);
  expect(server.received).toEqual(['tester@example.com', 'a@example.com,b@example.com']);
});

test('mail does not wait for a printer, keeps its rate, and stops at a cancel', async () => {
  const server = await scriptedServer();
  const config = { ...UNATTENDED, mailRate: 120, printer: `socket://127.0.0.1:${await freePort()}` };
  const codes = Array.from({ length: 200 }, (_, index) => index + 1);
  const site = await runningMailSite(server.uri, listOf(...codes.slice(1)), config);
  site.drop('a', invoices(...codes));
  await until(() => site.logged(/mail sent/).length >= 3);
  const { stdout } = await command(site, 'jobs', 'cancel', 1);
  const { length: sent } = server.received;
  expect(stdout).toMatch(`already mailed: ${sent}, withdrawn: ${199 - sent}`);
  await sleep(700);
  expect([server.received.length, (await site.jobs())[0].state]).toEqual([sent, 'cancelled']);
  // The first message is the slowest, so this counts from the job's arrival.
  const [{ received }] = await site.jobs();
  expect(Date.parse(site.logged(/mail sent/)[2].time) - Date.parse(received)).toBeGreaterThanOrEqual(1000);
});

test('a void document, or a PDF that has been replaced, is not mailed', async () => {
  const server = await scriptedServer();
  const site = await runningMailSite(server.uri, listOf(1, 2, 3));
  site.drop('a', invoices(1, 2, 3));
  await site.reaches('held', 1);
  await command(site, 'documents', 'void', 1);
  fs.copyFileSync(path.join(site.out, 'a_3.pdf'), path.join(site.out, 'a_2.pdf'));
  await command(site, 'jobs', 'approve', 1);
  expect((await site.mailIs(1, 'cancelled failed sent'))[1].reason.message).toMatch(/no longer the PDF/);
  expect(server.received).toEqual([addressOf(3)]);
});

test.each([
  [
    'a restored backup',
    (site, backup) => fs.rmSync(site.state, { recursive: true }) ?? fs.renameSync(backup, site.state),
  ],
  ['a recovered database', (site) => fs.writeFileSync(path.join(site.state, 'spool.db'), 'damaged')],
])('approved mail in %s waits for a person again', async (_, replace) => {
  const port = await freePort();
  const site = await runningMailSite(`smtp://127.0.0.1:${port}`, listOf(1), UNATTENDED);
  site.drop('a', invoices(1));
  await site.hears(/cannot send through/);
  const backup = path.join(site.root, 'backup');
  await command(site, 'backup', backup);
  await site.stop();
  const server = await scriptedServer({ port });
  replace(site, backup);
  await startConfigured(site);
  expect((await site.mailIs(1, 'awaiting'))[0].reason.message).toMatch(/may have been mailed already/);
  expect(server.received).toEqual([]);
  await command(site, 'jobs', 'approve', 1);
  await site.reaches('done', 1);
  expect(server.received).toEqual([addressOf(1)]);
});
