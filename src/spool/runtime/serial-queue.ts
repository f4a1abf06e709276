import type { Job } from '../model/job';
import type { Context } from './context';

export interface Worker {
  /** How many jobs it takes at once. */
  batchSize: number;
  /** A job that may not go keeps its place, and is asked about again at the next `wake`. */
  mayGo(job: Job): boolean;
  /** Jobs that are still in the queue afterwards come again. `cancel` fires when one of them is withdrawn. */
  work(jobs: Job[], cancel: AbortSignal): Promise<void>;
}

/** Works through active jobs in order, one batch at a time. */
export class SerialQueue {
  readonly ids = new Set<number>();
  private current?: { jobs: Job[]; cancel: AbortController; ended: Promise<void> };
  private running?: Promise<void>;

  constructor(
    private readonly context: Context,
    private readonly worker: Worker,
  ) {}

  get isBusy(): boolean {
    return this.current !== undefined;
  }

  add(id: number): void {
    this.ids.add(id);
    this.wake();
  }

  wake(): void {
    // After a failure `running` stays set, so nothing overtakes the work that was given up.
    this.running ??= Promise.resolve()
      .then(() => this.run())
      .catch(this.context.fail);
  }

  /** If the job is being worked on, this stops the work and waits for its end. */
  async interrupt(id: number): Promise<void> {
    if (!this.isWorkingOn(id)) return;
    this.current?.cancel.abort();
    await this.current?.ended;
  }

  isWorkingOn(id: number): boolean {
    return this.current?.jobs.some((job) => job.id === id) ?? false;
  }

  async idle(): Promise<void> {
    await this.running;
  }

  private next(): Job[] {
    const jobs: Job[] = [];
    for (const id of this.ids) {
      const job = this.context.store.active.get(id);
      if (job && this.worker.mayGo(job) && jobs.push(job) === this.worker.batchSize) break;
    }
    return jobs;
  }

  private async run(): Promise<void> {
    for (let jobs = this.next(); jobs.length > 0; jobs = this.next()) {
      const cancel = new AbortController();
      this.current = { jobs, cancel, ended: this.worker.work(jobs, cancel.signal) };
      await this.current.ended;
      this.current = undefined;
    }
    this.running = undefined;
  }
}
