import { execFile, type ExecFileException } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { type Message, msg, verbatim } from '../messages';
import { causeOf } from '../system/files';
import { IS_WINDOWS } from '../system/paths';
import { languageFor, PRINTER_LANGUAGES, rawAbilities } from './languages';
import { isCustom, millimetres } from './media';
import type { PrintChoices } from './options';
import {
  type Abilities,
  type Document,
  type Patience,
  type Printer,
  PrinterError,
  SIDES,
  type Ticket,
} from './printer';
import { optionsNamingTrays } from './trays';

function argumentsFor(queue: string, document: Document, { title, copies }: Ticket): string[] {
  const { file, language, media, duplex, tray } = document;
  const options: string[] = [];
  if (PRINTER_LANGUAGES[language].isRaw) options.push('raw');
  else if (media) options.push(`media=${isCustom(media) ? `Custom.${millimetres(media)}` : media.name}`);
  if (duplex) options.push(`sides=${SIDES[duplex]}`);
  // A queue with a driver obeys only the second.
  if (tray) options.push(`media-source=${tray}`, `InputSlot=${tray}`);
  if (copies > 1) options.push('collate=true');
  return ['-d', queue, '-t', title, '-n', String(copies), ...options.flatMap((text) => ['-o', text]), resolve(file)];
}

function lpProblem(error: ExecFileException, complaint: string, queue: string): Message {
  if (IS_WINDOWS && error.code === 'ENOENT') return msg('windows.notLp', { name: queue });
  if (typeof error.code === 'string') return msg('printers.lpMissing', { cause: causeOf(error) });
  return complaint ? verbatim(complaint) : msg('printers.lpEnded', { status: String(error.code) });
}

/** The trays that the queue's driver lists, if it has one. */
async function traysOf(queue: string, { timeoutMs, signal }: Patience): Promise<string[] | undefined> {
  const options = { timeout: timeoutMs, signal, killSignal: 'SIGKILL' as const };
  const listed = await promisify(execFile)('lpoptions', ['-p', queue, '-l'], options).catch(() => undefined);
  if (!listed?.stdout) return undefined;
  return /^InputSlot\/.*: (.*)$/m.exec(listed.stdout)?.[1].match(/[^*\s]+/g) ?? [];
}

/** A queue of the system's own spooler. */
export function systemPrinter({ label, queue }: { label: string; queue: string }, patience: Patience): Printer {
  let trays: string[] | undefined;

  async function abilities(choices: PrintChoices): Promise<Abilities> {
    const language = languageFor(choices);
    if (PRINTER_LANGUAGES[language].isRaw) return rawAbilities(language);
    trays = optionsNamingTrays(choices).length > 0 ? await traysOf(queue, patience) : undefined;
    return { language, trays, maxCopies: language === 'pdf' ? 999 : 1 };
  }

  async function send(document: Document, ticket: Ticket): Promise<undefined> {
    if (document.tray && !trays) ticket.warn(msg('printers.noDriver', { printer: label, tray: document.tray }));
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
        const cause = lpProblem(error, complaint.trim(), queue);
        fail(new PrinterError('away', msg('printers.notTaken', { printer: label, cause })));
      });
      child.stdin?.end();
    });
  }
  return { label, abilities, send };
}
