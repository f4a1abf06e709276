// Making a job's files for its printer. This runs in a child process.
import { withBlankBacks } from '../../documents/sheet';
import { type DocumentOptions, type Prepared, prepareDocuments } from '../../printers/documents';
import type { JobTicket } from '../model/ticket';
import { Reading } from '../runtime/child';
import { settingsOf, sheetsWithTicket } from '../store/open-job';

export function preparePrinting({
  original,
  ticket,
  ...options
}: DocumentOptions & { original: string; ticket: JobTicket }): Promise<Prepared> {
  const reading = new Reading();
  const sheets = reading.pagesOf(sheetsWithTicket(reading.chunks(original), ticket));
  return prepareDocuments(withBlankBacks(sheets, options.duplex), settingsOf(ticket), options);
}
