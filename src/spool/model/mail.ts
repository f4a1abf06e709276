// A document's mail. Each has a state of its own, and the job's mail delivery is the sum of them.
import { clauses, type Message, msg } from '../../messages';
import type { MailList } from '../config/mail-list';
import type { Delivery } from './delivery';

/**
 * Those that need a person come first. `awaiting` goes when its job is approved, and `failed` when its job is retried.
 * `held` goes only if someone asks for that one document. `unlisted` is for paper.
 */
export const MAIL_STATES = [
  'held',
  'failed',
  'awaiting',
  'sending',
  'pending',
  'sent',
  'cancelled',
  'unlisted',
] as const;
export type MailState = (typeof MAIL_STATES)[number];
export type MailCounts = Partial<Record<MailState, number>>;

export interface Mail {
  state: MailState;
  key: string;
  /** A digest of each page's text. */
  pages: string[];
  /** The recipients that a person was shown. It goes to no others. */
  to?: string;
  cc?: string;
  /** The tester who gets it in their place. */
  redirect?: string;
  /** Why it is in this state. For one that is sent, the server's answer. */
  reason?: Message;
  /** What is wrong with the document, for the person who decides. */
  doubt?: Message;
  /** That person knows that the address has these pages already. */
  isRepeat?: boolean;
  /** When it last went to the server. */
  time?: string;
}

const NEXT_MAIL_STATES: Record<MailState, MailState[]> = {
  awaiting: ['pending', 'cancelled'],
  pending: ['sending', 'awaiting', 'failed', 'cancelled'],
  sending: ['sent', 'pending', 'failed', 'held', 'cancelled'],
  failed: ['pending', 'awaiting', 'cancelled'],
  held: ['pending', 'awaiting'],
  sent: ['pending', 'awaiting'],
  cancelled: ['pending', 'awaiting'],
  unlisted: ['awaiting'],
};

export function countsAfter(counts: MailCounts, from: MailState | undefined, to: MailState): MailCounts {
  if (from && from !== to && !NEXT_MAIL_STATES[from].includes(to))
    throw new Error(`mail cannot go from ${from} to ${to}`);
  const next = { ...counts, [to]: (counts[to] ?? 0) + 1 };
  if (from) next[from] = (next[from] as number) - 1 || undefined;
  return next;
}

/** `obstacle` is why pending mail does not go on. */
export function mailDelivery(details: MailCounts, obstacle?: Message): Delivery<MailCounts> {
  if (details.pending || details.sending) return { state: 'pending', reason: obstacle, details };
  const [first, ...rest] = (['awaiting', 'held', 'failed'] as const).flatMap((state) =>
    details[state] ? msg(`mail.${state}Reason`, { count: details[state] }) : [],
  );
  const state = details.awaiting || details.held ? 'held' : details.failed ? 'failed' : 'done';
  return { state, reason: first && clauses(first, ...rest), details };
}

/** It has not gone, and may still go without anyone asking for this document. */
export const isUnsent = ({ state }: Mail): boolean => ['awaiting', 'pending', 'failed'].includes(state);

export const addressOf = ({ redirect, to = '' }: Mail): string => (redirect ?? to).toLowerCase();

/** All that a person should know of it. */
export function noteOn({ state, reason, doubt }: Mail): Message | undefined {
  if (!doubt || !['awaiting', 'held', 'failed', 'cancelled'].includes(state)) return reason;
  return reason ? clauses(reason, doubt) : doubt;
}

/** The mail as it may go by today's list: pending, unless it cannot go or a person has not seen its recipients. */
export function byList(mail: Mail, list: MailList, redirect?: string): Mail {
  const row = list.find(mail.key);
  if (!row || row.problem) {
    const reason = row?.problem ?? list.nearMiss(mail.key) ?? msg('mail.notListed', { key: mail.key });
    return { ...mail, state: 'failed', reason };
  }
  const { to, cc } = row;
  // What was approved for a tester was not approved for the customer.
  if (to === mail.to && cc === mail.cc && (redirect || !mail.redirect))
    return { ...mail, state: 'pending', redirect, reason: undefined };
  return { ...mail, state: 'awaiting', to, cc, redirect, isRepeat: undefined, reason: msg('mail.newRecipients') };
}

/** `earlier` is a document that took the same pages to the same address. */
export function asRepeat(mail: Mail, earlier: number | undefined): Mail {
  if (!earlier || mail.isRepeat) return mail;
  return { ...mail, state: 'awaiting', isRepeat: true, reason: msg('mail.repeat', { id: earlier }) };
}
