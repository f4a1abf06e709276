import { Batcher } from '../scheduling/batcher';
import type { SharedParts } from '../service/shared-parts';
import { allDone, flushFolders } from '../state/disk';
import type { Outcome, QueueState } from '../state/outcome';
import type { JobRecord } from '../state/record';
import { newer } from './carried-state';
import { Delivery } from './delivery';
import { NameClaims } from './publish';

export interface Commit {
  job: JobRecord;
  outcome: Outcome;
  /** It was found on disk at start-up, and may be partly carried out. */
  isResumed?: boolean;
}

interface Step extends Commit {
  delivery?: Delivery;
}

/**
 * Carries out what rendering decided: first it stores each outcome, then the queue's state, then it names the PDFs,
 * and last it stores that all is done. A crash before the first step renders the job again from the same printer
 * memory; a crash after it resumes here.
 */
export class Committer {
  private readonly batcher = new Batcher<Commit>((commits) => this.commit(commits));
  private isBroken = false;

  constructor(
    private readonly context: SharedParts,
    private readonly queue: string,
    private stored: QueueState,
  ) {}

  add(commit: Commit): Promise<void> {
    return this.batcher.add(commit);
  }

  idle(): Promise<void> {
    return this.batcher.idle();
  }

  private async commit(commits: Commit[]): Promise<void> {
    // Nothing may overtake a batch that was given up when the service stopped.
    if (this.isBroken) throw new Error('the service is stopping');
    this.isBroken = true;
    const claims = new NameClaims();
    const steps = commits.map((commit): Step => {
      const { staged } = commit.outcome;
      return { ...commit, delivery: staged && new Delivery(this.context, commit.job, staged, claims) };
    });
    await this.storeOutcomes(steps.filter(({ isResumed }) => !isResumed));
    await this.storeQueueState(steps.map(({ outcome }) => outcome.queue));
    await this.deliver(steps);
    await this.storeEnds(steps);
    this.isBroken = false;
    this.context.store.release(steps.map(({ job }) => job));
  }

  private async storeOutcomes(steps: Step[]): Promise<void> {
    const { store } = this.context;
    await allDone(steps.flatMap(({ delivery }) => delivery?.flush() ?? []));
    for (const { job, outcome, delivery } of steps) {
      await delivery?.claimNames();
      job.outcome = outcome;
    }
    await this.inState(async () => {
      await flushFolders([store.folder.path('kept')]);
      await store.save(steps.map(({ job }) => job));
    });
  }

  private async storeQueueState(states: QueueState[]): Promise<void> {
    const { store } = this.context;
    const latest = states.reduce(newer, this.stored);
    if (latest === this.stored) return;
    await this.inState(() => store.write([[store.folder.queueFile(this.queue), latest]]));
    this.stored = latest;
  }

  private async deliver(steps: Step[]): Promise<void> {
    for (const { outcome, delivery, isResumed = false } of steps) {
      if (!delivery) continue;
      if (isResumed) await delivery.follow(this.context.config.queues[this.queue]?.out);
      // Where a temporary file was deleted, the recipe gives the same pages again.
      if (!(await delivery.publishAll(isResumed))) outcome.state = 'queued';
    }
    const deliveries = steps.flatMap(({ delivery }) => delivery ?? []);
    await deliveries[0]?.inOutput(() => flushFolders(deliveries.flatMap(({ folders }) => folders)));
  }

  private async storeEnds(steps: Step[]): Promise<void> {
    for (const { job, outcome } of steps) {
      job.state = outcome.state;
      job.outcome = undefined;
      if (job.state === 'printing') job.printed = { sent: 0, sending: false };
    }
    await this.inState(() => this.context.store.save(steps.map(({ job }) => job)));
  }

  private inState(work: () => Promise<void>): Promise<void> {
    return this.context.outages.persist(`write to ${this.context.config.state}`, work);
  }
}
