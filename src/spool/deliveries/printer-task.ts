// Making a job's files for its printer. This runs in a child process.
import type { Sheet } from '../../documents/sheet';
import { type DocumentOptions, type Prepared, prepareDocuments } from '../../printers/documents';
import type { JobTicket } from '../model/ticket';
import { Reading } from '../runtime/child';
import { settingsOf, sheetsWithTicket } from '../store/open-job';

export async function preparePrinting({
  original,
  ticket,
  ...options
}: DocumentOptions & { original: string; ticket: JobTicket }): Promise<Prepared> {
  const reading = new Reading();
  const bytes = (): Iterable<Uint8Array> => reading.chunks(original);
  const sheets = (): AsyncIterable<Sheet> => reading.pagesOf(sheetsWithTicket(bytes(), ticket));
  const { documents, notes } = await prepareDocuments({ sheets, bytes }, settingsOf(ticket), options);
  // A test page's rulers run to the paper's edges on purpose.
  return { documents, notes: notes.filter(({ id }) => !ticket.hasRulers || id !== 'printers.outOfReach') };
}
