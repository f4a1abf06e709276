// Hands one message to a mail server, and tells whether the server may have it. nodemailer's transports cannot tell.
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import https from 'node:https';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import MailComposer from 'nodemailer/lib/mail-composer';
import SMTPConnection from 'nodemailer/lib/smtp-connection';
import XOAuth2 from 'nodemailer/lib/xoauth2';
import { type Message, msg } from '../../messages';
import type { Credentials } from '../config/mail';
import { type MailServer, parseMailServer } from '../config/mail-address';

export interface Letter {
  from: { name: string; address: string };
  to: string;
  cc?: string;
  subject: string;
  text: string;
  attachments: { filename: string; content: Buffer }[];
}

export interface Sending {
  server: string;
  credentials?: Credentials;
  timeoutMs: number;
  /** Gives the attempt up. */
  signal: AbortSignal;
  /** Called when the server is ready for the message. If it throws, nothing is sent. */
  beforeSending(): void;
}

/** `away` concerns every message, and `later` only this one. After either, the server does not have it. */
export interface Sent {
  outcome: 'sent' | 'away' | 'later' | 'refused' | 'unknown';
  words: Message;
}

type Stage = 'token' | 'connecting' | 'envelope' | 'message';

const SCOPE = 'https://outlook.office365.com/.default';
const SIGN_IN_FIRST = 530;
const MOST_WORDS = 500;

/** For each client, its token and when to fetch another. */
const tokens = new Map<string, { token: string; renewAt: number }>();

async function tokenFor(credentials: Credentials, { timeoutMs, signal }: Sending): Promise<string> {
  const known = tokens.get(JSON.stringify(credentials));
  if (known && known.renewAt > Date.now()) return known.token;
  const { tokenUrl = '', clientId = '', secret } = credentials;
  const form = { grant_type: 'client_credentials', client_id: clientId, client_secret: secret, scope: SCOPE };
  const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
  // Unlike fetch, this checks the certificate even where NODE_TLS_REJECT_UNAUTHORIZED says not to.
  const request = https.request(tokenUrl, { method: 'POST', headers, rejectUnauthorized: true, agent: false, signal });
  request.on('error', () => {}).setTimeout(timeoutMs, () => request.destroy(new Error('Timeout')));
  const [response] = (await once(request.end(new URLSearchParams(form).toString()), 'response')) as [IncomingMessage];
  const answer = ((await json(response).catch(() => {})) ?? {}) as Record<string, string | undefined>;
  const { access_token: token, expires_in: seconds, error_description: words = `HTTP ${response.statusCode}` } = answer;
  if (typeof token !== 'string') throw new Error(words);
  tokens.set(JSON.stringify(credentials), { token, renewAt: Date.now() + Number(seconds) * 800 });
  return token;
}

/** A server may repeat what it was sent, as it is or in base64. */
function withoutSecrets(text: string, secrets: string[]): string {
  const hide = (rest: string, secret: string): string =>
    rest
      .replaceAll(secret, '***')
      .replaceAll(new URLSearchParams({ '': secret }).toString().slice(1), '***')
      .replace(/[\w+/]+=*/g, (word) => (Buffer.from(word, 'base64').includes(secret) ? '***' : word));
  return secrets.reduce(hide, text).replace(/\s+/g, ' ').slice(0, MOST_WORDS);
}

function openConnection({ server, credentials, timeoutMs }: Sending): SMTPConnection {
  const address = parseMailServer(server) as MailServer;
  return new SMTPConnection({
    ...address,
    requireTLS: Boolean(credentials),
    // A relay that would take the message in plain text often has a certificate of its own making.
    tls: { rejectUnauthorized: address.secure || Boolean(credentials) },
    connectionTimeout: timeoutMs,
    socketTimeout: timeoutMs,
    allowInternalNetworkInterfaces: true,
  });
}

function failureOf(error: SMTPConnection.SMTPError, stage: Stage, server: string, secrets: string[]): Sent {
  const { response, responseCode = 0, command = '', recipient } = error.rejectedErrors?.[0] ?? error;
  const isOfMessage = recipient !== undefined || /^(MAIL|RCPT|DATA)/.test(command);
  if (isOfMessage && responseCode >= 400 && responseCode !== SIGN_IN_FIRST) {
    const words = withoutSecrets(recipient ? `${response} (${recipient})` : String(response), secrets);
    return { outcome: responseCode < 500 ? 'later' : 'refused', words: msg('mail.answered', { words }) };
  }
  const words = withoutSecrets(error.message, secrets);
  if (stage === 'message') return { outcome: 'unknown', words: msg('mail.unanswered', { words }) };
  if (stage === 'token') return { outcome: 'away', words: msg('mail.noToken', { words }) };
  // A server that hangs up on one recipient may take the others.
  const outcome = stage === 'envelope' && responseCode !== SIGN_IN_FIRST ? 'later' : 'away';
  return { outcome, words: msg('mail.away', { server, words }) };
}

/** It never fails. Each message has a connection of its own, so that no failure concerns two. */
export async function sendLetter(letter: Letter, sending: Sending): Promise<Sent> {
  const { server, credentials, signal } = sending;
  const secrets = credentials ? [credentials.secret] : [];
  const connection = openConnection(sending);
  const envelope: SMTPConnection.Envelope & { rejectedErrors?: Error[] } = {
    from: letter.from.address,
    to: [...new Set([letter.to, letter.cc ?? letter.to])],
  };
  let stage = 'token' as Stage;
  let breakOff: (error: unknown) => void = () => {};
  const step = <Result>(start: (done: (error?: Error | null, result?: Result) => void) => void): Promise<Result> =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      breakOff = reject;
      start((error, result) => (error ? reject(error) : resolve(result as Result)));
    });
  const abort = (): void => breakOff(signal.reason);
  connection.on('error', (error) => breakOff(error));
  signal.addEventListener('abort', abort);

  /** It is first read when the server has answered DATA. A message that lacks its end is thrown away. */
  async function* content(): AsyncGenerator<Buffer> {
    // nodemailer would go on with the other recipient, who would then get it twice.
    if (envelope.rejectedErrors?.[0]) throw envelope.rejectedErrors[0];
    sending.beforeSending();
    stage = 'message';
    yield* new MailComposer({ ...letter, textEncoding: 'base64' }).compile().createReadStream();
  }

  try {
    const token = credentials?.tokenUrl && (await tokenFor(credentials, sending));
    if (token) secrets.push(token);
    stage = 'connecting';
    await step((done) => connection.connect(done));
    if (credentials) {
      const { user, secret: pass } = credentials;
      const auth = token ? { user, oauth2: new XOAuth2({ user, accessToken: token }) } : { user, pass };
      await step((done) => connection.login(auth, done));
    }
    stage = 'envelope';
    const { response } = await step<SMTPConnection.SentMessageInfo>((done) =>
      connection.send(envelope, Readable.from(content()), done),
    );
    connection.quit();
    return { outcome: 'sent', words: msg('mail.answered', { words: withoutSecrets(response, secrets) }) };
  } catch (error) {
    if (stage === 'connecting') tokens.delete(JSON.stringify(credentials));
    return failureOf(error as SMTPConnection.SMTPError, stage, server, secrets);
  } finally {
    signal.removeEventListener('abort', abort);
    connection.close();
  }
}
