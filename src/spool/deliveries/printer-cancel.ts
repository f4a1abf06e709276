// Taking a cancelled job back from the printer, and telling the operator what is left to look for there.
import { clauses, type Message, msg } from '../../messages';
import { openPrinter } from '../../printers/open-printer';
import { causeOf } from '../../system/files';
import type { Delivery, PrinterDetails } from '../model/delivery';

const PATIENCE_MS = 5000;

function howMuchWasSent({ state, awaitsRelease, details }: Delivery<PrinterDetails>): Message {
  const { bytes, totalBytes: total = 0, sent, sending } = details;
  const isInDoubt = sending || sent > 0 || (state === 'held' && !awaitsRelease);
  if (bytes === undefined && isInDoubt) return msg('printers.sentUnknown');
  if (!bytes) return msg('printers.sentNothing');
  return bytes === total ? msg('printers.sentAll', { bytes }) : msg('printers.sentPart', { bytes, total });
}

/** Gives what became of the printer's own job. */
async function cancelAtPrinter(printerJob: NonNullable<PrinterDetails['printerJob']>, uri?: string): Promise<Message> {
  const { id } = printerJob;
  const patience = { timeoutMs: PATIENCE_MS, signal: AbortSignal.timeout(PATIENCE_MS) };
  try {
    // Only the queue's URI has the password, but the queue may have another printer by now.
    const current = uri ? openPrinter(uri, patience) : undefined;
    const { jobs } = current?.label === printerJob.printer ? current : openPrinter(printerJob.printer, patience);
    if (!jobs) return msg('printers.notCancelled', { id, cause: msg('printers.neverReports') });
    const { state, pagesPrinted: page } = await jobs.report(printerJob);
    if (state === 'completed') return msg('printers.alreadyFinished', { id });
    if (state === 'forgotten') return msg('printers.unknownJob', { id });
    if (state !== 'aborted' && state !== 'cancelled') await jobs.cancel(printerJob);
    return page ? msg('printers.cancelledAfter', { id, page }) : msg('printers.cancelled', { id });
  } catch (error) {
    return msg('printers.notCancelled', {
      id,
      cause: patience.signal.aborted ? msg('printers.noAnswer') : causeOf(error),
    });
  }
}

/** For a delivery that is not under way. Its reason then says how much was sent. It never fails. */
export async function cancelPrinting(
  delivery: Delivery<PrinterDetails>,
  uri?: string,
): Promise<Delivery<PrinterDetails>> {
  const { printerJob, ...details } = delivery.details;
  const reason = clauses(howMuchWasSent(delivery), printerJob && (await cancelAtPrinter(printerJob, uri)));
  return { state: 'cancelled', reason, details: { ...details, sending: false } };
}
