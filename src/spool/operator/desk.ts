import { EventEmitter } from 'node:events';
import { PagesprintError } from '../../page/problems';
import { fileProblem } from '../../system/files';
import type { Intakes } from '../intake/intakes';
import type { Queues } from '../queue/queues';
import { recipeFor } from '../queue/recipes';
import { Turns } from '../scheduling/turns';
import type { RunningSearch } from '../search/service';
import type { SharedParts } from '../service/shared-parts';
import { readDocuments } from '../state/documents';
import { infoOf } from '../state/info';
import type { JobRecord } from '../state/record';
import { type Answer, describeWish, type Wish } from '../state/requests';
import { JobActions } from './job-actions';
import { countJobs, setupOf, whatIsRemembered } from './queue-details';
import type { Health, JobAction, JobDocument, JobInfo, JobQuery, Recipe, ReprintOptions, SpoolApi } from './spool-api';
import type { QueueCounts, QueueDetails, QueueSetup } from './spool-api';

interface ServiceParts {
  queues: Queues;
  intakes: Intakes;
  search: RunningSearch;
  /** Gives the keys that need a restart. */
  reload(): Promise<string[]>;
}

/** A wish that came from the command line. */
interface Requested {
  name: string;
  /** Called once the wish is stored, and before any work follows from it. */
  confirm(answer: Answer): Promise<void>;
}

/** Wishes for the same thing take turns, so that two retries of one job cannot both succeed. */
function subjectOf(wish: Wish): string {
  if ('id' in wish) return `job ${wish.id}`;
  return 'queue' in wish ? `queue ${wish.queue}` : 'config';
}

/** What an operator can see and do, through the console or the command line. */
export class OperatorDesk implements SpoolApi {
  private readonly started = new Date().toISOString();
  private readonly turns = new Turns<string>();
  private readonly news = new EventEmitter<{ queues: [] }>().setMaxListeners(0);
  private readonly actions: JobActions;

  constructor(
    private readonly context: SharedParts,
    private readonly service: ServiceParts,
  ) {
    this.actions = new JobActions(context, service.queues);
  }

  queues(): QueueSetup[] {
    return this.service.queues.configured().map(({ name }) => this.setup(name));
  }

  async queueDetails(name: string): Promise<QueueDetails> {
    const queue = this.service.queues.named(name);
    const { paused, history } = queue.controls;
    const session = this.service.intakes.sessions().find((candidate) => candidate.queue === name);
    return { ...this.setup(name), ...this.counts(name), ...whatIsRemembered(queue.recipe()), paused, history, session };
  }

  async jobs(query: JobQuery = {}): Promise<JobInfo[]> {
    return (await this.search(query)).jobs;
  }

  async search(query: JobQuery): Promise<{ jobs: JobInfo[]; unsearched: number }> {
    if (query.search?.trim()) {
      const { records, unsearched } = await this.service.search.find(query);
      return { jobs: records.map(infoOf), unsearched };
    }
    const { folder, active } = this.context.store;
    const jobs: JobInfo[] = [];
    for await (const record of folder.find(query, active)) jobs.push(infoOf(record));
    return { jobs, unsearched: 0 };
  }

  async job(id: number): Promise<JobInfo | undefined> {
    const record = await this.context.store.read(id);
    return record && infoOf(record);
  }

  async documents(id: number): Promise<JobDocument[]> {
    const { store } = this.context;
    const record = await store.read(id);
    return record ? readDocuments(store.folder, record) : [];
  }

  async original(id: number): Promise<{ file: string; recipe: Recipe } | undefined> {
    const { store, config } = this.context;
    const record = await store.read(id);
    if (!record) return undefined;
    const withoutQueue = { kept: store.folder.path('kept'), settings: config.settings };
    const today = this.service.queues.find(record.queue)?.recipe() ?? withoutQueue;
    return { file: store.folder.originalFile(id), recipe: recipeFor(record, today) };
  }

