// A TN3270E printer of LU type 1 (RFC 2355). It does not use sockets or files itself.
import { msg } from '../../../messages';
import type { Tn3270Address } from '../../config/session-address';
import type { Transport } from '../connection';
import { type FlowControl, type JobReceiver, mayBeIncomplete } from './receiver';
import { SessionError } from './telnet';
import { TelnetClient } from './telnet-client';
import { TN3270E, Tn3270Negotiation } from './tn3270-negotiation';
import { bindsType3, failure, FAULT_CLEARED, isQuery, parseRecord, QUERY_REPLY, success } from './tn3270-records';
import { type Tn3270Record, unbindsInFailure } from './tn3270-records';

export class Tn3270Printer {
  private readonly telnet: TelnetClient;
  private readonly negotiation: Tn3270Negotiation;
  /** Data that we refused while the disk was full. It has been stored since, but the host should send it again. */
  private refused?: Buffer;

  constructor(
    transport: Transport,
    address: Tn3270Address,
    private readonly jobs: JobReceiver,
    idleMs: () => number,
  ) {
    this.telnet = new TelnetClient(transport, [TN3270E], idleMs);
    this.negotiation = new Tn3270Negotiation(this.telnet, address);
  }

  /** Ends only by throwing. */
  async run(): Promise<never> {
    this.jobs.ready(await this.negotiation.run());
    for (;;) {
      const message = await this.telnet.next();
      // A host need not mark the end of a job.
      if (!message) await this.endJob();
      else if (message.kind === 'sub') this.negotiation.handle(message.option, message.data);
      else await this.handle(parseRecord(message.data));
    }
  }

  private async handle(record: Tn3270Record): Promise<void> {
    switch (record.type) {
      case 'scs':
        return this.print(record);
      case '3270':
        return this.answerQuery(record);
      case 'bind':
        if (bindsType3(record)) throw new SessionError(msg('sessions.type3'));
        return this.confirm(record);
      case 'unbind':
        if (unbindsInFailure(record)) this.jobs.markFailed(mayBeIncomplete(msg('sessions.unbound')));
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
    if (refused) this.jobs.markFailed(msg('sessions.resumedElsewhere'));
    await this.jobs.add(record.data, this.flowControl(record));
    // A record gets only one response, and this one has had its refusal.
    if (this.refused) return;
    if (this.jobs.isTooLarge) this.refuse(record, 'bad-command');
    else this.confirm(record);
  }

  private endJob(): Promise<void> {
    if (this.refused) this.jobs.markFailed(msg('sessions.resumedElsewhere'));
    this.refused = undefined;
    return this.jobs.endJob();
  }

  private answerQuery(record: Tn3270Record): void {
    if (!isQuery(record)) {
      this.refuse(record, 'bad-command');
      throw new SessionError(msg('sessions.type3'));
    }
    this.telnet.sendRecord(QUERY_REPLY);
    this.confirm(record);
  }

  private confirm(record: Tn3270Record): void {
    if (record.response === 'always') this.telnet.sendRecord(success(record));
  }

  private refuse(record: Tn3270Record, cause: Parameters<typeof failure>[1]): void {
    if (record.response !== 'never') this.telnet.sendRecord(failure(record, cause));
  }

  /** A host that wants no responses cannot be told. It waits anyway, because we stop reading. */
  private flowControl(record: Tn3270Record): FlowControl | undefined {
    if (record.response === 'never') return undefined;
    return {
      suspend: () => this.refuse(record, 'intervention'),
      wait: (ms) => this.telnet.pause(ms),
      resume: () => {
        this.refused = record.data;
        this.telnet.sendRecord(FAULT_CLEARED);
      },
    };
  }
}
