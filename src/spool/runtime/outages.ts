import type { Logger } from 'pino';
import { type Message, verbatim } from '../../messages';
import { causeOf } from '../../system/files';
import { backOff, pause } from './waiting';

/** What is wrong now. Each problem is logged when it begins and when it ends, however often it is met between. */
export class Outages {
  private readonly current = new Map<string, Message>();

  constructor(
    private readonly log: Logger,
    private readonly signal: AbortSignal,
  ) {}

  list(): Message[] {
    return [...new Map([...this.current.values()].map((problem) => [problem.message, problem])).values()];
  }

  has(key: string): boolean {
    return this.current.has(key);
  }

  /** With no problem, it clears. */
  set(key: string, problem: Message | undefined): void {
    if (!problem) return this.clear(key);
    if (this.current.get(key)?.message !== problem.message) this.log.error(problem.message);
    this.current.set(key, problem);
  }

  clear(key: string): void {
    if (this.current.has(key)) this.log.info({ was: this.current.get(key)?.message }, 'recovered');
    this.current.delete(key);
  }

  /** Tries until it succeeds or `stop` fires. Meanwhile the failure is an outage, in the words of `describe`. */
  async persist<Result>(
    describe: (cause: Message) => Message,
    attempt: () => Promise<Result> | Result,
    stop = this.signal,
  ): Promise<Result> {
    const key = (): string => describe(verbatim('')).message;
    for (let failures = 0; ; failures++) {
      try {
        const result = await attempt();
        if (failures > 0) this.clear(key());
        return result;
      } catch (error) {
        if (stop.aborted) {
          if (!this.signal.aborted) this.clear(key());
          throw error;
        }
        this.set(key(), describe(causeOf(error)));
        await pause(backOff(failures), stop);
      }
    }
  }
}
