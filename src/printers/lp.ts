import { execFile, type ExecFileException } from 'node:child_process';
import { resolve } from 'node:path';
import { type Message, msg, verbatim } from '../messages';
import { causeOf } from '../system/files';
import { isCustom, millimetres } from './media';
import { type Document, type Patience, type Printer, PrinterError, SIDES, type Ticket } from './printer';

function argumentsFor(queue: string, { file, media, duplex }: Document, { title, copies }: Ticket): string[] {
  const options: string[] = [];
  if (media) options.push(`media=${isCustom(media) ? `Custom.${millimetres(media)}` : media.name}`);
  if (duplex) options.push(`sides=${SIDES[duplex]}`);
  if (copies > 1) options.push('collate=true');
  return ['-d', queue, '-t', title, '-n', String(copies), ...options.flatMap((text) => ['-o', text]), resolve(file)];
}

function lpProblem(error: ExecFileException, complaint: string): Message {
  if (typeof error.code === 'string') return msg('printers.lpMissing', { cause: causeOf(error) });
  return complaint ? verbatim(complaint) : msg('printers.lpEnded', { status: String(error.code) });
}

/** A queue of the system's own spooler. */
export function systemPrinter({ label, queue }: { label: string; queue: string }, patience: Patience): Printer {
  async function send(document: Document, ticket: Ticket): Promise<undefined> {
    await ticket.beforeSending();
    // lp does not tell how far it has come.
    ticket.onBytes?.(document.bytes);
    const options = { timeout: patience.timeoutMs, signal: patience.signal, killSignal: 'SIGKILL' as const };
    await new Promise<void>((done, fail) => {
      const child = execFile('lp', argumentsFor(queue, document, ticket), options, (error, _, complaint) => {
        if (!error) return done();
        if (error.signal || error.code === 'ABORT_ERR') {
          const cause = msg('printers.lpUnfinished');
          return fail(new PrinterError('unknown', msg('printers.unconfirmed', { printer: label, cause })));
        }
        const cause = lpProblem(error, complaint.trim());
        fail(new PrinterError('away', msg('printers.notTaken', { printer: label, cause })));
      });
      child.stdin?.end();
    });
  }
  return { label, abilities: () => Promise.resolve({ maxCopies: 999 }), send };
}
