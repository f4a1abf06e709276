// Carries out the commands that act on a job or its documents.
import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { storedSettings } from '../../job/settings';
import { clauses, type Message, msg, verbatim } from '../../messages';
import { Conflict, refusal } from '../../page/problems';
import { checkJobSettings } from '../../printers/check';
import type { Dispatcher } from '../deliveries/dispatcher';
import { cancelPrinting } from '../deliveries/printer-cancel';
import { voidsTried } from '../deliveries/void';
import {
  canCancel,
  checkCommand,
  checkVoid,
  idAndState,
  type JobCommand,
  type JobOptions,
  type VoidCommand,
} from '../model/commands';
import type { JobDocument } from '../model/document';
import type { Author, Job, ReprintOptions } from '../model/job';
import { currentDelivery, isActive, isStoring, type JobChange, mailing, voiding } from '../model/states';
import { ticketFor } from '../model/ticket';
import type { RenderQueues } from '../render/render-queue';
import { type Context, save } from '../runtime/context';
import { pause } from '../runtime/waiting';
import { flushFolders } from '../store/disk';
import { approve } from './mail-commands';
import { reprintOf } from './new-jobs';

export interface JobWorkers {
  rendering: RenderQueues;
  deliveries: Dispatcher;
}

const ARCHIVE_PATIENCE_MS = 20_000;

export function checkQueueName({ config }: Context, queue: string): string {
  if (Object.hasOwn(config.queues, queue)) return queue;
  throw refusal(msg('operations.noQueue', { queue }));
}

const typedOr = (typed: string | undefined, usual: Message): Message =>
  typed?.trim() ? verbatim(typed.trim()) : usual;

export class JobCommands {
  constructor(
    private readonly context: Context,
    private readonly workers: JobWorkers,
  ) {}

  /** Gives the job that was changed or made. */
  async run(command: JobCommand, by: Author): Promise<Job> {
    const { store } = this.context;
    const { action, id, options = {} } = command;
    const job = checkCommand(command, store.job(id));
    if (action === 'reprint') return this.reprint(job, options, by);
    if (action === 'cancel') await this.cancel(command, by);
    else if (action === 'move') await this.move(command, by);
    else if (action === 'approve') approve(this.context, command, by);
    else if (action === 'dismiss') store.change([{ id, set: { state: 'dismissed', isDamaged: undefined }, by }]);
    else store.change([{ ...this.restart(job), action: action === 'retry' ? 'retried' : 'released', by }]);
    return this.job(id);
  }

  async void({ document: id, reason }: VoidCommand, by: Author): Promise<Job> {
    const document = checkVoid(id, this.context.store.document(id));
    this.context.store.change(this.voiding(document.job, [document], typedOr(reason, msg('documents.byHand')), by));
    await voidsTried(this.context, [document.job]);
    return this.job(document.job);
  }

  private job(id: number): Job {
    return this.context.store.job(id) as Job;
  }

  private voiding(id: number, documents: JobDocument[], reason: Message, by: Author): JobChange[] {
    return documents.length > 0 ? [voiding(this.job(id), documents, { actor: by.actor, reason }, by)] : [];
  }

  /** A job that got as far as the printer or the mail goes on from there. Any other is rendered again. */
  private restart(job: Job): JobChange {
    const { id } = job;
    const { printer } = job.deliveries;
    if (currentDelivery(job) === 'mail')
      return mailing(id, this.context.store.documentsWithMail(id, ['failed']), { state: 'pending', reason: undefined });
    this.originalOf(job);
    const set = { queue: checkQueueName(this.context, this.queueOf(job)), reason: undefined, isDamaged: undefined };
    if (!printer) return { id, set: { ...set, state: 'queued' }, deliveries: null };
    const details = { ...printer.details, sending: false };
    return { id, set: { ...set, state: 'printing' }, deliveries: { printer: { state: 'pending', details } } };
  }

  private async cancel({ id, options = {} }: JobCommand, by: Author): Promise<void> {
    const { context, workers } = this;
    await this.whileStopped(id, async () => {
      await Promise.all((['printer', 'mail'] as const).map((kind) => workers.deliveries.interrupt(this.job(id), kind)));
      const job = this.job(id);
      const changes: JobChange[] = canCancel(job) ? [{ ...(await this.cancelling(job)), by }] : [];
      if (options.void) {
        const documents = context.store.documents(id).filter(({ file, status }) => file && status !== 'void');
        changes.push(...this.voiding(id, documents, typedOr(options.reason, msg('documents.jobCancelled')), by));
      }
      if (changes.length === 0) {
        throw refusal(options.void ? msg('documents.noneToVoid', { id }) : msg('operations.already', idAndState(job)));
      }
      await save(context, changes);
    });
    await voidsTried(context, [id]);
  }

