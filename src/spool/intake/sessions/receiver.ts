import { type Message, msg } from '../../../messages';
import { type Warning, warningOf } from '../../../page/problems';
import { causeOf } from '../../../system/files';
import type { SessionAddress } from '../../config/session-address';
import type { Context } from '../../runtime/context';
import { backOff, pause } from '../../runtime/waiting';
import type { Arrival } from '../../store/store';
import { IncomingFile, SESSION_SETTINGS } from '../incoming';

/** How a protocol makes the host wait while the disk cannot be written. */
export interface FlowControl {
  suspend(): void;
  /** Keeps the connection alive. Throws if the host has gone. */
  wait(ms: number): Promise<void>;
  resume(): void;
}

interface SessionHooks {
  /** Fires when the session is closed. */
  signal: AbortSignal;
  onReady(device: string): void;
  onJob(isInJob: boolean): void;
}

interface CurrentJob {
  /** Absent once the job has been stored as too large. */
  file?: IncomingFile;
  firstRecord: Buffer;
  /** Hosts send jobs that hold only padding or a feed. Those are dropped. */
  isBlank: boolean;
  reason?: Message;
}

/** In SCS: NUL, the blank, and the controls that only end a line or a page. */
const NOT_DATA = [0x00, 0x40, 0x06, 0x0c, 0x0d, 0x15, 0x1e, 0x25, 0x3a];

export const mayBeIncomplete = (problem: Message): Message => msg('sessions.mayBeIncomplete', { problem });

/** Stores the jobs of a session, so that its protocol does not need to use files. */
export class JobReceiver {
  /** The name that the host gave us on this connection. */
  device?: string;
  /** How many complete jobs have been stored. */
  stored = 0;
  private job?: CurrentJob;
  /** The first record of the job that the last disconnection cut off, until the next job is stored. */
  private interrupted?: Buffer;

  constructor(
    private readonly context: Context,
    private readonly queue: string,
    private readonly address: SessionAddress,
    private readonly session: SessionHooks,
  ) {}

  /** The negotiation has succeeded. */
  ready(device: string): void {
    this.device = device;
    this.session.onReady(device);
  }

  get isInJob(): boolean {
    return this.job !== undefined;
  }

  /** The job is over the size limit. It has been stored as failed, and its other records are dropped. */
  get isTooLarge(): boolean {
    return this.job !== undefined && !this.job.file;
  }

  /** When it returns, the bytes are on disk. */
  async add(data: Buffer, flow?: FlowControl): Promise<void> {
    if (data.length === 0) return;
    const job = (this.job ??= this.begin(data));
    const { file } = job;
    if (!file) return;
    const most = this.context.config.maxJobBytes;
    const fitting = data.subarray(0, Math.max(0, most - file.arrival.bytes));
    await this.persist(() => file.append(fitting), flow);
    if (data.some((byte) => !NOT_DATA.includes(byte))) job.isBlank = false;
    if (fitting.length === data.length) return;
    job.reason = mayBeIncomplete(msg('intake.tooLarge', { most }));
    await this.store(job);
  }

  /** When the job ends, it will be stored as failed. */
  markFailed(reason: Message): void {
    if (this.job) this.job.reason ??= reason;
  }

  /** When it returns, the job is stored. */
  async endJob(flow?: FlowControl): Promise<void> {
    if (!this.job) return;
    await this.store(this.job, flow);
    this.job = undefined;
    this.session.onJob(false);
  }

  /** Stores a job that was cut off as failed. If the session is closed before that succeeds, the next start does it. */
  async onDisconnect(cause: Message): Promise<void> {
    this.markFailed(mayBeIncomplete(cause));
    const { job } = this;
    await this.endJob().catch(() => job?.file?.leaveForRestart());
    if (job && !job.isBlank) this.interrupted = job.firstRecord;
    this.context.outages.clear(this.outage);
  }

  private get outage(): string {
    return `session ${this.queue} disk`;
  }

  private begin(firstRecord: Buffer): CurrentJob {
    this.session.onJob(true);
    const file = new IncomingFile(this.context, { source: this.address.protocol, queue: this.queue, isStream: false });
    return { file, firstRecord, isBlank: true };
  }

  private async store(job: CurrentJob, flow?: FlowControl): Promise<void> {
    const { file, reason } = job;
    if (!file) return;
    if (!job.isBlank) {
      const { protocol, label } = this.address;
      const arrival: Arrival = {
        ...file.arrival,
        queue: this.queue,
        name: this.device || protocol,
        source: protocol,
        sender: label,
        ownSettings: SESSION_SETTINGS[protocol],
        reason,
        arrivalWarnings: this.warningsFor(job),
      };
      await this.persist(() => this.context.store.accept([arrival]), flow);
      if (!reason) this.stored++;
    }
    job.file = undefined;
    await file.discard();
  }

  /**
   * After a disconnection a host may send the job again, send only its rest, or go on to the next job. We can
   * recognise only the first case, by the job's first bytes. The other two get a warning.
   */
  private warningsFor({ firstRecord }: CurrentJob): Warning[] | undefined {
    const { interrupted } = this;
    this.interrupted = undefined;
    if (!interrupted) return undefined;
    const length = Math.min(interrupted.length, firstRecord.length);
    if (interrupted.subarray(0, length).equals(firstRecord.subarray(0, length))) return undefined;
    return [warningOf('incomplete-job', msg('sessions.mayBeRest'))];
  }

  /** Retries a write until it succeeds, the host disconnects or the session is closed. */
  private async persist(write: () => Promise<unknown>, flow?: FlowControl): Promise<void> {
    const { outages, config } = this.context;
    const { signal } = this.session;
    for (let failures = 0; ; failures++) {
      try {
        await write();
        outages.clear(this.outage);
        if (failures > 0) flow?.resume();
        return;
      } catch (error) {
        if (signal.aborted) throw error;
        outages.set(this.outage, msg('general.cannotWriteTo', { folder: config.state, cause: causeOf(error) }));
        if (failures === 0) flow?.suspend();
        await (flow ? flow.wait(backOff(failures)) : pause(backOff(failures), signal));
      }
    }
  }
}
