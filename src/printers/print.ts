// Printing for a command that someone is waiting for. The spool has its own way, which never gives up.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../job/settings';
import { clauses, type Message, messageOf, msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { causeOf } from '../system/files';
import { type Printable, prepareDocuments } from './documents';
import { followJob } from './follow';
import { jobTitle, openPrinter } from './open-printer';
import type { PrintChoices } from './options';
import { type Part, planSending, withWhatWasPrinted } from './plan';
import { type Printer, PrinterError, type PrinterJob } from './printer';

export interface PrintOptions extends PrintChoices {
  settings: Settings;
  title: string;
  /** How long the printer may be silent, busy or stopped. */
  timeoutMs?: number;
  /** Hears of what did not print as the job asked. */
  warn?(message: Message): void;
  /** Hears why a wait is long. */
  tell?(message: Message): void;
}

const TIMEOUT_MS = 60_000;
// A printer that is at work on our own pages gets this many times as long.
const AT_WORK_FACTOR = 10;
const RETRY_MS = 500;
const QUIET_MS = 5000;

class Session {
  private partsSent = 0;
  private lastTold?: string;

  constructor(
    private readonly printer: Printer,
    private readonly options: Required<Pick<PrintOptions, 'title' | 'timeoutMs' | 'warn' | 'tell'>>,
  ) {}

  async whenFree<Result>(attempt: () => Promise<Result>): Promise<Result> {
    for (const start = performance.now(); ; await sleep(RETRY_MS)) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof PrinterError)) throw error;
        const waited = performance.now() - start;
        const limit = this.patienceWith(error);
        if (limit === 0) throw error;
        const problem = messageOf(error);
        if (waited > limit) {
          throw new PrinterError(error.outcome, msg('printers.stillAfter', { problem, seconds: limit / 1000 }));
        }
        if (waited > QUIET_MS) this.tell(problem);
      }
    }
  }

  async send(plan: Part[]): Promise<void> {
    const { title, warn } = this.options;
    try {
      for (const { document, copies } of plan) {
        const ticket = { title, copies, warn, beforeSending: async () => {} };
        const job = await this.whenFree(() => this.printer.send(document, ticket));
        if (job) await this.follow(job);
        this.partsSent++;
      }
    } catch (error) {
      throw withWhatWasPrinted(error, plan, this.partsSent);
    }
  }

  /** A raw port that takes one job at a time may refuse connections while it prints the copy before. */
  private patienceWith({ outcome }: PrinterError): number {
    const { timeoutMs } = this.options;
    const hasBegun = this.partsSent > 0;
    if (outcome === 'busy') return hasBegun ? AT_WORK_FACTOR * timeoutMs : timeoutMs;
    return outcome === 'away' && hasBegun ? timeoutMs / 2 : 0;
  }

  /** A job that stands still is left with the printer. */
  private async follow(job: PrinterJob): Promise<void> {
    const { timeoutMs, warn } = this.options;
    let last = { standing: '', since: 0 };
    for await (const { obstacle, pagesPrinted } of followJob(this.printer, job, this.options)) {
      const standing = `${pagesPrinted} ${obstacle?.message}`;
      if (standing !== last.standing) last = { standing, since: performance.now() };
      const stoodMs = performance.now() - last.since;
      if (stoodMs > (obstacle ? timeoutMs : AT_WORK_FACTOR * timeoutMs)) {
        const cause = obstacle ?? msg('printers.hasJob', { printer: this.printer.label });
        return warn(clauses(cause, msg('printers.notSeenToFinish', { id: job.id })));
      }
      if (obstacle && stoodMs > QUIET_MS) this.tell(obstacle);
    }
  }

  private tell(cause: Message): void {
    if (cause.message !== this.lastTold) this.options.tell(msg('printers.waiting', { cause }));
    this.lastTold = cause.message;
  }
}

/** All pages are rendered before any is sent, so a job that cannot be read prints nothing. */
export async function printJob(uri: string, job: Printable, options: PrintOptions): Promise<void> {
  const { settings, copies = 1, timeoutMs = TIMEOUT_MS, tell = () => {} } = options;
  const title = jobTitle(options.title);
  const warnings = new Map<string, Message>();
  const warn = (message: Message): void => void warnings.set(message.message, message);
  const printer = openPrinter(uri, { timeoutMs });
  const session = new Session(printer, { title, timeoutMs, tell, warn });
  const abilities = await session.whenFree(() => printer.abilities(options));
  let folder: string | undefined;
  try {
    folder = await mkdtemp(join(tmpdir(), 'pagesprint-'));
    const { documents, notes } = await prepareDocuments(job, settings, { ...options, folder, abilities, title });
    await session.send(planSending(documents, copies, abilities));
    notes.forEach(warn);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new PagesprintError('output', msg('general.cannotWriteTo', { folder: tmpdir(), cause: causeOf(error) }));
  } finally {
    for (const message of warnings.values()) options.warn?.(message);
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}
