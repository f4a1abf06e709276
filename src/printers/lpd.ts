// Printing by LPD (RFC 1179), as CUPS's backend does.
import { randomInt } from 'node:crypto';
import type { Socket } from 'node:net';
import { hostname } from 'node:os';
import { finished } from 'node:stream/promises';
import { cutToBytes } from '../documents/file-name';
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import type { LpdAddress } from './address';
import { brokenOff, openConnection, Transfer, TurnedAway, write } from './connection';
import { PRINTER_LANGUAGES } from './languages';
import { abilitiesWithPjl, wrapper } from './pjl';
import { type Document, type Patience, type Printer, PrinterError, type Ticket } from './printer';

const JOB_NUMBERS = 1000;
const LONGEST_TITLE = 99;
const CLOSING_MS = 2000;

// A server names its files by this number, so jobs that wait there together must not share one.
let lastNumber = randomInt(JOB_NUMBERS);

function filesOf({ title, copies }: Ticket): { controlName: string; control: Buffer; dataName: string } {
  const host =
    hostname()
      .replace(/\..*|[^\w-]/g, '')
      .slice(0, 31) || 'pagesprint';
  lastNumber = (lastNumber + 1) % JOB_NUMBERS;
  const [controlName, dataName] = ['cfA', 'dfA'].map((kind) => kind + String(lastNumber).padStart(3, '0') + host);
  const name = cutToBytes(title, LONGEST_TITLE);
  const prints = Array<string>(copies).fill(`l${dataName}`);
  const lines = [`H${host}`, 'Ppagesprint', `J${name}`, ...prints, `U${dataName}`, `N${name}`];
  return { controlName, control: Buffer.from(`${lines.join('\n')}\n`), dataName };
}

/** Each step is answered by one byte, 0 for yes. */
async function* answersFrom(socket: Socket): AsyncGenerator<number, undefined> {
  for await (const chunk of socket.iterator({ destroyOnReturn: false })) yield* chunk as Buffer;
}

/** Some servers queue a job only once the connection has closed, and the next job must not overtake it. */
async function close(socket: Socket): Promise<void> {
  await finished(socket.end().resume(), { signal: AbortSignal.timeout(CLOSING_MS) }).catch(() => {});
}

export function lpdPrinter(address: LpdAddress, patience: Patience): Printer {
  const { label, queue } = address;

  async function send(document: Document, ticket: Ticket): Promise<undefined> {
    const socket = await openConnection(address, patience, { resets: true });
    const answers = answersFrom(socket);
    const transfer = new Transfer(document, wrapper(document, 1));
    const { controlName, control, dataName } = filesOf(ticket);

    async function isAgreed(step: string | Buffer): Promise<boolean> {
      await write(socket, Buffer.from(step));
      const { value: answer } = await answers.next();
      if (answer === undefined) throw new TurnedAway();
      return answer === 0;
    }

    try {
      if (!(await isAgreed(`\x02${queue}\n`))) throw new PagesprintError('output', msg('printers.lpdQueue', { queue }));
      const isInvited =
        (await isAgreed(`\x02${control.length} ${controlName}\n`)) &&
        (await isAgreed(Buffer.concat([control, Buffer.of(0)]))) &&
        (await isAgreed(`\x03${transfer.bytes} ${dataName}\n`));
      if (!isInvited) throw new PagesprintError('output', msg('printers.lpdNoRoom'));
      await ticket.beforeSending();
      await transfer.writeTo(socket, ticket.onBytes);
      if (!(await isAgreed('\0'))) {
        const outcome = PRINTER_LANGUAGES[document.language].printsAsItArrives ? 'unknown' : 'refused';
        throw new PrinterError(outcome, msg('printers.lpdRefused', { printer: label }));
      }
      await answers.return(undefined);
      await close(socket);
    } catch (error) {
      throw error instanceof PrinterError ? error : brokenOff(label, transfer.mayHavePrinted, error, patience);
    } finally {
      socket.destroy();
    }
  }

  // The control file asks for copies, in any language.
  return { label, abilities: (choices) => Promise.resolve({ ...abilitiesWithPjl(choices), maxCopies: 999 }), send };
}
