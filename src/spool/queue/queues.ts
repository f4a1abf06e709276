import { PagesprintError } from '../../page/problems';
import type { Config } from '../config/load';
import type { SharedParts } from '../service/shared-parts';
import type { JobRecord } from '../state/record';
import type { IndexWriter } from './index-writer';
import { Queue } from './queue';

/** The service's queues. One that a reload removes still finishes the jobs that it has. */
export class Queues {
  private readonly all = new Map<string, Queue>();
  /** Jobs from an earlier run whose queue is not configured. */
  private readonly strays = new Set<JobRecord>();
  private namesWithStrays = new Set<string>();

  constructor(
    private readonly context: SharedParts,
    private readonly index: IndexWriter,
  ) {
    context.store.on('ready', (job) => this.dispatch(job));
  }

  configured(): Queue[] {
    return Object.keys(this.context.config.queues).map((name) => this.named(name));
  }

  /** Also one that is no longer configured. */
  find(name: string): Queue | undefined {
    return this.all.get(name);
  }

  named(name: string): Queue {
    const queue = this.all.get(name);
    if (queue && Object.hasOwn(this.context.config.queues, name)) return queue;
    throw new PagesprintError('input', `there is no queue named ${name}`);
  }

  /** Makes ready for the jobs of a config that may yet be refused. */
  async open({ queues }: Config): Promise<void> {
    for (const config of Object.values(queues)) {
      if (!this.all.has(config.name)) this.all.set(config.name, await Queue.open(this.context, config, this.index));
    }
  }

  /** Sets the queues to work, by the config that is in force. */
  start(): void {
    for (const queue of this.configured()) queue.reconfigure(this.context.config.queues[queue.name]);
    const strays = [...this.strays];
    this.strays.clear();
    for (const job of strays) this.dispatch(job);
    for (const queue of this.configured()) queue.start();
  }

  /** Keeps the outages of the queues up to date. */
  inspect(): void {
    const { store, outages, config } = this.context;
    for (const queue of this.all.values()) {
      if (Object.hasOwn(config.queues, queue.name)) queue.memory.check();
      else outages.clear(`memory of ${queue.name}`);
    }
    const names = new Set([...store.active.values()].map(({ queue }) => queue));
    for (const name of Object.keys(config.queues)) names.delete(name);
    for (const name of this.namesWithStrays) if (!names.has(name)) outages.clear(`queue ${name}`);
    for (const name of names) {
      outages.set(`queue ${name}`, `jobs are waiting in queue ${name}, which is no longer configured`);
    }
    this.namesWithStrays = names;
  }

  async idle(): Promise<void> {
    await Promise.all([...this.all.values()].map((queue) => queue.idle()));
  }

  private dispatch(job: JobRecord): void {
    const queue = this.all.get(job.queue);
    if (queue) queue.add(job);
    else this.strays.add(job);
  }
}
