import { createReadStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Duplex } from '../page/page';
import { paperName } from '../page/paper';
import { brokenOff, OBJECTION_MS, openConnection, TurnedAway, write } from './connection';
import type { Document, Patience, Printer, Ticket } from './printer';

const EXIT_LANGUAGE = '\x1b%-12345X';
const PJL_PAPERS: Record<string, string | undefined> = { B4: 'JISB4', B5: 'JISB5', B6: 'JISB6', Postcard: 'JPOST' };
const PJL_SIDES: Record<Duplex, string[]> = {
  off: ['SET DUPLEX=OFF'],
  'long-edge': ['SET DUPLEX=ON', 'SET BINDING=LONGEDGE'],
  'short-edge': ['SET DUPLEX=ON', 'SET BINDING=SHORTEDGE'],
};

/** What goes before and after the PDF. A bare PDF suits more printers, so PJL is used only where it is needed. */
function wrapper({ media, duplex }: Document, copies: number): { before: Buffer; after: Buffer } {
  if (copies === 1 && !duplex) return { before: Buffer.alloc(0), after: Buffer.alloc(0) };
  const paper = media && paperName(media);
  const commands: string[] = [];
  if (paper) commands.push(`SET PAPER=${PJL_PAPERS[paper] ?? paper.toUpperCase()}`);
  commands.push(`SET QTY=${copies}`);
  if (duplex) commands.push(...PJL_SIDES[duplex]);
  commands.push('ENTER LANGUAGE=PDF');
  const lines = commands.map((command) => `@PJL ${command}\r\n`);
  return { before: Buffer.from(EXIT_LANGUAGE + lines.join('')), after: Buffer.from(EXIT_LANGUAGE) };
}

/** A printer's raw port. Its closing the connection after the last byte is all the receipt that there is. */
export function socketPrinter(address: { label: string; host: string; port: number }, patience: Patience): Printer {
  async function send(document: Document, { copies, beforeSending, onBytes }: Ticket): Promise<undefined> {
    const socket = (await openConnection(address, patience, { resets: true })).resume();
    const { before, after } = wrapper(document, copies);
    let isWhole = false;
    try {
      await Promise.all([beforeSending(), sleep(OBJECTION_MS)]);
      if (socket.readableEnded || socket.destroyed) throw new TurnedAway();
      await write(socket, before);
      let sent = 0;
      for await (const chunk of createReadStream(document.file)) {
        await write(socket, chunk);
        sent += chunk.length;
        onBytes?.(sent);
      }
      isWhole = true;
      await write(socket, after);
      await sleep(OBJECTION_MS);
      // Once the printer has closed its side, only a write reveals that it threw the data away.
      await write(socket, Buffer.alloc(0));
      await finished(socket.end());
    } catch (error) {
      throw brokenOff(address.label, isWhole, error, patience);
    } finally {
      socket.destroy();
    }
  }
  return { label: address.label, abilities: () => Promise.resolve({ mixesPapers: true, maxCopies: 999 }), send };
}
