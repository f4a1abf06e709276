import { setTimeout as sleep } from 'node:timers/promises';
import { msg } from '../../../messages';
import type { Transport } from '../connection';
import { DO, DONT, framedOption, framedRecord, framedSub, SessionError } from './telnet';
import { type TelnetMessage, TelnetParser, TIMING_MARK, WILL, WONT } from './telnet';

const BINARY = 0x00;
const END_OF_RECORD = 0x19;
export const TERMINAL_TYPE = 0x18;
const BOTH_WAYS = [BINARY, END_OF_RECORD];
const MAX_PROBE_MS = 30_000;

type HostMessage = Exclude<TelnetMessage, { kind: 'option' }>;

/** A Telnet connection to a host. It negotiates options by itself, and throws once the host has gone. */
export class TelnetClient {
  private readonly parser = new TelnetParser();
  private parsed: Iterator<TelnetMessage> = [].values();
  private pending?: HostMessage;
  private readonly ours = new Set<number>();
  private readonly theirs = new Set<number>();
  private readonly refused = new Set<number>();
  private isProbing = false;
  private answersProbes = false;

  /** `options` are those that we agree to, besides BINARY and END-OF-RECORD. */
  constructor(
    private readonly transport: Transport,
    private readonly options: number[],
    private readonly idleMs: () => number,
  ) {}

  hasAgreed(option: number): boolean {
    return this.ours.has(option);
  }

  hasRefused(option: number): boolean {
    return this.refused.has(option);
  }

  sendRecord(data: Iterable<number>): void {
    this.transport.write(framedRecord(data));
  }

  sendSub(option: number, data: Iterable<number>): void {
    this.transport.write(framedSub(option, data));
  }

  /** Reads a message during the negotiation, when silence is an error. */
  async expect(): Promise<HostMessage> {
    await this.receive(this.idleMs());
    const message = this.take();
    if (message) return message;
    throw new SessionError(msg('sessions.notStarted', { seconds: this.idleMs() / 1000 }));
  }

  /** Gives undefined after the idle timeout, or throws if a probe then shows that the host is dead. */
  async next(): Promise<HostMessage | undefined> {
    await this.receive(this.idleMs());
    if (!this.pending) await this.probe();
    return this.take();
  }

  /** Waits, and meanwhile keeps the connection alive. */
  async pause(ms: number): Promise<void> {
    await this.receive(ms);
    if (this.pending) await sleep(Math.min(ms, 1000));
  }

  private take(): HostMessage | undefined {
    const { pending } = this;
    this.pending = undefined;
    return pending;
  }

  /** Sends a timing mark, which Telnet must answer. If a host ignores the first, we rely on TCP keep-alive. */
  private async probe(): Promise<void> {
    if (this.isProbing && !this.answersProbes) return;
    this.isProbing = true;
    this.transport.write(framedOption(DO, TIMING_MARK));
    await this.receive(Math.min(this.idleMs(), MAX_PROBE_MS), () => !this.isProbing);
    const isDead = this.isProbing && this.answersProbes && !this.pending;
    if (isDead) throw new SessionError(msg('sessions.notAnswering'));
  }

  /** Reads until a message is pending, or the time is up. */
  private async receive(ms: number, isOver = (): boolean => false): Promise<void> {
    const end = performance.now() + ms;
    while (!this.pending && !isOver()) {
      const { done, value } = this.parsed.next();
      if (done) {
        const bytes = await this.transport.read(Math.max(0, end - performance.now()));
        if (bytes === 'idle') return;
        if (bytes === 'closed') throw new SessionError(msg('sessions.closed'));
        if (bytes === 'broken') throw new SessionError(msg('printers.broken'));
        this.parsed = this.parser.feed(bytes);
      } else if (value.kind === 'option') this.negotiate(value.verb, value.option);
      else this.pending = value;
    }
  }

  /** Only a change is answered, so that the two sides cannot loop for ever. */
  private negotiate(verb: number, option: number): void {
    if (option === TIMING_MARK) return this.onTimingMark(verb);
    const isAboutUs = verb === DO || verb === DONT;
    const agreed = isAboutUs ? this.ours : this.theirs;
    const isWanted = verb === DO || verb === WILL;
    if (isWanted === agreed.has(option)) return;
    const isKnown = BOTH_WAYS.includes(option) || (isAboutUs && this.options.includes(option));
    if (isWanted && isKnown) {
      agreed.add(option);
      this.transport.write(framedOption(isAboutUs ? WILL : DO, option));
    } else {
      agreed.delete(option);
      this.refused.add(option);
      this.transport.write(framedOption(isAboutUs ? WONT : DONT, option));
    }
  }

  private onTimingMark(verb: number): void {
    if (verb === DO) this.transport.write(framedOption(WILL, TIMING_MARK));
    const isAnswer = this.isProbing && (verb === WILL || verb === WONT);
    if (!isAnswer) return;
    this.isProbing = false;
    this.answersProbes = true;
  }
}
