// How a TN3270E printer gets its LU and agrees on functions (RFC 2355, section 7).
import type { Tn3270Address } from '../config/session-address';
import { type HostLink, TERMINAL_TYPE } from './host-link';
import { SessionProblem } from './telnet';

const TN3270E = 0x28;
export const TN3270_OPTIONS = [TN3270E];
const [ASSOCIATE, CONNECT, DEVICE_TYPE, FUNCTIONS, IS, REASON, REJECT, REQUEST, SEND] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const [BIND_IMAGE, DATA_STREAM_CTL, RESPONSES, SCS_CTL_CODES] = [0, 1, 2, 3];
const OUR_FUNCTIONS = [BIND_IMAGE, RESPONSES, SCS_CTL_CODES];

const REJECTIONS = [
  'the LU is the partner of a terminal; ask for it with ?associate=TERMINAL',
  'the LU is in use by another session; end that one, or choose another LU',
  'the terminal has no partner printer',
  'the host has no LU or pool of that name',
  'the host does not take printers of type IBM-3287-1',
  'the LU is not a printer',
  'the host gives no reason',
  'the host does not support this way of asking for an LU',
];

export const LU_TYPE_3 =
  'the host insists on LU type 3 (3270 print data), which pagesprint does not read; define the printer as LU type 1 (SCS)';

function deviceRequest({ lu, terminal }: Tn3270Address): number[] {
  const request = [DEVICE_TYPE, REQUEST, ...Buffer.from('IBM-3287-1')];
  if (lu) request.push(CONNECT, ...Buffer.from(lu));
  if (terminal) request.push(ASSOCIATE, ...Buffer.from(terminal));
  return request;
}

/** Our side of the negotiation, which a host may take up again at any time. */
export class Tn3270Start {
  private device = '';
  private isAgreed = false;
  private hasBargained = false;

  constructor(
    private readonly link: HostLink,
    private readonly address: Tn3270Address,
  ) {}

  /** Gives the name of the LU. */
  async run(): Promise<string> {
    try {
      while (!this.isAgreed) {
        const message = await this.link.expect();
        if (message.kind === 'record') throw new SessionProblem('the host sent data before the session had started');
        this.obey(message.option, message.data);
      }
    } catch (error) {
      const offersOnlyTn3270 = !this.link.hasAgreed(TN3270E) && this.link.hasRefused(TERMINAL_TYPE);
      if (offersOnlyTn3270)
        throw new SessionProblem('the host does not offer TN3270E on this port, and printers need it');
      throw error;
    }
    return this.device;
  }

  obey(option: number, bytes: Buffer): void {
    if (option !== TN3270E) return;
    const [subject, verb] = bytes;
    const operand = bytes.subarray(2);
    if (subject === SEND) this.send(deviceRequest(this.address));
    else if (subject === DEVICE_TYPE && verb === IS) this.takeDevice(operand);
    else if (subject === DEVICE_TYPE && verb === REJECT) this.fail(operand);
    else if (subject === FUNCTIONS) this.settleFunctions(verb, [...operand]);
  }

  private send(bytes: number[]): void {
    this.link.sendSub(TN3270E, bytes);
  }

  private takeDevice(typeAndName: Buffer): void {
    const connect = typeAndName.indexOf(CONNECT);
    const name = connect < 0 ? '' : typeAndName.toString('latin1', connect + 1).replace(/[^!-~]/g, '');
    this.device = name || (this.address.lu ?? '');
    this.send([FUNCTIONS, REQUEST, ...OUR_FUNCTIONS]);
  }

  private fail([mark, reason]: Buffer): never {
    const meaning = mark === REASON ? REJECTIONS[reason] : undefined;
    throw new SessionProblem(`the host refused the session: ${meaning ?? 'its reason is not one that we know'}`);
  }

  private settleFunctions(verb: number, functions: number[]): void {
    if (!functions.includes(SCS_CTL_CODES)) {
      // A host that can do no SCS may simply leave it out of our list.
      const wantsType3 = functions.includes(DATA_STREAM_CTL);
      throw new SessionProblem(
        wantsType3 ? LU_TYPE_3 : 'the host does not offer SCS; define the printer as LU type 1, not type 3',
      );
    }
    const common = functions.filter((code) => OUR_FUNCTIONS.includes(code));
    const mustBargain = verb === REQUEST && common.length < functions.length && !this.hasBargained;
    if (mustBargain) {
      this.hasBargained = true;
      return this.send([FUNCTIONS, REQUEST, ...common]);
    }
    if (verb === REQUEST) this.send([FUNCTIONS, IS, ...functions]);
    this.isAgreed = true;
  }
}
