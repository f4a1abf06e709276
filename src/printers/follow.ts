// A job that a printer has accepted may still be aborted there, so it is followed to its end.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Message, msg } from '../messages';
import { causeOf } from '../system/files';
import {
  type JobReport,
  type Patience,
  type Printer,
  PrinterError,
  type PrinterJob,
  ReportFailed,
  withWords,
} from './printer';

export interface Following extends Patience {
  /** Nobody has watched the job for a while, as after a restart. */
  isResumed?: boolean;
  warn(message: Message): void;
}

/** A job that has not ended. */
export interface Standing extends Pick<JobReport, 'identity' | 'pagesPrinted'> {
  /** Why it does not go on, where that needs a person. */
  obstacle?: Message;
}

const FIRST_PAUSE_MS = 25;
const LONGEST_PAUSE_MS = 1000;
// As in CUPS.
const MOST_FAILED_REPORTS = 5;

/** Tells whether the job is printed. It throws if the job never will be. */
export function hasEnded(label: string, report: JobReport, warn: Following['warn']): boolean {
  const { state, says, pagesPrinted, hadErrors } = report;
  if (state === 'aborted' || state === 'cancelled') {
    const isAborted = state === 'aborted';
    const ending = pagesPrinted
      ? msg(isAborted ? 'printers.abortedAfter' : 'printers.stoppedThereAfter', { printer: label, page: pagesPrinted })
      : msg(isAborted ? 'printers.aborted' : 'printers.stoppedThere', { printer: label });
    throw new PrinterError('refused', withWords(ending, says));
  }
  if (state === 'completed' && hadErrors) warn(withWords(msg('printers.withErrors'), says));
  return state === 'completed';
}

async function obstacleTo(
  { label, jobs }: Printer,
  { state, says }: JobReport,
  isSlow: boolean,
): Promise<Message | undefined> {
  if (state === 'held') return withWords(msg('printers.holding', { printer: label }), says);
  const trouble = isSlow || state === 'stopped' ? await jobs?.trouble().catch(() => undefined) : undefined;
  if (!trouble && state !== 'stopped') return undefined;
  return withWords(msg('printers.hasStopped', { printer: label }), trouble ?? says);
}

/** Tells how a job stands, again and again, and ends when it is printed or the printer proves not to report on it. */
export async function* followJob(printer: Printer, job: PrinterJob, following: Following): AsyncGenerator<Standing> {
  const { label, jobs } = printer;
  if (!jobs) return;
  const { timeoutMs, signal, isResumed = false, warn } = following;
  const lost = (cause: Message): PrinterError =>
    new PrinterError('unknown', msg('printers.tookBut', { printer: label, cause }));
  let { identity } = job;
  let lastHeard = performance.now();
  let hasReported = isResumed;
  // Many printers forget a job as soon as it is printed. So does one that was switched off, or whose job was deleted.
  let wasGoingWell = !isResumed;
  let failedReports = 0;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    const report = await jobs.report({ id: job.id, identity }).catch((error: Error) => error);
    signal?.throwIfAborted();
    if (report instanceof ReportFailed && wasGoingWell) {
      if (++failedReports === MOST_FAILED_REPORTS) return;
    } else if (report instanceof Error) {
      if (performance.now() - lastHeard > timeoutMs) {
        throw lost(msg('printers.stoppedAnswering', { cause: causeOf(report) }));
      }
      wasGoingWell = false;
    } else if (report.state === 'forgotten') {
      if (wasGoingWell) return;
      throw lost(msg('printers.forgotten'));
    } else if (report.state === 'unreported') {
      if (!hasReported) return;
      throw lost(msg('printers.noReports'));
    } else {
      if (hasEnded(label, report, warn)) return;
      const obstacle = await obstacleTo(printer, report, pause === LONGEST_PAUSE_MS);
      identity ??= report.identity;
      lastHeard = performance.now();
      hasReported = true;
      failedReports = 0;
      wasGoingWell = !obstacle;
      yield { identity, pagesPrinted: report.pagesPrinted, obstacle };
    }
    await sleep(pause, undefined, { signal });
  }
}
