import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { networkProblem, openConnection } from '../../printers/connection';
import { PrinterError } from '../../printers/printer';
import { Connection, LINGER_MS } from '../intake/connection';
import type { SessionInfo } from '../operator/spool-api';
import { backOff, pause } from '../service/outages';
import type { SharedParts } from '../service/shared-parts';
import type { SessionAddress } from '../config/session-address';
import { LastCut } from './last-cut';
import { actAsPrinter } from './printer';
import { SessionJobs } from './session-jobs';

const CONNECT_MS = 30_000;
const KEEP_ALIVE_MS = 30_000;
const LONGEST_PAUSE_MS = 60_000;
// A session that fails sooner than this, with no job done, does not shorten the pauses again.
const STEADY_MS = 60_000;

/** Keeps a queue connected to a host, as its printer. */
export class Session {
  info: SessionInfo;
  private readonly closing = new AbortController();
  private readonly lastCut = new LastCut();
  private readonly running: Promise<void>;
  private readonly outage: string;

  constructor(
    private readonly context: SharedParts,
    private readonly queue: string,
    private readonly address: SessionAddress,
    private readonly onChange: () => void,
  ) {
    this.info = { queue, address: address.label, state: 'connecting', since: new Date().toISOString() };
    this.outage = `session ${queue}`;
    this.running = this.run().catch(context.fail);
  }

  /** A job that is arriving gets a moment to finish. */
  async close(): Promise<void> {
    const end = performance.now() + LINGER_MS;
    while (this.info.state === 'receiving' && performance.now() < end) await sleep(10);
    this.closing.abort();
    await this.running;
    if (!this.context.signal.aborted) this.context.outages.clear(this.outage);
  }

  private show(state: SessionInfo['state'], facts: Pick<SessionInfo, 'device' | 'problem'>): void {
    const { queue, address } = this.info;
    this.info = { queue, address, state, since: new Date().toISOString(), ...facts };
    this.onChange();
  }

  private async run(): Promise<void> {
    const { signal } = this.closing;
    for (let failures = 0; !signal.aborted; failures++) {
      const wasSteady = await this.attempt();
      if (wasSteady) failures = 0;
      await pause(backOff(failures, LONGEST_PAUSE_MS), signal);
      if (!signal.aborted) this.show('connecting', { problem: this.info.problem });
    }
  }

  /** One connection, to its end. Tells whether it went well for a time. */
  private async attempt(): Promise<boolean> {
    const { context, address } = this;
    const { signal } = this.closing;
    const began = performance.now();
    const jobs: SessionJobs = new SessionJobs(context, this.queue, address, {
      signal,
      lastCut: this.lastCut,
      onReady: (device) => this.becomeReady(device),
      onJob: (isInJob) => {
        if (this.info.state !== 'waiting') this.show(isInJob ? 'receiving' : 'ready', { device: jobs.device });
      },
    });
    const idleMs = (): number => context.config.idleTimeout * 1000;
    let socket: Socket | undefined;
    try {
      socket = await openConnection(address, { timeoutMs: CONNECT_MS, signal });
      socket.setTimeout(0).setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
      await actAsPrinter(new Connection(socket, address.host, idleMs(), new Set()), address, jobs, idleMs);
    } catch (error) {
      socket?.destroy();
      if (!signal.aborted) this.goDown(error);
      await jobs.close(signal.aborted ? 'the session was stopped' : networkProblem(error).message);
    }
    const hasLasted = jobs.device !== undefined && performance.now() - began >= STEADY_MS;
    return jobs.stored > 0 || hasLasted;
  }

  private becomeReady(device: string): void {
    const { outages, log } = this.context;
    outages.clear(this.outage);
    log.info({ queue: this.queue, session: this.address.label, device }, 'session started');
    this.show('ready', { device });
  }

  private goDown(error: unknown): void {
    const problem = networkProblem(error).message;
    const namesHost = error instanceof PrinterError;
    const message = namesHost ? problem : `the session ${this.address.label} is down: ${problem}`;
    this.context.outages.set(this.outage, `queue ${this.queue}: ${message}`);
    this.show('waiting', { problem });
  }
}
