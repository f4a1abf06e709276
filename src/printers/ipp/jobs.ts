// Asking a printer about the jobs that it has accepted.
import { msg } from '../../messages';
import { type JobReport, PrinterError, type PrinterJob, type PrinterJobs, ReportFailed } from '../printer';
import { HttpRefusal, type IppExchange } from './exchange';
import { type Attributes, type IppResponse, isServerError, isSuccess, listOf, STATUS } from './message';

const STATES = new Map<unknown, JobReport['state']>([
  ['pending', 'under-way'],
  ['processing', 'under-way'],
  ['pending-held', 'held'],
  ['processing-stopped', 'stopped'],
  ['completed', 'completed'],
  ['aborted', 'aborted'],
  ['canceled', 'cancelled'],
]);
const ASKED = [
  'job-state',
  'job-state-reasons',
  'job-state-message',
  'job-impressions-completed',
  'job-uuid',
  'job-name',
];
const NO_SUCH_JOB = [STATUS.notFound, STATUS.gone, STATUS.notPossible];
const NEEDS_A_PERSON = /-error$|^(media-needed|media-jam|media-empty|door-open|cover-open|toner-empty)$/;

const reasonsIn = (attribute: unknown): string[] => listOf(attribute).filter((reason) => reason !== 'none');

export function reportOf(job: Attributes): JobReport {
  const reasons = reasonsIn(job['job-state-reasons']);
  const pages = job['job-impressions-completed'];
  return {
    state: STATES.get(job['job-state']) ?? 'unreported',
    says: [...reasons, ...listOf(job['job-state-message'])].join(', '),
    pagesPrinted: typeof pages === 'number' ? pages : undefined,
    identity: listOf(job['job-uuid'] ?? job['job-name'])[0],
    hadErrors: reasons.includes('job-completed-with-errors'),
  };
}

export function ippJobs(exchange: IppExchange, label: string): PrinterJobs {
  async function report({ id, identity }: PrinterJob): Promise<JobReport> {
    const attributes = { 'job-id': id, 'requested-attributes': ASKED };
    let response: IppResponse;
    try {
      response = await exchange.ask({ operation: 'Get-Job-Attributes', attributes });
    } catch (error) {
      if (error instanceof HttpRefusal) return { state: 'unreported' };
      throw error;
    }
    const { status, says, job } = response;
    if (NO_SUCH_JOB.includes(status)) return { state: 'forgotten' };
    if (isServerError(status) && status !== STATUS.operationNotSupported) {
      const answer = msg('printers.says', { printer: label, answer: says });
      throw status === STATUS.internalError ? new ReportFailed('output', answer) : new PrinterError('away', answer);
    }
    const found = reportOf(job);
    const isAnotherJob = identity && found.identity && found.identity !== identity;
    return isAnotherJob ? { state: 'forgotten' } : found;
  }

  async function cancel({ id }: PrinterJob): Promise<void> {
    const { status, says } = await exchange.ask({ operation: 'Cancel-Job', attributes: { 'job-id': id } });
    if (!isSuccess(status)) throw new PrinterError('refused', msg('printers.says', { printer: label, answer: says }));
  }

  async function trouble(): Promise<string | undefined> {
    const attributes = { 'requested-attributes': ['printer-state', 'printer-state-reasons'] };
    const { printer } = await exchange.ask({ operation: 'Get-Printer-Attributes', attributes });
    const reasons = reasonsIn(printer['printer-state-reasons']);
    if (printer['printer-state'] === 'stopped') return reasons.join(', ') || 'stopped';
    return reasons.filter((reason) => NEEDS_A_PERSON.test(reason)).join(', ') || undefined;
  }

  return { report, cancel, trouble };
}
