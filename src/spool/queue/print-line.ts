import type { QueueConfig } from '../config/load';
import type { JobProgress } from '../operator/spool-api';
import { Line } from '../scheduling/line';
import { inState, type SharedParts } from '../service/shared-parts';
import { addEvent, type JobRecord } from '../state/record';
import { Printing } from './printing';

/** Sends a queue's jobs to its printer, in order. */
export class PrintLine {
  private readonly line: Line<JobRecord>;
  private latest?: { job: JobRecord; printing: Printing; pause: AbortController };

  constructor(
    private readonly context: SharedParts,
    private readonly queue: { config: QueueConfig; isPaused: boolean },
  ) {
    this.line = new Line(
      context,
      (job, cancel) => this.print(job, cancel),
      (job) => this.mayPrint(job),
    );
  }

  start(): void {
    this.line.start();
  }

  add(job: JobRecord): void {
    this.line.add(job);
    this.markPaused([job]).catch(this.context.fail);
  }

  idle(): Promise<void> {
    return this.line.idle();
  }

  /** To be called when the queue has been paused or resumed. */
  async followPause(): Promise<void> {
    if (this.latest && !this.mayPrint(this.latest.job)) this.latest.pause.abort();
    const marking = this.markPaused([...this.line.waiting]);
    this.line.wake();
    await marking;
  }

  /** Has the job that is under way start afresh, with the queue's present printer. */
  restart(): void {
    this.latest?.pause.abort();
  }

  /** Stops a job, and tells how much of it had gone. Gives undefined if it came to its end first. */
  async withdraw(job: JobRecord): Promise<string | undefined> {
    const underWay = this.latest?.job === job ? this.latest.printing : undefined;
    await this.line.withdraw(job);
    if (job.state === 'done') return undefined;
    return (underWay ?? new Printing(this.context, this.queue.config, job)).withdraw();
  }

  /** A queue is paused to change its paper, which is when a test page is wanted. */
  private mayPrint(job: JobRecord): boolean {
    return !this.queue.isPaused || job.source === 'test';
  }

  private async print(job: JobRecord, cancel: AbortSignal): Promise<'finished' | 'again'> {
    const pause = new AbortController();
    const onProgress = (progress: JobProgress): void => this.context.store.showProgress(job, progress);
    const printing = new Printing(this.context, this.queue.config, job, { cancel, pause: pause.signal, onProgress });
    this.latest = { job, printing, pause };
    // A resume marks the jobs that wait, and this one may have been on its way back to them.
    await this.markPaused([job]);
    if (!cancel.aborted && !pause.signal.aborted) await printing.run();
    job.progress = undefined;
    const isUnfinished = job.state === 'printing' || job.state === 'paused';
    if (isUnfinished && !cancel.aborted) await this.markPaused([job]);
    this.latest = undefined;
    return isUnfinished ? 'again' : 'finished';
  }

  /** Stores those whose state does not say whether they may print. */
  private async markPaused(jobs: JobRecord[]): Promise<void> {
    const stateOf = (job: JobRecord): 'printing' | 'paused' => (this.mayPrint(job) ? 'printing' : 'paused');
    const changed = jobs.filter((job) => job.state !== stateOf(job));
    for (const job of changed) {
      job.state = stateOf(job);
      job.reason = undefined;
      addEvent(job, { event: job.state === 'paused' ? 'paused' : 'resumed' });
    }
    await inState(this.context, () => this.context.store.save(changed));
  }
}
