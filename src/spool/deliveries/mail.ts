// Mails documents, one at a time. Before a message leaves, the store says that it may have gone.
import fs from 'node:fs/promises';
import { basename } from 'node:path';
import { clauses, type Message, msg } from '../../messages';
import { refusal } from '../../page/problems';
import { causeOf } from '../../system/files';
import type { QueueConfig } from '../config/load';
import { fillIn, mailProblemOf, type MailSetup, readMailSetup, sendsMail } from '../config/mail';
import { parseSender } from '../config/mail-address';
import type { JobDocument } from '../model/document';
import type { Job } from '../model/job';
import { addressOf, asRepeat, byList, isUnsent, type Mail } from '../model/mail';
import { mailing } from '../model/states';
import { type Context, mayStart, save, writeState } from '../runtime/context';
import { backOff, pause, withFirstOf } from '../runtime/waiting';
import { newPdfHash } from '../store/archived';
import type { Backend } from './dispatcher';
import { type Letter, sendLetter } from './smtp';

type Mailed = JobDocument & { mail: Mail };

const LOOK_MS = 200;
// Some servers lock an account that keeps giving a wrong password, and greylisting lasts for minutes.
const LONGEST_DELAY_MS = 300_000;
const STATE_AFTER = { sent: 'sent', away: 'pending', later: 'pending', refused: 'failed', unknown: 'held' } as const;

/** What must wait before its next attempt. It waits longer after each failure. */
class Delays<Key> extends Map<Key, { failures: number; until: number }> {
  isOver(key: Key): boolean {
    return (this.get(key)?.until ?? 0) <= performance.now();
  }

  note(key: Key, hasFailed: boolean): void {
    const failures = (this.get(key)?.failures ?? 0) + 1;
    if (hasFailed) this.set(key, { failures, until: performance.now() + backOff(failures, LONGEST_DELAY_MS) });
    else this.delete(key);
  }
}

async function letterOf({ file, digest, fields, mail }: Mailed, setup: MailSetup): Promise<Letter> {
  const content = await fs.readFile(file);
  // Another customer's PDF may have taken the name.
  if (newPdfHash().update(content).digest('base64url') !== digest) throw refusal(msg('mail.pdfChanged'));
  const values = { field: new Map(fields), list: setup.list.find(mail.key)?.columns ?? new Map() };
  const { to = '', cc, redirect } = mail;
  const lead = redirect ? `【テスト送信】本来の宛先: ${[to, cc].filter(Boolean).join(', ')}\n\n` : '';
  return {
    from: parseSender(setup.queue.mailFrom) as Letter['from'],
    ...(redirect ? { to: redirect } : { to, cc }),
    // A mail reader would decode what stands between =? and ?=.
    subject: fillIn(setup.subject, values).replace(/\p{Cc}+|(?<==)(?=\?)/gu, ' '),
    text: lead + fillIn(setup.body, values),
    attachments: [{ filename: basename(file), content }],
  };
}

export class MailBackend implements Backend {
  /** It sees all jobs at once, so that one which must wait holds up no other. */
  readonly batchSize = Infinity;
  private readonly documents = new Delays<number>();
  private readonly queues = new Delays<string>();
  /** By server: when its last message began. */
  private readonly began = new Map<string | undefined, number>();

  constructor(private readonly context: Context) {
    // A new config may be the remedy.
    context.notices.on('queues', () => this.queues.clear());
  }

  /** All mail goes in one line, so that the check for pages that were already mailed sees every earlier message. */
  destinationOf(): string {
    return '';
  }

  mayGo(job: Job): boolean {
    return job.deliveries.mail?.state === 'pending' && mayStart(this.context, job);
  }

  /** At the start: nobody can know whether the server has a message that was on its way. */
  async recover(): Promise<void> {
    const { store } = this.context;
    for (const { id, deliveries } of [...store.active.values()]) {
      if (!deliveries.mail?.details.sending) continue;
      const cut = store.documentsWithMail(id, ['sending']);
      await save(this.context, [mailing(id, cut, { state: 'held', reason: msg('mail.stoppedSending') })]);
    }
  }

  /** Keeps health up to date, so that a bad list is seen before any job comes. */
  async inspect(): Promise<void> {
    const { config, queues, store } = this.context;
    for (const name of new Set([...queues.keys(), ...store.newNames.keys()])) {
      const queue = config.queues[name];
      this.showProblem('mail files', name, sendsMail(queue) ? await mailProblemOf(queue) : undefined);
      const isWaiting = [...store.active.values()].some((job) => job.queue === name && this.mayGo(job));
      if (!isWaiting) this.showProblem('mail', name, undefined);
    }
  }

