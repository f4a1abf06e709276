// Taking a cancelled job back from the printer, and telling the operator what is left to look for there.
import { openPrinter } from '../../printers/open-printer';
import { fileProblem } from '../../system/files';
import type { JobRecord, Printed } from '../state/record';

const PATIENCE_MS = 5000;

function howMuchHadGone(printed: Printed, { state, awaitsRelease }: JobRecord): string {
  const { bytes, totalBytes, sent, sending } = printed;
  const isInDoubt = sending || sent > 0 || (state === 'held' && !awaitsRelease);
  if (bytes === undefined && isInDoubt) return 'it is not known how much had gone to the printer';
  if (!bytes) return 'nothing had gone to the printer';
  if (bytes === totalBytes) return `all ${bytes} bytes had gone to the printer`;
  return `${bytes} of ${totalBytes} bytes had gone to the printer`;
}

/** Gives what became of the printer's own job. */
async function cancelAtPrinter(printerJob: NonNullable<Printed['printerJob']>, uri?: string): Promise<string> {
  const { id } = printerJob;
  const notCancelled = (cause: string): string => `the printer's job ${id} could not be cancelled: ${cause}`;
  const patience = { timeoutMs: PATIENCE_MS, signal: AbortSignal.timeout(PATIENCE_MS) };
  try {
    // Only the queue's URI has the password, but the queue may have another printer by now.
    const current = uri ? openPrinter(uri, patience) : undefined;
    const { jobs } = current?.label === printerJob.printer ? current : openPrinter(printerJob.printer, patience);
    if (!jobs) return notCancelled('the printer does not report on jobs');
    const { state, pagesPrinted } = await jobs.report(printerJob);
    if (state === 'completed') return `the printer had already finished its job ${id}`;
    if (state === 'forgotten') return `the printer no longer knows its job ${id}`;
    if (state !== 'aborted' && state !== 'cancelled') await jobs.cancel(printerJob);
    if (pagesPrinted) return `the printer cancelled its job ${id} after page ${pagesPrinted}`;
    return `the printer cancelled its job ${id}`;
  } catch (error) {
    return notCancelled(patience.signal.aborted ? 'the printer did not answer' : fileProblem(error));
  }
}

/** It never fails. */
export async function withdraw(printed: Printed, uri: string | undefined, job: JobRecord): Promise<string> {
  const gone = howMuchHadGone(printed, job);
  const { printerJob } = printed;
  printed.printerJob = undefined;
  printed.sending = false;
  return printerJob ? `${gone}; ${await cancelAtPrinter(printerJob, uri)}` : gone;
}
