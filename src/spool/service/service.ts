import { fileProblem } from '../../system/files';
import { type ConfigSource, nextConfig } from '../config/reload';
import { recoverStreams } from '../intake/incoming';
import { Intakes } from '../intake/intakes';
import { OperatorDesk } from '../operator/desk';
import { serveRequests } from '../operator/serve-requests';
import type { RunningConsole, StartConsole } from '../operator/spool-api';
import { IndexWriter } from '../queue/index-writer';
import { Queues } from '../queue/queues';
import { type RunningSearch, startSearch } from '../search/service';
import type { LastSetup } from '../state/folder';
import { DAY_MS, forgetOldJobs } from '../state/retention';
import { logChange } from './log';
import { pause } from './outages';
import { inState, type SharedParts } from './shared-parts';

const REQUESTS_MS = 300;
const INSPECTION_MS = 1000;
const RETENTION_MS = 3_600_000;

/** What whoever runs the service hands in. */
export interface Surroundings {
  startConsole: StartConsole;
  configSource: ConfigSource;
  /** Takes the function to call when the config file should be read again. */
  onReloadSignal(reload: () => void): void;
}

export class Service {
  private readonly index: IndexWriter;
  private readonly queues: Queues;
  private readonly intakes: Intakes;
  private readonly search: RunningSearch;
  private readonly desk: OperatorDesk;
  private readonly loops: Promise<void>[] = [];
  private console?: RunningConsole;
  private isListening = false;
  private reloading?: Promise<unknown>;
  private lastRetention = -Infinity;

  constructor(
    private readonly context: SharedParts,
    private readonly surroundings: Surroundings,
  ) {
    this.index = new IndexWriter(context);
    this.queues = new Queues(context, this.index);
    this.intakes = new Intakes(context, () => this.desk.tellOfQueues());
    this.search = startSearch(context);
    const { queues, intakes, search } = this;
    this.desk = new OperatorDesk(context, { queues, intakes, search, reload: () => this.reload() });
  }

  async start(): Promise<void> {
    const { context, desk } = this;
    const { config, store, log } = context;
    store.on('stored', (job) => logChange(log, job));
    await this.index.open();
    await this.queues.open(config);
    await this.intakes.prepare(config);
    await this.resume();
    await this.intakes.apply(config);
    this.isListening = true;
    const { web, bind, webBind = bind, token } = config;
    if (web !== undefined) {
      this.console = await this.surroundings.startConsole(desk, { port: web, bind: webBind, token, limits: config });
    }
    this.repeat(REQUESTS_MS, 'carry out a request', () => serveRequests(context, desk));
    this.repeat(INSPECTION_MS, 'inspect the queues', async () => this.queues.inspect());
    this.repeat(INSPECTION_MS, 'add to an index', () => this.index.flush());
    this.repeat(REQUESTS_MS, 'forget old jobs', () => this.keepRetention());
    await this.announce('ready');
    // A refusal is in the log.
    this.surroundings.onReloadSignal(() => void desk.reload().catch(() => {}));
  }

  async stop(): Promise<void> {
    this.context.renderers.close();
    await this.reloading;
    await Promise.all([this.intakes.stop(), this.console?.close(), this.search.close(), ...this.loops]);
    await this.queues.idle();
  }

  /** Takes up what the last run left unfinished. What an operator asked for meanwhile comes before any printing. */
  private async resume(): Promise<void> {
    const { context } = this;
    const jobs = [...context.store.active.values()];
    await inState(context, () => recoverStreams(context, new Set(jobs.map(({ origin }) => origin))));
    context.store.release(jobs);
    await context.outages.persist('carry out a request', () => serveRequests(context, this.desk));
    this.queues.start();
    this.queues.inspect();
  }

  private async reload(): Promise<string[]> {
    // At start-up the file has only just been read.
    if (!this.isListening || this.context.signal.aborted) return [];
    const reloading = this.switchConfig();
    this.reloading = reloading.catch((error) =>
      this.context.log.error(`the config was not reloaded, and the old one stays: ${fileProblem(error)}`),
    );
    return reloading;
  }

  private async switchConfig(): Promise<string[]> {
    const { context } = this;
    const running = context.config;
    const { config, needsRestart } = nextConfig(running, this.surroundings.configSource);
    await this.queues.open(config);
    context.config = config;
    try {
      await this.intakes.apply(config);
    } catch (error) {
      context.config = running;
      throw error;
    }
    context.renderers.setLimits(config);
    this.queues.start();
    this.queues.inspect();
    await this.announce('reloaded', { needsRestart });
    return needsRestart;
  }

  /** Tells the log, and `queue status`, what the service runs with. */
  private async announce(message: string, more: object = {}): Promise<void> {
    const { config, store, log } = this.context;
    const setups = this.desk.queues();
    const sessions = this.intakes.sessions().map(({ queue, address }) => ({ queue, address }));
    await store
      .write([[store.folder.setupFile, { queues: setups, sessions } satisfies LastSetup]])
      .catch((error) => log.warn(`cannot write ${store.folder.setupFile}: ${fileProblem(error)}`));
    const queues = setups.map(({ name, folder, raw, out, printer, settings }) => {
      return { name, folder, raw, out, printer, overlays: settings.overlays };
    });
    const addresses = { bind: config.bind, lpd: this.intakes.ports().lpd, web: this.console?.url };
    log.info({ pid: process.pid, state: config.state, ...addresses, queues, ...more }, message);
  }

  private async keepRetention(): Promise<void> {
    const { config, store, signal, log } = this.context;
    const days = config.retentionDays;
    if (days === undefined) return;
    if (performance.now() - this.lastRetention < Math.min(RETENTION_MS, (days * DAY_MS) / 2)) return;
    const count = await forgetOldJobs(store, days, signal);
    this.lastRetention = performance.now();
    if (count > 0) log.info({ count }, 'forgot old jobs');
  }

  private repeat(everyMs: number, what: string, work: () => Promise<void>): void {
    const { signal, outages, fail } = this.context;
    const loop = async (): Promise<void> => {
      for (; !signal.aborted; await pause(everyMs, signal)) await outages.persist(what, work);
    };
    this.loops.push(loop().catch(fail));
  }
}
