import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileProblem } from '../system/files';
import type { Settings } from '../job/settings';
import type { Duplex, Page } from '../page/page';
import { PagesprintError } from '../page/problems';
import { cutToBytes } from '../documents/file-name';
import { parsePrinter, PRINTER_FORMS } from './address';
import { prepareDocuments } from './documents';
import { ippPrinter } from './ipp';
import { systemPrinter } from './lp';
import type { Abilities, Document, Patience, Printer } from './printer';
import { socketPrinter } from './socket';

export interface PrintOptions {
  settings: Settings;
  title: string;
  copies?: number;
  /** For pages that do not say. */
  duplex?: Duplex;
  /** Hears of what did not print as the job asked. */
  warn?(message: string): void;
}

const TIMEOUT_MS = 60_000;

export function openPrinter(uri: string, patience: Patience): Printer {
  const address = parsePrinter(uri);
  if (!address) throw new PagesprintError('settings', `--printer must be ${PRINTER_FORMS}`);
  if (address.kind === 'lp') return systemPrinter(address, patience);
  if (address.kind === 'socket') return socketPrinter(address, patience);
  return ippPrinter(address, patience);
}

/** A name that IPP allows, and that lp cannot take for an option. */
export function jobTitle(name: string): string {
  return cutToBytes(name.replace(/[\p{Cc}\p{Cs}]|^-/gu, '_'), 200) || 'pagesprint';
}

/** What to send, in order. Copies of a job in several documents are sent one by one, so that they stay collated. */
export function planSending(
  documents: Document[],
  copies: number,
  { maxCopies }: Abilities,
): { document: Document; copies: number }[] {
  if (documents.length === 1 && copies <= maxCopies) return [{ document: documents[0], copies }];
  return Array.from({ length: copies }, () => documents.map((document) => ({ document, copies: 1 }))).flat();
}

/** Makes one attempt. All pages are rendered before any is sent, so a job that fails prints nothing. */
export async function printPages(uri: string, pages: () => AsyncIterable<Page>, options: PrintOptions): Promise<void> {
  const { settings, copies = 1, duplex, warn = () => {} } = options;
  const title = jobTitle(options.title);
  const printer = openPrinter(uri, { timeoutMs: TIMEOUT_MS });
  const abilities = await printer.abilities();
  let folder: string | undefined;
  try {
    folder = await mkdtemp(join(tmpdir(), 'pagesprint-'));
    const { documents, notes } = await prepareDocuments(pages(), settings, { folder, abilities, title, duplex });
    for (const step of planSending(documents, copies, abilities)) {
      await printer.send(step.document, { title, copies: step.copies, beforeSending: async () => {}, warn });
    }
    for (const note of notes) warn(note);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new PagesprintError('output', `cannot write to ${tmpdir()}: ${fileProblem(error)}`);
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}
