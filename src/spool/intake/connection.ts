import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Ending, Wire } from './wire';

/** How long a sender gets to notice that our side is closed. */
export const LINGER_MS = 2000;
const QUIET_MS = 500;
const LONGEST_TURN_MS = 30_000;

/** A sender's connection. `open` holds all those of its port, oldest first. */
export class Connection implements Wire {
  /** Set where the sender closes without waiting for an answer, and may start its next job at once. */
  isStream = false;
  private returned?: Buffer;
  private ending?: Ending;
  private waitingSince?: number;
  private wake?: () => void;

  constructor(
    private readonly socket: Socket,
    readonly sender: string,
    private readonly idleMs: number,
    private readonly open: Set<Connection>,
  ) {
    const end = (ending: Ending): void => {
      this.ending ??= ending;
      this.wake?.();
    };
    socket.on('readable', () => this.wake?.());
    socket.on('end', () => end('closed')).on('close', () => end('broken'));
  }

  async read(idleMs = this.idleMs): Promise<Buffer | Ending> {
    for (;;) {
      const bytes = this.arrived();
      if (bytes) return bytes;
      if (this.ending) return this.ending;
      if (await this.staysSilentFor(idleMs)) return 'idle';
    }
  }

  unread(bytes: Buffer): void {
    if (bytes.length > 0) this.returned = bytes;
  }

  write(bytes: Uint8Array | string): void {
    if (this.socket.writable) this.socket.write(bytes);
  }

  /** Closes our side after an idle limit, and tells whether the sender spoke again before it could notice. */
  async hasLateBytes(): Promise<boolean> {
    this.socket.end();
    const bytes = await this.read(LINGER_MS);
    if (typeof bytes !== 'string') this.unread(bytes);
    return typeof bytes !== 'string';
  }

  /** Waits for earlier streams that are still flowing, so that a small job does not overtake a large one. */
  async turn(): Promise<void> {
    for (const end = performance.now() + LONGEST_TURN_MS; performance.now() < end; await sleep(5)) {
      const all = [...this.open];
      const earlier = all.slice(0, all.indexOf(this));
      if (!earlier.some((connection) => connection.isFlowing)) return;
    }
  }

  private get isFlowing(): boolean {
    const isQuiet = this.waitingSince !== undefined && performance.now() - this.waitingSince >= QUIET_MS;
    return this.isStream && !isQuiet;
  }

  private arrived(): Buffer | null {
    const { returned } = this;
    this.returned = undefined;
    return returned ?? (this.socket.read() as Buffer | null);
  }

  private async staysSilentFor(ms: number): Promise<boolean> {
    let timer: NodeJS.Timeout | undefined;
    this.waitingSince = performance.now();
    const isSilent = await new Promise<boolean>((resolve) => {
      this.wake = () => resolve(false);
      // If this process was held up, bytes may be waiting. They come before an immediate, though after a timer.
      timer = setTimeout(() => setImmediate(resolve, true), ms);
    });
    clearTimeout(timer);
    this.waitingSince = undefined;
    return isSilent;
  }
}
