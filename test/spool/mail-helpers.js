// A service that sends mail, and a mail server that does what a test says.
const fs = require('node:fs');
const path = require('node:path');
const { buffer } = require('node:stream/consumers');
const { SMTPServer } = require('smtp-server');
const { MAIL_QUEUE } = require('../support/mail');
const { until } = require('../support/service');
const { listening, newSite } = require('../support/spool');
const { configure, startConfigured } = require('./operator-helpers');

const refusal = (responseCode, words) => Object.assign(new Error(words), { responseCode });

/**
 * `atRecipient(address)` and `atEnd(address)` may give a refusal, 'drop' to close the connection, or 'hang'. `received`
 * has the recipients of each message that arrived whole and was not refused.
 */
async function scriptedServer({ port, atRecipient = () => {}, atEnd = () => {}, ...options } = {}) {
  const [received, messages] = [[], []];
  const answer = (step, session, done) => {
    if (step === 'drop') [...server.connections].find(({ id }) => id === session.id)._socket.destroy();
    else if (step !== 'hang') done(step);
  };
  const server = new SMTPServer({
    authOptional: true,
    logger: false,
    disableReverseLookup: true,
    onRcptTo: async ({ address }, session, done) => answer(await atRecipient(address), session, done),
    async onData(stream, session, done) {
      const bytes = await buffer(stream).catch(() => {});
      if (!bytes) return;
      const recipients = session.envelope.rcptTo.map(({ address }) => address);
      const step = atEnd(recipients[0]);
      if (!(step instanceof Error)) {
        received.push(recipients.join());
        messages.push(bytes.toString());
      }
      answer(step, session, done);
    },
    ...options,
  }).on('error', () => {});
  const uri = `${options.secure ? 'smtps' : 'smtp'}://127.0.0.1:${await listening(server.server, port)}`;
  return { uri, received, messages };
}

/** A site whose queue mails by `list`. `site.setUp` writes its config again, with changes. */
function mailSite(mailServer, list, config = {}) {
  const site = newSite();
  const usual = { ...MAIL_QUEUE, folder: 'in', out: 'out', mailList: 'list.csv', mailRate: 60_000, mailServer };
  site.write = (name, content) => fs.writeFileSync(path.join(site.root, name), content);
  site.setUp = (changes) => configure(site, { ...usual, ...config, ...changes });
  site.mail = async (id) => (await site.store()).documents(id).map(({ mail }) => mail);
  /** Waits until a job's documents have these states, and gives their mail. */
  site.mailIs = async (id, states) => {
    const now = async () => (await site.mail(id)).map((mail) => mail?.state).join(' ');
    const isStored = async () => (await site.store()).job(id)?.documents;
    await until(async () => (await now()) === states && isStored(), undefined, 30_000).catch(() => {});
    expect(await now()).toBe(states);
    return site.mail(id);
  };
  site.write('list.csv', list);
  site.setUp();
  return site;
}

async function runningMailSite(mailServer, list, config, options) {
  const site = mailSite(mailServer, list, config);
  await startConfigured(site, options);
  return site;
}

module.exports = { mailSite, refusal, runningMailSite, scriptedServer };
