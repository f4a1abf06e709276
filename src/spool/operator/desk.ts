import { existsSync } from 'node:fs';
import { fileProblem } from '../../system/files';
import { PagesprintError } from '../../page/problems';
import type { SharedParts } from '../service/shared-parts';
import type { Health, JobInfo, JobQuery, JobState, QueueInfo, Recipe, SpoolApi } from './spool-api';
import { parsePrinter } from '../../printers/address';
import type { Queue } from '../queue/queue';
import { removeFile } from '../state/disk';
import { infoOf, type JobRecord } from '../state/record';
import type { Arrival } from '../state/store';
import { type Action, checkAction, readRequests } from '../state/requests';

const notYet = (): Promise<never> => Promise.reject(new PagesprintError('input', 'this action is not available'));

/** What an operator can see and do, through the console or the `jobs` command. */
export class OperatorDesk implements SpoolApi {
  private readonly started = new Date().toISOString();
  /** Actions take turns, so that two retries of one job cannot both succeed. */
  private lastAction: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: SharedParts,
    private readonly running: Map<string, Queue>,
  ) {}

  queues(): QueueInfo[] {
    return [...this.running.values()].map(({ config: { name, settings, folder, out, printer } }) => {
      return { name, settings, folder, out, printer: printer && parsePrinter(printer)?.label };
    });
  }

  async jobs(query: JobQuery = {}): Promise<JobInfo[]> {
    const { folder, active } = this.context.store;
    const found: JobInfo[] = [];
    for await (const record of folder.find(query, active)) found.push(infoOf(record));
    return found;
  }

  async job(id: number): Promise<JobInfo | undefined> {
    const record = await this.context.store.read(id);
    return record && infoOf(record);
  }

  async original(id: number): Promise<{ file: string; recipe: Recipe } | undefined> {
    const { store, config } = this.context;
    const record = await store.read(id);
    if (!record) return undefined;
    const recipe = record.recipe ?? this.running.get(record.queue)?.recipe() ?? { settings: config.settings };
    return { file: store.folder.originalFile(id), recipe: { ...recipe, kept: store.folder.path('kept') } };
  }

  recipe(queue: string): Recipe {
    return this.queue(queue).recipe();
  }

  retry(id: number): Promise<JobInfo> {
    return this.act('retry', id);
  }

  reprint(id: number): Promise<JobInfo> {
    return this.act('reprint', id);
  }

  queueDetails = notYet;
  documents = notYet;
  search = notYet;
  cancel = notYet;
  dismiss = notYet;
  release = notYet;
  pause = notYet;
  resume = notYet;
  reset = notYet;
  testPage = notYet;
  reload = notYet;
  onQueuesChange = (): (() => void) => () => {};

  onChange(listener: (job: JobInfo) => void): () => void {
    const { store } = this.context;
    const tell = (record: JobRecord): void => listener(infoOf(record));
    store.on('change', tell);
    return () => void store.off('change', tell);
  }

  health(): Health {
    const { store, outages } = this.context;
    const queues = [...this.running.keys()].map((name) => {
      const count = (jobs: Iterable<{ queue: string; state: JobState }>, wanted?: JobState): number =>
        [...jobs].filter(({ queue, state }) => queue === name && state === (wanted ?? state)).length;
      const [failed, held] = [count(store.aside.values(), 'failed'), count(store.aside.values(), 'held')];
      return { name, paused: false, waiting: count(store.active.values()), failed, held };
    });
    return { ok: outages.list().length === 0, started: this.started, problems: outages.list(), queues, sessions: [] };
  }

  /** Carries out what the `jobs` command has asked for. */
  async serveRequests(): Promise<void> {
    const { store, log } = this.context;
    for (const { name, action, id } of await readRequests(store.folder)) {
      await this.act(action, id, name).catch(async (error) => {
        if (!(error instanceof PagesprintError) || error.code !== 'input') throw error;
        log.warn({ job: id }, `cannot ${action}: ${error.message}`);
        await removeFile(store.folder.path('requests', name));
      });
    }
  }

  private queue(name: string): Queue {
    const queue = this.running.get(name);
    if (!queue) throw new PagesprintError('input', `there is no queue named ${name}`);
    return queue;
  }

  private act(action: Action, id: number, request?: string): Promise<JobInfo> {
    const acting = this.lastAction.then(() => this.carryOut(action, id, request));
    this.lastAction = acting.catch(() => {});
    return acting.catch((error) => {
      if (error instanceof PagesprintError) throw error;
      throw new PagesprintError('output', `cannot ${action} job ${id}: ${fileProblem(error)}`);
    });
  }

  private async carryOut(action: Action, id: number, request?: string): Promise<JobInfo> {
    const { store, outages, config } = this.context;
    const old = checkAction(action, id, await store.read(id));
    const { name: queue } = this.queue(old.queue).config;
    const { name, bytes, recipe } = old;
    const file = store.folder.originalFile(id);
    if (action === 'retry' && !store.aside.has(id))
      throw new PagesprintError('input', `job ${id} is still being stored`);
    if (!existsSync(file)) throw new PagesprintError('input', `the original bytes of job ${id} are gone`);
    const reprint: Arrival = { queue, name, source: 'reprint', reprintOf: id, origin: request, file, bytes, recipe };
    const job = action === 'retry' ? await store.revive(old) : (await store.accept([reprint]))[0];
    if (request)
      await outages.persist(`write to ${config.state}`, () => removeFile(store.folder.path('requests', request)));
    store.release([job]);
    return infoOf(job);
  }
}
