import { Batcher } from '../scheduling/batcher';
import { inState, type SharedParts } from '../service/shared-parts';
import { allDone, flushFolders } from '../state/disk';
import type { Outcome, QueueState } from '../state/outcome';
import type { JobRecord } from '../state/record';
import { type DocumentList, listOf } from '../state/documents';
import type { IndexWriter } from './index-writer';
import { newer } from './carried-state';
import { Publication } from './publication';
import { NameClaims } from './publish';

export interface Commit {
  job: JobRecord;
  outcome: Outcome;
  /** It was found on disk at start-up, and may be partly carried out. */
  isResumed?: boolean;
}

interface Step extends Commit {
  publication?: Publication;
}

/**
 * Carries out what rendering decided: first it stores each outcome, then the queue's state, then it names and lists
 * the PDFs, and last it stores that all is done. A crash before the first step renders the job again from the same printer
 * memory; a crash after it resumes here.
 */
export class Committer {
  private readonly batcher = new Batcher<Commit | QueueState>((items) => this.commit(items));
  private isBroken = false;

  constructor(
    private readonly context: SharedParts,
    private readonly queue: string,
    private stored: QueueState,
    private readonly index: IndexWriter,
  ) {}

  add(commit: Commit): Promise<void> {
    return this.batcher.add(commit);
  }

  /** For a state that no job brings. It must not reach the disk before the jobs that led to it. */
  store(state: QueueState): Promise<void> {
    return this.batcher.add(state);
  }

  idle(): Promise<void> {
    return this.batcher.idle();
  }

  private async commit(items: (Commit | QueueState)[]): Promise<void> {
    // Nothing may overtake a batch that was given up when the service stopped.
    if (this.isBroken) throw new Error('the service is stopping');
    this.isBroken = true;
    const claims = new NameClaims();
    const commits = items.filter((item): item is Commit => 'job' in item);
    const steps = commits.map((commit): Step => {
      const { staged } = commit.outcome;
      return { ...commit, publication: staged && new Publication(this.context, commit.job, staged, claims) };
    });
    await this.storeOutcomes(steps.filter(({ isResumed }) => !isResumed));
    await this.storeQueueState(items.map((item) => ('job' in item ? item.outcome.queue : item)));
    await this.deliver(steps);
    await this.listDocuments(steps);
    await this.storeEnds(steps);
    await this.index.committed(steps.map(({ job }) => job.id));
    this.isBroken = false;
    this.context.store.release(steps.map(({ job }) => job));
  }

  private async storeOutcomes(steps: Step[]): Promise<void> {
    const { store } = this.context;
    await allDone(steps.flatMap(({ publication }) => publication?.flush() ?? []));
    for (const { job, outcome, publication } of steps) {
      await publication?.claimNames();
      job.outcome = outcome;
    }
    await inState(this.context, async () => {
      await flushFolders([store.folder.path('kept')]);
      await store.save(steps.map(({ job }) => job));
    });
  }

  private async storeQueueState(states: QueueState[]): Promise<void> {
    const { store } = this.context;
    const latest = states.reduce(newer, this.stored);
    if (latest === this.stored) return;
    await inState(this.context, () => store.write([[store.folder.queueFile(this.queue), latest]]));
    this.stored = latest;
  }

  private async deliver(steps: Step[]): Promise<void> {
    for (const { outcome, publication, isResumed = false } of steps) {
      if (!publication) continue;
      if (isResumed) await publication.follow(this.context.config.queues[this.queue]?.out);
      // Where a temporary file was deleted, the recipe gives the same pages again.
      if (!(await publication.publishAll(isResumed))) outcome.state = 'queued';
    }
    const publications = steps.flatMap(({ publication }) => publication ?? []);
    await publications[0]?.inOutput(() => flushFolders(publications.flatMap(({ folders }) => folders)));
  }

  private async listDocuments(steps: Step[]): Promise<void> {
    const { store } = this.context;
    const complete = steps.flatMap(({ job: { id }, outcome: { state, staged } }) =>
      staged && state !== 'queued' ? { id, staged } : [],
    );
    const lists: [string, DocumentList][] = [];
    for (const { id, staged } of complete) {
      const list = listOf(staged);
      if (list) lists.push([store.folder.documentsFile(id), list]);
    }
    await inState(this.context, async () => {
      await store.makeFolders(lists.map(([file]) => file));
      await store.write(lists);
    });
    await this.index.add(complete);
  }

  private async storeEnds(steps: Step[]): Promise<void> {
    for (const { job, outcome } of steps) {
      job.state = outcome.state;
      job.outcome = undefined;
      if (job.state === 'held') job.awaitsRelease = true;
      if (job.state === 'printing' || job.state === 'held') job.printed = { sent: 0, sending: false };
    }
    await inState(this.context, () => this.context.store.save(steps.map(({ job }) => job)));
  }
}
