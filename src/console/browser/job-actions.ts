// What an operator can do with one job, or with several at once.
import type { JobAction, JobInfo, ReprintOptions } from '../../spool/operator/spool-api.js';
import { button, messageOf, toast } from './actions.js';
import { api } from './api.js';
import { byId, type Content, fill } from './dom.js';
import { detail } from './report.js';
import { askReprintOptions } from './reprint-dialog.js';
import { word } from './words.js';

const idsOf = (jobs: JobInfo[]): string => jobs.map(({ id }) => id).join(', ');
const mayHavePrinted = ({ state, awaitsRelease }: JobInfo): boolean => state === 'held' && !awaitsRelease;

function send(action: JobAction, id: number, options: ReprintOptions): Promise<JobInfo> {
  if (action === 'reprint') return api('POST /jobs/:id/reprint', { id, body: options });
  return api(`POST /jobs/:id/${action}`, { id });
}

/** The last is cancelled first, or each job would start to print as the one before it stopped. */
function inOrder(action: JobAction, jobs: JobInfo[]): JobInfo[] {
  const oldestFirst = jobs.toSorted((a, b) => a.id - b.id);
  return action === 'cancel' ? oldestFirst.reverse() : oldestFirst;
}

/** One job's refusal does not stop the others. Refusals stay in sight until they are closed. */
async function carryOut(action: JobAction, jobs: JobInfo[], options: ReprintOptions = {}): Promise<void> {
  const results: JobInfo[] = [];
  const refusals: string[] = [];
  for (const { id } of inOrder(action, jobs)) {
    try {
      results.push(await send(action, id, options));
    } catch (error) {
      refusals.push(word('jobs.refusal', { id: String(id), reason: messageOf(error) }));
    }
  }
  if (results.length > 0) {
    toast(word(`did.${action}.${results.length === 1 ? 'one' : 'many'}`, { ids: idsOf(results) }));
  }
  if (refusals.length > 0) {
    fill(byId('refusal-list'), refusals.map(detail));
    byId('refusals', HTMLDialogElement).showModal();
  }
}

function questionBefore(action: JobAction, jobs: JobInfo[]): string | undefined {
  const doubtful = jobs.filter(mayHavePrinted);
  const pages = jobs.reduce((sum, job) => sum + (job.pages ?? 0), 0);
  if (action === 'cancel') return word('ask.cancel', { ids: idsOf(jobs) });
  if (action === 'reprint') return word('ask.reprint', { ids: idsOf(jobs), pages });
  if (action === 'release') return word('ask.release', { ids: idsOf(jobs), pages });
  if (action === 'retry' && doubtful.length > 0) return word('ask.retryHeld', { ids: idsOf(doubtful) });
  return undefined;
}

function buttonFor(action: JobAction, jobs: JobInfo[], className?: string): Content {
  async function press(): Promise<void> {
    const question = questionBefore(action, jobs);
    if (!question || confirm(question)) await carryOut(action, jobs);
  }
  return jobs.length > 0 && button(`jobs.${action}`, press, className);
}

async function reprintWithOptions(jobs: JobInfo[]): Promise<void> {
  const options = await askReprintOptions(jobs);
  if (options) await carryOut('reprint', jobs, options);
}

/** A button for each action that any of the jobs allows. It acts on those that do. */
export function actionButtons(jobs: JobInfo[]): Content {
  const allowing = (action: JobAction): JobInfo[] => jobs.filter(({ actions }) => actions.includes(action));
  const reprintable = allowing('reprint');
  // A job with no pages can only be reprinted with today's settings, which is one of the options.
  const repeatable = reprintable.filter(({ pages }) => pages);
  return [
    buttonFor('release', allowing('release'), 'primary'),
    buttonFor('retry', allowing('retry')),
    buttonFor('reprint', repeatable),
    reprintable.length > 0 && button('jobs.reprintOptions', () => reprintWithOptions(reprintable)),
    buttonFor('dismiss', allowing('dismiss')),
    buttonFor('cancel', allowing('cancel'), 'danger'),
  ];
}
