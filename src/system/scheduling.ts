/**
 * Hands items to `work` in order, as many at once as have gathered meanwhile. Flushing files to disk together costs
 * little more than flushing one.
 */
export class Batcher<Item> {
  private readonly waiting: { item: Item; resolve(): void; reject(error: unknown): void }[] = [];
  private running?: Promise<void>;

  constructor(private readonly work: (items: Item[]) => Promise<void>) {}

  /** Settles as the item's batch does. */
  add(item: Item): Promise<void> {
    const outcome = new Promise<void>((resolve, reject) => this.waiting.push({ item, resolve, reject }));
    this.running ??= Promise.resolve().then(() => this.run());
    return outcome;
  }

  async idle(): Promise<void> {
    await this.running;
  }

  private async run(): Promise<void> {
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0);
      await this.work(batch.map(({ item }) => item)).then(
        () => batch.forEach(({ resolve }) => resolve()),
        (error) => batch.forEach(({ reject }) => reject(error)),
      );
    }
    this.running = undefined;
  }
}

/** Work with the same key runs one at a time. Work with different keys does not wait. */
export class KeyedMutex {
  private readonly latest = new Map<string, Promise<unknown>>();

  run<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const result = Promise.resolve(this.latest.get(key)).then(work);
    const leave = (): unknown => this.latest.get(key) === ended && this.latest.delete(key);
    const ended = result.then(leave, leave);
    this.latest.set(key, ended);
    return result;
  }
}
