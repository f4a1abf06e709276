import { setTimeout as sleep } from 'node:timers/promises';
import type { Wire } from '../intake/wire';
import { DO, DONT, framedOption, framedRecord, framedSub, SessionProblem } from './telnet';
import { type TelnetMessage, TelnetParser, WILL, WONT } from './telnet';

const BINARY = 0x00;
const TIMING_MARK = 0x06;
const END_OF_RECORD = 0x19;
export const TERMINAL_TYPE = 0x18;
const BOTH_WAYS = [BINARY, END_OF_RECORD];
const LONGEST_PROBE_MS = 30_000;

export type HostMessage = Exclude<TelnetMessage, { kind: 'option' }>;

/** A Telnet connection to a host. It settles options by itself, and throws once the host has gone. */
export class HostLink {
  private readonly parser = new TelnetParser();
  private unread: Iterator<TelnetMessage> = [].values();
  private held?: HostMessage;
  private readonly ours = new Set<number>();
  private readonly theirs = new Set<number>();
  private readonly refused = new Set<number>();
  private isProbing = false;
  private answersProbes = false;

  /** `options` are those that we take on when asked, besides binary records. */
  constructor(
    private readonly wire: Wire,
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
    this.wire.write(framedRecord(data));
  }

  sendSub(option: number, data: Iterable<number>): void {
    this.wire.write(framedSub(option, data));
  }

  /** For the start of a session, when the host has no cause to be silent. */
  async expect(): Promise<HostMessage> {
    await this.listen(this.idleMs());
    const message = this.take();
    if (message) return message;
    throw new SessionProblem(`the host did not start the session within ${this.idleMs() / 1000} s (--idle-timeout)`);
  }

  /** Gives undefined after the limit on silence, unless the host proves to be dead. */
  async next(): Promise<HostMessage | undefined> {
    await this.listen(this.idleMs());
    if (!this.held) await this.probe();
    return this.take();
  }

  /** Waits, and meanwhile keeps the connection alive. */
  async pause(ms: number): Promise<void> {
    await this.listen(ms);
    if (this.held) await sleep(Math.min(ms, 1000));
  }

  private take(): HostMessage | undefined {
    const { held } = this;
    this.held = undefined;
    return held;
  }

  /** Telnet must answer a timing mark. A host that never has is asked no more, and is left to TCP's keep-alive. */
  private async probe(): Promise<void> {
    if (this.isProbing && !this.answersProbes) return;
    this.isProbing = true;
    this.wire.write(framedOption(DO, TIMING_MARK));
    await this.listen(Math.min(this.idleMs(), LONGEST_PROBE_MS), () => !this.isProbing);
    const isDead = this.isProbing && this.answersProbes && !this.held;
    if (isDead) throw new SessionProblem('the host has stopped answering');
  }

  /** Reads until a message is held or the time is up. */
  private async listen(ms: number, isOver = (): boolean => false): Promise<void> {
    const end = performance.now() + ms;
    while (!this.held && !isOver()) {
      const { done, value } = this.unread.next();
      if (done) {
        const bytes = await this.wire.read(Math.max(0, end - performance.now()));
        if (bytes === 'idle') return;
        if (bytes === 'closed') throw new SessionProblem('the host closed the connection');
        if (bytes === 'broken') throw new SessionProblem('the connection was broken');
        this.unread = this.parser.feed(bytes);
      } else if (value.kind === 'option') this.negotiate(value.verb, value.option);
      else this.held = value;
    }
  }

  /** Only a change is answered, so that the two sides cannot echo each other for ever. */
  private negotiate(verb: number, option: number): void {
    if (option === TIMING_MARK) return this.markTime(verb);
    const isAboutUs = verb === DO || verb === DONT;
    const agreed = isAboutUs ? this.ours : this.theirs;
    const isWanted = verb === DO || verb === WILL;
    if (isWanted === agreed.has(option)) return;
    const isKnown = BOTH_WAYS.includes(option) || (isAboutUs && this.options.includes(option));
    if (isWanted && isKnown) {
      agreed.add(option);
      this.wire.write(framedOption(isAboutUs ? WILL : DO, option));
    } else {
      agreed.delete(option);
      this.refused.add(option);
      this.wire.write(framedOption(isAboutUs ? WONT : DONT, option));
    }
  }

  private markTime(verb: number): void {
    if (verb === DO) this.wire.write(framedOption(WILL, TIMING_MARK));
    const isAnswer = this.isProbing && (verb === WILL || verb === WONT);
    if (!isAnswer) return;
    this.isProbing = false;
    this.answersProbes = true;
  }
}
