// Wires the parts of the service together, and does its housekeeping.
import { type Message, msg } from '../../messages';
import { causeOf } from '../../system/files';
import { packagePath } from '../../system/package-path';
import { makeOutputFolders, otherStateFolders } from '../config/preflight';
import { type ConfigSource, nextConfig } from '../config/reload';
import { archiveBackend } from '../deliveries/archive';
import { indexBackend } from '../deliveries/csv-index';
import { Dispatcher } from '../deliveries/dispatcher';
import { printerBackend } from '../deliveries/printer';
import { Intakes } from '../intake/intakes';
import { isActive, needsOperator } from '../model/states';
import { Operations } from '../operations/operations';
import { pauseProblem } from '../operations/views';
import { RenderQueues } from '../render/render-queue';
import type { Context } from '../runtime/context';
import { type Limits, ProcessPool } from '../runtime/process-pool';
import { pause } from '../runtime/waiting';
import { RunningSearch } from '../search/service';
import { DAY_MS, forgetOldJobs } from '../store/retention';
import { logChange } from './log';
import type { QueueTasks } from './process';

const REQUESTS_MS = 300;
const INSPECTION_MS = 1000;
const COPY_MS = 60_000;
const RETENTION_MS = 3_600_000;
// A lost database can leave any number, and the first few say enough.
const MOST_DAMAGED_JOBS_SHOWN = 20;

export interface ConsoleOptions {
  port: number;
  bind: string;
  token?: string;
  limits: Limits;
}

export interface RunningConsole {
  url: string;
  close(): Promise<void>;
}

/** What whoever runs the service hands in. */
export interface Surroundings {
  startConsole(spool: Operations, options: ConsoleOptions): Promise<RunningConsole>;
  configSource: ConfigSource;
  /** Takes the function to call when the config file should be read again. */
  onReloadSignal(reload: () => void): void;
}

export class Service {
  private readonly pool: ProcessPool<QueueTasks>;
  private readonly rendering: RenderQueues;
  private readonly deliveries: Dispatcher;
  private readonly intakes: Intakes;
  private readonly search: RunningSearch;
  private readonly operations: Operations;
  private readonly loops: Promise<void>[] = [];
  /** The queues that have had an outage of their own, or may have. */
  private readonly inspected = new Set<string>();
  private console?: RunningConsole;
  private isListening = false;
  private reloading?: Promise<unknown>;
  private lastRetention = -Infinity;

  constructor(
    private readonly context: Context,
    private readonly surroundings: Surroundings,
  ) {
    context.store.notices.on('job', (job, before) => logChange(context.log, job, before));
    const pool = (this.pool = new ProcessPool<QueueTasks>(
      packagePath('dist/spool/service/process.js'),
      context.config,
    ));
    this.rendering = new RenderQueues(context, (task, options) => pool.run('renderJob', task, options));
    this.deliveries = new Dispatcher(context, {
      archive: archiveBackend(context),
      index: indexBackend(context),
      printer: printerBackend(context, (task, options) => pool.run('preparePrinting', task, options)),
    });
    this.intakes = new Intakes(context);
    this.search = new RunningSearch(context);
    const { rendering, deliveries, intakes, search } = this;
    this.operations = new Operations(context, { rendering, deliveries, intakes, search, reload: () => this.reload() });
  }

  async start(): Promise<void> {
    const { context, operations } = this;
    const { config, outages, store } = context;
    const cannotServe = (cause: Message): Message => msg('service.cannotServe', { cause });
    const serveRequests = (): Promise<void> => outages.persist(cannotServe, () => operations.commands.serveRequests());
    makeOutputFolders(config, store.active.size > 0 ? store.meta('setup')?.queues : []);
    this.renewCopy();
    this.showDamagedJobs();
    await this.intakes.recover();
    // What an operator asked for while the service was stopped comes before any printing.
    await serveRequests();
    context.isReady = true;
    this.wake();
    await this.intakes.apply(config);
    this.isListening = true;
    const { web, bind, webBind = bind, token } = config;
    if (web !== undefined) {
      this.console = await this.surroundings.startConsole(operations, {
        port: web,
        bind: webBind,
        token,
        limits: config,
      });
    }
    context.notices.on('queues', () => this.inspect());
    this.repeat(REQUESTS_MS, serveRequests);
    this.repeat(INSPECTION_MS, () => this.inspect());
    this.repeat(COPY_MS, () => this.renewCopy());
    this.repeat(REQUESTS_MS, () =>
      outages.persist(
        (cause) => msg('service.cannotForget', { cause }),
        () => this.applyRetention(),
      ),
    );
    this.announce('ready');
    // A refusal is in the log.
    this.surroundings.onReloadSignal(
      () => void operations.commands.run({ action: 'reload' }, { actor: 'service' }).catch(() => {}),
    );
  }

