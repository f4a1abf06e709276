import { join } from 'node:path';
import { PagesprintError } from '../../page/problems';
import type { QueueConfig } from '../config/load';
import type { SharedParts } from '../service/shared-parts';
import type { Recipe } from '../operator/spool-api';
import { fillTemplate, parseTemplate } from '../../documents/file-name';
import { OneAtATime } from '../scheduling/one-at-a-time';
import { SystemFailure } from '../render/renderer-pool';
import type { Rendered, RenderTask } from '../render/tasks';
import { readJsonFile, removeFile } from '../state/disk';
import type { JobRecord, Outcome, QueueState } from '../state/record';
import { Committer, newer, queueFile } from './committer';
import { Printing } from './printing';

// How far rendering may run ahead of the disk.
const MOST_UNCOMMITTED = 100;

/** Renders a queue's jobs in order, each with the printer memory that the one before it left. */
export class Queue {
  private readonly rendering: OneAtATime<JobRecord>;
  private readonly printing: OneAtATime<JobRecord>;
  private readonly committer: Committer;
  private readonly template: ReturnType<typeof parseTemplate>;
  private uncommitted = 0;

  private constructor(
    private readonly context: SharedParts,
    readonly config: QueueConfig,
    private state: QueueState,
  ) {
    this.rendering = new OneAtATime((job) => this.work(job), context);
    this.printing = new OneAtATime((job) => new Printing(context, config, job).run(), context);
    this.committer = new Committer(context, config, state);
    this.template = parseTemplate(config.fileName);
  }

  static async open(context: SharedParts, config: QueueConfig): Promise<Queue> {
    const stored = await readJsonFile<QueueState>(queueFile(context, config));
    return new Queue(context, config, stored ?? { revision: 0, counter: 0 });
  }

  add(job: JobRecord): void {
    const { outcome } = job;
    if (!outcome) return (job.printed ? this.printing : this.rendering).add(job);
    this.state = newer(this.state, outcome.queue);
    this.committer.add({ job, outcome, isResumed: true }).catch(this.context.fail);
  }

  /** For the next job. */
  recipe(): Recipe {
    const { settings, keepState } = this.config;
    return {
      kept: this.context.store.folder.path('kept'),
      settings,
      memory: keepState ? this.state.memory : undefined,
    };
  }

  async idle(): Promise<void> {
    for (const part of [this.rendering, this.committer, this.printing]) await part.idle();
  }

  private async work(job: JobRecord): Promise<void> {
    job.state = 'rendering';
    this.context.store.emit('change', job);
    const next = this.recipe();
    // A retry meets the memory of its first attempt, under today's settings. A reprint changes neither.
    const earlier = job.recipe && { memory: job.recipe.memory, ...(job.recipe.forms && job.recipe) };
    const recipe = { ...next, settings: { ...next.settings, ...job.ownSettings }, ...earlier };
    const rendered = await this.context.outages.persist(`write the PDFs of queue ${this.config.name}`, () =>
      this.render(job, recipe),
    );
    const outcome = this.decide(job, recipe, rendered);
    this.uncommitted++;
    const committed = this.committer
      .add({ job, outcome })
      .catch(this.context.fail)
      .finally(() => this.uncommitted--);
    if (this.uncommitted >= MOST_UNCOMMITTED) await committed;
  }

  private stagingFile({ id }: JobRecord): string | undefined {
    const { out } = this.config;
    return out && join(out, `.pagesprint-${this.context.store.token}-${id}.tmp`);
  }

  /** Throws only for a failure of the machine. */
  private async render(job: JobRecord, recipe: Recipe): Promise<Rendered> {
    const { store, renderers } = this.context;
    const file = this.stagingFile(job);
    if (file && store.isFromEarlierRun(job)) await removeFile(file);
    const task: RenderTask = {
      original: store.folder.originalFile(job.id),
      recipe,
      pdf: file ? { file, title: job.name, date: new Date(job.received) } : undefined,
      fields: this.template?.texts ?? [],
    };
    let rendered: Rendered | undefined;
    try {
      rendered = await renderers.run('renderJob', task);
    } catch (error) {
      if (error instanceof SystemFailure || !(error instanceof PagesprintError)) throw error;
      rendered = { failure: error.message, warnings: [], assumed: [] };
    } finally {
      if (file && (!rendered || 'failure' in rendered)) await removeFile(file);
    }
    return rendered;
  }

  private decide(job: JobRecord, { settings, memory, forms }: Recipe, rendered: Rendered): Outcome {
    const { out, printer, keepState, fileName } = this.config;
    Object.assign(job, { warnings: [...(job.arrivalWarnings ?? []), ...rendered.warnings], assumed: rendered.assumed });
    if ('failure' in rendered) {
      Object.assign(job, { reason: rendered.failure, recipe: { settings, memory, forms } });
      return { state: 'failed', queue: this.state };
    }
    const { pages, recipe, excerpt, texts, memoryAfter, folderId } = rendered;
    Object.assign(job, { pages, recipe, excerpt });
    // A job that comes out of turn must not undo what later jobs have set.
    const isInTurn = !forms && memory === this.state.memory;
    if (!keepState || isInTurn) this.change({ memory: keepState ? memoryAfter : undefined });
    if (pages === 0) return { state: 'done', queue: this.state };
    if (this.template?.counts && job.counter === undefined)
      this.change({ counter: (job.counter = this.state.counter + 1) });
    const name = fillTemplate(fileName, { ...job, counter: job.counter ?? 0, received: new Date(job.received), texts });
    const file = this.stagingFile(job);
    const staged = out && file ? { file, stem: join(out, name), folderId } : undefined;
    return { state: printer ? 'printing' : 'done', queue: this.state, staged };
  }

  private change(change: Partial<QueueState>): void {
    const next = { ...this.state, ...change };
    if (next.memory === this.state.memory && next.counter === this.state.counter) return;
    this.state = { ...next, revision: next.revision + 1 };
  }
}
