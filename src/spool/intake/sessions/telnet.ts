// Telnet's framing (RFC 854, 855 and 885).
import { type Message, msg } from '../../../messages';
import { PagesprintError } from '../../../page/problems';

export const WILL = 0xfb;
export const WONT = 0xfc;
export const DO = 0xfd;
export const DONT = 0xfe;
export const TIMING_MARK = 0x06;
const IAC = 0xff;
const END_OF_RECORD = 0xef;
const BEGIN_SUB = 0xfa;
const END_SUB = 0xf0;

const MAX_RECORD_BYTES = 16 << 20;
const MAX_SUB_BYTES = 4096;

/** Why a connection to a host cannot go on. */
export class SessionError extends PagesprintError {
  constructor(message: Message) {
    super('input', message);
  }
}

export type TelnetMessage =
  | { kind: 'option'; verb: number; option: number }
  | { kind: 'sub'; option: number; data: Buffer }
  | { kind: 'record'; data: Buffer };

/** The bytes of a record or a subnegotiation so far. */
class MessageBuffer {
  private bytes = Buffer.alloc(256);
  private length = 0;

  constructor(private readonly most: number) {}

  add(part: Uint8Array): void {
    const length = this.length + part.length;
    if (length > this.most) throw new SessionError(msg('sessions.longTelnet', { most: this.most }));
    if (length > this.bytes.length) this.bytes = Buffer.concat([this.bytes], Math.min(2 * length, this.most));
    this.bytes.set(part, this.length);
    this.length = length;
  }

  take(): Buffer {
    const bytes = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    return bytes;
  }
}

/** Gives the same messages however the bytes are split into packets. */
export class TelnetParser {
  private readonly record = new MessageBuffer(MAX_RECORD_BYTES);
  private readonly sub = new MessageBuffer(MAX_SUB_BYTES);
  private current = this.record;
  private expects: 'data' | 'command' | 'option' = 'data';
  private verb = 0;
  private hasHadRecord = false;

  *feed(bytes: Buffer): Generator<TelnetMessage> {
    for (let at = 0; at < bytes.length; at++) {
      if (this.expects === 'data') {
        const command = bytes.indexOf(IAC, at);
        this.current.add(bytes.subarray(at, command < 0 ? undefined : command));
        if (command < 0) return;
        at = command;
        this.expects = 'command';
      } else if (this.expects === 'option') {
        this.expects = 'data';
        if (bytes[at] !== TIMING_MARK) this.dropGreeting();
        yield { kind: 'option', verb: this.verb, option: bytes[at] };
      } else {
        this.expects = 'data';
        const message = this.handleCommand(bytes[at]);
        if (message) yield message;
      }
    }
  }

  /** A host or a gateway may send text before the negotiation has ended. It is not part of the first record. */
  private dropGreeting(): void {
    if (!this.hasHadRecord) this.record.take();
  }

  /** Commands that mean nothing to a printer, such as NOP, are skipped. */
  private handleCommand(command: number): TelnetMessage | undefined {
    switch (command) {
      case IAC:
        this.current.add(Buffer.of(IAC));
        return undefined;
      case WILL:
      case WONT:
      case DO:
      case DONT:
        this.verb = command;
        this.expects = 'option';
        return undefined;
      case BEGIN_SUB:
        this.dropGreeting();
        this.current = this.sub;
        return undefined;
      case END_SUB: {
        this.current = this.record;
        const bytes = this.sub.take();
        return bytes.length === 0 ? undefined : { kind: 'sub', option: bytes[0], data: bytes.subarray(1) };
      }
      case END_OF_RECORD:
        if (this.current === this.sub) throw new SessionError(msg('sessions.endInNegotiation'));
        this.hasHadRecord = true;
        return { kind: 'record', data: this.record.take() };
      default:
        return undefined;
    }
  }
}

const escaped = (bytes: Iterable<number>): number[] => [...bytes].flatMap((byte) => (byte === IAC ? [IAC, IAC] : byte));

export const framedOption = (verb: number, option: number): Buffer => Buffer.of(IAC, verb, option);

export const framedRecord = (data: Iterable<number>): Buffer => Buffer.from([...escaped(data), IAC, END_OF_RECORD]);

export function framedSub(option: number, data: Iterable<number>): Buffer {
  return Buffer.from([IAC, BEGIN_SUB, option, ...escaped(data), IAC, END_SUB]);
}
