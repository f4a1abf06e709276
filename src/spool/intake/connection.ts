import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { msg } from '../../messages';

/** How long a sender gets to notice that our side is closed. */
export const LINGER_MS = 2000;
const QUIET_MS = 500;
const MAX_ORDERING_WAIT_MS = 30_000;

/** Why no more bytes come. */
export type EndReason = 'closed' | 'idle' | 'broken';

/** The part of a connection that the protocols use. */
export type Transport = Pick<Connection, 'read' | 'unread' | 'write'>;

/** The sender broke a rule of the protocol, or a limit. The text goes only to the log. */
export class SenderError extends Error {}

/** A socket that is read on demand, with an idle timeout. */
export class Connection {
  /** The job has no length, so the sender may close and start its next job without waiting for a reply. */
  isStream = false;
  private pushedBack?: Buffer;
  private ending?: EndReason;
  private waitingSince?: number;
  private wake?: () => void;

  /** `open` holds all connections of the same port, oldest first. */
  constructor(
    private readonly socket: Socket,
    readonly sender: string,
    private readonly idleMs: number,
    private readonly open = new Set<Connection>(),
  ) {
    const end = (ending: EndReason): void => {
      this.ending ??= ending;
      this.wake?.();
    };
    socket.on('readable', () => this.wake?.());
    socket.on('end', () => end('closed')).on('close', () => end('broken'));
  }

  async read(idleMs = this.idleMs): Promise<Buffer | EndReason> {
    for (;;) {
      const bytes = this.available();
      if (bytes) return bytes;
      if (this.ending) return this.ending;
      if (await this.staysSilentFor(idleMs)) return 'idle';
    }
  }

  /** Pushes bytes back, to be read next. */
  unread(bytes: Buffer): void {
    if (bytes.length > 0) this.pushedBack = bytes;
  }

  write(bytes: Uint8Array | string): void {
    if (this.socket.writable) this.socket.write(bytes);
  }

  /** Closes our side after an idle timeout. Tells whether the sender sent more before it noticed. */
  async hasLateBytes(): Promise<boolean> {
    this.socket.end();
    const bytes = await this.read(LINGER_MS);
    if (typeof bytes !== 'string') this.unread(bytes);
    return typeof bytes !== 'string';
  }

  /** Waits for earlier streams that are still arriving, so that a small job does not overtake a large one. */
  async waitForEarlierStreams(): Promise<void> {
    for (const end = performance.now() + MAX_ORDERING_WAIT_MS; performance.now() < end; await sleep(5)) {
      const all = [...this.open];
      const earlier = all.slice(0, all.indexOf(this));
      if (!earlier.some((connection) => connection.isStreaming)) return;
    }
  }

  private get isStreaming(): boolean {
    const isQuiet = this.waitingSince !== undefined && performance.now() - this.waitingSince >= QUIET_MS;
    return this.isStream && !isQuiet;
  }

  private available(): Buffer | null {
    const { pushedBack } = this;
    this.pushedBack = undefined;
    return pushedBack ?? (this.socket.read() as Buffer | null);
  }

  private async staysSilentFor(ms: number): Promise<boolean> {
    let timer: NodeJS.Timeout | undefined;
    this.waitingSince = performance.now();
    const isSilent = await new Promise<boolean>((resolve) => {
      this.wake = () => resolve(false);
      // If the event loop was blocked, bytes may be waiting. Node polls sockets after timers, but before immediates.
      timer = setTimeout(() => setImmediate(resolve, true), ms);
    });
    clearTimeout(timer);
    this.waitingSince = undefined;
    return isSilent;
  }
}

export function checkSize(bytes: number, most: number): void {
  if (bytes > most) throw new SenderError(msg('intake.tooLarge', { most }).message);
}

/** Passes all bytes to `take`, and tells why they ended. */
export async function readToEnd(
  transport: Transport,
  maxJobBytes: number,
  take: (bytes: Buffer) => Promise<void>,
): Promise<EndReason> {
  for (let total = 0; ;) {
    const bytes = await transport.read();
    if (typeof bytes === 'string') return bytes;
    checkSize((total += bytes.length), maxJobBytes);
    await take(bytes);
  }
}
