// What an operator can ask for, and when it applies. The command line and the service use the same rules.
import { parsePageRanges } from '../../documents/page-ranges';
import { clauses, type Message, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { hasPages, type Job, type ReprintOptions } from './job';
import { awaitsRelease, isActive, needsOperator } from './states';

export const JOB_ACTIONS = ['retry', 'reprint', 'cancel', 'dismiss', 'release'] as const;
export type JobAction = (typeof JOB_ACTIONS)[number];

export const QUEUE_ACTIONS = ['pause', 'resume', 'reset', 'test-page'] as const;
export type QueueAction = (typeof QUEUE_ACTIONS)[number];

export interface JobCommand {
  action: JobAction;
  id: number;
  options?: ReprintOptions;
}

export type Command = JobCommand | { action: QueueAction; queue: string } | { action: 'reload' };

/** Such as "retry of job 7". */
export function describeCommand(command: Command): Message {
  if ('id' in command) return msg(`actions.${command.action}`, { id: command.id });
  return 'queue' in command ? msg(`actions.${command.action}`, { queue: command.queue }) : msg('actions.reload');
}

export const idAndState = ({ id, state }: Job): { id: number; state: Message } => ({
  id,
  state: msg(`states.${state}`),
});

/** Each gives the cause where its action does not apply. */
const RULES: Record<JobAction, (job: Job, options: ReprintOptions) => Message | undefined> = {
  retry(job) {
    if (awaitsRelease(job)) return msg('operations.awaitsRelease', { id: job.id });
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
  cancel(job) {
    if (isActive(job) || job.state === 'held') return undefined;
    return job.state === 'failed'
      ? msg('operations.hasFailed', { id: job.id })
      : msg('operations.already', idAndState(job));
  },
  dismiss(job) {
    if (needsOperator(job)) return undefined;
    return clauses(msg('operations.notFailed', idAndState(job)), isActive(job) && msg('operations.cancelInstead'));
  },
  release(job) {
    if (awaitsRelease(job)) return undefined;
    return clauses(
      msg('operations.notAwaiting', idAndState(job)),
      needsOperator(job) && msg('operations.retryInstead'),
    );
  },
};

/** Gives the job, if the command applies to it. */
export function checkCommand({ action, id, options = {} }: JobCommand, job: Job | undefined): Job {
  if (!job) throw new PagesprintError('input', msg('operations.noJob', { id }));
  const cause = RULES[action](job, options);
  if (cause) throw new PagesprintError('input', cause);
  return job;
}

export const actionsFor = (job: Job): JobAction[] =>
  JOB_ACTIONS.filter((action) => !RULES[action](job, { fresh: true }));
