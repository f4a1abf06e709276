// Making a job's files for its printer. This runs in a child process.
import type { Sheet } from '../../documents/sheet';
import { msg } from '../../messages';
import { refusal } from '../../page/problems';
import { type DocumentOptions, type Prepared, prepareDocuments } from '../../printers/documents';
import type { JobTicket } from '../model/ticket';
import { Reading } from '../runtime/child';
import { settingsOf, sheetsWithTicket } from '../store/open-job';

async function* without(pages: Set<number>, sheets: AsyncIterable<Sheet>): AsyncGenerator<Sheet> {
  let page = 0;
  for await (const sheet of sheets) if (!pages.has(++page)) yield sheet;
}

export async function preparePrinting({
  original,
  ticket,
  mailed = [],
  ...options
}: DocumentOptions & { original: string; ticket: JobTicket; mailed?: number[] }): Promise<Prepared> {
  if (mailed.length > 0 && options.printerLanguage === 'original') throw refusal(msg('mail.notOriginal'));
  const reading = new Reading();
  const bytes = (): Iterable<Uint8Array> => reading.chunks(original);
  const sheets = (): AsyncIterable<Sheet> =>
    without(new Set(mailed), reading.pagesOf(sheetsWithTicket(bytes(), ticket)));
  const { documents, notes } = await prepareDocuments({ sheets, bytes }, settingsOf(ticket), options);
  // A test page's rulers run to the paper's edges on purpose.
  return { documents, notes: notes.filter(({ id }) => !ticket.hasRulers || id !== 'printers.outOfReach') };
}
