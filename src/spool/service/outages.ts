import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { fileProblem } from '../../system/files';

const FIRST_DELAY_MS = 500;
const LONGEST_DELAY_MS = 10_000;

export function backOff(failures: number, longestMs = LONGEST_DELAY_MS): number {
  return Math.min(FIRST_DELAY_MS * 2 ** failures, longestMs);
}

/** Sleeps, but not past the signal. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => {});
}

/** What is wrong now. Each problem is logged when it begins and when it ends, however often it is met between. */
export class Outages {
  private readonly current = new Map<string, string>();

  constructor(
    private readonly log: Logger,
    private readonly signal: AbortSignal,
  ) {}

  list(): string[] {
    return [...new Set(this.current.values())];
  }

  set(key: string, message: string): void {
    if (this.current.get(key) !== message) this.log.error(message);
    this.current.set(key, message);
  }

  clear(key: string): void {
    if (this.current.has(key)) this.log.info({ was: this.current.get(key) }, 'recovered');
    this.current.delete(key);
  }

  /** Tries until it succeeds or `stop` fires. `what` follows "cannot" in the message. */
  async persist<Result>(what: string, attempt: () => Promise<Result>, stop = this.signal): Promise<Result> {
    for (let failures = 0; ; failures++) {
      try {
        const result = await attempt();
        if (failures > 0) this.clear(what);
        return result;
      } catch (error) {
        if (stop.aborted) {
          if (!this.signal.aborted) this.clear(what);
          throw error;
        }
        this.set(what, `cannot ${what}: ${fileProblem(error)}`);
        await pause(backOff(failures), stop);
      }
    }
  }
}
