import { dirname } from 'node:path';
import { Batcher } from '../scheduling/batcher';
import type { QueueConfig } from '../config/load';
import type { SharedParts } from '../service/shared-parts';
import { allDone, flushFile, flushFolders, removeFile, unlessAbsent } from '../state/disk';
import type { JobRecord, Outcome, QueueState, StagedPdf } from '../state/record';
import { newer } from './carried-state';
import { freeName, publish, wasPublished } from './publish';

export interface Commit {
  job: JobRecord;
  outcome: Outcome;
  /** It was found on disk at start-up, and may be partly carried out. */
  isResumed?: boolean;
}

export const queueFile = ({ store }: SharedParts, { name }: QueueConfig): string =>
  store.folder.path('queues', `${name}.json`);

/**
 * Carries out what rendering decided: first it stores each outcome, then the queue's state, then it names the PDFs,
 * and last it stores that all is done. A crash before the first step renders the job again from the same printer
 * memory; a crash after it resumes here.
 */
export class Committer extends Batcher<Commit> {
  private isBroken = false;

  constructor(
    private readonly context: SharedParts,
    private readonly queue: QueueConfig,
    private stored: QueueState,
  ) {
    super((commits) => this.commit(commits));
  }

  private async commit(commits: Commit[]): Promise<void> {
    const { store } = this.context;
    // Nothing may overtake a batch that was given up when the service stopped.
    if (this.isBroken) throw new Error('the service is stopping');
    this.isBroken = true;
    await this.prepare(commits.filter(({ isResumed }) => !isResumed));
    await this.storeQueueState(commits.map(({ outcome }) => outcome.queue));
    for (const commit of commits) await this.deliver(commit);
    const jobs = commits.map(({ job }) => job);
    await this.inOutput(() => flushFolders(jobs.flatMap(({ pdf }) => (pdf ? dirname(pdf) : []))));
    for (const { job, outcome } of commits) {
      job.state = outcome.state;
      job.outcome = undefined;
      if (job.state === 'printing') job.printed = { sent: 0, sending: false };
    }
    await this.inState(() => store.save(jobs));
    this.isBroken = false;
    store.release(jobs);
  }

  private async prepare(commits: Commit[]): Promise<void> {
    const files = commits.flatMap(({ outcome }) => outcome.staged?.file ?? []);
    await this.inOutput(async () => {
      await allDone(files.map((file) => flushFile(file).catch(unlessAbsent)));
      await flushFolders(files.map(dirname));
      const claimed = new Set<string>();
      for (const { job, outcome } of commits) {
        job.outcome = outcome;
        if (!outcome.staged) continue;
        job.pdf = await freeName(outcome.staged, job.id, claimed);
        claimed.add(job.pdf);
      }
    });
    await this.inState(async () => {
      await flushFolders([this.context.store.folder.path('kept')]);
      await this.context.store.save(commits.map(({ job }) => job));
    });
  }

  private async storeQueueState(states: QueueState[]): Promise<void> {
    const latest = states.reduce(newer, this.stored);
    if (latest === this.stored) return;
    await this.inState(() => this.context.store.write([[queueFile(this.context, this.queue), latest]]));
    this.stored = latest;
  }

  private async deliver({ job, outcome, isResumed }: Commit): Promise<void> {
    const { staged } = outcome;
    if (!staged) return;
    const isThere = isResumed && (await this.inOutput(() => wasPublished(staged, job.pdf as string)));
    if (isThere || (await this.name(job, staged))) return this.inOutput(() => removeFile(staged.file));
    // The temporary file was deleted. The recipe gives the same pages again.
    job.pdf = undefined;
    outcome.state = 'queued';
  }

  private async name(job: JobRecord, staged: StagedPdf): Promise<boolean> {
    for (;;) {
      const result = await this.inOutput(() => publish(staged, job.pdf as string, job.id));
      if (result !== 'taken') return result === 'done';
      job.pdf = await this.inOutput(() => freeName(staged, job.id));
      await this.inState(() => this.context.store.save([job]));
    }
  }

  private inOutput<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.context.outages.persist(`write to ${this.queue.out}`, work);
  }

  private inState(work: () => Promise<void>): Promise<void> {
    return this.context.outages.persist(`write to ${this.context.config.state}`, work);
  }
}
