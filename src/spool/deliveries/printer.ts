// Takes a job to its queue's printer. Before a byte leaves, the store says that the job may have been printed.
import fs from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { clauses, type Message, msg } from '../../messages';
import { PagesprintError, type Warning, warningOf } from '../../page/problems';
import type { Prepared } from '../../printers/documents';
import { followJob } from '../../printers/follow';
import { jobTitle, openPrinter } from '../../printers/open-printer';
import { printChoicesIn } from '../../printers/options';
import { bytesIn, type Part, planSending, withWhatWasPrinted } from '../../printers/plan';
import { type Abilities, type Printer, PrinterError } from '../../printers/printer';
import { causeOf } from '../../system/files';
import type { QueueConfig } from '../config/load';
import type { PrinterDetails } from '../model/delivery';
import type { Job } from '../model/job';
import { type JobChange, mayPrint } from '../model/states';
import type { StoredTicket } from '../model/ticket';
import { type Context, mayStart, save, showProgress } from '../runtime/context';
import { type Remote, SystemFailure } from '../runtime/process-pool';
import { backOff, pause, withFirstOf } from '../runtime/waiting';
import type { Backend } from './dispatcher';
import type { preparePrinting } from './printer-task';

type State = 'pending' | 'done' | 'failed' | 'held';

const LONGEST_DELAY_MS = 30_000;
// A cancel waits this long for the answer to a part that has been sent, since only that gives an id to cancel.
const RECEIPT_MS = 2000;
const STATE_AFTER = { busy: 'pending', away: 'pending', refused: 'failed', unknown: 'held' } as const;

/** The queue was paused or changed, or the service is stopping, at a point from which the job can go on. */
class Interrupted extends Error {}

function stateAfter(error: unknown): State {
  if (error instanceof PrinterError) return STATE_AFTER[error.outcome];
  const isFaultOfJob = error instanceof PagesprintError && !(error instanceof SystemFailure);
  return isFaultOfJob ? 'failed' : 'pending';
}

/** One job's turn at the printer: it is tried until it is printed, fails, may have been printed, or is interrupted. */
class Printing {
  private readonly queue: QueueConfig;
  private readonly details: PrinterDetails;
  private readonly warnings: Warning[];
  private readonly folder: string;
  private readonly outage: string;
  /** Lets a part that is being sent finish, and starts no other. */
  private readonly interruption = new AbortController();
  private reason?: Message;
  private awaitsReceipt = false;
  /** The printer's files last from one attempt to the next, unless its abilities change. */
  private files?: { abilities: string; prepared: Prepared };

  constructor(
    private readonly context: Context,
    private readonly prepare: Remote<typeof preparePrinting>,
    private readonly job: Job,
    private readonly cancel: AbortSignal,
  ) {
    this.queue = context.queues.get(job.queue) as QueueConfig;
    this.details = structuredClone(job.deliveries.printer?.details as PrinterDetails);
    this.warnings = [...job.warnings];
    this.reason = job.reason;
    this.folder = context.store.folder.path('scratch', `print-${job.id}`);
    this.outage = `printer of ${job.queue}`;
  }

  async run(): Promise<void> {
    const { context, queue, job } = this;
    if (this.details.sending) return this.settle('held', msg('printers.stoppedSending'));
    if (!queue.printer) return this.settle('failed', msg('printers.noPrinter', { queue: queue.name }));
    context.notices.on('queues', this.checkQueue);
    try {
      await withFirstOf([context.signal, this.cancel, this.interruption.signal], (stop) => this.keepTrying(stop));
      // The cancel reads from the store how much was sent.
      if (this.cancel.aborted && context.store.job(job.id)?.state === 'printing') await save(context, [this.change()]);
    } finally {
      context.notices.off('queues', this.checkQueue);
      context.progress.delete(job.id);
      context.outages.clear(this.outage);
      await fs.rm(this.folder, { recursive: true, force: true }).catch(() => {});
    }
  }

  private readonly checkQueue = (): void => {
    const { context, job, queue } = this;
    const now = context.queues.get(job.queue) as QueueConfig;
    const hasChanged = now.printer !== queue.printer || !isDeepStrictEqual(printChoicesIn(now), printChoicesIn(queue));
    if (hasChanged || context.stopped.has(job.queue) || !mayPrint(job, context.store.queue(job.queue).paused))
      this.interruption.abort();
  };

  private async keepTrying(stop: AbortSignal): Promise<void> {
    for (let failures = 0; !stop.aborted; failures++) {
      try {
        await this.attempt(stop);
        return this.settle('done');
      } catch (error) {
        if (this.cancel.aborted) return;
        if (error instanceof Interrupted) return this.settle('pending');
        const state = stateAfter(error);
        if (state !== 'pending') return this.settle(state, causeOf(error));
        await this.showObstacle(causeOf(error));
      }
      await pause(backOff(failures, LONGEST_DELAY_MS), stop);
    }
  }

  /** Goes on from where the store says that the job is. */
  private async attempt(stop: AbortSignal): Promise<void> {
    const { context, details } = this;
    const cancelled = new AbortController();
    const onCancel = (): void => void setTimeout(() => cancelled.abort(), this.awaitsReceipt ? RECEIPT_MS : 0);
    this.cancel.addEventListener('abort', onCancel);
    await withFirstOf([context.deadline, cancelled.signal], async (signal) => {
      const printer = openPrinter(this.queue.printer as string, {
        timeoutMs: context.config.printerTimeout * 1000,
        signal,
      });
      if (details.printerJob) await this.follow(printer, details.printerJob, true);
      if (details.sent === details.parts) return;
      const plan = await this.plan(await printer.abilities(this.queue));
      try {
        while (details.sent < plan.length) await this.send(printer, plan, stop);
      } catch (error) {
        throw withWhatWasPrinted(error, plan, details.sent);
      }
    }).finally(() => this.cancel.removeEventListener('abort', onCancel));
  }

