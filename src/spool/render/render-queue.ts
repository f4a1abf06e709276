import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { clauses, type Message, messageOf, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { Batcher } from '../../system/scheduling';
import type { QueueConfig } from '../config/load';
import { keyFieldOf, sendsMail } from '../config/mail';
import { type MailList, readMailList } from '../config/mail-list';
import { type Author, isFromHost, type Job } from '../model/job';
import { type JobChange, needsRendering } from '../model/states';
import { type JobTicket, ticketFor } from '../model/ticket';
import { type Context, mayStart, save, showProgress, writeState, writeTo } from '../runtime/context';
import { type CallOptions, type Remote, SystemFailure } from '../runtime/process-pool';
import { SerialQueue } from '../runtime/serial-queue';
import { pause, withFirstOf } from '../runtime/waiting';
import { readMemory, sizeOf } from '../store/blobs';
import { allDone, checkFolder, flushFiles, flushFolders, makeFolderIn } from '../store/disk';
import type { Change } from '../store/store';
import { type Carried, outcomeOf } from './outcome';
import { removeStaged, type Staging, stagingOf } from './staging';
import type { Rendered, renderJob } from './task';

// How far rendering may run ahead of the disk.
const MOST_UNCOMMITTED = 100;
// A transaction blocks the service while it is flushed, so in a burst the results gather for this long between two.
const GATHER_MS = 50;
const MEMORY_WAIT_MS = 200;
// A quicker job is stored as `rendering` together with its result, which saves a write.
const SLOW_JOB_MS = 250;

/**
 * Renders a queue's jobs in order, each with the printer memory that the one before it left. A job's result and the
 * queue's memory are stored in one transaction, so after a crash a job is rendered again from the same memory.
 */
export class RenderQueue {
  readonly jobs: SerialQueue;
  /** As rendering has left it, which is ahead of the disk. */
  private carried: Carried;
  private readonly commits = new Batcher<Change[]>((batch) => this.commit(batch.flat()));
  private readonly uncommitted = new Map<number, Promise<void>>();
  private hasFailed = false;
  /** A memory can be large, so it is checked again only when its file has changed. */
  private checkedMemory?: string;

  constructor(
    private readonly context: Context,
    private readonly name: string,
    private readonly remoteRender: Remote<typeof renderJob>,
  ) {
    const { memory, counter, memoryLost } = context.store.queue(name);
    this.carried = { memory, counter, memoryLost };
    this.jobs = new SerialQueue(context, {
      batchSize: 1,
      mayGo: (job) => mayStart(context, job),
      work: ([job], cancel) => this.work(job, cancel),
    });
  }

  private get config(): QueueConfig {
    return this.context.queues.get(this.name) as QueueConfig;
  }

  get isBusy(): boolean {
    return this.jobs.isBusy || this.uncommitted.size > 0;
  }

  /** For the next job. */
  ticket(): JobTicket {
    const { settings, keepState } = this.config;
    return this.context.store.withBlobs({ settings, memory: keepState ? this.carried.memory : undefined });
  }

  /** Gives what is wrong with the printer memory, if anything, and keeps that as an outage. */
  checkMemory(): Message | undefined {
    const cause = this.config.keepState && (this.carried.memoryLost ?? this.damageToMemory());
    const problem = cause ? clauses(cause, msg('service.waitsForReset', { queue: this.name })) : undefined;
    this.context.outages.set(`memory of ${this.name}`, problem);
    return problem;
  }

  /** It must reach the disk after the jobs that have been rendered so far. */
  async reset(by: Author): Promise<void> {
    this.carried = { ...this.carried, memory: undefined, memoryLost: undefined };
    await this.commits.add([{ queue: this.name, set: this.carried, action: 'reset', by }]);
    this.checkMemory();
  }

  /** Stops work on a job. If it had been rendered, its result is stored first; otherwise it leaves no file. */
  async withdraw(id: number): Promise<void> {
    await this.jobs.interrupt(id);
    await this.uncommitted.get(id);
    const job = this.context.store.job(id);
    // A kill may have left files. An output folder that is away must not stop the cancel.
    if (job && needsRendering(job)) await removeStaged(this.stagingFor(id)).catch(() => {});
  }

  async idle(): Promise<void> {
    await this.jobs.idle();
    await this.commits.idle();
  }

  private stagingFor(id: number): Staging | undefined {
    return stagingOf(this.context.store.token, id, this.context.queues.get(this.name)?.out);
  }

  private damageToMemory(): Message | undefined {
    const ticket = this.ticket();
    const stamp = ticket.memory && `${ticket.memory} ${sizeOf(join(ticket.blobs, ticket.memory))}`;
    try {
      if (stamp !== this.checkedMemory) readMemory(ticket);
      this.checkedMemory = stamp;
      return undefined;
    } catch (error) {
      return messageOf(error as PagesprintError);
    }
  }

  private async work(job: Job, cancel: AbortSignal): Promise<void> {
    try {
      await withFirstOf([cancel, this.context.signal], async (stop) => {
        if (!job.ticket) await this.waitForMemory(job, stop);
        await this.renderAndCommit(job, stop);
      });
    } catch (error) {
      if (!cancel.aborted) throw error;
    }
  }

  /** The job's pages would be wrong without the memory, and so would those of the jobs behind it. */
  private async waitForMemory({ id }: Job, stop: AbortSignal): Promise<void> {
    for (let reason = this.checkMemory(); reason; reason = this.checkMemory()) {
      stop.throwIfAborted();
      if (this.context.store.job(id)?.reason?.message !== reason.message)
        await save(this.context, [{ id, set: { reason } }]);
      await pause(MEMORY_WAIT_MS, stop);
    }
  }

  /** Without the list, nobody knows which documents are for paper. */
  private configWithList(stop: AbortSignal): Promise<{ config: QueueConfig; list?: MailList }> {
    const read = async (config = this.config): Promise<{ config: QueueConfig; list?: MailList }> =>
      sendsMail(config) ? { config, list: await readMailList(config) } : { config };
    return this.context.outages.persist((problem) => msg('service.inQueue', { queue: this.name, problem }), read, stop);
  }

  private async renderAndCommit(job: Job, stop: AbortSignal): Promise<void> {
    const { context, name: queue } = this;
    const { id } = job;
    const started: JobChange = { id, set: { state: 'rendering', reason: undefined } };
    const slow = setTimeout(() => {
      try {
        context.store.change([started]);
      } catch {
        // It only shows that work has begun, and the commit stores it again.
      }
    }, SLOW_JOB_MS);
    // Each attempt looks at the config again, since a reload may be what repairs an output folder.
    const attempt = async (): Promise<{ committed: Promise<void> }> => {
      const { config, list } = await this.configWithList(stop);
      const ticket = ticketFor(job, this.ticket());
      const rendered = await this.render(job, ticket, sendsMail(config) ? keyFieldOf(config) : undefined, stop);
      // The memory may be why it failed.
      if ('failure' in rendered) this.checkedMemory = undefined;
      // A reprint may replace the documents of the one before it, so those must be in the store.
      if (!isFromHost(job)) await this.commits.idle();
      const facts = { store: context.store, config, list, ticket, carried: this.carried };
      const { change, replaced = [], carried } = outcomeOf(job, rendered, facts);
      this.carried = carried;
      clearTimeout(slow);
      if (!isFromHost(job) && !change.deliveries?.archive) await removeStaged(this.stagingFor(id));
      const changes = [started, ...replaced, change, { queue, set: carried }];
      return { committed: this.commits.add(changes).catch(context.fail) };
    };
    const { committed } = await context.outages
      .persist((cause) => msg('service.cannotWritePdfs', { queue, cause }), attempt, stop)
      .finally(() => clearTimeout(slow));
    this.jobs.ids.delete(id);
    this.uncommitted.set(
      id,
      committed.finally(() => this.uncommitted.delete(id)),
    );
    if (this.uncommitted.size >= MOST_UNCOMMITTED) await committed;
  }

  /** Throws only for a failure of the machine, or when `stop` fires. It leaves files only if it succeeds. */
  private async render(
    { id, name, received, bytes }: Job,
    ticket: JobTicket,
    mailKey: string | undefined,
    stop: AbortSignal,
  ): Promise<Rendered> {
    const { context } = this;
    const staging = this.stagingFor(id);
    if (staging && !existsSync(staging.folder)) await this.remake(staging.folder);
    if (id <= context.store.lastIdAtStart) await removeStaged(staging);
    const task = {
      original: context.store.folder.originalFile(id),
      ticket,
      staging,
      mailKey,
      pdf: { title: name, date: new Date(received) },
    };
    const onProgress: CallOptions['onProgress'] = (now) =>
      showProgress(context, id, { stage: 'rendering', total: bytes, ...now });
    try {
      const rendered = await this.remoteRender(task, { signal: stop, onProgress });
      if ('failure' in rendered) await removeStaged(staging);
      return rendered;
    } catch (error) {
      await removeStaged(staging);
      if (error instanceof SystemFailure || !(error instanceof PagesprintError)) throw error;
      return { failure: messageOf(error), warnings: [], assumed: [] };
    } finally {
      context.progress.delete(id);
    }
  }

  /** An output folder may be moved away between jobs. But the rest of a job must go where its first PDFs went. */
  private async remake(folder: string): Promise<void> {
    const isHalfStored = ({ deliveries: { archive } }: Job): boolean =>
      archive?.state === 'pending' && archive.details.folder === folder;
    if ([...this.context.store.active.values()].some(isHalfStored)) await checkFolder(folder);
    else await makeFolderIn(dirname(folder), folder);
  }

  /** The PDFs and blobs must outlast a power cut before the database refers to them. */
  private async commit(changes: Change[]): Promise<void> {
    const { context } = this;
    // Nothing may overtake a batch that was given up when the service stopped.
    if (this.hasFailed) throw new SystemFailure(msg('service.stopping'));
    this.hasFailed = true;
    const archives = changes.flatMap((change) => ('id' in change && change.deliveries?.archive?.details) || []);
    for (const folder of new Set(archives.map((archive) => archive.folder))) {
      const staged = archives.flatMap((archive) => (archive.folder === folder ? archive.staged : []));
      const files = staged.map(({ temporary }) => join(folder, temporary));
      await writeTo(context, folder, () => allDone([flushFiles(files), flushFolders([folder])]));
    }
    await writeState(context, () => flushFolders([context.store.folder.blobs]));
    await save(context, changes);
    this.hasFailed = false;
    if (this.jobs.ids.size > 0) await pause(GATHER_MS, context.signal);
  }
}

/** Hands each job that needs rendering to its queue. */
export class RenderQueues {
  private readonly queues = new Map<string, RenderQueue>();

  constructor(
    private readonly context: Context,
    private readonly remoteRender: Remote<typeof renderJob>,
  ) {
    const { store } = context;
    const dispatch = (job: Job, before?: Job): void => {
      const wasWaiting = before && needsRendering(before);
      const isMoved = wasWaiting && before.queue !== job.queue;
      if (isMoved || !needsRendering(job)) this.queues.get((before ?? job).queue)?.jobs.ids.delete(job.id);
      if (needsRendering(job) && (isMoved || !wasWaiting)) this.of(job.queue).jobs.add(job.id);
    };
    for (const job of store.active.values()) dispatch(job);
    store.notices.on('job', dispatch);
  }

  of(name: string): RenderQueue {
    const queue = this.queues.get(name) ?? new RenderQueue(this.context, name, this.remoteRender);
    this.queues.set(name, queue);
    return queue;
  }

  /** For a name that has no jobs. */
  forget(name: string): void {
    this.queues.delete(name);
  }

  wake(): void {
    for (const { jobs } of this.queues.values()) jobs.wake();
  }

  async idle(): Promise<void> {
    await Promise.all([...this.queues.values()].map((queue) => queue.idle()));
  }
}
