import { PagesprintError } from '../../page/problems';
import { fileProblem } from '../../system/files';
import { PrinterError } from '../../printers/printer';
import type { QueueConfig } from '../config/load';
import type { JobState } from '../operator/spool-api';
import { SystemFailure } from '../render/renderer-pool';
import { backOff, pause } from '../service/outages';
import { inState, type SharedParts } from '../service/shared-parts';
import type { JobRecord, Printed } from '../state/record';
import type { PrintControl } from './print-control';
import { Delivery, Interrupted } from './printing-delivery';
import { PrinterFiles } from './printing-files';
import { firstOf } from './printing-signals';
import { withdraw } from './printing-withdrawal';

const LONGEST_DELAY_MS = 30_000;
const STATE_AFTER = { busy: 'printing', away: 'printing', refused: 'failed', unknown: 'held' } as const;

/** The state that a failure leaves a job in. */
function stateAfter(error: unknown): JobState {
  if (error instanceof PrinterError) return STATE_AFTER[error.outcome];
  const isFaultOfJob = error instanceof PagesprintError && !(error instanceof SystemFailure);
  return isFaultOfJob ? 'failed' : 'printing';
}

/** For a job that is only withdrawn. */
function uncontrolled(): PrintControl {
  const { signal } = new AbortController();
  return { cancel: signal, pause: signal, onProgress: () => {} };
}

/** One job's way to the printer: it is tried until it is printed, fails, or may have been printed. */
export class Printing {
  private readonly printed: Printed;
  private readonly outage: string;

  constructor(
    private readonly context: SharedParts,
    private readonly queue: QueueConfig,
    private readonly job: JobRecord,
    private readonly control: PrintControl = uncontrolled(),
  ) {
    this.printed = job.printed ??= { sent: 0, sending: false };
    this.outage = `printer of ${queue.name}`;
    // A kill cut the sending short, so the stored figure is stale.
    if (this.printed.sending) this.printed.bytes = undefined;
  }

  async run(): Promise<void> {
    const { context, control, job } = this;
    if (this.printed.sending) return this.settle('held', 'the service stopped while it was sending the job');
    const { printer, name } = this.queue;
    if (!printer) return this.settle('failed', `queue ${name} has no printer any more`);
    const files = new PrinterFiles(context, this.queue, job, control);
    const waitFor = (obstacle?: string): Promise<void> => this.wait(obstacle);
    const delivery = new Delivery({ context, queue: this.queue, job, printed: this.printed, control, files, waitFor });
    const interruption = firstOf(context.signal, control.cancel, control.pause);
    try {
      await this.keepTrying(() => delivery.attempt(printer), interruption.signal);
    } finally {
      interruption.release();
      context.outages.clear(this.outage);
      await files.remove();
    }
  }

  /** For a job that is cancelled. It cancels it at the printer too, and says how much had gone. */
  withdraw(): Promise<string> {
    return withdraw(this.printed, this.queue.printer, this.job);
  }

  private async keepTrying(attempt: () => Promise<void>, interruption: AbortSignal): Promise<void> {
    for (let failures = 0; !interruption.aborted; failures++) {
      try {
        await attempt();
        return this.settle('done');
      } catch (error) {
        if (this.control.cancel.aborted) return;
        if (error instanceof Interrupted) return this.settle('printing');
        const state = stateAfter(error);
        if (state !== 'printing') return this.settle(state, fileProblem(error));
        await this.wait(fileProblem(error));
      }
      await pause(backOff(failures, LONGEST_DELAY_MS), interruption);
    }
  }

  /** Shows why the job does not go on, or that it does again. */
  private async wait(obstacle?: string): Promise<void> {
    const { outages, signal } = this.context;
    if (this.printed.sending || obstacle !== this.job.reason) await this.settle('printing', obstacle);
    if (!obstacle) outages.clear(this.outage);
    else if (!signal.aborted) outages.set(this.outage, `queue ${this.queue.name}: ${obstacle}`);
  }

  private settle(state: JobState, cause?: string): Promise<void> {
    const { context, job, printed } = this;
    job.state = state;
    job.reason =
      state === 'held' ? `${cause}; it may have been printed, so look at the printer before you retry it` : cause;
    printed.sending = false;
    // A retry sends the document again.
    if (state !== 'printing') printed.printerJob = undefined;
    return inState(context, () => context.store.save([job]));
  }
}
