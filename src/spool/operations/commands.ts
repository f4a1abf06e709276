// Carries out what an operator asks for, whether it came from the console or the command line.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { type Message, messageOf, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import { KeyedMutex } from '../../system/scheduling';
import type { Dispatcher } from '../deliveries/dispatcher';
import { cancelPrinting } from '../deliveries/printer-cancel';
import {
  checkCommand,
  type Command,
  describeCommand,
  idAndState,
  type JobCommand,
  type QueueAction,
} from '../model/commands';
import type { Author, Job, ReprintOptions } from '../model/job';
import { currentDelivery, isActive, type JobChange } from '../model/states';
import type { RenderQueues } from '../render/render-queue';
import { type Context, save, writeState } from '../runtime/context';
import { pause } from '../runtime/waiting';
import { codeOf, DamagedFile, flushFolders, removeFile } from '../store/disk';
import { type Answer, answerRequest, readRequests } from '../store/requests';
import { reprintOf, TEST_PAGE_BYTES, testPageFor } from './new-jobs';

export interface Workers {
  rendering: RenderQueues;
  deliveries: Dispatcher;
  /** Gives the keys that need a restart. */
  reload(): Promise<string[]>;
}

export interface Result {
  /** The job that was changed or made. */
  job?: Job;
  needsRestart?: string[];
}

const ARCHIVE_PATIENCE_MS = 20_000;

const refusal = (cause: Message): PagesprintError => new PagesprintError('input', cause);
const isDiskFull = (cause: unknown = {}): boolean => ['ENOSPC', 'EDQUOT', 'SQLITE_FULL'].includes(codeOf(cause));

export function checkQueueName({ config }: Context, queue: string): string {
  if (Object.hasOwn(config.queues, queue)) return queue;
  throw refusal(msg('operations.noQueue', { queue }));
}

export class Commands {
  /** So that two retries of one job cannot both succeed. */
  private readonly mutex = new KeyedMutex();

  constructor(
    private readonly context: Context,
    private readonly workers: Workers,
  ) {}

  /** It fails only with a PagesprintError. */
  async run(command: Command, by: Author): Promise<Result> {
    const subject = 'id' in command ? `job ${command.id}` : 'queue' in command ? `queue ${command.queue}` : 'config';
    try {
      return await this.mutex.run(subject, () => this.carryOut(command, by));
    } catch (error) {
      if (error instanceof PagesprintError) throw error;
      const cause = msg('operations.cannotStore', { command: describeCommand(command), cause: causeOf(error) });
      throw Object.assign(new PagesprintError('output', cause), { cause: error });
    }
  }

  /** Carries out what the command line has left in the state folder. */
  async serveRequests(): Promise<void> {
    const { store, log, signal } = this.context;
    for (const { command, ...by } of await readRequests(store.folder)) {
      if (signal.aborted) return;
      let answer: Answer;
      try {
        if (!command) throw new DamagedFile(store.folder.path('requests', by.request));
        const { job, needsRestart } = await this.run(command, by);
        answer = { job: job && { id: job.id, reason: job.reason }, needsRestart };
      } catch (error) {
        // A request outlasts a full disk and a stop. Any other trouble must not hold up the requests behind it.
        if (!(error instanceof PagesprintError) || isDiskFull(error.cause) || signal.aborted) throw error;
        // The service logs a refused reload itself.
        if (command?.action !== 'reload') log.warn({ request: command }, `refused a request: ${error.message}`);
        answer = { refusal: messageOf(error) };
      }
      await writeState(this.context, () => answerRequest(store.folder, by.request, answer));
    }
  }

  private async carryOut(command: Command, by: Author): Promise<Result> {
    const { store, notices } = this.context;
    // A crash may have come between carrying out a request and removing its file.
    const earlier = by.request && store.resultOf(by.request);
    if (earlier) return { job: earlier.id ? store.job(earlier.id) : undefined };
    if ('id' in command) return { job: await this.onJob(command, by) };
    const result =
      'queue' in command
        ? await this.onQueue(command.action, command.queue, by)
        : { needsRestart: await this.workers.reload() };
    notices.emit('queues');
    return result;
  }

  private async onQueue(action: QueueAction, name: string, by: Author): Promise<Result> {
    const { store, log } = this.context;
    const queue = checkQueueName(this.context, name);
    if (action === 'test-page') return { job: await this.testPage(queue, by) };
    const event = ({ pause: 'paused', resume: 'resumed', reset: 'reset' } as const)[action];
    if (action === 'reset') await this.workers.rendering.of(queue).reset(by);
    else {
      const [paused, before] = [action === 'pause', store.queue(queue)];
      if (paused === before.paused && !before.pauseLost) return {};
      store.change([{ queue, set: { paused, pauseLost: undefined }, action: event, by }]);
    }
    log.info({ queue, actor: by.actor }, `queue ${event}`);
    return {};
  }

