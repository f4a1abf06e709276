// What a queue needs to send mail: its list, the texts of a message, and its credentials.
import { parseField } from '../../documents/fields';
import { flagName } from '../../job/settings';
import { clauses, type Message, messageOf, msg } from '../../messages';
import { mistake, PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import { halfWidth } from '../../system/typed-text';
import type { Config, QueueConfig } from './load';
import { parseSender } from './mail-address';
import { type MailList, readMailFile, readMailList } from './mail-list';

const NEEDED = ['mailServer', 'mailFrom', 'mailKey', 'mailList', 'out'] as const;
export type MailQueue = QueueConfig & Record<(typeof NEEDED)[number], string>;

/** With `tokenUrl`, the secret is that of an OAuth client. Otherwise it is the user's password. */
export interface Credentials {
  user: string;
  secret: string;
  clientId?: string;
  tokenUrl?: string;
}

export interface MailSetup {
  queue: MailQueue;
  list: MailList;
  subject: string;
  body: string;
  credentials?: Credentials;
}

const DEFAULT_SUBJECT = '書類送付のご案内';
const DEFAULT_BODY = `いつもお世話になっております。

書類を PDF でお送りいたします。添付ファイルをご確認ください。
お心当たりのない場合は、お手数ですが送信元までお知らせください。
`;
const MOST_ROWS_SHOWN = 10;
const PLACEHOLDER = /[{｛](?:(field|list)[:：])?([^{}｛｝]*)[}｝]/g;
const CREDENTIAL = /^\s*PAGESPRINT_MAIL_(USER|PASSWORD|TENANT|TOKEN_URL|CLIENT_ID|CLIENT_SECRET)\s*=\s*(.*?)\s*$/;

/** The server and the sender may stand at the top of a config file, for queues that send no mail too. */
export const sendsMail = (queue?: QueueConfig): queue is MailQueue => Boolean(queue?.mailList ?? queue?.mailKey);

/** `option` is the setting that gave the template. A value is never read as a template again. */
export function fillIn(template: string, values: Record<'field' | 'list', Map<string, string>>, option = ''): string {
  return template.replace(PLACEHOLDER, (whole, source: 'field' | 'list' | undefined, name: string) => {
    const value = source ? values[source].get(name) : (values.field.get(name) ?? values.list.get(name));
    if (value === undefined) throw mistake(msg('mail.unknownName', { name: whole }), option);
    return value;
  });
}

async function credentialsInFile(file: string): Promise<Record<string, string>> {
  const values: Record<string, string> = {};
  for (const [at, line] of (await readMailFile(file, 'mailCredentials')).split(/\r\n|\r|\n/).entries()) {
    const [, name, value] = CREDENTIAL.exec(line) ?? [];
    if (name) values[`PAGESPRINT_MAIL_${name}`] = value;
    // The line itself may be a password.
    else if (!/^\s*(#|$)/.test(line)) throw mistake(msg('mail.badLine', { file, line: at + 1 }), 'mailCredentials');
  }
  return values;
}

async function credentialsOf({ mailCredentials: file, mailFrom }: MailQueue): Promise<Credentials | undefined> {
  const given = file ? await credentialsInFile(file) : process.env;
  const get = (name: string): string | undefined => given[`PAGESPRINT_MAIL_${name}`] || undefined;
  const lack = (name: string): never => {
    throw mistake(msg('mail.lacksCredential', { name: `PAGESPRINT_MAIL_${name}` }), 'mailCredentials');
  };
  const need = (name: string): string => get(name) ?? lack(name);
  const user = get('USER') ?? (parseSender(mailFrom)?.address as string);
  if (!['TENANT', 'TOKEN_URL', 'CLIENT_ID', 'CLIENT_SECRET'].some(get)) {
    return get('USER') || get('PASSWORD') ? { user, secret: need('PASSWORD') } : undefined;
  }
  const tokenUrl =
    get('TOKEN_URL') ?? `https://login.microsoftonline.com/${encodeURIComponent(need('TENANT'))}/oauth2/v2.0/token`;
  if (!/^https:\/\/[^@]+$/.test(tokenUrl) || !URL.canParse(tokenUrl))
    throw mistake(msg('mail.badTokenUrl'), 'mailCredentials');
  return { user, secret: need('CLIENT_SECRET'), clientId: need('CLIENT_ID'), tokenUrl };
}

const fieldNames = ({ settings }: QueueConfig): string[] =>
  settings.field.flatMap((text) => parseField(text)?.name ?? []);

/** The key's field, as --field spells it. */
export const keyFieldOf = (queue: MailQueue): string | undefined =>
  fieldNames(queue).find((name) => name === queue.mailKey) ??
  fieldNames(queue).find((name) => halfWidth(name) === halfWidth(queue.mailKey));

/** Reads the queue's files as they are now. It throws where no message could be made. */
export async function readMailSetup(queue: MailQueue): Promise<MailSetup> {
  const list = await readMailList(queue);
  const subject = queue.mailSubject ?? DEFAULT_SUBJECT;
  const body = queue.mailBody ? await readMailFile(queue.mailBody, 'mailBody') : DEFAULT_BODY;
  const blank = (names: string[]): Map<string, string> => new Map(names.map((name) => [name, '']));
  const values = { field: blank(fieldNames(queue)), list: blank(list.headings) };
  fillIn(subject, values, 'mailSubject');
  fillIn(body, values, 'mailBody');
  return { queue, list, subject, body, credentials: await credentialsOf(queue) };
}

/** What is wrong with the queue's files now, bad rows included. */
export async function mailProblemOf(queue: MailQueue): Promise<Message | undefined> {
  const problems = await readMailSetup(queue).then(
    ({ list }) => list.problems,
    (error) => [causeOf(error)],
  );
  const count = problems.length - MOST_ROWS_SHOWN;
  return (
    problems[0] &&
    clauses(problems[0], ...problems.slice(1, MOST_ROWS_SHOWN), count > 0 && msg('mail.moreRows', { count }))
  );
}

async function checkQueue(queue: QueueConfig): Promise<void> {
  const missing = NEEDED.find((name) => !queue[name]);
  if (missing) throw mistake(msg('mail.needs', { flag: `--${flagName(missing)}` }), missing);
  if (queue.printer && queue.printerLanguage === 'original') throw mistake(msg('mail.notOriginal'), 'printerLanguage');
  if (!sendsMail(queue) || !keyFieldOf(queue))
    throw mistake(msg('jobs.fieldMissing', { flag: '--mail-key', name: queue.mailKey ?? '' }), 'mailKey');
  await readMailSetup(queue);
}

/** A bad row of a list is no reason to refuse: the service reports it, and the other documents go on. */
export async function checkMail({ queues }: Config): Promise<void> {
  const all: QueueConfig[] = Object.values(queues);
  const mailing = all.filter(sendsMail);
  for (const queue of mailing.length > 0 ? mailing : all.filter(({ mailServer }) => mailServer)) {
    await checkQueue(queue).catch((error) => {
      if (!(error instanceof PagesprintError)) throw error;
      throw mistake(msg('service.inQueue', { queue: queue.name, problem: messageOf(error) }), error.field);
    });
  }
}