  /** Makes one attempt at most, so that a pause, a cancel or a new config counts from the next message on. */
  async work(jobs: Job[], cancel: AbortSignal): Promise<void> {
    const { context, documents } = this;
    let idleMs = LOOK_MS;
    for (const job of jobs.filter(({ queue }) => this.queues.isOver(queue))) {
      if (job.mayBeMailed) return this.askAgain(job);
      const queue = context.queues.get(job.queue) as QueueConfig;
      const early = (this.began.get(queue.mailServer) ?? -Infinity) + 60_000 / queue.mailRate - performance.now();
      if (early > 0) idleMs = Math.min(idleMs, early);
      const ids = early > 0 ? [] : context.store.pendingMail(job.id, documents.size + 1);
      const next = ids.find((id) => documents.isOver(id));
      if (!next) continue;
      const mail = await this.attempt(context.store.document(next) as Mailed, queue, cancel);
      return mail && this.settle(job, next, mail);
    }
    await pause(idleMs, context.signal);
  }

  /** After a restore or a recovery, an earlier approval may have been used already. */
  private askAgain({ id }: Job): Promise<void> {
    const { store } = this.context;
    return writeState(this.context, () => {
      const documents = store.documentsWithMail(id, ['pending', 'awaiting']);
      const change = mailing(id, documents, { state: 'awaiting', reason: msg('mail.mayBeMailed') });
      store.change([{ ...change, set: { mayBeMailed: undefined } }]);
    });
  }

  /** Gives the mail as it is afterwards, or undefined if the attempt was called off. */
  private async attempt(document: Mailed, queue: QueueConfig, cancel: AbortSignal): Promise<Mail | undefined> {
    const setup = sendsMail(queue) ? await readMailSetup(queue).catch(causeOf) : msg('mail.turnedOff');
    if ('message' in setup) {
      this.showObstacle(queue, setup);
      return { ...document.mail, reason: setup };
    }
    const listed = byList(document.mail, setup.list, queue.mailRedirect);
    const mail = listed.state === 'failed' ? listed : asRepeat(listed, this.context.store.mailedBefore(listed));
    if (mail.state !== 'pending') return mail;
    const letter = await letterOf({ ...document, mail }, setup).catch(causeOf);
    if (!('message' in letter)) return this.send({ ...document, mail }, letter, setup, cancel);
    return { ...mail, state: 'failed', reason: msg('mail.cannotMake', { file: document.file, cause: letter }) };
  }

  private async send(
    document: Mailed,
    letter: Letter,
    setup: MailSetup,
    cancel: AbortSignal,
  ): Promise<Mail | undefined> {
    const { store, config, queues, signal, deadline } = this.context;
    const [{ id, job }, { queue, credentials }] = [document, setup];
    const calledOff = new AbortController();
    let { mail } = document;
    const beforeSending = (): void => {
      // The document may have been voided, or its queue paused or changed, while the server was answering.
      const isWanted = store.document(id)?.mail?.state === 'pending' && this.mayGo(store.job(job) as Job);
      if (!isWanted || queues.get(queue.name) !== queue) calledOff.abort();
      calledOff.signal.throwIfAborted();
      const sending: Mail = { ...mail, state: 'sending', time: new Date().toISOString() };
      store.change([{ id: job, mail: new Map([[id, sending]]) }]);
      mail = sending;
    };
    const sending = { server: queue.mailServer, credentials, timeoutMs: config.printerTimeout * 1000, beforeSending };
    this.began.set(queue.mailServer, performance.now());
    const { outcome, words } = await withFirstOf([signal, cancel], (stop) => {
      // A message that has begun gets time for its answer.
      stop.addEventListener('abort', () => mail.state !== 'sending' && calledOff.abort());
      if (stop.aborted) calledOff.abort();
      return withFirstOf([calledOff.signal, deadline], (signal) => sendLetter(letter, { ...sending, signal }));
    });
    if (calledOff.signal.aborted) return undefined;
    this.showObstacle(queue, outcome === 'away' ? words : undefined);
    this.documents.note(id, outcome === 'later');
    const reason = clauses(words, outcome === 'later' && msg('mail.triedAgain'));
    return { ...mail, state: STATE_AFTER[outcome], reason };
  }

  private async settle({ id: job, queue }: Job, id: number, outcome: Mail): Promise<void> {
    const { store, log } = this.context;
    const mail = await writeState(this.context, () => {
      const { voided } = store.document(id) as Mailed;
      const now: Mail =
        voided && isUnsent(outcome) ? { ...outcome, state: 'cancelled', reason: voided.reason } : outcome;
      store.change([{ id: job, mail: new Map([[id, now]]) }]);
      return now;
    });
    const facts = { job, queue, document: id, to: addressOf(mail), reason: mail.reason?.message };
    log[mail.state === 'failed' || mail.state === 'held' ? 'error' : 'info'](facts, `mail ${mail.state}`);
  }

  /** An obstacle holds up all of a queue's mail. */
  private showObstacle({ name }: QueueConfig, obstacle?: Message): void {
    this.queues.note(name, obstacle !== undefined);
    this.showProblem('mail', name, obstacle);
  }

  private showProblem(kind: string, queue: string, problem: Message | undefined): void {
    this.context.outages.set(`${kind} of ${queue}`, problem && msg('service.inQueue', { queue, problem }));
  }
}