  private async onJob(command: JobCommand, by: Author): Promise<Job> {
    const { store } = this.context;
    const { action, id, options = {} } = command;
    const job = checkCommand(command, store.job(id));
    if (action === 'reprint') return this.reprint(job, options, by);
    if (action === 'cancel') await this.cancel(job, by);
    else if (action === 'dismiss') store.change([{ id, set: { state: 'dismissed', isDamaged: undefined }, by }]);
    else store.change([{ ...this.restart(job), action: action === 'retry' ? 'retried' : 'released', by }]);
    return store.job(id) as Job;
  }

  /** A job that got as far as the printer goes on from there. Any other is rendered again. */
  private restart(job: Job): JobChange {
    const { id } = job;
    const { printer } = job.deliveries;
    this.originalOf(job);
    const set = { queue: checkQueueName(this.context, this.queueOf(job)), reason: undefined, isDamaged: undefined };
    if (!printer) return { id, set: { ...set, state: 'queued' }, deliveries: null };
    const details = { ...printer.details, sending: false };
    return { id, set: { ...set, state: 'printing' }, deliveries: { printer: { state: 'pending', details } } };
  }

  private async cancel({ id, queue }: Job, by: Author): Promise<void> {
    const { context, workers } = this;
    const current = (): Job => context.store.job(id) as Job;
    context.cancelling.add(id);
    try {
      await this.waitForArchive(id, workers.rendering.of(queue).withdraw(id));
      await workers.deliveries.interrupt(current(), 'printer');
      const job = current();
      if (!isActive(job) && job.state !== 'held') throw refusal(msg('operations.already', idAndState(job)));
      const printer =
        job.deliveries.printer && (await cancelPrinting(job.deliveries.printer, context.queues.get(queue)?.printer));
      const set = {
        state: 'cancelled',
        reason: printer?.reason ?? msg('printers.sentNothing'),
        isDamaged: undefined,
      } as const;
      await save(context, [{ id, set, deliveries: printer && { printer }, by }]);
    } finally {
      context.cancelling.delete(id);
      workers.rendering.wake();
      workers.deliveries.wake();
    }
  }

  /** A job that has been rendered gets all its PDFs, so that the archive never holds half a job. */
  private async waitForArchive(id: number, withdrawn: Promise<void>): Promise<void> {
    const { store, signal } = this.context;
    const end = performance.now() + ARCHIVE_PATIENCE_MS;
    let isWithdrawn = false;
    const isStoring = (job: Job): boolean => isActive(job) && (currentDelivery(job) ?? 'printer') !== 'printer';
    withdrawn.then(() => (isWithdrawn = true), this.context.fail);
    while (!isWithdrawn || isStoring(store.job(id) as Job)) {
      if (signal.aborted || performance.now() > end) throw refusal(msg('operations.pdfsBeingStored', { id }));
      await pause(10, signal);
    }
  }

  private async reprint(job: Job, options: ReprintOptions, by: Author): Promise<Job> {
    const { store } = this.context;
    const file = this.originalOf(job);
    const queue = checkQueueName(this.context, options.to ?? this.queueOf(job));
    const reprint = reprintOf(job, options, queue, this.workers.rendering.of(queue).ticket());
    await flushFolders([store.folder.blobs]);
    return (await store.accept([{ ...reprint, file, by }]))[0];
  }

  private async testPage(queue: string, by: Author): Promise<Job> {
    const { store } = this.context;
    const file = store.folder.path('scratch', randomUUID());
    try {
      await writeFile(file, TEST_PAGE_BYTES);
      return (await store.accept([{ ...testPageFor(queue, this.workers.rendering.of(queue).ticket()), file, by }]))[0];
    } finally {
      await removeFile(file);
    }
  }

  /** A damaged record may have lost it. */
  private queueOf({ id, queue }: Job): string {
    const names = Object.keys(this.context.config.queues);
    if (queue || names.length === 1) return queue || names[0];
    throw refusal(msg('operations.queueUnknown', { id }));
  }

  private originalOf({ id }: Job): string {
    const file = this.context.store.folder.originalFile(id);
    if (!existsSync(file)) throw refusal(msg('operations.bytesGone', { id }));
    return file;
  }
}
