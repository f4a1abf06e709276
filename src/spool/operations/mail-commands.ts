// Carries out the commands that let mail go.
import { type Message, msg } from '../../messages';
import { Conflict, refusal } from '../../page/problems';
import { sendsMail } from '../config/mail';
import { readMailList } from '../config/mail-list';
import { checkResend, type JobCommand, type ResendCommand } from '../model/commands';
import type { Author, Job } from '../model/job';
import { addressOf, byList } from '../model/mail';
import { mailing } from '../model/states';
import type { Context } from '../runtime/context';

export function approve({ store }: Context, { id, options }: JobCommand, by: Author): void {
  const documents = store.documentsWithMail(id, ['awaiting']);
  const { length: count } = documents;
  if ((options?.seen ?? count) !== count) throw new Conflict(msg('mail.changedMeanwhile'));
  const change = mailing(id, documents, { state: 'pending', reason: undefined });
  store.change([{ ...change, action: 'approved', note: msg('mail.documents', { count }), by }]);
}

/** It goes by today's list. Recipients that nobody has seen must be approved first. */
export async function resend(
  { store, queues }: Context,
  { document: id, seen }: ResendCommand,
  by: Author,
): Promise<Job> {
  const { job } = checkResend(id, store.document(id));
  const queue = queues.get((store.job(job) as Job).queue);
  if (!sendsMail(queue)) throw refusal(msg('mail.turnedOff'));
  const list = await readMailList(queue);
  const { mail: before } = checkResend(id, store.document(id));
  if (seen !== undefined && seen !== (before.time ?? '')) throw new Conflict(msg('mail.changedMeanwhile'));
  const mail = byList({ ...before, isRepeat: before.isRepeat || Boolean(before.time) }, list, queue.mailRedirect);
  if (mail.state === 'failed') throw refusal(mail.reason as Message);
  const note = msg('mail.documentTo', { id, address: addressOf(mail) });
  store.change([{ id: job, mail: new Map([[id, mail]]), action: 'resent', note, by }]);
  return store.job(job) as Job;
}
