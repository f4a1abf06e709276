import { setMaxListeners } from 'node:events';
import { mkdir } from 'node:fs/promises';
import type { Logger } from 'pino';
import { fileProblem } from '../../system/files';
import { PagesprintError } from '../../page/problems';
import type { Config } from '../config/load';
import type { SharedParts } from './shared-parts';
import { WatchedFolder } from '../intake/folder';
import { recoverStreams } from '../intake/incoming';
import { listenLpd, listenRaw } from '../intake/network';
import { TakenFiles } from '../intake/taken';
import { logChange } from './log';
import { OperatorDesk } from '../operator/desk';
import { checkConfig, makeFolder } from '../config/preflight';
import { pause, Outages } from './outages';
import { Queue } from '../queue/queue';
import { RendererPool } from '../render/renderer-pool';
import { readJsonFile, removeFile } from '../state/disk';
import { PARTS, StateFolder } from '../state/folder';
import { takeLock } from '../state/lock';
import { readRequests } from '../state/requests';
import { DAY_MS, forgetOldJobs } from '../state/retention';
import { JobStore } from '../state/store';
import type { StartConsole } from '../operator/spool-api';
import type { QueueTasks } from '../render/process';

const REQUESTS_MS = 300;
const RETENTION_MS = 3_600_000;
// How long a job that is on its way to a printer gets to finish, once the service is told to stop.
const GRACE_MS = 5000;

class Service {
  private readonly queues = new Map<string, Queue>();
  private readonly desk: OperatorDesk;
  private readonly servers: { close(): Promise<void> }[] = [];
  private readonly loops: Promise<void>[] = [];

  constructor(
    private readonly context: SharedParts,
    private readonly startConsole: StartConsole,
  ) {
    this.desk = new OperatorDesk(context, this.queues);
  }

  async start(): Promise<void> {
    const { config, store, log } = this.context;
    const folders: WatchedFolder[] = [];
    for (const queue of Object.values(config.queues)) {
      this.queues.set(queue.name, await Queue.open(this.context, queue));
      if (!queue.folder) continue;
      // One that cannot be made is a share that is away, which the scan reports.
      await mkdir(queue.folder, { recursive: true }).catch(() => {});
      const taken = await TakenFiles.open(this.context, queue.name);
      folders.push(new WatchedFolder(this.context, queue, queue.folder, taken));
      await taken.store();
    }
    store.on('change', (job) => logChange(log, job)).on('ready', (job) => this.queues.get(job.queue)?.add(job));
    await this.resume();
    const addresses = await this.listen();
    for (const folder of folders) this.loops.push(folder.run().catch(this.context.fail));
    this.repeat(REQUESTS_MS, 'carry out a retry or reprint', () => this.desk.serveRequests());
    this.keepRetention();
    log.info({ pid: process.pid, state: config.state, ...addresses }, 'ready');
  }

  async stop(): Promise<void> {
    this.context.renderers.close();
    await Promise.all([...this.servers.map((server) => server.close()), ...this.loops]);
    await Promise.all([...this.queues.values()].map((queue) => queue.idle()));
  }

  /** Takes up what the last run left unfinished. */
  private async resume(): Promise<void> {
    const { store, outages, config } = this.context;
    const jobs = [...store.active.values()];
    const origins = new Set(jobs.map(({ origin }) => origin));
    await outages.persist(`write to ${config.state}`, async () => {
      for (const { name } of await readRequests(store.folder)) {
        if (origins.has(name)) await removeFile(store.folder.path('requests', name));
      }
      await recoverStreams(this.context, origins);
    });
    for (const { queue } of jobs.filter((job) => !this.queues.has(job.queue))) {
      outages.set(`queue ${queue}`, `jobs are waiting in queue ${queue}, which is no longer configured`);
    }
    store.release(jobs);
  }

  private async listen(): Promise<object> {
    const { context } = this;
    const { lpd, web, bind, webBind = bind, token, queues } = context.config;
    const started = async <Server extends { close(): Promise<void> }>(starting: Promise<Server>): Promise<Server> => {
      this.servers.push(await starting);
      return starting;
    };
    const addresses: Record<string, unknown> = { bind };
    if (lpd !== undefined) addresses.lpd = (await started(listenLpd(context, lpd))).port;
    const described = [];
    for (const { name, folder, out, printer, settings } of this.desk.queues()) {
      const { raw } = queues[name];
      const port = raw === undefined ? undefined : (await started(listenRaw(context, name, raw))).port;
      described.push({ name, folder, raw: port, out, printer, overlays: settings.overlays });
    }
    if (web !== undefined) {
      const options = { port: web, bind: webBind, token, limits: context.config };
      addresses.web = (await started(this.startConsole(this.desk, options))).url;
    }
    return { ...addresses, queues: described };
  }

  private keepRetention(): void {
    const { config, store, signal, log } = this.context;
    const days = config.retentionDays;
    if (days === undefined) return;
    this.repeat(Math.max(REQUESTS_MS, Math.min(RETENTION_MS, (days * DAY_MS) / 2)), 'forget old jobs', async () => {
      const count = await forgetOldJobs(store, days, signal);
      if (count > 0) log.info({ count }, 'forgot old jobs');
    });
  }

  private repeat(everyMs: number, what: string, work: () => Promise<void>): void {
    const { signal, outages, fail } = this.context;
    const loop = async (): Promise<void> => {
      for (; !signal.aborted; await pause(everyMs, signal)) await outages.persist(what, work);
    };
    this.loops.push(loop().catch(fail));
  }
}

async function serve(
  config: Config,
  log: Logger,
  stopping: AbortController,
  startConsole: StartConsole,
): Promise<void> {
  const { signal } = stopping;
  const outages = new Outages(log, signal);
  const folder = new StateFolder(config.state, (message) => outages.set(message, message));
  // A state folder from a newer version is refused before anything in it is touched.
  await readJsonFile(folder.identityFile);
  for (const part of PARTS) makeFolder(folder.path(part));
  const fail = (error: unknown): void => stopping.abort(error);
  const lost = new PagesprintError('output', `${config.state} was deleted, or taken over by another pagesprint`);
  const unlock = await takeLock(folder.path('lock'), () => fail(lost));
  try {
    const store = await JobStore.open(folder);
    const deadline = new AbortController();
    setMaxListeners(0, signal, deadline.signal);
    const renderers = new RendererPool<QueueTasks>(require.resolve('../render/process'), config);
    const service = new Service(
      { config, store, renderers, outages, log, signal, deadline: deadline.signal, fail },
      startConsole,
    );
    await service.start().catch(fail);
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
    const grace = setTimeout(() => deadline.abort(), GRACE_MS);
    await service.stop().finally(() => clearTimeout(grace));
  } finally {
    unlock();
  }
}

/** Runs the service until `stop` fires. */
export async function runService(
  config: Config,
  log: Logger,
  stop: AbortSignal,
  startConsole: StartConsole,
): Promise<void> {
  checkConfig(config);
  for (const { out } of Object.values(config.queues)) if (out) makeFolder(out);
  const stopping = new AbortController();
  stop.addEventListener('abort', () => stopping.abort(null));
  try {
    await serve(config, log, stopping, startConsole);
    if (stopping.signal.reason) throw stopping.signal.reason;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new PagesprintError('output', `cannot use the state folder ${config.state}: ${fileProblem(error)}`);
  }
  log.info('stopped');
}
