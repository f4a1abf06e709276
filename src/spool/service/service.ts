// Wires the parts of the service together, and does its housekeeping.
import { type Message, msg } from '../../messages';
import { refusal } from '../../page/problems';
import { causeOf } from '../../system/files';
import { packagePath } from '../../system/package-path';
import type { ConfigChange } from '../config/edit';
import type { Config, ConfigSource } from '../config/load';
import { checkConsole, makeOutputFolders, otherStateFolders } from '../config/preflight';
import { archiveBackend } from '../deliveries/archive';
import { indexBackend } from '../deliveries/csv-index';
import { Dispatcher } from '../deliveries/dispatcher';
import { MailBackend } from '../deliveries/mail';
import { printerBackend } from '../deliveries/printer';
import { voidBackend } from '../deliveries/void';
import { Intakes } from '../intake/intakes';
import type { Author } from '../model/job';
import type { LastSetup } from '../model/queue';
import { isActive, needsOperator } from '../model/states';
import { Operations } from '../operations/operations';
import { pauseProblem } from '../operations/views';
import { RenderQueues } from '../render/render-queue';
import type { Context } from '../runtime/context';
import { ProcessPool } from '../runtime/process-pool';
import { pause } from '../runtime/waiting';
import { RunningSearch } from '../search/service';
import { logChange } from './log';
import type { QueueTasks } from './process';
import { Reconfiguring } from './reconfigure';
import { Retention } from './retention';

const REQUESTS_MS = 300;
const INSPECTION_MS = 1000;
const MAIL_FILES_MS = 3000;
const COPY_MS = 60_000;
// A lost database can leave any number, and the first few say enough.
const MOST_DAMAGED_JOBS_SHOWN = 20;

export interface RunningConsole {
  url: string;
  /** Makes a link that lets one browser in as an administrator. There is none once somebody can sign in as one. */
  newLink(onEnd?: () => void): string | undefined;
  close(): Promise<void>;
}

/** What whoever runs the service hands in. */
export interface Surroundings {
  startConsole(spool: Operations, config: Config): Promise<RunningConsole>;
  configSource: ConfigSource;
  /** Takes the function to call when the config file should be read again. */
  onReloadSignal(reload: () => void): void;
  onReady?(console: RunningConsole): void;
}

export class Service {
  private readonly pool: ProcessPool<QueueTasks>;
  private readonly rendering: RenderQueues;
  private readonly mail: MailBackend;
  private readonly deliveries: Dispatcher;
  private readonly intakes: Intakes;
  private readonly search: RunningSearch;
  private readonly operations: Operations;
  private readonly reconfiguring: Reconfiguring;
  private readonly retention: Retention;
  private readonly loops: Promise<void>[] = [];
  /** The queues that have had an outage of their own, or may have. */
  private readonly inspected = new Set<string>();
  private console?: RunningConsole;
  private isListening = false;
  private reloading?: Promise<unknown>;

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
    this.mail = new MailBackend(context);
    this.deliveries = new Dispatcher(context, {
      archive: archiveBackend(context),
      index: indexBackend(context),
      printer: printerBackend(context, (task, options) => pool.run('preparePrinting', task, options)),
      mail: this.mail,
      void: voidBackend(context),
    });
    this.intakes = new Intakes(context);
    this.search = new RunningSearch(context);
    this.retention = new Retention(context);
    const { rendering, deliveries, intakes, search } = this;
    const { configSource } = surroundings;
    const parts = { rendering, deliveries, intakes, search, configSource };
    this.reconfiguring = new Reconfiguring(context, { ...parts, setup: () => this.setup() }, configSource);
    this.operations = new Operations(context, {
      ...parts,
      reconfigure: (by, change) => this.reconfigure(by, change),
      confirmClock: () => this.retention.confirmClock(),
    });
  }

  async start(): Promise<void> {
    const { context, operations } = this;
    const { config, outages, store } = context;
    const cannotServe = (cause: Message): Message => msg('service.cannotServe', { cause });
    const serveRequests = (): Promise<void> => outages.persist(cannotServe, () => operations.commands.serveRequests());
    makeOutputFolders(config, store.active.size > 0 ? store.meta('setup')?.queues : []);
    this.renewCopy();
    this.reconfiguring.renameAtStart();
    this.showDamagedJobs();
    await this.intakes.recover();
    await this.mail.recover();
    // What an operator asked for while the service was stopped comes before any printing.
    await serveRequests();
    checkConsole(config, store.users().length > 0);
    context.isReady = true;
    this.rendering.wake();
    this.deliveries.wake();
    await this.intakes.apply(config);
    this.isListening = true;
    if (config.web !== undefined) this.console = await this.surroundings.startConsole(operations, config);
    context.notices.on('queues', () => this.inspect());
    this.repeat(REQUESTS_MS, serveRequests);
    this.repeat(INSPECTION_MS, () => this.inspect());
    this.repeat(MAIL_FILES_MS, () => this.mail.inspect());
    this.repeat(COPY_MS, () => this.renewCopy());
    this.repeat(REQUESTS_MS, () =>
      outages.persist(
        (cause) => msg('service.cannotForget', { cause }),
        () => this.retention.run(),
      ),
    );
    this.announce('ready');
    if (this.console) this.surroundings.onReady?.(this.console);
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

  private async reconfigure(by: Author, change?: ConfigChange): Promise<string[]> {
    const { context, reconfiguring } = this;
    if (change && (!this.isListening || context.signal.aborted)) throw refusal(msg('service.stopping'));
    // At start-up the file has only just been read.
    if (!this.isListening || context.signal.aborted) return [];
    const switching = change ? reconfiguring.change(change, by).then(() => []) : reconfiguring.reload(by);
    this.reloading = switching.catch((error) => {
      if (!change) context.log.error(`the config was not reloaded, and the old one stays: ${causeOf(error).message}`);
    });
    const needsRestart = await switching;
    this.pool.setLimits(context.config);
    this.announce('reloaded', { needsRestart });
    return needsRestart;
  }

  private setup(): LastSetup {
    const sessions = this.intakes.sessions().map(({ queue, address }) => ({ queue, address }));
    return { queues: this.operations.queues(), sessions };
  }

  /** Tells the log, and `queue status`, what the service runs with. */
  private announce(message: string, more: object = {}): void {
    const { config, store, log } = this.context;
    const setup = this.setup();
    try {
      store.setMeta('setup', setup);
    } catch (error) {
      log.warn(`cannot write ${store.folder.database}: ${causeOf(error).message}`);
    }
    const queues = setup.queues.map(({ name, folder, raw, out, printer, settings }) => {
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

  private repeat(everyMs: number, work: () => Promise<void> | void): void {
    const { signal, fail } = this.context;
    const loop = async (): Promise<void> => {
      for (; !signal.aborted; await pause(everyMs, signal)) await work();
    };
    this.loops.push(loop().catch(fail));
  }
}
