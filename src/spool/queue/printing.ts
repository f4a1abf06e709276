import fs from 'node:fs/promises';
import { fileProblem } from '../../system/files';
import { PagesprintError } from '../../page/problems';
import type { QueueConfig } from '../config/load';
import type { SharedParts } from '../service/shared-parts';
import type { JobState, Recipe } from '../operator/spool-api';
import type { Prepared } from '../../printers/documents';
import { jobTitle, openPrinter, planSending } from '../../printers/print';
import { type Abilities, PrinterError } from '../../printers/printer';
import { backOff, pause } from '../service/outages';
import { SystemFailure } from '../render/renderer-pool';
import type { PrintTask } from '../render/tasks';
import type { JobRecord } from '../state/record';

const LONGEST_DELAY_MS = 30_000;

/** The state that a failure leaves a job in. */
function stateAfter(error: unknown): JobState {
  if (error instanceof PrinterError)
    return ({ away: 'printing', refused: 'failed', unknown: 'held' } as const)[error.outcome];
  return error instanceof PagesprintError && !(error instanceof SystemFailure) ? 'failed' : 'printing';
}

/** One job's way to the printer. Before a byte leaves, the job's record says that it may have been printed. */
export class Printing {
  private readonly folder: string;
  private readonly progress: NonNullable<JobRecord['printed']>;
  private prepared?: Prepared & { madeFor: string };

  constructor(
    private readonly context: SharedParts,
    private readonly queue: QueueConfig,
    private readonly job: JobRecord,
  ) {
    this.folder = context.store.folder.path('scratch', `print-${job.id}`);
    this.progress = job.printed ??= { sent: 0, sending: false };
  }

  async run(): Promise<void> {
    if (this.progress.sending) return this.settle('held', 'the service stopped while it was sending the job');
    const { printer, name } = this.queue;
    if (!printer) return this.settle('failed', `queue ${name} has no printer any more`);
    try {
      await this.keepTrying(printer);
    } finally {
      await fs.rm(this.folder, { recursive: true, force: true }).catch(() => {});
    }
  }

  private async keepTrying(uri: string): Promise<void> {
    const { outages, signal } = this.context;
    const problem = `printer of ${this.queue.name}`;
    for (let failures = 0; !signal.aborted; failures++) {
      const { state, reason } = await this.attempt(uri).then(
        () => ({ state: 'done' as const, reason: undefined }),
        (error) => ({ state: stateAfter(error), reason: fileProblem(error) }),
      );
      if (state !== 'printing') {
        outages.clear(problem);
        return this.settle(state, reason);
      }
      if (this.progress.sending || reason !== this.job.reason) await this.settle(state, reason);
      if (reason && !signal.aborted) outages.set(problem, reason);
      await pause(backOff(failures, LONGEST_DELAY_MS), signal);
    }
  }

  private async attempt(uri: string): Promise<void> {
    const { config, signal, deadline, store } = this.context;
    const timeoutMs = config.printerTimeout * 1000;
    const printer = openPrinter(uri, { timeoutMs, signal: deadline });
    const abilities = await printer.abilities();
    const { documents, notes } = await this.prepare(abilities);
    const warn = (message: string): void => this.warn(message);
    notes.forEach(warn);
    const beforeSending = async (): Promise<void> => {
      this.progress.sending = true;
      await store.save([this.job]);
    };
    for (const { document, copies } of planSending(documents, this.queue.copies, abilities).slice(this.progress.sent)) {
      if (signal.aborted) throw new SystemFailure('the service is stopping');
      await printer.send(document, { title: jobTitle(this.job.name), copies, beforeSending, warn });
      this.progress.sent++;
    }
  }

  private async prepare(abilities: Abilities): Promise<Prepared> {
    const { store, renderers } = this.context;
    const madeFor = JSON.stringify(abilities);
    if (this.prepared?.madeFor === madeFor) return this.prepared;
    await fs.mkdir(this.folder, { recursive: true });
    const task: PrintTask = {
      original: store.folder.originalFile(this.job.id),
      recipe: { ...this.job.recipe, kept: store.folder.path('kept') } as Recipe,
      folder: this.folder,
      abilities,
      title: this.job.name,
      duplex: this.queue.duplex,
    };
    this.prepared = undefined;
    const prepared = await renderers.run('preparePrinting', task);
    this.prepared = { ...prepared, madeFor };
    return prepared;
  }

  private warn(message: string): void {
    const { warnings } = this.job;
    if (warnings.some((warning) => warning.message === message)) return;
    warnings.push({ code: 'printer', message, count: 1, offset: 0 });
  }

  private settle(state: JobState, cause?: string): Promise<void> {
    const { outages, store, config } = this.context;
    const advice = state === 'held' ? '; it may have been printed, so look at the printer before you retry it' : '';
    Object.assign(this.job, { state, reason: cause && cause + advice });
    this.progress.sending = false;
    return outages.persist(`write to ${config.state}`, () => store.save([this.job]));
  }
}
