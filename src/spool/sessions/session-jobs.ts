import { fileProblem } from '../../system/files';
import { AS_SCS, IncomingFile } from '../intake/incoming';
import { tooLarge } from '../intake/wire';
import { backOff, pause } from '../service/outages';
import type { SharedParts } from '../service/shared-parts';
import type { Arrival } from '../state/store';
import type { SessionAddress } from '../config/session-address';
import { type JobSink, mayBeIncomplete, type Stall } from './job-sink';
import type { LastCut } from './last-cut';

/** What outlasts a connection. */
interface Owner {
  signal: AbortSignal;
  lastCut: LastCut;
  onReady(device: string): void;
  onJob(isInJob: boolean): void;
}

/** A job that has begun. `file` is gone once the job has been set aside as too large. */
interface Arriving {
  file?: IncomingFile;
  firstRecord: Buffer;
  /** Hosts send jobs of nothing but padding. */
  isBlank: boolean;
  reason?: string;
}

/** Stores the jobs of one connection to a host. */
export class SessionJobs implements JobSink {
  /** The name that the host gave us, once the session is up. */
  device?: string;
  stored = 0;
  private job?: Arriving;

  constructor(
    private readonly context: SharedParts,
    private readonly queue: string,
    private readonly address: SessionAddress,
    private readonly session: Owner,
  ) {}

  ready(device: string): void {
    this.device = device;
    this.session.onReady(device);
  }

  get isInJob(): boolean {
    return this.job !== undefined;
  }

  get isTooLarge(): boolean {
    return this.job !== undefined && !this.job.file;
  }

  async add(data: Buffer, stall?: Stall): Promise<void> {
    if (data.length === 0) return;
    const job = (this.job ??= this.begin(data));
    const { file } = job;
    if (!file) return;
    const { maxJobBytes } = this.context.config;
    const fitting = data.subarray(0, Math.max(0, maxJobBytes - file.arrival.bytes));
    await this.persist(() => file.append(fitting), stall);
    if (data.some((byte) => byte !== 0)) job.isBlank = false;
    if (fitting.length === data.length) return;
    job.reason = mayBeIncomplete(tooLarge(maxJobBytes));
    await this.store(job);
  }

  doubt(reason: string): void {
    if (this.job) this.job.reason ??= reason;
  }

  async endJob(stall?: Stall): Promise<void> {
    if (!this.job) return;
    await this.store(this.job, stall);
    this.job = undefined;
    this.session.onJob(false);
  }

  /** Sets aside a job that the connection's end has cut. If the disk will not take it, the next start does. */
  async close(cause: string): Promise<void> {
    this.doubt(mayBeIncomplete(cause));
    const { job } = this;
    await this.endJob().catch(() => job?.file?.leaveForRestart());
    if (job && !job.isBlank) this.session.lastCut.note(job.firstRecord);
    this.context.outages.clear(this.outage);
  }

  private get outage(): string {
    return `session ${this.queue} disk`;
  }

  private begin(firstRecord: Buffer): Arriving {
    this.session.onJob(true);
    const file = new IncomingFile(this.context, { source: this.address.protocol, queue: this.queue, isStream: false });
    return { file, firstRecord, isBlank: true };
  }

  private async store(job: Arriving, stall?: Stall): Promise<void> {
    const { file } = job;
    if (!file) return;
    const { store } = this.context;
    const arrival = job.isBlank ? undefined : this.arrival(job, file);
    const records = arrival ? await this.persist(() => store.accept([arrival]), stall) : [];
    job.file = undefined;
    await file.discard();
    store.release(records);
    if (!job.reason) this.stored += records.length;
  }

  private arrival({ reason, firstRecord }: Arriving, file: IncomingFile): Arrival {
    const { protocol, label } = this.address;
    return {
      ...file.arrival,
      queue: this.queue,
      name: this.device || protocol,
      source: protocol,
      sender: label,
      settings: AS_SCS,
      reason,
      warnings: this.session.lastCut.warningsFor(firstRecord),
    };
  }

  /** Tries until the disk takes it, the host goes or the session is closed. */
  private async persist<Result>(work: () => Promise<Result>, stall?: Stall): Promise<Result> {
    const { outages, config } = this.context;
    const { signal } = this.session;
    for (let failures = 0; ; failures++) {
      try {
        const result = await work();
        outages.clear(this.outage);
        if (failures > 0) stall?.end();
        return result;
      } catch (error) {
        if (signal.aborted) throw error;
        outages.set(this.outage, `cannot write to ${config.state}: ${fileProblem(error)}`);
        if (failures === 0) stall?.begin();
        await (stall ? stall.pause(backOff(failures)) : pause(backOff(failures), signal));
      }
    }
  }
}
