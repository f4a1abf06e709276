// Which of a job's documents go by mail, and which of those a person must see first. It writes nothing.
import { ALL_PAGES, includesPage, parsePageRanges } from '../../documents/page-ranges';
import { clauses, type Message, msg } from '../../messages';
import type { QueueConfig } from '../config/load';
import type { MailList } from '../config/mail-list';
import type { NewDocument } from '../model/document';
import { isFromHost, type Job } from '../model/job';
import { asRepeat, type Mail } from '../model/mail';
import type { StoreReader } from '../store/reader';
import type { RenderedDocument } from './task';

const KEYS_SHOWN = 10;

interface Facts {
  store: StoreReader;
  config: QueueConfig;
  list: MailList;
}

function doubtOfJob(job: Job): Message | undefined {
  if (job.mayBeMailed) return msg('mail.mayBeMailed');
  if (!isFromHost(job)) return msg('mail.isReprint');
  return job.warnings.length > 0 ? msg('mail.jobHasWarnings') : undefined;
}

function mailFor(job: Job, { keyedPages = [] }: RenderedDocument, { store, config, list }: Facts): Mail {
  const keys = keyedPages.map((page) => page.key);
  const key = keys.find(Boolean) ?? '';
  const other = keys.find((each) => each && each !== key);
  const page = keys.indexOf(other ?? '') + 1;
  const ofKeys = other ? msg('mail.otherKey', { page, key: other }) : page > 0 && msg('mail.blankKey', { page });
  const doubt = ofKeys ? clauses(ofKeys, doubtOfJob(job)) : doubtOfJob(job);
  const basis = { key, pages: keyedPages.map(({ digest }) => digest), doubt };
  const row = list.find(key);
  if (!row) return { ...basis, state: 'unlisted', reason: list.nearMiss(key) };
  if (row.problem) return { ...basis, state: other ? 'held' : 'failed', reason: row.problem };
  const addressed = { ...basis, to: row.to, cc: row.cc, redirect: config.mailRedirect };
  // It has another customer's page, so approving the whole job must not send it.
  if (other) return { ...addressed, state: 'held' };
  const mail: Mail = { ...addressed, state: doubt || config.mailApproval ? 'awaiting' : 'pending' };
  return asRepeat(mail, store.mailedBefore(mail));
}

const firstFew = (texts: string[]): string => texts.slice(0, KEYS_SHOWN).join(', ') + (texts[KEYS_SHOWN] ? ', …' : '');

/** `job` has the warnings of its rendering. Gives each document's mail, and what to add to those warnings. */
export function planMail(job: Job, documents: RenderedDocument[], facts: Facts): { mail: Mail[]; notes: Message[] } {
  const mail = documents.map((document) => mailFor(job, document, facts));
  const unlisted = mail.filter(({ state }) => state === 'unlisted');
  const nearMisses = unlisted.flatMap(({ reason }) => reason ?? []);
  const notes: Message[] = [];
  if (nearMisses.length > 0) notes.push(msg('mail.nearMisses', { count: nearMisses.length, first: nearMisses[0] }));
  if (unlisted.length > 0 && !facts.config.printer) {
    notes.push(
      msg('mail.onlyArchived', { count: unlisted.length, keys: firstFew(unlisted.map(({ key }) => key || '-')) }),
    );
  }
  return { mail, notes };
}

/** For each page, whether it goes by mail. */
export function pagesMailedIn(documents: Pick<NewDocument, 'pages' | 'mail'>[]): boolean[] {
  const isMailed = (mail?: Mail): boolean => mail !== undefined && !['unlisted', 'cancelled'].includes(mail.state);
  return documents.flatMap(({ pages, mail }) => Array<boolean>(pages).fill(isMailed(mail)));
}

function pagesMailedBy(store: StoreReader, job: Job | undefined): boolean[] {
  if (job?.deliveries.mail) return pagesMailedIn(store.documents(job.id));
  if (!job?.reprintOf || job.reprint?.fresh) return [];
  const ranges = parsePageRanges(job.reprint?.pages ?? '') ?? ALL_PAGES;
  return pagesMailedBy(store, store.job(job.reprintOf)).filter((_, at) => includesPage(ranges, at + 1));
}

/** A plain reprint gives the same paper as the first time, unless someone has picked only pages that were mailed. */
export function pagesNotReprinted(store: StoreReader, job: Job): boolean[] {
  const mailed = pagesMailedBy(store, job);
  return job.ownSettings?.pages !== undefined && mailed.every(Boolean) ? [] : mailed;
}
