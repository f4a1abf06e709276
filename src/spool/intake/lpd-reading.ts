// How LPD frames its commands and files on the wire.
import { type Ending, Refusal, type Wire } from './wire';

const MOST_LINE_BYTES = 1024;
const END_OF_FILE = Buffer.of(0);
// A lone 00 followed by this much silence ends an empty file. It is not the start of a stream.
const EMPTY_FILE_MS = 1000;
// CUPS announces this, and Windows 125,899,906,843,000.
const LEAST_ABSURD_LENGTH = 999_999_999_999;
const LARGEST_INTEGERS = [2 ** 31 - 1, 2 ** 32 - 1];

export interface Command {
  code: number;
  operand: string;
}

/** `idleMs` replaces the usual limit on silence. Stray zeros between commands are skipped. */
export async function readCommand(wire: Wire, idleMs?: number): Promise<Command | Ending> {
  let line = '';
  for (;;) {
    const bytes = await wire.read(idleMs);
    if (typeof bytes === 'string') return bytes;
    const end = bytes.indexOf(0x0a);
    line = (line + bytes.toString('latin1', 0, end < 0 ? undefined : end)).replace(/^\0+/, '');
    if (line.length > MOST_LINE_BYTES) throw new Refusal('a command is too long; is the sender speaking LPD?');
    if (end < 0) continue;
    wire.unread(bytes.subarray(end + 1));
    if (line) return { code: line.charCodeAt(0), operand: line.slice(1).replace(/\r$/, '') };
  }
}

/** Whether an announced length is one that senders give when they do not know it. */
export function isUncounted(length: number): boolean {
  return (
    length === 0 || length >= LEAST_ABSURD_LENGTH || LARGEST_INTEGERS.includes(length) || /^9{9,}$/.test(String(length))
  );
}

/** Reads a file and the 00 that ends it. Some senders close instead of sending that. */
export async function readCounted(wire: Wire, length: number, take: (bytes: Buffer) => unknown): Promise<void> {
  for (let left = length; ;) {
    const bytes = await wire.read();
    if (typeof bytes === 'string') {
      if (left === 0 && bytes === 'closed') return;
      const progress = `after ${length - left} of ${length} bytes`;
      throw new Refusal(
        bytes === 'idle' ? `the sender fell silent ${progress} (--idle-timeout)` : `the sender left ${progress}`,
      );
    }
    if (left > 0) await take(bytes.subarray(0, left));
    if (bytes.length > left) {
      if (bytes[left] !== 0) throw new Refusal(`a file is longer than the ${length} bytes that were announced`);
      return wire.unread(bytes.subarray(left + 1));
    }
    left -= bytes.length;
  }
}

/** A length of 0 means an empty file, or one that lasts until the connection closes. */
export async function isEmptyFile(wire: Wire): Promise<boolean> {
  const first = await wire.read();
  if (first === 'closed') return true;
  if (first === 'idle') throw new Refusal('the sender announced a file and fell silent (--idle-timeout)');
  if (first === 'broken') throw new Refusal('the sender announced a file and left');
  const second = first.equals(END_OF_FILE) ? await wire.read(EMPTY_FILE_MS) : Buffer.alloc(0);
  if (typeof second === 'string') return true;
  wire.unread(Buffer.concat([first, second]));
  return false;
}
