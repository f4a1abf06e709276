// How a TN3270E printer gets its LU and agrees on functions (RFC 2355, section 7).
import { msg } from '../../../messages';
import type { Tn3270Address } from '../../config/session-address';
import { SessionError } from './telnet';
import { type TelnetClient, TERMINAL_TYPE } from './telnet-client';

export const TN3270E = 0x28;
const [ASSOCIATE, CONNECT, DEVICE_TYPE, FUNCTIONS, IS, REASON, REJECT, REQUEST, SEND] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const [BIND_IMAGE, DATA_STREAM_CTL, RESPONSES, SCS_CTL_CODES] = [0, 1, 2, 3];
const OUR_FUNCTIONS = [BIND_IMAGE, RESPONSES, SCS_CTL_CODES];

/** By reason code. */
const REJECTIONS = [
  msg('sessions.luIsPartner'),
  msg('sessions.luInUse'),
  msg('sessions.noPartner'),
  msg('sessions.noLu'),
  msg('sessions.no3287'),
  msg('sessions.luNotPrinter'),
  msg('sessions.noReason'),
  msg('sessions.wayOfAsking'),
];

function deviceRequest({ lu, terminal }: Tn3270Address): number[] {
  const request = [DEVICE_TYPE, REQUEST, ...Buffer.from('IBM-3287-1')];
  if (lu) request.push(CONNECT, ...Buffer.from(lu));
  if (terminal) request.push(ASSOCIATE, ...Buffer.from(terminal));
  return request;
}

/** Our side of the negotiation, which a host may restart at any time. */
export class Tn3270Negotiation {
  private device = '';
  private isAgreed = false;
  private hasCountered = false;

  constructor(
    private readonly telnet: TelnetClient,
    private readonly address: Tn3270Address,
  ) {}

  /** Gives the name of the LU. */
  async run(): Promise<string> {
    try {
      while (!this.isAgreed) {
        const message = await this.telnet.expect();
        if (message.kind === 'record') throw new SessionError(msg('sessions.earlyData'));
        this.handle(message.option, message.data);
      }
    } catch (error) {
      const offersOnlyTn3270 = !this.telnet.hasAgreed(TN3270E) && this.telnet.hasRefused(TERMINAL_TYPE);
      if (offersOnlyTn3270) throw new SessionError(msg('sessions.noTn3270e'));
      throw error;
    }
    return this.device;
  }

  handle(option: number, bytes: Buffer): void {
    if (option !== TN3270E) return;
    const [subject, verb] = bytes;
    const operand = bytes.subarray(2);
    if (subject === SEND) this.send(deviceRequest(this.address));
    else if (subject === DEVICE_TYPE && verb === IS) this.takeDevice(operand);
    else if (subject === DEVICE_TYPE && verb === REJECT) this.fail(operand);
    else if (subject === FUNCTIONS) this.negotiateFunctions(verb, [...operand]);
  }

  private send(bytes: number[]): void {
    this.telnet.sendSub(TN3270E, bytes);
  }

  private takeDevice(typeAndName: Buffer): void {
    const connect = typeAndName.indexOf(CONNECT);
    const name = connect < 0 ? '' : typeAndName.toString('latin1', connect + 1).replace(/[^!-~]/g, '');
    this.device = name || (this.address.lu ?? '');
    this.send([FUNCTIONS, REQUEST, ...OUR_FUNCTIONS]);
  }

  private fail([mark, code]: Buffer): never {
    const reason = (mark === REASON && REJECTIONS[code]) || msg('sessions.unknownReason');
    throw new SessionError(msg('sessions.refused', { reason }));
  }

  private negotiateFunctions(verb: number, functions: number[]): void {
    if (!functions.includes(SCS_CTL_CODES)) {
      // A host without SCS may simply leave it out of our list.
      const wantsType3 = functions.includes(DATA_STREAM_CTL);
      throw new SessionError(wantsType3 ? msg('sessions.type3') : msg('sessions.noScs'));
    }
    const common = functions.filter((code) => OUR_FUNCTIONS.includes(code));
    const mustCounter = verb === REQUEST && common.length < functions.length && !this.hasCountered;
    if (mustCounter) {
      this.hasCountered = true;
      return this.send([FUNCTIONS, REQUEST, ...common]);
    }
    if (verb === REQUEST) this.send([FUNCTIONS, IS, ...functions]);
    this.isAgreed = true;
  }
}
