// Reads the commands, data files and control files of LPD (RFC 1179).
import { type EndReason, SenderError, type Transport } from './connection';
import { readableName } from './names';

const MAX_LINE_BYTES = 1024;
const END_OF_FILE = Buffer.of(0);
// A lone 00 followed by this much silence ends an empty file. It is not the start of a stream.
const EMPTY_FILE_MS = 1000;
// For an unknown length CUPS announces this, and Windows 125,899,906,843,000.
const MIN_PLACEHOLDER_LENGTH = 999_999_999_999;
const LARGEST_INTEGERS = [2 ** 31 - 1, 2 ** 32 - 1];
const PRINT_COMMANDS = 'cdfglnoprtv';
const PRINT_FORTRAN = 'r';
const MAX_COPIES = 999;

export interface Command {
  code: number;
  operand: string;
}

/** `idleMs` replaces the usual idle timeout. Stray zeros between commands are skipped. */
export async function readCommand(transport: Transport, idleMs?: number): Promise<Command | EndReason> {
  let line = '';
  for (;;) {
    const bytes = await transport.read(idleMs);
    if (typeof bytes === 'string') return bytes;
    const end = bytes.indexOf(0x0a);
    line = (line + bytes.toString('latin1', 0, end < 0 ? undefined : end)).replace(/^\0+/, '');
    if (line.length > MAX_LINE_BYTES) throw new SenderError('a command is too long; is the sender speaking LPD?');
    if (end < 0) continue;
    transport.unread(bytes.subarray(end + 1));
    if (line) return { code: line.charCodeAt(0), operand: line.slice(1).replace(/\r$/, '') };
  }
}

/** Whether an announced length is one that senders give when they do not know it. */
export function isUncounted(length: number): boolean {
  return (
    length === 0 ||
    length >= MIN_PLACEHOLDER_LENGTH ||
    LARGEST_INTEGERS.includes(length) ||
    /^9{9,}$/.test(String(length))
  );
}

/** Reads a file and the 00 that ends it. Some senders close instead of sending that. */
export async function readCounted(
  transport: Transport,
  length: number,
  take: (bytes: Buffer) => unknown,
): Promise<void> {
  for (let left = length; ;) {
    const bytes = await transport.read();
    if (typeof bytes === 'string') {
      if (left === 0 && bytes === 'closed') return;
      const progress = `after ${length - left} of ${length} bytes`;
      throw new SenderError(
        bytes === 'idle' ? `the sender fell silent ${progress} (--idle-timeout)` : `the sender left ${progress}`,
      );
    }
    if (left > 0) await take(bytes.subarray(0, left));
    if (bytes.length > left) {
      if (bytes[left] !== 0) throw new SenderError(`a file is longer than the ${length} bytes that were announced`);
      return transport.unread(bytes.subarray(left + 1));
    }
    left -= bytes.length;
  }
}

/** A length of 0 means an empty file, or one that lasts until the connection closes. */
export async function isEmptyFile(transport: Transport): Promise<boolean> {
  const first = await transport.read();
  if (first === 'closed') return true;
  if (first === 'idle') throw new SenderError('the sender announced a file and fell silent (--idle-timeout)');
  if (first === 'broken') throw new SenderError('the sender announced a file and left');
  const second = first.equals(END_OF_FILE) ? await transport.read(EMPTY_FILE_MS) : Buffer.alloc(0);
  if (typeof second === 'string') return true;
  transport.unread(Buffer.concat([first, second]));
  return false;
}

/** What an LPD control file asks for. */
export interface ControlFile {
  jobName?: string;
  user?: string;
  /** The data files by name, in order. Each line that names one is a copy. */
  files: Map<string, PrintedFile>;
}

interface PrintedFile {
  copies: number;
  /** The name that it had at the sender. */
  source?: string;
  /** Its first column is ASA carriage control. */
  isAsa: boolean;
}

/** rlpr and lpr give the whole path. */
const baseName = (raw: string): string | undefined =>
  readableName(raw).replace(/^(\.{0,2}\/|[a-z]:\\).*?([^/\\]*)$/i, '$2') || undefined;

export function parseControlFile(bytes: Buffer): ControlFile {
  const control: ControlFile = { files: new Map() };
  const sources: (string | undefined)[] = [];
  let copies = 0;
  for (const line of bytes.toString('latin1').split(/[\r\n\0]/)) {
    const operand = line.slice(1).trimStart();
    if (line[0] === 'J') control.jobName = baseName(operand);
    else if (line[0] === 'P') control.user = readableName(operand);
    else if (line[0] === 'N') sources.push(baseName(operand));
    else if (operand && PRINT_COMMANDS.includes(line[0])) {
      if (++copies > MAX_COPIES) throw new SenderError(`the control file asks for more than ${MAX_COPIES} copies`);
      const file = control.files.get(operand) ?? { copies: 0, isAsa: line[0] === PRINT_FORTRAN };
      file.copies++;
      control.files.set(operand, file);
    }
  }
  [...control.files.values()].forEach((file, index) => (file.source = sources[index]));
  return control;
}
