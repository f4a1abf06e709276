// A TN5250E printer. It knows neither sockets nor disks.
import type { Tn5250Address } from '../config/session-address';
import type { HostLink } from './host-link';
import { type JobSink, mayBeIncomplete, type Stall } from './job-sink';
import { SessionProblem } from './telnet';
import { ANSWERS, checkStartup, parseRecord } from './tn5250-records';
import { startTn5250 } from './tn5250-start';

export class Tn5250Printer {
  /** The record that met a full disk. It has been kept and answered, but a host may send it again. */
  private stalled?: Buffer;

  constructor(
    private readonly link: HostLink,
    private readonly address: Tn5250Address,
    private readonly jobs: JobSink,
  ) {}

  /** Ends only by throwing. */
  async run(): Promise<never> {
    this.jobs.ready(await startTn5250(this.link, this.address));
    for (;;) {
      const message = await this.link.next();
      // Staying connected would let the rest of the job come later, and pass for a whole one.
      const isCutShort = !message && this.jobs.isInJob;
      if (isCutShort) throw new SessionProblem('the host fell silent inside a job (--idle-timeout)');
      if (message?.kind === 'record') await this.obey(message.data);
    }
  }

  private async obey(bytes: Buffer): Promise<void> {
    const isRepeat = this.stalled?.equals(bytes);
    this.stalled = undefined;
    if (isRepeat) return;
    const record = parseRecord(bytes);
    switch (record.kind) {
      case 'startup':
        return checkStartup(record.code);
      case 'clear':
        this.jobs.doubt(mayBeIncomplete('the host stopped the job'));
        return this.jobs.endJob();
      case 'print':
        await this.jobs.add(record.data, this.stallAt(bytes));
        return this.answer(this.jobs.isTooLarge);
      case 'end-of-job': {
        const { isTooLarge } = this.jobs;
        await this.jobs.endJob(this.stallAt(bytes));
        return this.answer(isTooLarge);
      }
    }
  }

  private answer(isTooLarge: boolean): void {
    this.link.sendRecord(isTooLarge ? ANSWERS.cancel : ANSWERS.printed);
  }

  private stallAt(record: Buffer): Stall {
    return {
      begin: () => this.link.sendRecord(ANSWERS.notReady),
      pause: (ms) => this.link.pause(ms),
      end: () => {
        this.stalled = record;
        this.link.sendRecord(ANSWERS.ready);
      },
    };
  }
}
