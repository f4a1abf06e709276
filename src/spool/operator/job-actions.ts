import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { PagesprintError } from '../../page/problems';
import { withdraw } from '../queue/printing-withdrawal';
import type { Queues } from '../queue/queues';
import { inState, type SharedParts } from '../service/shared-parts';
import { checkAction } from '../state/actions';
import { flushFolders, removeFile } from '../state/disk';
import { addEvent, type JobRecord, shelfOf } from '../state/record';
import { reprintOf } from './reprint';
import type { JobAction, JobEvent, ReprintOptions } from './spool-api';
import { TEST_PAGE_BYTES, testPageFor } from './test-page';

const refusal = (message: string): PagesprintError => new PagesprintError('input', message);

/** A copy to change, so that the old record stands if it cannot be stored. */
function copyOf(old: JobRecord): JobRecord {
  return { ...old, history: [...old.history], awaitsRelease: undefined, isDamaged: undefined };
}

/**
 * What an operator does to jobs. Each action gives a job that is stored but not yet released to its queue. `request`
 * names the request for it, which a crash may leave to be served again.
 */
export class JobActions {
  constructor(
    private readonly context: SharedParts,
    private readonly queues: Queues,
  ) {}

  async perform(action: JobAction, id: number, options: ReprintOptions = {}, request?: string): Promise<JobRecord> {
    const { store } = this.context;
    const job = checkAction(action, id, await store.readSettled(id), options);
    if (store.active.has(id) && shelfOf(job.state) !== 'active') throw refusal(`job ${id} is still being stored`);
    switch (action) {
      case 'retry':
        return this.revive(job, 'retried');
      case 'release':
        return this.revive(job, 'released');
      case 'dismiss':
        return store.replace(job, { ...copyOf(job), state: 'dismissed' });
      case 'cancel':
        return this.cancel(job);
      case 'reprint':
        return this.reprint(job, options, request);
    }
  }

  async testPage(queue: string, request?: string): Promise<JobRecord> {
    const { store } = this.context;
    const arrival = testPageFor(queue, this.queues.named(queue).recipe());
    const file = store.folder.path('scratch', randomUUID());
    try {
      await writeFile(file, TEST_PAGE_BYTES);
      return this.madeFor(request) ?? (await store.accept([{ ...arrival, origin: request, file }]))[0];
    } finally {
      await removeFile(file);
    }
  }

  private revive(old: JobRecord, event: JobEvent['event']): Promise<JobRecord> {
    this.originalOf(old);
    const job = copyOf(old);
    job.queue = this.queues.named(this.queueOf(old)).name;
    job.state = old.printed ? 'printing' : 'queued';
    job.printed = old.printed && { ...old.printed, sending: false };
    job.reason = undefined;
    addEvent(job, { event });
    return this.context.store.replace(old, job);
  }

  private async cancel(job: JobRecord): Promise<JobRecord> {
    const { store } = this.context;
    const gone = await this.stop(job);
    // It may have been set aside meanwhile.
    const stopped = (await store.readSettled(job.id)) ?? job;
    if (gone === undefined) throw refusal(`job ${job.id} is already ${stopped.state}`);
    if (!store.active.has(job.id))
      return store.replace(stopped, { ...copyOf(stopped), state: 'cancelled', reason: gone });
    job.state = 'cancelled';
    job.reason = gone;
    await inState(this.context, () => store.save([job]));
    return job;
  }

  private async stop(job: JobRecord): Promise<string | undefined> {
    const queue = this.queues.find(job.queue);
    if (queue) return queue.withdraw(job);
    if (job.outcome) throw refusal(`job ${job.id} has PDFs to store; configure queue ${job.queue} again first`);
    const printed = job.printed ?? { sent: 0, sending: false };
    // After a kill in the middle of sending, the stored count of bytes is stale.
    return withdraw(printed.sending ? { ...printed, bytes: undefined } : printed, undefined, job);
  }

  private async reprint(old: JobRecord, options: ReprintOptions, request?: string): Promise<JobRecord> {
    const { store } = this.context;
    const file = this.originalOf(old);
    const queue = this.queues.named(options.to ?? this.queueOf(old));
    const arrival = reprintOf(old, options, { queue: queue.name, today: queue.recipe() });
    await flushFolders([store.folder.path('kept')]);
    const job = this.madeFor(request) ?? (await store.accept([{ ...arrival, origin: request, file }]))[0];
    const note = (record: JobRecord): void => {
      if (!record.history.some((event) => event.job === job.id)) addEvent(record, { event: 'reprinted', job: job.id });
    };
    await inState(this.context, () => store.amend(old.id, note));
    return job;
  }

  private madeFor(request: string | undefined): JobRecord | undefined {
    return request ? [...this.context.store.active.values()].find(({ origin }) => origin === request) : undefined;
  }

  /** A damaged record may have lost it. */
  private queueOf({ id, queue }: JobRecord): string {
    const names = Object.keys(this.context.config.queues);
    if (queue || names.length === 1) return queue || names[0];
    throw refusal(`the queue of job ${id} is not known; reprint it with --fresh and --to`);
  }

  private originalOf({ id }: JobRecord): string {
    const file = this.context.store.folder.originalFile(id);
    if (!existsSync(file)) throw refusal(`the original bytes of job ${id} are gone`);
    return file;
  }
}
