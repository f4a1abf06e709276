import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { brokenOff, OBJECTION_MS, openConnection, Transfer, TurnedAway, write } from './connection';
import { abilitiesWithPjl, wrapper } from './pjl';
import type { Document, Patience, Printer, Ticket } from './printer';

/** A printer's raw port. Its closing the connection after the last byte is all the receipt that there is. */
export function socketPrinter(address: { label: string; host: string; port: number }, patience: Patience): Printer {
  async function send(document: Document, { copies, beforeSending, onBytes }: Ticket): Promise<undefined> {
    const socket = (await openConnection(address, patience, { resets: true })).resume();
    const transfer = new Transfer(document, wrapper(document, copies));
    try {
      await Promise.all([beforeSending(), sleep(OBJECTION_MS)]);
      if (socket.readableEnded || socket.destroyed) throw new TurnedAway();
      await transfer.writeTo(socket, onBytes);
      await sleep(OBJECTION_MS);
      // Once the printer has closed its side, only a write reveals that it threw the data away.
      await write(socket, Buffer.alloc(0));
      await finished(socket.end());
    } catch (error) {
      throw brokenOff(address.label, transfer.mayHavePrinted, error, patience);
    } finally {
      socket.destroy();
    }
  }
  return { label: address.label, abilities: (choices) => Promise.resolve(abilitiesWithPjl(choices)), send };
}
