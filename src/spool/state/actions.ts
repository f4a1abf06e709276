// Which actions apply to a job. The command line and the service ask the same rules.
import { parsePageRanges } from '../../documents/page-ranges';
import { PagesprintError } from '../../page/problems';
import { JOB_ACTIONS, type JobAction, type JobInfo, type ReprintOptions } from '../operator/spool-api';
import { type JobRecord, shelfOf } from './record';

/** Gives the cause where the action does not apply. */
type Rule = (job: JobRecord, options: ReprintOptions) => string | undefined;

const hasPages = (job: JobRecord): boolean => job.recipe?.forms !== undefined && Boolean(job.pages);
const isAside = (job: JobRecord): boolean => shelfOf(job.state) === 'aside';

const retry: Rule = (job) => {
  if (job.awaitsRelease) return `job ${job.id} awaits release; release it instead`;
  if (isAside(job) || job.state === 'dismissed') return undefined;
  return `job ${job.id} is ${job.state}, not failed or held${hasPages(job) ? '; reprint it instead' : ''}`;
};

const reprint: Rule = (job, { fresh, pages }) => {
  const { id, state } = job;
  if (state === 'queued' || state === 'rendering' || job.outcome) return `job ${id} has not been rendered yet`;
  if (job.pages === 0) return `job ${id} has no pages to reprint`;
  if (!hasPages(job) && !fresh) {
    return `job ${id} has no pages to reprint; ${isAside(job) ? 'retry it instead' : 'reprint it with --fresh'}`;
  }
  if (pages === undefined) return undefined;
  const ranges = parsePageRanges(pages);
  if (!ranges) return `the pages must be numbers or ranges, such as 3,120-130,200-, not ${JSON.stringify(pages)}`;
  const isPastTheEnd = !fresh && ranges.every(({ first }) => first > (job.pages ?? 0));
  return isPastTheEnd ? `the last page of job ${id} is ${job.pages}` : undefined;
};

const cancel: Rule = ({ id, state }) => {
  if (shelfOf(state) === 'active' || state === 'held') return undefined;
  return state === 'failed' ? `job ${id} has failed; dismiss it instead` : `job ${id} is already ${state}`;
};

const dismiss: Rule = (job) => {
  if (isAside(job)) return undefined;
  const advice = shelfOf(job.state) === 'active' ? '; cancel it instead' : '';
  return `job ${job.id} is ${job.state}, not failed or held${advice}`;
};

const release: Rule = (job) => {
  if (job.awaitsRelease) return undefined;
  return `job ${job.id} is ${job.state}, and does not await release${isAside(job) ? '; retry it instead' : ''}`;
};

const RULES: Record<JobAction, Rule> = { retry, reprint, cancel, dismiss, release };

/** Gives the job, if the action applies to it. */
export function checkAction(
  action: JobAction,
  id: number,
  job: JobRecord | undefined,
  options: ReprintOptions = {},
): JobRecord {
  if (!job) throw new PagesprintError('input', `there is no job ${id}`);
  const cause = RULES[action](job, options);
  if (cause) throw new PagesprintError('input', cause);
  return job;
}

export function actionsFor(job: JobRecord): JobInfo['actions'] {
  return JOB_ACTIONS.filter((action) => !RULES[action](job, { fresh: true }));
}
