import type { QueueConfig } from '../config/load';
import type { QueueEvent, Recipe } from '../operator/spool-api';
import type { SharedParts } from '../service/shared-parts';
import { type Controls, controlsAfter, readControls } from '../state/controls';
import type { QueueState } from '../state/outcome';
import { type JobRecord, shelfOf } from '../state/record';
import { CarriedState } from './carried-state';
import { Committer } from './committer';
import type { IndexWriter } from './index-writer';
import { MemoryWatch } from './memory-watch';
import { PrintLine } from './print-line';
import { readQueueState } from './rebuild';
import { RenderLine } from './render-line';

/** A job is rendered, then committed, then printed. Each step hands it back to `add` for the next. */
export class Queue {
  readonly name: string;
  readonly state: CarriedState;
  readonly memory: MemoryWatch;
  readonly committer: Committer;
  private readonly rendering: RenderLine;
  private readonly printing: PrintLine;
  /** The jobs that are being cancelled, and must not go on to their next step. */
  private readonly stopping = new Set<JobRecord>();

  private constructor(
    private readonly context: SharedParts,
    public config: QueueConfig,
    public controls: Controls,
    stored: QueueState,
    index: IndexWriter,
  ) {
    this.name = config.name;
    this.state = new CarriedState(stored);
    this.memory = new MemoryWatch(context, this);
    this.committer = new Committer(context, config.name, stored, index);
    this.rendering = new RenderLine(context, this);
    this.printing = new PrintLine(context, this);
  }

  static async open(context: SharedParts, config: QueueConfig, index: IndexWriter): Promise<Queue> {
    const controls = await readControls(context.store.folder, config.name);
    if (controls.problem) context.outages.set(`controls of ${config.name}`, controls.problem);
    return new Queue(context, config, controls, await readQueueState(context, config.name, controls), index);
  }

  get isPaused(): boolean {
    return this.controls.paused;
  }

  /** Until then jobs only line up, so that what an operator asked for meanwhile comes first. */
  start(): void {
    this.rendering.start();
    this.printing.start();
  }

  async idle(): Promise<void> {
    for (const part of [this.rendering, this.committer, this.printing]) await part.idle();
  }

  reconfigure(config: QueueConfig): void {
    const { printer, copies, duplex } = this.config;
    this.config = config;
    if (config.printer !== printer || config.copies !== copies || config.duplex !== duplex) this.printing.restart();
  }

  add(job: JobRecord): void {
    if (this.stopping.has(job) || shelfOf(job.state) !== 'active') return;
    if (job.outcome) this.rendering.resume(job, job.outcome);
    else if (job.printed) this.printing.add(job);
    else this.rendering.add(job);
  }

  /** For the next job. */
  recipe(): Recipe {
    const { settings, keepState } = this.config;
    const memory = keepState ? this.state.latest.memory : undefined;
    return { kept: this.context.store.folder.path('kept'), settings, memory };
  }

  /** Stops a job wherever it is, and tells how much had gone. Gives undefined if it was done first. */
  async withdraw(job: JobRecord): Promise<string | undefined> {
    this.stopping.add(job);
    try {
      if (!job.printed) await this.rendering.withdraw(job);
      return await this.printing.withdraw(job);
    } finally {
      this.stopping.delete(job);
    }
  }

  async setPaused(isPaused: boolean): Promise<void> {
    if (isPaused === this.isPaused && !this.controls.problem) return;
    await this.note(isPaused ? 'paused' : 'resumed');
    await this.printing.followPause();
  }

  /** `request` names the request for it, which a crash may leave to be served again. */
  async reset(request?: string): Promise<void> {
    if (request && this.state.latest.resetBy === request) return;
    this.state.reset(request);
    await this.committer.store(this.state.latest);
    await this.note('reset');
    this.memory.check();
  }

  private async note(event: QueueEvent['event']): Promise<void> {
    const { store, outages, log } = this.context;
    const controls = controlsAfter(this.controls, event);
    await store.write([[store.folder.controlsFile(this.name), controls]]);
    this.controls = controls;
    outages.clear(`controls of ${this.name}`);
    log.info({ queue: this.name }, `queue ${event}`);
  }
}
