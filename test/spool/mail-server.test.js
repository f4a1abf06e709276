// What a mail server may do to a message, and how the service signs in.
const fs = require('node:fs');
const https = require('node:https');
const path = require('node:path');
const { text } = require('node:stream/consumers');
const { addressOf, invoice, listOf } = require('../support/mail');
const { needs } = require('../support/needs');
const { scratch, tool } = require('../support/run');
const { until } = require('../support/service');
const { listening } = require('../support/spool');
const { job } = require('../support/streams');
const { refusal, runningMailSite, scriptedServer } = require('./mail-helpers');
const { command, health, killAndRestart } = require('./operator-helpers');

const UNATTENDED = { mailApproval: false };
const invoices = (...codes) => job(codes.map((code) => invoice(code)));

/** Gives each address's steps in turn, and then none. */
const script = (steps) => (address) => steps[/^c(\d+)@/.exec(address)?.[1] ?? address]?.shift();

test('a temporary refusal is tried again, a permanent one fails, and an unknown outcome is held', async () => {
  const server = await scriptedServer({
    atRecipient: script({
      1: [refusal(451, 'greylisted')],
      2: [refusal(550, 'no such user')],
      3: ['drop'],
      'busy@example.com': [refusal(450, 'mailbox busy')],
      'gone@example.com': [refusal(550, 'has left')],
    }),
    atEnd: script({ 4: [refusal(452, 'no room')], 5: [refusal(554, '迷惑メール')], 6: ['drop'], 7: ['hang'] }),
  });
  const list = `${listOf(1, 2, 3, 4, 5, 6, 7).replace('email', 'email,cc')}8,c8@example.com,busy@example.com\n9,c9@example.com,gone@example.com`;
  const site = await runningMailSite(server.uri, list, { ...UNATTENDED, printerTimeout: 2 });
  site.drop('a', invoices(1, 2, 3, 4, 5, 6, 7, 8, 9));
  const mail = await site.mailIs(1, 'sent failed sent sent failed held held sent failed');
  expect([1, 4, 5, 8].map((at) => mail[at].reason.message)).toEqual([
    'the server answered: 550 no such user (c2@example.com)',
    'the server answered: 554 迷惑メール',
    expect.stringMatching(/may or may not have been mailed/),
    'the server answered: 550 has left (gone@example.com)',
  ]);
  const once = [...[1, 3, 4, 6, 7].map(addressOf), 'c8@example.com,busy@example.com'];
  expect(server.received.toSorted()).toEqual(once);

  await command(site, 'jobs', 'retry', 1);
  await site.mailIs(1, 'sent sent sent sent sent held held sent sent');
  await command(site, 'documents', 'resend', 6);
  await site.mailIs(1, 'sent sent sent sent sent sent held sent sent');
  expect(server.received.slice(once.length)).toEqual([
    ...[2, 5].map(addressOf),
    'c9@example.com,gone@example.com',
    addressOf(6),
  ]);
});

test('a kill holds only a message that may have arrived, even when the host sends it again', async () => {
  const first = ['hang'];
  const server = await scriptedServer({ atRecipient: script({ 1: first }), atEnd: script({ 2: ['hang'] }) });
  const site = await runningMailSite(server.uri, listOf(1, 2, 3), UNATTENDED);
  site.drop('a', invoices(1, 2, 3));
  await until(() => first.length === 0);
  await killAndRestart(site);
  await until(() => server.received.length === 2);
  await killAndRestart(site);
  await site.mailIs(1, 'sent held sent');
  site.drop('b', invoices(2));
  await site.mailIs(2, 'awaiting');
  expect(server.received).toEqual([1, 2, 3].map(addressOf));
});

test('a document that is voided while the server is answering does not go', async () => {
  let answer;
  const server = await scriptedServer({ atRecipient: () => !answer && new Promise((resolve) => (answer = resolve)) });
  const site = await runningMailSite(server.uri, listOf(1, 2), UNATTENDED);
  site.drop('a', invoices(1, 2));
  await until(() => answer);
  await command(site, 'documents', 'void', 1);
  answer();
  await site.mailIs(1, 'cancelled sent');
  expect(server.received).toEqual([addressOf(2)]);
});