  async stop(): Promise<void> {
    this.pool.close();
    await this.reloading;
    await Promise.all([this.intakes.stop(), this.console?.close(), this.search.close(), ...this.loops]);
    await this.rendering.idle();
    await this.deliveries.idle();
  }

  private wake(): void {
    this.rendering.wake();
    this.deliveries.wake();
  }

  private async reload(): Promise<string[]> {
    // At start-up the file has only just been read.
    if (!this.isListening || this.context.signal.aborted) return [];
    const reloading = this.switchConfig();
    this.reloading = reloading.catch((error) =>
      this.context.log.error(`the config was not reloaded, and the old one stays: ${causeOf(error).message}`),
    );
    return reloading;
  }

  private async switchConfig(): Promise<string[]> {
    const { context } = this;
    const running = context.config;
    const { config, needsRestart } = nextConfig(running, this.surroundings.configSource);
    const queues = Object.values(config.queues);
    // A new queue may get jobs before all its ports are open.
    for (const queue of queues) if (!context.queues.has(queue.name)) context.queues.set(queue.name, queue);
    context.config = config;
    try {
      await this.intakes.apply(config);
    } catch (error) {
      context.config = running;
      throw error;
    }
    for (const queue of queues) context.queues.set(queue.name, queue);
    this.pool.setLimits(config);
    this.wake();
    this.announce('reloaded', { needsRestart });
    return needsRestart;
  }

  /** Tells the log, and `queue status`, what the service runs with. */
  private announce(message: string, more: object = {}): void {
    const { config, store, log } = this.context;
    const setups = this.operations.queues();
    const sessions = this.intakes.sessions().map(({ queue, address }) => ({ queue, address }));
    try {
      store.putSetup({ queues: setups, sessions });
    } catch (error) {
      log.warn(`cannot write ${store.folder.database}: ${causeOf(error).message}`);
    }
    const queues = setups.map(({ name, folder, raw, out, printer, settings }) => {
      return { name, folder, raw, out, printer, overlays: settings.overlays };
    });
    for (const other of otherStateFolders(config)) {
      log.warn(msg('service.otherState', { other, folder: config.state }).message);
    }
    const addresses = { bind: config.bind, lpd: this.intakes.ports().lpd, web: this.console?.url };
    log.info({ pid: process.pid, state: config.state, ...addresses, queues, ...more }, message);
  }

  /** A job with a damaged record is an outage until an operator has dealt with it. */
  private showDamagedJobs(): void {
    const { store, outages } = this.context;
    const damaged = new Map(
      store.unfinishedJobs().flatMap((job) => (job.isDamaged && needsOperator(job) ? [[job.id, job.reason]] : [])),
    );
    const show = (): void => {
      for (const [id, reason] of [...damaged].slice(0, MOST_DAMAGED_JOBS_SHOWN)) outages.set(`job ${id}`, reason);
    };
    show();
    store.notices.on('job', (job) => {
      if (job.isDamaged || !damaged.delete(job.id)) return;
      outages.clear(`job ${job.id}`);
      show();
    });
  }

  /** Keeps the outages of the queues up to date. */
  private inspect(): void {
    const { store, outages, config, queues } = this.context;
    const withJobs = new Set([...store.active.values()].filter(isActive).map(({ queue }) => queue));
    for (const name of [...queues.keys(), ...withJobs]) this.inspected.add(name);
    for (const queue of this.inspected) {
      const isConfigured = Object.hasOwn(config.queues, queue);
      outages.set(
        `queue ${queue}`,
        !isConfigured && withJobs.has(queue) ? msg('service.queueGone', { queue }) : undefined,
      );
      outages.set(`pause of ${queue}`, isConfigured ? pauseProblem(queue, store.queue(queue)) : undefined);
      if (isConfigured) this.rendering.of(queue).checkMemory();
      else outages.clear(`memory of ${queue}`);
    }
  }

  private renewCopy(): void {
    const { store, outages } = this.context;
    try {
      store.recovery?.renewIfDue();
      outages.clear('copy');
    } catch (error) {
      outages.set('copy', msg('service.cannotCopy', { cause: causeOf(error) }));
    }
  }

  private async applyRetention(): Promise<void> {
    const { config, store, signal, log } = this.context;
    const days = config.retentionDays;
    if (days === undefined) return;
    if (performance.now() - this.lastRetention < Math.min(RETENTION_MS, (days * DAY_MS) / 2)) return;
    const count = await forgetOldJobs(store, days, signal);
    this.lastRetention = performance.now();
    if (count > 0) log.info({ count }, 'forgot old jobs');
  }

  private repeat(everyMs: number, work: () => Promise<void> | void): void {
    const { signal, fail } = this.context;
    const loop = async (): Promise<void> => {
      for (; !signal.aborted; await pause(everyMs, signal)) await work();
    };
    this.loops.push(loop().catch(fail));
  }
}
