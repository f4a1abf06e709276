import { PagesprintError } from '../page/problems';
import type { JobAction, ReprintOptions } from '../spool/operator/spool-api';
import { checkAction } from '../spool/state/actions';
import type { StateFolder } from '../spool/state/folder';
import { addRequest, type Answer, describeWish } from '../spool/state/requests';
import { answerTo } from './jobs-state';
import { printable, say } from './messages';

function describeResult(action: JobAction, id: number, answer: Answer | { later: string }): string {
  const wish = `the ${describeWish({ action, id })}`;
  const queuesWork = action === 'retry' || action === 'reprint';
  if ('later' in answer) return `${wish} will be ${queuesWork ? 'queued' : 'carried out'} ${answer.later}`;
  const { job } = answer;
  if (action === 'reprint' && job) return `${wish} is queued as job ${job.id}`;
  if (queuesWork) return `${wish} is queued`;
  if (action === 'cancel') return job ? `job ${id} is cancelled: ${job.reason}` : `job ${id} is cancelled`;
  return `job ${id} is ${action === 'dismiss' ? 'dismissed' : 'released'}`;
}

/** A refusal for one job does not stop the others, but the exit status tells of it. */
function refuse(error: unknown): void {
  if (!(error instanceof PagesprintError)) throw error;
  say(error.message);
  process.exitCode = 1;
}

export async function actOnJobs(
  folder: StateFolder,
  action: JobAction,
  given: number[],
  options?: ReprintOptions,
): Promise<void> {
  const ids = [...new Set(given)];
  // Cancelling the job that is printing first would let the next one start.
  if (action === 'cancel') ids.sort((a, b) => b - a);
  const requests = new Map<number, string>();
  for (const id of ids) {
    try {
      checkAction(action, id, await folder.read(id), options);
      requests.set(id, await addRequest(folder, { action, id, options }));
    } catch (error) {
      refuse(error);
    }
  }
  for (const [id, name] of requests) {
    const tell = (answer: Answer | { later: string }): void =>
      void process.stdout.write(`${printable(describeResult(action, id, answer))}\n`);
    await answerTo(folder, name).then(tell, refuse);
  }
}