describe('credentials', () => {
  const SECRET = 'pass word+/秘密';
  let certificate;

  function trusted() {
    if (!certificate) {
      const [key, cert] = ['key.pem', 'cert.pem'].map((name) => path.join(scratch(), name));
      const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
      tool('openssl', [...request.split(' '), '-keyout', key, '-out', cert]);
      certificate = {
        tls: { key: fs.readFileSync(key), cert: fs.readFileSync(cert) },
        env: { NODE_EXTRA_CA_CERTS: cert },
      };
    }
    return certificate;
  }

  async function expectNoTraceOf(site, ...secrets) {
    const pages = ['/health', '/api/queues/default', '/api/set-up?queue=default', '/api/jobs/1', '/api/jobs/1/mail'];
    const shown = await Promise.all(pages.map(async (page) => (await fetch(new URL(page, site.ready.web))).text()));
    const stored = ['spool.db', 'spool.db-wal'].map((name) => fs.readFileSync(path.join(site.state, name), 'utf8'));
    const all = [JSON.stringify(site.log), ...shown, ...stored].join();
    expect(secrets.filter((secret) => all.includes(secret))).toEqual([]);
  }

  needs('openssl').each([
    ['STARTTLS', {}],
    ['smtps', { secure: true }],
  ])('a password goes over %s, and a refused one stops nothing for good', async (_, options) => {
    const { tls, env } = trusted();
    const tried = [];
    const encoded = Buffer.from(`\0me\0${SECRET}`).toString('base64');
    function onAuth({ username, password }, { secure }, done) {
      tried.push([username, password, secure]);
      done(tried.length === 1 ? refusal(535, `wrong: ${password} ${encoded}`) : undefined, { user: username });
    }
    const server = await scriptedServer({ ...tls, ...options, authOptional: false, onAuth });
    const credentials = { PAGESPRINT_MAIL_USER: 'me', PAGESPRINT_MAIL_PASSWORD: SECRET };
    const site = await runningMailSite(
      server.uri,
      listOf(1),
      { ...UNATTENDED, web: 0 },
      { env: { ...env, ...credentials } },
    );
    site.drop('a', invoices(1));
    await site.reaches('done', 1);
    expect(site.logged(/cannot send through .*535 wrong: \*\*\* \*\*\*$/)).toHaveLength(1);
    expect([tried, server.received]).toEqual([Array(2).fill(['me', SECRET, true]), [addressOf(1)]]);
    expect((await health(site)).ok).toBe(true);
    await expectNoTraceOf(site, SECRET, encoded);
  });

  needs('openssl').each([
    ['has no TLS', { disabledCommands: ['STARTTLS'] }, /STARTTLS/],
    ['has an unknown certificate', {}, /self.signed/],
  ])('no password goes to a server that %s', async (_, options, cause) => {
    const onAuth = jest.fn();
    const server = await scriptedServer({ ...trusted().tls, ...options, allowInsecureAuth: true, onAuth });
    const env = { PAGESPRINT_MAIL_PASSWORD: SECRET, NODE_TLS_REJECT_UNAUTHORIZED: '0' };
    const site = await runningMailSite(server.uri, listOf(1), UNATTENDED, { env });
    site.drop('a', invoices(1));
    await site.hears(cause);
    await site.mailIs(1, 'pending');
    expect([onAuth.mock.calls, server.received]).toEqual([[], []]);
  });

  needs('openssl')(
    'OAuth fetches a token only over verified TLS, keeps it, and renews one that is refused',
    async () => {
      const { tls, env } = trusted();
      const [forms, tokens] = [[], []];
      const tokenService = https.createServer(tls, async (request, response) => {
        forms.push(Object.fromEntries(new URLSearchParams(await text(request))));
        const refused = { error_description: `AADSTS7000215: ${forms[0].client_secret} is wrong` };
        response.end(
          JSON.stringify(forms.length === 1 ? refused : { access_token: `token-${forms.length}`, expires_in: 3599 }),
        );
      });
      function onAuth({ username, accessToken }, session, done) {
        tokens.push(`${username} ${accessToken}`);
        done(accessToken === 'token-2' ? refusal(535, `${accessToken} is revoked`) : undefined, { user: username });
      }
      const server = await scriptedServer({ ...tls, authOptional: false, authMethods: ['XOAUTH2'], onAuth });
      const file = path.join(scratch(), 'mail.txt');
      const lines = [
        `TOKEN_URL=https://127.0.0.1:${await listening(tokenService)}/token`,
        'CLIENT_ID=app',
        `CLIENT_SECRET=${SECRET}`,
      ];
      fs.writeFileSync(file, lines.map((line) => `PAGESPRINT_MAIL_${line}\n`).join(''));
      const config = { ...UNATTENDED, web: 0, mailCredentials: file };
      const site = await runningMailSite(server.uri, listOf(1, 2), config, {
        env: { NODE_TLS_REJECT_UNAUTHORIZED: '0' },
      });
      site.drop('a', invoices(1, 2));
      await site.hears(/cannot get a token.*self.signed/);
      await site.stop();
      expect(forms).toEqual([]);

      await site.run(['--config', 'config.json'], { env });
      await site.reaches('done', 1);
      const scope = 'https://outlook.office365.com/.default';
      expect(forms).toEqual(
        Array(3).fill({ grant_type: 'client_credentials', client_id: 'app', client_secret: SECRET, scope }),
      );
      expect(tokens).toEqual([2, 3, 3].map((number) => `billing@example.com token-${number}`));
      expect(site.logged(/AADSTS7000215: \*\*\* is wrong/)).toHaveLength(1);
      await expectNoTraceOf(site, SECRET, 'token-2', 'token-3');
    },
  );
});
