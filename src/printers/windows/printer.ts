// A printer that is installed in Windows.
import { createReadStream } from 'node:fs';
import { type Message, msg } from '../../messages';
import { causeOf } from '../../system/files';
import { IS_WINDOWS } from '../../system/paths';
import type { PrintChoices } from '../options';
import { abilitiesWithPjl, wrapper } from '../pjl';
import { type Abilities, type Document, type Patience, type Printer, PrinterError } from '../printer';
import type { PrinterJob, Ticket } from '../printer';
import { type Ask, withDriver } from './driver-process';
import { pagesIn } from './pages';

export interface ListedPrinter {
  /** As --printer takes it. */
  uri: string;
  trays: string[];
  dpi?: number;
  duplex?: boolean;
  /** Why it cannot be asked, or what keeps it from printing. */
  problem?: Message;
}

const SHORT_PATIENCE = { timeoutMs: 15_000 };

export const usesDriver = ({ printerLanguage = 'auto' }: PrintChoices): boolean => printerLanguage === 'auto';

export function windowsPrinter({ label, name }: { label: string; name: string }, patience: Patience): Printer {
  const away = (error: unknown): PrinterError =>
    new PrinterError('away', msg('printers.unreachable', { printer: label, cause: causeOf(error) }));

  async function abilities(choices: PrintChoices): Promise<Abilities> {
    if (!usesDriver(choices)) return abilitiesWithPjl(choices);
    return withDriver(patience, (ask) => ask('abilities', name)).catch((error) => Promise.reject(away(error)));
  }

  async function send(
    document: Document,
    { title, copies, beforeSending, onBytes, warn }: Ticket,
  ): Promise<PrinterJob> {
    /** Set once Windows has a job. From then on, something may have been printed. */
    let id: number | undefined;
    let sent = 0;

    async function draw(ask: Ask): Promise<void> {
      for await (const { page, bytes } of pagesIn(document.file)) {
        id ??= await ask('begin', name, title, document, page.sheet);
        for (const note of await ask('addPage', page)) warn(note);
        onBytes?.((sent += bytes));
      }
    }

    async function passOn(ask: Ask): Promise<void> {
      const { before, after } = wrapper(document, copies);
      id = await ask('begin', name, title, document);
      await ask('addBytes', before);
      for await (const chunk of createReadStream(document.file) as AsyncIterable<Buffer>) {
        await ask('addBytes', chunk);
        onBytes?.((sent += chunk.length));
      }
      await ask('addBytes', after);
    }

    try {
      return await withDriver(patience, async (ask) => {
        await ask('checkReady', name);
        await beforeSending();
        await (document.language === 'gdi' ? draw : passOn)(ask);
        await ask('end');
        return { id: id as number };
      });
    } catch (error) {
      if (id === undefined) throw away(error);
      // The spooler may go on with the pages that it has.
      const job = { id };
      await withDriver({ timeoutMs: 2000 }, (ask) => ask('cancel', name, job)).catch(() => {});
      throw new PrinterError('unknown', msg('printers.unconfirmed', { printer: label, cause: causeOf(error) }));
    }
  }

  const jobs: Printer['jobs'] = {
    report: (job) => withDriver(patience, (ask) => ask('report', name, job)),
    cancel: (job) => withDriver(patience, (ask) => ask('cancel', name, job)),
    trouble: () => withDriver(patience, (ask) => ask('trouble', name)),
  };
  return { label, abilities, send, jobs };
}

function describePrinter(name: string): Promise<ListedPrinter> {
  const uri = `windows:${name}`;
  return withDriver(SHORT_PATIENCE, async (ask) => {
    const { trays = [], raster, sides = [] } = await ask('abilities', name);
    return { uri, trays, dpi: raster?.dpi, duplex: sides.length > 1, problem: await ask('trouble', name) };
  }).catch((error) => ({ uri, trays: [], problem: causeOf(error) }));
}

/** `choose` gets the names that this account has. A shared printer need not be among them. */
export async function listPrinters(choose: (own: string[]) => string[]): Promise<ListedPrinter[]> {
  if (!IS_WINDOWS) return [];
  const names = await withDriver(SHORT_PATIENCE, (ask) => ask('printerNames'));
  const printers: ListedPrinter[] = [];
  for (const name of new Set(choose(names))) printers.push(await describePrinter(name));
  return printers;
}
