const LONGEST_WAIT_MS = 60_000;
const FORGET_MS = 15 * 60_000;

/** Slows down wrong guesses. After some free ones, each doubles the wait for the next. Nobody is locked out for good. */
export class Throttle {
  private readonly guesses = new Map<string, { count: number; at: number }>();

  constructor(private readonly free: number) {}

  secondsLeft(key: string): number {
    const { count = 0, at = 0 } = this.guesses.get(key) ?? {};
    const wait = count < this.free ? 0 : Math.min(1000 * 2 ** (count - this.free), LONGEST_WAIT_MS);
    return Math.ceil((at + wait - performance.now()) / 1000);
  }

  add(key: string, count = 1): void {
    const now = performance.now();
    for (const [other, { at }] of this.guesses) if (now - at > FORGET_MS) this.guesses.delete(other);
    this.guesses.set(key, { count: (this.guesses.get(key)?.count ?? 0) + count, at: now });
  }

  clear(key: string): void {
    this.guesses.delete(key);
  }
}