  private async plan(abilities: Abilities): Promise<Part[]> {
    const { details } = this;
    const { documents, notes } = await this.filesFor(abilities);
    notes.forEach(this.warn);
    const plan = planSending(documents, this.queue.copies, abilities);
    const { sent, parts = plan.length } = details;
    details.parts = plan.length;
    details.totalBytes = bytesIn(plan);
    if (sent === 0 || (parts === plan.length && sent < parts)) return plan;
    // The count of parts that were sent means nothing in another plan.
    details.sent = 0;
    throw new PrinterError('unknown', msg('printers.changed'));
  }

  private async filesFor(abilities: Abilities): Promise<Prepared> {
    const { context, folder, job } = this;
    if (this.files?.abilities === JSON.stringify(abilities)) return this.files.prepared;
    this.files = undefined;
    await fs.mkdir(folder, { recursive: true });
    const source = {
      original: context.store.folder.originalFile(job.id),
      ticket: context.store.withBlobs(job.ticket as StoredTicket),
    };
    const prepared = await this.prepare(
      { ...source, ...printChoicesIn(this.queue), folder, abilities, title: job.name, mailed: this.details.mailed },
      {
        signal: this.cancel,
        onProgress: (now) => showProgress(context, job.id, { stage: 'preparing', total: job.bytes, ...now }),
      },
    );
    this.files = { abilities: JSON.stringify(abilities), prepared };
    return prepared;
  }

  private async send(printer: Printer, plan: Part[], stop: AbortSignal): Promise<void> {
    const { context, job, details } = this;
    const { document, copies } = plan[details.sent];
    const before = bytesIn(plan.slice(0, details.sent));
    const onBytes = (bytes: number): void => {
      details.bytes = before + bytes;
      this.awaitsReceipt = printer.jobs !== undefined && bytes === document.bytes;
      showProgress(context, job.id, { stage: 'sending', done: details.bytes, total: details.totalBytes ?? 0 });
    };
    let isInterrupted = false;
    const beforeSending = async (): Promise<void> => {
      // A printer may take long to accept the connection.
      isInterrupted = stop.aborted;
      if (isInterrupted) throw new Interrupted();
      // If the service is killed now, nobody will know how many bytes were sent.
      context.store.change([this.change('pending', { sending: true, bytes: undefined })]);
      details.sending = true;
      onBytes(0);
    };
    // On a queue that was already paused, the job only had a part to follow to its end.
    this.checkQueue();
    if (stop.aborted) throw new Interrupted();
    const accepted = await printer
      .send(document, { title: jobTitle(job.name), copies, beforeSending, onBytes, warn: this.warn })
      .catch((error) => Promise.reject(isInterrupted ? new Interrupted() : error))
      .finally(() => (this.awaitsReceipt = false));
    details.sending = false;
    if (!accepted) return void details.sent++;
    details.printerJob = { printer: printer.label, ...accepted };
    await save(context, [this.change()]);
    await this.follow(printer, details.printerJob, false);
  }

  private async follow(
    printer: Printer,
    printerJob: NonNullable<PrinterDetails['printerJob']>,
    isResumed: boolean,
  ): Promise<void> {
    const { context, details, warn } = this;
    if (printerJob.printer !== printer.label) {
      const cause = msg('printers.otherPrinter');
      throw new PrinterError('unknown', msg('printers.tookBut', { printer: printerJob.printer, cause }));
    }
    await withFirstOf([context.deadline, this.cancel], async (signal) => {
      try {
        const following = { timeoutMs: context.config.printerTimeout * 1000, signal, isResumed, warn };
        for await (const { identity, obstacle } of followJob(printer, printerJob, following)) {
          if (identity !== printerJob.identity) {
            printerJob.identity = identity;
            await save(context, [this.change()]);
          }
          await this.showObstacle(obstacle);
        }
      } catch (error) {
        throw signal.aborted ? new Interrupted() : error;
      }
    });
    details.printerJob = undefined;
    details.sent++;
  }

  /** Shows why the job does not go on, or that it does again. */
  private async showObstacle(obstacle?: Message): Promise<void> {
    const { outages, signal } = this.context;
    if (this.details.sending || obstacle?.message !== this.reason?.message) await this.settle('pending', obstacle);
    if (signal.aborted) return;
    outages.set(this.outage, obstacle && msg('service.inQueue', { queue: this.job.queue, problem: obstacle }));
  }

  private settle(state: State, cause?: Message): Promise<void> {
    this.reason = cause && clauses(cause, state === 'held' && msg('printers.mayBePrinted'));
    this.details.sending = false;
    // A retry sends the part again.
    if (state !== 'pending') this.details.printerJob = undefined;
    return save(this.context, [this.change(state)]);
  }

  private change(state: State = 'pending', more?: Partial<PrinterDetails>): JobChange {
    const printer = { state, reason: this.reason, details: structuredClone({ ...this.details, ...more }) };
    return { id: this.job.id, set: { warnings: [...this.warnings] }, deliveries: { printer } };
  }

  private readonly warn = (message: Message): void => {
    if (this.warnings.some((warning) => warning.message === message.message)) return;
    this.warnings.push(warningOf('printer', message));
  };
}

export const printerBackend = (context: Context, prepare: Remote<typeof preparePrinting>): Backend => ({
  destinationOf: (job) => job.queue,
  batchSize: 1,
  mayGo: (job) => job.state === 'printing' && mayStart(context, job),
  work: ([job], cancel) => new Printing(context, prepare, job, cancel).run(),
});
