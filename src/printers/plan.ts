import { clauses, type Message, messageOf, msg } from '../messages';
import { type Abilities, type Document, PrinterError } from './printer';

/** What goes to the printer as one job of its own. */
export interface Part {
  document: Document;
  copies: number;
}

/** What to send, in order. Copies of a job in several documents are sent one by one, so that they stay collated. */
export function planSending(documents: Document[], copies: number, { maxCopies }: Abilities): Part[] {
  if (documents.length === 1 && copies <= maxCopies) return [{ document: documents[0], copies }];
  return Array.from({ length: copies }, () => documents.map((document) => ({ document, copies: 1 }))).flat();
}

export const bytesIn = (parts: Part[]): number => parts.reduce((sum, { document }) => sum + document.bytes, 0);

/** Adds to a failure what was printed before it: the plan's first `count` parts. */
export function withWhatWasPrinted(error: unknown, plan: Part[], count: number): unknown {
  if (!(error instanceof PrinterError) || count === 0) return error;
  const documents = [...new Set(plan.map(({ document }) => document))];
  const copies = plan.length / documents.length;
  const wholeCopies = Math.floor(count / documents.length);
  const pages = documents.slice(0, count % documents.length).reduce((sum, document) => sum + document.pages, 0);
  const printed: Message[] = [];
  if (wholeCopies > 0) printed.push(msg('printers.copies', { printed: wholeCopies, copies }));
  if (pages > 0 && copies > 1) printed.push(msg('printers.upToPageOfCopy', { page: pages, copy: wholeCopies + 1 }));
  else if (pages > 0) printed.push(msg('printers.upToPage', { page: pages }));
  const what = printed.reduce((first, second) => msg('printers.both', { first, second }));
  return new PrinterError(error.outcome, clauses(messageOf(error), msg('printers.printedBefore', { what })));
}
