// The print spooler of Windows: its printers, their jobs, and RAW jobs.
import { type Message, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { checked, functionsOf, koffi, SetLastError, WindowsError } from '../../system/win32';
import type { JobReport, PrinterJob } from '../printer';

const fields = (type: string, names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, type]));

// Fields after the last that is needed are left out, unless the structure comes in a list.
koffi.struct('PRINTER_INFO_4', { name: 'str16', server: 'str16', attributes: 'uint32' });
koffi.struct('PRINTER_INFO_2', {
  ...fields('void *', 'server name share port driver comment place mode banner processor type parameters security'),
  ...fields('uint32', 'attributes priority usualPriority from until status'),
});
koffi.struct('JOB_INFO_1', {
  id: 'uint32',
  ...fields('str16', 'printer machine user title type words'),
  ...fields('uint32', 'status priority position pages pagesPrinted'),
});
koffi.struct('DOC_INFO_1', fields('str16', 'title file type'));

const spooler = functionsOf('winspool.drv', {
  EnumPrintersW: 'int (uint32, str16, uint32, void *, uint32, _Out_ uint32 *, _Out_ uint32 *)',
  OpenPrinterW: 'int (str16, _Out_ intptr_t *, void *)',
  ClosePrinter: 'int (intptr_t)',
  GetPrinterW: 'int (intptr_t, uint32, void *, uint32, _Out_ uint32 *)',
  GetJobW: 'int (intptr_t, uint32, uint32, void *, uint32, _Out_ uint32 *)',
  SetJobW: 'int (intptr_t, uint32, uint32, void *, uint32)',
  StartDocPrinterW: 'uint32 (intptr_t, uint32, DOC_INFO_1 *)',
  StartPagePrinter: 'int (intptr_t)',
  WritePrinter: 'int (intptr_t, void *, uint32, _Out_ uint32 *)',
  EndPagePrinter: 'int (intptr_t)',
  EndDocPrinter: 'int (intptr_t)',
});

const LOCAL_AND_CONNECTED = 6;
const WORKS_OFFLINE = 0x400;
const DELETE_JOB = 5;
const ERROR = { invalidParameter: 87, noPrinter: 1801 };
const PRINTER = {
  paused: 1,
  jammed: 8,
  noPaper: 0x50,
  offline: 0x1080,
  noToner: 0x40000,
  open: 0x400000,
  other: 0x100802,
};
const JOB = { paused: 1, other: 0x602, offline: 0x20, noPaper: 0x40, deleted: 0x104, printed: 0x1080 };
const TROUBLES = ['paused', 'jammed', 'noPaper', 'noToner', 'open', 'offline', 'other'] as const;

function troubleIn(status: number, bits: Partial<typeof PRINTER>): Message | undefined {
  const trouble = TROUBLES.find((name) => status & (bits[name] ?? 0));
  return trouble && msg(`windows.${trouble}Printer`);
}

/** Calls a function that says how large a buffer it needs. */
function filled(call: (buffer: Buffer, size: number, needed: number[]) => number): Buffer {
  for (const needed = [0]; ;) {
    const buffer = Buffer.alloc(needed[0]);
    SetLastError(0);
    if (call(buffer, buffer.length, needed)) return buffer;
    const error = new WindowsError();
    if (needed[0] <= buffer.length) throw error;
  }
}

export function printerNames(): string[] {
  const count = [0];
  const list = filled((...buffer) => spooler.EnumPrintersW(LOCAL_AND_CONNECTED, null, 4, ...buffer, count));
  const printers = count[0] > 0 ? (koffi.decode(list, 'PRINTER_INFO_4', count[0]) as { name: string }[]) : [];
  return printers.map(({ name }) => name).sort();
}

function open(name: string): number {
  const handle = [0];
  if (spooler.OpenPrinterW(name, handle, null)) return handle[0];
  const error = new WindowsError();
  if (error.number !== ERROR.noPrinter || name.startsWith('\\\\')) throw error;
  const printers = printerNames().join(', ') || msg('printers.noTrays');
  throw new PagesprintError('output', msg('windows.noSuchPrinter', { printers }));
}

export function withPrinter<Result>(name: string, work: (handle: number) => Result): Result {
  const handle = open(name);
  try {
    return work(handle);
  } finally {
    spooler.ClosePrinter(handle);
  }
}

function infoOf(name: string): { status: number; attributes: number } {
  const info = withPrinter(name, (handle) => filled((...buffer) => spooler.GetPrinterW(handle, 2, ...buffer)));
  return koffi.decode(info, 'PRINTER_INFO_2') as ReturnType<typeof infoOf>;
}

export function trouble(name: string): Message | undefined {
  const { status, attributes } = infoOf(name);
  return troubleIn(status | (attributes & WORKS_OFFLINE ? PRINTER.offline : 0), PRINTER);
}

/** A job is better kept here than in a queue that does not move. Any other trouble may clear only with the next job. */
export function checkReady(name: string): void {
  const { status, attributes } = infoOf(name);
  if (status & PRINTER.paused) throw new PagesprintError('output', msg('windows.pausedPrinter'));
  if (attributes & WORKS_OFFLINE) throw new PagesprintError('output', msg('windows.offlinePrinter'));
}

interface JobInfo {
  title: string;
  words: string | null;
  status: number;
  pagesPrinted: number;
}

/** Windows forgets a job once it is printed, and gives its id to another after a restart. */
function findJob(handle: number, { id, identity }: PrinterJob): JobInfo | undefined {
  try {
    const info = filled((...buffer) => spooler.GetJobW(handle, id, 1, ...buffer));
    const job = koffi.decode(info, 'JOB_INFO_1') as JobInfo;
    return job.title === (identity ?? job.title) ? job : undefined;
  } catch (error) {
    if (![0, ERROR.invalidParameter].includes((error as WindowsError).number)) throw error;
    return undefined;
  }
}

export function report(name: string, job: PrinterJob): JobReport {
  const found = withPrinter(name, (handle) => findJob(handle, job));
  if (!found) return { state: 'forgotten' };
  const { status, words, pagesPrinted, title: identity } = found;
  const obstacle = troubleIn(status, JOB);
  // A job that is printed is deleted too.
  if (status & JOB.printed && !obstacle) return { state: 'completed' };
  if (status & JOB.deleted) return { state: 'cancelled', pagesPrinted };
  if (status & JOB.paused) return { state: 'held', identity };
  if (obstacle) return { state: 'stopped', says: words || obstacle, pagesPrinted, identity };
  return { state: 'under-way', pagesPrinted, identity };
}

export function cancel(name: string, { id }: PrinterJob): void {
  withPrinter(name, (handle) => checked(spooler.SetJobW(handle, id, 0, null, DELETE_JOB)));
}

/** Bytes that go to the printer as they are. */
export class RawJob {
  readonly id: number;
  private readonly handle: number;

  constructor(name: string, title: string) {
    this.handle = open(name);
    this.id = checked(spooler.StartDocPrinterW(this.handle, 1, { title, file: null, type: 'RAW' }));
    checked(spooler.StartPagePrinter(this.handle));
  }

  add(bytes: Uint8Array): void {
    for (let at = 0, written = [0]; at < bytes.length; at += checked(written[0])) {
      checked(spooler.WritePrinter(this.handle, bytes.subarray(at), bytes.length - at, written));
    }
  }

  end(): void {
    checked(spooler.EndPagePrinter(this.handle));
    checked(spooler.EndDocPrinter(this.handle));
    spooler.ClosePrinter(this.handle);
  }
}
