import { setTimeout as sleep } from 'node:timers/promises';
import { PagesprintError } from '../../page/problems';
import type { QueueConfig } from '../config/load';
import type { Recipe } from '../operator/spool-api';
import { Line } from '../scheduling/line';
import { pause } from '../service/outages';
import { inState, type SharedParts } from '../service/shared-parts';
import type { Outcome } from '../state/outcome';
import type { JobRecord } from '../state/record';
import type { CarriedState } from './carried-state';
import type { Commit, Committer } from './committer';
import { decide } from './decide';
import type { MemoryWatch } from './memory-watch';
import { firstOf } from './printing-signals';
import { recipeFor } from './recipes';
import { removeStaged, renderStaged, stagingOf } from './staging';

// How far rendering may run ahead of the disk.
const MOST_UNCOMMITTED = 100;
const MEMORY_WAIT_MS = 200;
const COMMIT_PATIENCE_MS = 20_000;

interface QueueParts {
  config: QueueConfig;
  state: CarriedState;
  memory: MemoryWatch;
  committer: Committer;
  recipe(): Recipe;
}

/** Renders a queue's jobs in order, each with the printer memory that the one before it left. */
export class RenderLine {
  private readonly line: Line<JobRecord>;
  private readonly uncommitted = new Map<JobRecord, Promise<void>>();

  constructor(
    private readonly context: SharedParts,
    private readonly queue: QueueParts,
  ) {
    this.line = new Line(context, (job, stop) => this.work(job, stop));
  }

  start(): void {
    this.line.start();
  }

  add(job: JobRecord): void {
    this.line.add(job);
  }

  /** For a job whose outcome an earlier run stored. */
  resume(job: JobRecord, outcome: Outcome): void {
    this.queue.state.catchUp(outcome.queue);
    void this.commit({ job, outcome, isResumed: true });
  }

  idle(): Promise<void> {
    return this.line.idle();
  }

  /** A job that is not yet rendered leaves no trace. One that is gets all its PDFs first. */
  async withdraw(job: JobRecord): Promise<void> {
    await this.line.withdraw(job);
    const committed = this.uncommitted.get(job);
    if (committed) {
      await Promise.race([committed, sleep(COMMIT_PATIENCE_MS, undefined, { ref: false })]);
      if (!this.uncommitted.has(job)) return;
      throw new PagesprintError('input', `the PDFs of job ${job.id} are still being stored; cancel it when they are`);
    }
    // A kill may have left some. A folder that is away must not stop the cancel.
    if (!job.printed) await removeStaged(stagingOf(this.context, job, this.queue.config.out)).catch(() => {});
  }

  private async work(job: JobRecord, cancel: AbortSignal): Promise<'finished'> {
    const { signal: stop, release } = firstOf(cancel, this.context.signal);
    try {
      await this.waitForSoundMemory(job, stop);
      await this.render(job, stop);
    } catch (error) {
      if (!cancel.aborted) throw error;
    } finally {
      release();
    }
    return 'finished';
  }

  /** The job's pages would be wrong without the memory, and so would those of the jobs behind it. */
  private async waitForSoundMemory(job: JobRecord, stop: AbortSignal): Promise<void> {
    for (; !job.recipe; await pause(MEMORY_WAIT_MS, stop)) {
      stop.throwIfAborted();
      const problem = this.queue.memory.check();
      if (!problem) return;
      if (job.reason === problem) continue;
      job.reason = problem;
      await inState(this.context, () => this.context.store.save([job]));
    }
  }

  private async render(job: JobRecord, stop: AbortSignal): Promise<void> {
    const { context, queue } = this;
    job.state = 'rendering';
    job.reason = undefined;
    context.store.emit('change', job);
    // Each attempt looks at the config again: a reload may be what mends an output folder.
    const attempt = async (): Promise<Outcome> => {
      const { config, state } = queue;
      const recipe = recipeFor(job, queue.recipe());
      const rendered = await renderStaged(context, job, { recipe, staging: stagingOf(context, job, config.out), stop });
      if ('failure' in rendered) queue.memory.doubt();
      return decide(job, rendered, { config, state, recipe });
    };
    const outcome = await context.outages.persist(`write the PDFs of queue ${job.queue}`, attempt, stop);
    const committed = this.commit({ job, outcome });
    if (this.uncommitted.size >= MOST_UNCOMMITTED) await committed;
  }

  private commit(commit: Commit): Promise<void> {
    const committed = this.queue.committer
      .add(commit)
      .catch(this.context.fail)
      .finally(() => this.uncommitted.delete(commit.job));
    this.uncommitted.set(commit.job, committed);
    return committed;
  }
}
