import { DELIVERY_KINDS, type DeliveryKind } from '../model/delivery';
import type { Job } from '../model/job';
import { isDue } from '../model/states';
import type { Context } from '../runtime/context';
import { SerialQueue, type Worker } from '../runtime/serial-queue';

/** Makes one kind of delivery. Its `work` stores each delivery's new state; one that is still due comes again. */
export interface Backend extends Worker {
  /** Jobs with the same destination go one after another. */
  destinationOf(job: Job): string;
}

/** Hands each delivery to its backend when its turn has come. */
export class Dispatcher {
  private readonly queues = new Map<DeliveryKind, Map<string, SerialQueue>>(
    DELIVERY_KINDS.map((kind) => [kind, new Map()]),
  );

  constructor(
    private readonly context: Context,
    private readonly backends: Record<DeliveryKind, Backend>,
  ) {
    for (const job of context.store.active.values()) this.dispatch(job);
    context.store.notices.on('job', (job, before) => this.dispatch(job, before));
  }

  wake(): void {
    for (const kind of DELIVERY_KINDS) for (const queue of this.queuesOf(kind).values()) queue.wake();
  }

  /** If the delivery is under way, this stops it and waits for its end. */
  async interrupt(job: Job, kind: DeliveryKind): Promise<void> {
    if (job.deliveries[kind]) await this.queueFor(job, kind).interrupt(job.id);
  }

  isWorkingOn(job: Job, kind: DeliveryKind): boolean {
    return this.queueFor(job, kind).isWorkingOn(job.id);
  }

  async idle(): Promise<void> {
    for (const kind of DELIVERY_KINDS) for (const queue of this.queuesOf(kind).values()) await queue.idle();
  }

  private dispatch(job: Job, before?: Job): void {
    for (const kind of DELIVERY_KINDS) {
      const queue = isDue(job, kind) ? this.queueFor(job, kind) : undefined;
      const earlier = before && isDue(before, kind) ? this.queueFor(before, kind) : queue;
      if (earlier !== queue) earlier?.ids.delete(job.id);
      queue?.add(job.id);
    }
  }

  private queuesOf(kind: DeliveryKind): Map<string, SerialQueue> {
    return this.queues.get(kind) as Map<string, SerialQueue>;
  }

  private queueFor(job: Job, kind: DeliveryKind): SerialQueue {
    const destination = this.backends[kind].destinationOf(job);
    const queue = this.queuesOf(kind).get(destination) ?? new SerialQueue(this.context, this.backends[kind]);
    this.queuesOf(kind).set(destination, queue);
    return queue;
  }
}
