import { type Message, msg } from '../../messages';
import { followJob } from '../../printers/follow';
import { jobTitle, openPrinter } from '../../printers/open-printer';
import { bytesIn, type Part, planSending, withWhatWasPrinted } from '../../printers/plan';
import { type Printer, PrinterError } from '../../printers/printer';
import type { QueueConfig } from '../config/load';
import { inState, type SharedParts } from '../service/shared-parts';
import type { JobRecord, Printed } from '../state/record';
import type { PrintControl } from './print-control';
import type { PrinterFiles } from './printing-files';
import { firstOf } from './printing-signals';

export interface DeliveryParts {
  context: SharedParts;
  queue: QueueConfig;
  job: JobRecord;
  printed: Printed;
  control: PrintControl;
  files: PrinterFiles;
  /** Hears why the printer does not go on with the job, or that it does. */
  waitFor(obstacle?: string): Promise<void>;
}

/** The queue was paused or the service stopped, at a point from which the job can go on. */
export class Interrupted extends Error {}

// A cancel waits this long for the answer to a document that has gone, since only that gives an id to cancel.
const RECEIPT_MS = 2000;

/** Takes a job's documents to the printer. Before a byte leaves, the job's record says that it may have been printed. */
export class Delivery {
  private awaitsReceipt = false;

  constructor(private readonly parts: DeliveryParts) {}

  /** Goes on from where the record says that the job is. */
  async attempt(uri: string): Promise<void> {
    const { context, control, printed } = this.parts;
    const cancelled = new AbortController();
    const cancel = (): void => void setTimeout(() => cancelled.abort(), this.awaitsReceipt ? RECEIPT_MS : 0);
    control.cancel.addEventListener('abort', cancel);
    const { signal, release } = firstOf(context.deadline, cancelled.signal);
    try {
      const printer = openPrinter(uri, { timeoutMs: this.timeoutMs, signal });
      if (printed.printerJob) await this.follow(printer, { isResumed: true });
      if (printed.sent !== printed.parts) await this.sendRest(printer);
    } finally {
      release();
      control.cancel.removeEventListener('abort', cancel);
    }
  }

  private get timeoutMs(): number {
    return this.parts.context.config.printerTimeout * 1000;
  }

  private get mustStop(): boolean {
    const { context, control } = this.parts;
    return context.signal.aborted || control.pause.aborted || control.cancel.aborted;
  }

  private async sendRest(printer: Printer): Promise<void> {
    const { queue, printed, files } = this.parts;
    const abilities = await printer.abilities();
    const { documents, notes } = await files.madeFor(abilities);
    for (const note of notes) this.warn(note);
    const plan = planSending(documents, queue.copies, abilities);
    this.adopt(plan);
    try {
      while (printed.sent < plan.length) await this.send(printer, plan);
    } catch (error) {
      throw withWhatWasPrinted(error, plan, printed.sent);
    }
  }

  /** The count of parts that were sent means nothing in another plan. */
  private adopt(plan: Part[]): void {
    const { printed } = this.parts;
    const { sent, parts = plan.length } = printed;
    printed.parts = plan.length;
    printed.totalBytes = bytesIn(plan);
    if (sent === 0 || (parts === plan.length && sent < parts)) return;
    printed.sent = 0;
    throw new PrinterError('unknown', msg('printers.changed'));
  }

  private async send(printer: Printer, plan: Part[]): Promise<void> {
    const { context, job, printed, control } = this.parts;
    const { document, copies } = plan[printed.sent];
    const before = bytesIn(plan.slice(0, printed.sent));
    const onBytes = (bytes: number): void => {
      printed.bytes = before + bytes;
      this.awaitsReceipt = printer.jobs !== undefined && bytes === document.bytes;
      control.onProgress({ stage: 'sending', done: printed.bytes, total: printed.totalBytes ?? 0 });
    };
    let isInterrupted = false;
    const beforeSending = async (): Promise<void> => {
      // A printer may take long to accept the connection.
      isInterrupted = this.mustStop;
      if (isInterrupted) throw new Interrupted();
      printed.sending = true;
      printed.pagesPrinted = undefined;
      onBytes(0);
      await context.store.save([job]);
    };
    if (this.mustStop) throw new Interrupted();
    const ticket = { title: jobTitle(job.name), copies, beforeSending, onBytes, warn: this.warn };
    const accepted = await printer
      .send(document, ticket)
      .catch((error) => Promise.reject(isInterrupted ? new Interrupted() : error))
      .finally(() => (this.awaitsReceipt = false));
    printed.sending = false;
    if (!accepted) return void printed.sent++;
    printed.printerJob = { printer: printer.label, ...accepted };
    await this.store();
    await this.follow(printer, { isResumed: false });
  }

  private async follow(printer: Printer, { isResumed }: { isResumed: boolean }): Promise<void> {
    const { context, printed, control, waitFor } = this.parts;
    const printerJob = printed.printerJob as NonNullable<Printed['printerJob']>;
    if (printerJob.printer !== printer.label) {
      throw new PrinterError(
        'unknown',
        msg('printers.tookBut', { printer: printerJob.printer, cause: msg('printers.otherPrinter') }),
      );
    }
    const { signal, release } = firstOf(context.deadline, control.cancel);
    try {
      const following = { timeoutMs: this.timeoutMs, signal, isResumed, warn: this.warn };
      for await (const { identity, pagesPrinted, obstacle } of followJob(printer, printerJob, following)) {
        printed.pagesPrinted = pagesPrinted;
        if (identity !== printerJob.identity) {
          printerJob.identity = identity;
          await this.store();
        }
        await waitFor(obstacle?.message);
      }
    } catch (error) {
      throw signal.aborted ? new Interrupted() : error;
    } finally {
      release();
    }
    printed.printerJob = undefined;
    printed.sent++;
  }

  private store(): Promise<void> {
    const { context, job } = this.parts;
    return inState(context, () => context.store.save([job]));
  }

  private readonly warn = ({ message }: Message): void => {
    const { warnings } = this.parts.job;
    if (warnings.some((warning) => warning.message === message)) return;
    warnings.push({ code: 'printer', message, count: 1, offset: 0 });
  };
}
