// A TN3270E printer of LU type 1. It knows neither sockets nor disks.
import type { Tn3270Address } from '../config/session-address';
import type { HostLink } from './host-link';
import { type JobSink, mayBeIncomplete, type Stall } from './job-sink';
import { SessionProblem } from './telnet';
import { bindsType3, failure, FAULT_CLEARED, isQuery, parseRecord, QUERY_REPLY, success } from './tn3270-records';
import { type Tn3270Record, unbindsInFailure } from './tn3270-records';
import { LU_TYPE_3, Tn3270Start } from './tn3270-start';

const RESUMED_ELSEWHERE =
  'after the disk was full the host did not go on from the same place, so the job may lack or repeat a part; ' +
  'retry it to print what came';

export class Tn3270Printer {
  private readonly start: Tn3270Start;
  /** Data that met a full disk and was refused. It has been kept since, and the host should send it again. */
  private refused?: Buffer;

  constructor(
    private readonly link: HostLink,
    address: Tn3270Address,
    private readonly jobs: JobSink,
  ) {
    this.start = new Tn3270Start(link, address);
  }

  /** Ends only by throwing. */
  async run(): Promise<never> {
    this.jobs.ready(await this.start.run());
    for (;;) {
      const message = await this.link.next();
      // A host need not mark the end of a job.
      if (!message) await this.endJob();
      else if (message.kind === 'sub') this.start.obey(message.option, message.data);
      else await this.obey(parseRecord(message.data));
    }
  }

  private async obey(record: Tn3270Record): Promise<void> {
    switch (record.type) {
      case 'scs':
        return this.print(record);
      case '3270':
        return this.answerQuery(record);
      case 'bind':
        if (bindsType3(record)) throw new SessionProblem(LU_TYPE_3);
        return this.confirm(record);
      case 'unbind':
        if (unbindsInFailure(record)) this.jobs.doubt(mayBeIncomplete('the host lost its session with the printer'));
        await this.endJob();
        return this.confirm(record);
      case 'end-of-job':
        await this.endJob();
        return this.confirm(record);
      default:
        return this.confirm(record);
    }
  }

  private async print(record: Tn3270Record): Promise<void> {
    const { refused } = this;
    this.refused = undefined;
    if (refused?.equals(record.data)) return this.confirm(record);
    if (refused) this.jobs.doubt(RESUMED_ELSEWHERE);
    await this.jobs.add(record.data, this.stallAt(record));
    // A refusal was this record's one answer.
    if (this.refused) return;
    if (this.jobs.isTooLarge) this.refuse(record, 'bad-command');
    else this.confirm(record);
  }

  private endJob(): Promise<void> {
    if (this.refused) this.jobs.doubt(RESUMED_ELSEWHERE);
    this.refused = undefined;
    return this.jobs.endJob();
  }

  private answerQuery(record: Tn3270Record): void {
    if (!isQuery(record)) {
      this.refuse(record, 'bad-command');
      throw new SessionProblem(LU_TYPE_3);
    }
    this.link.sendRecord(QUERY_REPLY);
    this.confirm(record);
  }

  private confirm(record: Tn3270Record): void {
    if (record.response === 'always') this.link.sendRecord(success(record));
  }

  private refuse(record: Tn3270Record, cause: Parameters<typeof failure>[1]): void {
    if (record.response !== 'never') this.link.sendRecord(failure(record, cause));
  }

  /** A host that wants no answer cannot be told. It waits because we read no more. */
  private stallAt(record: Tn3270Record): Stall | undefined {
    if (record.response === 'never') return undefined;
    return {
      begin: () => this.refuse(record, 'intervention'),
      pause: (ms) => this.link.pause(ms),
      end: () => {
        this.refused = record.data;
        this.link.sendRecord(FAULT_CLEARED);
      },
    };
  }
}