  /** Its reason says what had gone out. */
  private async cancelling(job: Job): Promise<JobChange> {
    const { store, queues } = this.context;
    const { id, queue, deliveries } = job;
    const unprinted = currentDelivery(job) === 'printer' ? deliveries.printer : undefined;
    const printer = unprinted && (await cancelPrinting(unprinted, queues.get(queue)?.printer));
    const unsent = store.documentsWithMail(id, ['awaiting', 'pending', 'failed']);
    const ofMail =
      deliveries.mail && msg('mail.cancelled', { sent: deliveries.mail.details.sent ?? 0, count: unsent.length });
    const reason = printer?.reason ? clauses(printer.reason, ofMail) : (ofMail ?? msg('printers.sentNothing'));
    const set = { state: 'cancelled', reason, isDamaged: undefined } as const;
    return {
      ...mailing(id, unsent, { state: 'cancelled', reason: undefined }),
      set,
      deliveries: printer && { printer },
    };
  }

  /** What the job has had from its old queue, such as its PDFs, is not made again. */
  private async move(command: JobCommand, by: Author): Promise<void> {
    const { context, workers } = this;
    const { id } = command;
    const queue = checkQueueName(context, command.options?.to ?? '');
    await this.whileStopped(id, async () => {
      const job = checkCommand(command, this.job(id));
      const lacksPrinter = job.deliveries.printer && !context.config.queues[queue].printer;
      if (lacksPrinter) throw refusal(msg('printers.noPrinter', { queue }));
      await workers.deliveries.interrupt(job, 'printer');
      await save(context, [{ id, set: { queue }, action: 'moved', by }]);
    });
  }

  /** A job that has been rendered first gets all its PDFs, so that the archive never holds half a job. */
  private async whileStopped(id: number, work: () => Promise<void>): Promise<void> {
    const { context, workers } = this;
    const end = performance.now() + ARCHIVE_PATIENCE_MS;
    let isWithdrawn = false;
    context.stopped.add(id);
    try {
      const withdrawn = workers.rendering.of(this.job(id).queue).withdraw(id);
      withdrawn.then(() => (isWithdrawn = true), context.fail);
      while (!isWithdrawn || isStoring(this.job(id))) {
        if (context.signal.aborted || performance.now() > end) throw refusal(msg('operations.pdfsBeingStored', { id }));
        await pause(10, context.signal);
      }
      await work();
    } finally {
      context.stopped.delete(id);
      workers.rendering.wake();
      workers.deliveries.wake();
    }
  }

  private async reprint(job: Job, { pages, to, fresh, seen }: JobOptions, by: Author): Promise<Job> {
    const { store } = this.context;
    const file = this.originalOf(job);
    const queue = checkQueueName(this.context, to ?? this.queueOf(job));
    const today = this.workers.rendering.of(queue).ticket();
    const reprint = reprintOf(job, { pages, to, fresh }, queue, today);
    const target = this.context.config.queues[queue];
    if (target.printer) checkJobSettings(target, storedSettings(ticketFor(reprint, today).settings));
    this.checkNobodyWasFirst(job.id, reprint.reprint, seen);
    await flushFolders([store.folder.blobs]);
    return (await store.accept([{ ...reprint, file, by }]))[0];
  }

  /** Two people who see the same jam must not both print it. */
  private checkNobodyWasFirst(id: number, options: ReprintOptions = {}, seen = Infinity): void {
    const { store, isReady } = this.context;
    const terms = ({ pages, to, fresh }: ReprintOptions = {}): unknown[] => [pages, to, Boolean(fresh)];
    const isSame = (other?: Job): boolean =>
      other !== undefined && isActive(other) && isDeepStrictEqual(terms(other.reprint), terms(options));
    const reprints = store.events(id).filter(({ event }) => event === 'reprinted');
    // Requests that waited for the start were made one after another.
    const first = reprints.find(({ job = 0 }, at) => at >= seen || (isReady && isSame(store.job(job))));
    if (first) throw new Conflict(msg('operations.justReprinted', { id, actor: first.actor }));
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
