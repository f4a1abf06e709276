import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { msg } from '../../../messages';
import { networkProblem, openConnection } from '../../../printers/connection';
import { PrinterError } from '../../../printers/printer';
import type { SessionAddress } from '../../config/session-address';
import type { SessionInfo } from '../../model/queue';
import type { Context } from '../../runtime/context';
import { backOff, pause } from '../../runtime/waiting';
import { Connection, LINGER_MS, type Transport } from '../connection';
import { JobReceiver } from './receiver';
import { Tn3270Printer } from './tn3270';
import { Tn5250Printer } from './tn5250';

const CONNECT_MS = 30_000;
const KEEP_ALIVE_MS = 30_000;
const MAX_BACK_OFF_MS = 60_000;
// The back-off is reset by a connection that lasted this long, or that delivered a job.
const STABLE_MS = 60_000;

/** Runs the session's protocol on one connection, until that fails. */
export function runProtocol(
  transport: Transport,
  address: SessionAddress,
  jobs: JobReceiver,
  idleMs: () => number,
): Promise<never> {
  return address.protocol === 'tn5250'
    ? new Tn5250Printer(transport, address, jobs, idleMs).run()
    : new Tn3270Printer(transport, address, jobs, idleMs).run();
}

/** Keeps a queue connected to a host, as its printer. */
export class Session {
  info: SessionInfo;
  private readonly closing = new AbortController();
  private readonly jobs: JobReceiver;
  private readonly running: Promise<void>;
  private readonly outage: string;

  constructor(
    private readonly context: Context,
    private readonly queue: string,
    private readonly address: SessionAddress,
  ) {
    this.info = { queue, address: address.label, state: 'connecting', since: new Date().toISOString() };
    this.outage = `session ${queue}`;
    this.jobs = new JobReceiver(context, queue, address, {
      signal: this.closing.signal,
      onReady: (device) => this.onReady(device),
      onJob: (isInJob) => {
        if (this.info.state !== 'waiting') this.show(isInJob ? 'receiving' : 'ready', { device: this.jobs.device });
      },
    });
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
    this.context.notices.emit('queues', queue);
  }

  private async run(): Promise<void> {
    const { signal } = this.closing;
    for (let failures = 0; !signal.aborted; failures++) {
      const wasStable = await this.attempt();
      if (wasStable) failures = 0;
      await pause(backOff(failures, MAX_BACK_OFF_MS), signal);
      if (!signal.aborted) this.show('connecting', { problem: this.info.problem });
    }
  }

  /** Connects, and serves the host until the connection ends. Tells whether it was stable. */
  private async attempt(): Promise<boolean> {
    const { context, address, jobs } = this;
    const { signal } = this.closing;
    const began = performance.now();
    const storedBefore = jobs.stored;
    jobs.device = undefined;
    const idleMs = (): number => context.config.idleTimeout * 1000;
    let socket: Socket | undefined;
    try {
      socket = await openConnection(address, { timeoutMs: CONNECT_MS, signal });
      socket.setTimeout(0).setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
      await runProtocol(new Connection(socket, address.host, idleMs()), address, jobs, idleMs);
    } catch (error) {
      socket?.destroy();
      if (!signal.aborted) this.onError(error);
      await jobs.onDisconnect(signal.aborted ? msg('sessions.stopped') : networkProblem(error));
    }
    const hasLasted = jobs.device !== undefined && performance.now() - began >= STABLE_MS;
    return jobs.stored > storedBefore || hasLasted;
  }

  private onReady(device: string): void {
    const { outages, log } = this.context;
    outages.clear(this.outage);
    log.info({ queue: this.queue, session: this.address.label, device }, 'session started');
    this.show('ready', { device });
  }

  private onError(error: unknown): void {
    const { queue, address } = this.info;
    const problem = networkProblem(error);
    // A failure to connect already names the host.
    const outage = error instanceof PrinterError ? problem : msg('sessions.down', { address, problem });
    this.context.outages.set(this.outage, msg('service.inQueue', { queue, problem: outage }));
    this.show('waiting', { problem });
  }
}
