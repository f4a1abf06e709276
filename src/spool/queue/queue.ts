import { basename, join } from 'node:path';
import { PagesprintError } from '../../page/problems';
import type { QueueConfig } from '../config/load';
import type { SharedParts } from '../service/shared-parts';
import type { Recipe } from '../operator/spool-api';
import { fillTemplate, parseTemplate } from '../../documents/file-name';
import { OneAtATime } from '../scheduling/one-at-a-time';
import { SystemFailure } from '../render/renderer-pool';
import type { Rendered, RenderTask } from '../render/tasks';
import { readJsonFile, removeFile } from '../state/disk';
import type { Outcome, QueueState, Staged } from '../state/outcome';
import type { JobRecord } from '../state/record';
import { CarriedState } from './carried-state';
import { Committer } from './committer';
import { Printing } from './printing';
import { recipeFor } from './recipes';

// How far rendering may run ahead of the disk.
const MOST_UNCOMMITTED = 100;

/** Renders a queue's jobs in order, each with the printer memory that the one before it left. */
export class Queue {
  private readonly rendering: OneAtATime<JobRecord>;
  private readonly printing: OneAtATime<JobRecord>;
  private readonly committer: Committer;
  private readonly template: ReturnType<typeof parseTemplate>;
  private readonly state: CarriedState;
  private uncommitted = 0;

  private constructor(
    private readonly context: SharedParts,
    readonly config: QueueConfig,
    stored: QueueState,
  ) {
    this.state = new CarriedState(stored);
    this.rendering = new OneAtATime((job) => this.work(job), context);
    this.printing = new OneAtATime((job) => new Printing(context, config, job).run(), context);
    this.committer = new Committer(context, config.name, stored);
    this.template = parseTemplate(config.fileName);
  }

  static async open(context: SharedParts, config: QueueConfig): Promise<Queue> {
    const stored = await readJsonFile<QueueState>(context.store.folder.queueFile(config.name));
    return new Queue(context, config, stored ?? { revision: 0, counter: 0 });
  }

  add(job: JobRecord): void {
    if (job.outcome) this.resumeCommit(job, job.outcome);
    else if (job.printed) this.printing.add(job);
    else this.rendering.add(job);
  }

  private resumeCommit(job: JobRecord, outcome: Outcome): void {
    this.state.catchUp(outcome.queue);
    this.committer.add({ job, outcome, isResumed: true }).catch(this.context.fail);
  }

  /** For the next job. */
  recipe(): Recipe {
    const { settings, keepState } = this.config;
    return {
      kept: this.context.store.folder.path('kept'),
      settings,
      memory: keepState ? this.state.latest.memory : undefined,
    };
  }

  async idle(): Promise<void> {
    for (const part of [this.rendering, this.committer, this.printing]) await part.idle();
  }

  private async work(job: JobRecord): Promise<void> {
    job.state = 'rendering';
    this.context.store.emit('change', job);
    const recipe = recipeFor(job, this.recipe());
    const rendered = await this.context.outages.persist(`write the PDFs of queue ${this.config.name}`, () =>
      this.render(job, recipe),
    );
    await this.commit(job, this.decide(job, recipe, rendered));
  }

  /** Waits only when rendering is far ahead. */
  private async commit(job: JobRecord, outcome: Outcome): Promise<void> {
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

  private decide(job: JobRecord, recipe: Recipe, rendered: Rendered): Outcome {
    job.warnings = [...(job.arrivalWarnings ?? []), ...rendered.warnings];
    job.assumed = rendered.assumed;
    if ('failure' in rendered) {
      job.reason = rendered.failure;
      job.recipe = { settings: recipe.settings, memory: recipe.memory, forms: recipe.forms };
      return { state: 'failed', queue: this.state.latest };
    }
    job.pages = rendered.pages;
    job.recipe = rendered.recipe;
    job.excerpt = rendered.excerpt;
    this.passMemoryOn(recipe, rendered.memoryAfter);
    if (rendered.pages === 0) return { state: 'done', queue: this.state.latest };
    const staged = this.stage(job, rendered.texts, rendered.folderId);
    return { state: this.config.printer ? 'printing' : 'done', queue: this.state.latest, staged };
  }

  private passMemoryOn(recipe: Recipe, memoryAfter: string): void {
    if (!this.config.keepState) return this.state.remember(undefined);
    // A job that comes out of turn must not undo what later jobs have set.
    const isInTurn = !recipe.forms && recipe.memory === this.state.latest.memory;
    if (isInTurn) this.state.remember(memoryAfter);
  }

  private stage(job: JobRecord, texts: string[], folderId: number): Staged | undefined {
    const { out, fileName } = this.config;
    if (this.template?.counts) job.counter ??= this.state.count(1);
    const file = this.stagingFile(job);
    if (!out || !file) return undefined;
    const { id, name, queue, counter = 0 } = job;
    const stem = fillTemplate(fileName, { id, name, queue, counter, received: new Date(job.received), texts });
    return { folder: out, folderId, pdfs: [{ temporary: basename(file), stem, pages: job.pages ?? 0, fields: [] }] };
  }
}
