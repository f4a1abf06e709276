// What an operator can ask for, and when it applies. The command line and the service use the same rules.
import { parsePageRanges } from '../../documents/page-ranges';
import { clauses, type Message, msg } from '../../messages';
import { refusal } from '../../page/problems';
import type { ConfigChange } from '../config/edit';
import type { Deed } from './audit';
import type { JobDocument } from './document';
import { hasPages, type Job, type ReprintOptions } from './job';
import type { Mail } from './mail';
import { awaitsRelease, currentDelivery, hasMailToGo, isActive, needsOperator } from './states';
import type { UserCommand } from './users';

export const JOB_ACTIONS = ['retry', 'reprint', 'cancel', 'dismiss', 'release', 'approve'] as const;
export type JobAction = (typeof JOB_ACTIONS)[number];

export const QUEUE_ACTIONS = ['pause', 'resume', 'reset', 'test-page'] as const;
export type QueueAction = (typeof QUEUE_ACTIONS)[number];

export interface JobOptions extends ReprintOptions {
  /** What the operator knew of: for a reprint the number of earlier ones, and for an approval that of its documents. */
  seen?: number;
  /** For a cancel: its documents are voided too, for this reason. */
  void?: boolean;
  reason?: string;
}

export interface JobCommand {
  action: JobAction | 'move';
  id: number;
  options?: JobOptions;
}

export interface VoidCommand {
  action: 'void';
  document: number;
  reason?: string;
}

export interface ResendCommand {
  action: 'resend';
  document: number;
  /** When it last went, as far as the operator knew. Empty for never. */
  seen?: string;
}

/** `record` is for what another process has done itself, such as adding a form. */
export type Command =
  | JobCommand
  | VoidCommand
  | ResendCommand
  | UserCommand
  | ConfigChange
  | { action: QueueAction; queue: string }
  | { action: 'reload' | 'confirm-clock' }
  | { action: 'record'; deed: Deed };

/** Such as "retry of job 7". */
export function describeCommand(command: Command): Message {
  if ('id' in command) return msg(`actions.${command.action}`, { id: command.id });
  if ('document' in command) return msg(`actions.${command.action}`, { id: command.document });
  if ('user' in command) return msg(`actions.${command.action}`, { name: command.user.name });
  if ('queue' in command) return msg(`actions.${command.action}`, { queue: command.queue });
  return msg(`actions.${command.action}`);
}

export const canCancel = (job: Job): boolean => isActive(job) || job.state === 'held' || hasMailToGo(job);

export const idAndState = ({ id, state }: Job): { id: number; state: Message } => ({
  id,
  state: msg(`states.${state}`),
});

/** Each gives the cause where its action does not apply. */
const RULES: Record<JobCommand['action'], (job: Job, options: JobOptions) => Message | undefined> = {
  retry(job) {
    if (awaitsRelease(job)) return msg('operations.awaitsRelease', { id: job.id });
    const isForMail = currentDelivery(job) === 'mail' && !isActive(job);
    if (isForMail && !job.deliveries.mail?.details.failed) return msg('mail.noneFailed', { id: job.id });
    if (needsOperator(job) || job.state === 'dismissed') return undefined;
    return clauses(msg('operations.notFailed', idAndState(job)), hasPages(job) && msg('operations.reprintInstead'));
  },
  reprint(job, { fresh, pages }) {
    const { id, state, pages: page = 0 } = job;
    if (state === 'queued' || state === 'rendering') return msg('operations.notRendered', { id });
    if (job.pages === 0) return msg('operations.nothingToReprint', { id });
    if (!hasPages(job) && !fresh) {
      const advice = msg(needsOperator(job) ? 'operations.retryInstead' : 'operations.reprintFresh');
      return clauses(msg('operations.nothingToReprint', { id }), advice);
    }
    if (pages === undefined) return undefined;
    const ranges = parsePageRanges(pages);
    if (!ranges) return msg('operations.badPages', { given: JSON.stringify(pages) });
    return !fresh && ranges.every(({ first }) => first > page) ? msg('operations.lastPage', { id, page }) : undefined;
  },
  cancel(job, options) {
    if (canCancel(job) || options.void) return undefined;
    return job.state === 'failed'
      ? msg('operations.hasFailed', { id: job.id })
      : msg('operations.already', idAndState(job));
  },
  dismiss(job) {
    if (needsOperator(job)) return hasMailToGo(job) ? msg('mail.stillToGo', { id: job.id }) : undefined;
    return clauses(msg('operations.notFailed', idAndState(job)), isActive(job) && msg('operations.cancelInstead'));
  },
  move(job) {
    const { sent, sending, printerJob } = job.deliveries.printer?.details ?? {};
    if (!canCancel(job)) return clauses(msg('operations.already', idAndState(job)), msg('operations.reprintInstead'));
    // Its mail would go by the other queue's list and server.
    if ((job.deliveries.mail?.state ?? 'done') !== 'done') return msg('mail.cannotMove', { id: job.id });
    return sent || sending || printerJob ? msg('operations.partlySent', { id: job.id }) : undefined;
  },
  release(job) {
    if (awaitsRelease(job)) return undefined;
    return clauses(
      msg('operations.notAwaiting', idAndState(job)),
      needsOperator(job) && msg('operations.retryInstead'),
    );
  },
  approve: ({ id, deliveries }) => (deliveries.mail?.details.awaiting ? undefined : msg('mail.noneAwaiting', { id })),
};

/** Gives the job, if the command applies to it. */
export function checkCommand({ action, id, options = {} }: JobCommand, job: Job | undefined): Job {
  if (!job) throw refusal(msg('operations.noJob', { id }));
  const cause = RULES[action](job, options);
  if (cause) throw refusal(cause);
  return job;
}

export function checkVoid(id: number, document: JobDocument | undefined): JobDocument {
  if (!document?.file) throw refusal(msg('documents.noDocument', { id }));
  if (document.voided) throw refusal(msg('documents.alreadyVoid', { id }));
  return document;
}

export function checkResend(id: number, given: JobDocument | undefined): JobDocument & { mail: Mail } {
  const { mail, ...document } = checkVoid(id, given);
  if (!mail) throw refusal(msg('mail.notForMail', { id }));
  if (mail.state === 'pending' || mail.state === 'sending') throw refusal(msg('mail.onItsWay', { id }));
  return { ...document, mail };
}

export const actionsFor = (job: Job): JobAction[] =>
  JOB_ACTIONS.filter((action) => !RULES[action](job, { fresh: true }));
