// A TN5250E printer (RFC 4777). It does not use sockets or files itself.
import { msg } from '../../../messages';
import { BYTE_VARIABLES, type Tn5250Address } from '../../config/session-address';
import type { Transport } from '../connection';
import { type FlowControl, type JobReceiver, mayBeIncomplete } from './receiver';
import { SessionError } from './telnet';
import { TelnetClient, TERMINAL_TYPE } from './telnet-client';
import { ANSWERS, checkStartup, parseRecord } from './tn5250-records';

const NEW_ENVIRON = 0x27;
const [IS, SEND] = [0, 1];
const [VALUE, ESCAPE, USER_VARIABLE] = [1, 2, 3];
const COURIER_10 = '11';
const JAPANESE = '2424J0';

/** A 3812 that gives no font and no transform is refused with 8925. */
function variablesOfModel(model: string): Record<string, string> {
  if (model === '5553') return { IBMIGCFEAT: JAPANESE, IBMFORMFEED: 'C', IBMTRANSFORM: '0' };
  if (model === '3812') return { IBMFONT: COURIER_10, IBMTRANSFORM: '0' };
  return { IBMFONT: COURIER_10, IBMTRANSFORM: '1', IBMMFRTYPMDL: model };
}

function environment({ device, model, variables }: Tn5250Address): number[] {
  const usual = { DEVNAME: device, IBMMSGQNAME: 'QSYSOPR', IBMMSGQLIB: '*LIBL', ...variablesOfModel(model) };
  const bytes = [IS];
  for (const [name, value] of Object.entries({ ...usual, ...variables })) {
    if (value === '') continue;
    bytes.push(USER_VARIABLE, ...Buffer.from(name), VALUE);
    for (const byte of Buffer.from(value, BYTE_VARIABLES.includes(name) ? 'hex' : 'latin1')) {
      if (byte <= USER_VARIABLE) bytes.push(ESCAPE);
      bytes.push(byte);
    }
  }
  return bytes;
}

/** Answers the host until its start-up record. Gives the device's name. */
async function negotiate(telnet: TelnetClient, address: Tn5250Address): Promise<string> {
  const terminalType = address.model === '5553' ? 'IBM-5553-B01' : 'IBM-3812-1';
  let hasGivenName = false;
  for (;;) {
    const message = await telnet.expect();
    if (message.kind === 'record') {
      const record = parseRecord(message.data);
      if (record.kind !== 'startup') throw new SessionError(msg('sessions.noPrinterSession'));
      checkStartup(record.code);
      return record.device || address.device;
    }
    if (message.data[0] !== SEND) continue;
    if (message.option === TERMINAL_TYPE) telnet.sendSub(TERMINAL_TYPE, [IS, ...Buffer.from(terminalType)]);
    if (message.option !== NEW_ENVIRON) continue;
    if (hasGivenName && message.data.includes('DEVNAME')) {
      throw new SessionError(msg('sessions.anotherName', { reason: msg('sessions.deviceInUse') }));
    }
    telnet.sendSub(NEW_ENVIRON, environment(address));
    hasGivenName = true;
  }
}

export class Tn5250Printer {
  private readonly telnet: TelnetClient;
  /** The record that had to wait for the disk. It has been stored and answered, but a host may send it again. */
  private delayed?: Buffer;

  constructor(
    transport: Transport,
    private readonly address: Tn5250Address,
    private readonly jobs: JobReceiver,
    idleMs: () => number,
  ) {
    this.telnet = new TelnetClient(transport, [NEW_ENVIRON, TERMINAL_TYPE], idleMs);
  }

  /** Ends only by throwing. */
  async run(): Promise<never> {
    this.jobs.ready(await negotiate(this.telnet, this.address));
    for (;;) {
      const message = await this.telnet.next();
      // If we stayed connected, the rest of the job could come later and look like a whole job.
      const isCutShort = !message && this.jobs.isInJob;
      if (isCutShort) throw new SessionError(msg('sessions.silent'));
      if (message?.kind === 'record') await this.handle(message.data);
    }
  }

  private async handle(bytes: Buffer): Promise<void> {
    const isRepeat = this.delayed?.equals(bytes);
    this.delayed = undefined;
    if (isRepeat) return;
    const record = parseRecord(bytes);
    switch (record.kind) {
      case 'startup':
        return checkStartup(record.code);
      case 'clear':
        this.jobs.markFailed(mayBeIncomplete(msg('sessions.jobStopped')));
        return this.jobs.endJob();
      case 'print':
        await this.jobs.add(record.data, this.flowControl(bytes));
        return this.answer(this.jobs.isTooLarge);
      case 'end-of-job': {
        const { isTooLarge } = this.jobs;
        await this.jobs.endJob(this.flowControl(bytes));
        return this.answer(isTooLarge);
      }
    }
  }

  private answer(isTooLarge: boolean): void {
    this.telnet.sendRecord(isTooLarge ? ANSWERS.cancel : ANSWERS.printed);
  }

  private flowControl(record: Buffer): FlowControl {
    return {
      suspend: () => this.telnet.sendRecord(ANSWERS.notReady),
      wait: (ms) => this.telnet.pause(ms),
      resume: () => {
        this.delayed = record;
        this.telnet.sendRecord(ANSWERS.ready);
      },
    };
  }
}