  recipe(queue: string): Recipe {
    return this.service.queues.named(queue).recipe();
  }

  retry = (id: number): Promise<JobInfo> => this.onJob('retry', id);
  reprint = (id: number, options?: ReprintOptions): Promise<JobInfo> => this.onJob('reprint', id, options);
  cancel = (id: number): Promise<JobInfo> => this.onJob('cancel', id);
  dismiss = (id: number): Promise<JobInfo> => this.onJob('dismiss', id);
  release = (id: number): Promise<JobInfo> => this.onJob('release', id);

  async pause(queue: string): Promise<void> {
    await this.grant({ action: 'pause', queue });
  }

  async resume(queue: string): Promise<void> {
    await this.grant({ action: 'resume', queue });
  }

  async reset(queue: string): Promise<void> {
    await this.grant({ action: 'reset', queue });
  }

  async testPage(queue: string): Promise<JobInfo> {
    return (await this.grant({ action: 'test-page', queue })).job as JobInfo;
  }

  async reload(): Promise<{ needsRestart: string[] }> {
    const { needsRestart = [] } = await this.grant({ action: 'reload' });
    return { needsRestart };
  }

  onChange(listener: (job: JobInfo) => void): () => void {
    const { store } = this.context;
    const tell = (record: JobRecord): void => listener(infoOf(record));
    store.on('change', tell);
    return () => void store.off('change', tell);
  }

  onQueuesChange(listener: () => void): () => void {
    this.news.on('queues', listener);
    return () => void this.news.off('queues', listener);
  }

  tellOfQueues(): void {
    this.news.emit('queues');
  }

  health(): Health {
    const problems = this.context.outages.list();
    const queues = this.service.queues
      .configured()
      .map(({ name, isPaused }) => ({ name, paused: isPaused, ...this.counts(name) }));
    const sessions = this.service.intakes.sessions();
    return { ok: problems.length === 0, started: this.started, problems, queues, sessions };
  }

  /** It fails only with a PagesprintError. */
  async grant(wish: Wish, requested?: Requested): Promise<Answer> {
    try {
      return await this.turns.take([subjectOf(wish)], () => this.carryOut(wish, requested));
    } catch (error) {
      if (error instanceof PagesprintError) throw error;
      const failure = new PagesprintError('output', `cannot store the ${describeWish(wish)}: ${fileProblem(error)}`);
      failure.cause = error;
      throw failure;
    }
  }

  private async onJob(action: JobAction, id: number, options?: ReprintOptions): Promise<JobInfo> {
    return (await this.grant({ action, id, options })).job as JobInfo;
  }

  private async carryOut(wish: Wish, requested?: Requested): Promise<Answer> {
    const { job, needsRestart } = await this.perform(wish, requested?.name);
    const answer = { job: job && infoOf(job), needsRestart };
    await requested?.confirm(answer);
    if (job) this.context.store.release([job]);
    else this.tellOfQueues();
    return answer;
  }

  private async perform(wish: Wish, request?: string): Promise<{ job?: JobRecord; needsRestart?: string[] }> {
    if ('id' in wish) return { job: await this.actions.perform(wish.action, wish.id, wish.options, request) };
    if (wish.action === 'reload') return { needsRestart: await this.service.reload() };
    if (wish.action === 'test-page') return { job: await this.actions.testPage(wish.queue, request) };
    const queue = this.service.queues.named(wish.queue);
    if (wish.action === 'reset') await queue.reset(request);
    else await queue.setPaused(wish.action === 'pause');
    return {};
  }

  private setup(name: string): QueueSetup {
    const { lpd, raw } = this.service.intakes.ports();
    return setupOf(this.service.queues.named(name).config, { lpd, raw: raw[name] });
  }

  private counts(queue: string): QueueCounts {
    const { active, aside } = this.context.store;
    return countJobs(queue, [...active.values(), ...aside.values()]);
  }
}
