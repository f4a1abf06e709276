interface Turn<Item> {
  item: Item;
  stop: AbortController;
  ended: Promise<void>;
}

/** Works through items one at a time, in order, from `start` until the service stops. */
export class Line<Item> {
  readonly waiting = new Set<Item>();
  private turn?: Turn<Item>;
  private running?: Promise<void>;
  private isStarted = false;

  /** An item that `mayGo` refuses keeps its place, and is asked about again at `wake`. */
  constructor(
    private readonly context: { signal: AbortSignal; fail(error: unknown): void },
    private readonly work: (item: Item, stop: AbortSignal) => Promise<'finished' | 'again'>,
    private readonly mayGo: (item: Item) => boolean = () => true,
  ) {}

  get current(): Item | undefined {
    return this.turn?.item;
  }

  start(): void {
    this.isStarted = true;
    this.wake();
  }

  add(item: Item): void {
    this.waiting.add(item);
    this.wake();
  }

  wake(): void {
    if (this.isStarted) this.running ??= Promise.resolve().then(() => this.run());
  }

  /** Takes an item out of the line. If it is being worked on, this stops the work and waits for its end. */
  async withdraw(item: Item): Promise<void> {
    this.waiting.delete(item);
    if (this.turn?.item !== item) return;
    this.turn.stop.abort();
    await this.turn.ended;
  }

  async idle(): Promise<void> {
    await this.running;
  }

  private next(): Item | undefined {
    if (this.context.signal.aborted) return undefined;
    for (const item of this.waiting) if (this.mayGo(item)) return item;
    return undefined;
  }

  private async run(): Promise<void> {
    for (let item = this.next(); item; item = this.next()) {
      const stop = new AbortController();
      this.turn = { item, stop, ended: this.take(item, stop.signal).catch(this.context.fail) };
      await this.turn.ended;
      this.turn = undefined;
    }
    this.running = undefined;
  }

  private async take(item: Item, stop: AbortSignal): Promise<void> {
    this.waiting.delete(item);
    const result = await this.work(item, stop);
    if (result === 'finished' || stop.aborted) return;
    const behind = [...this.waiting];
    this.waiting.clear();
    for (const next of [item, ...behind]) this.waiting.add(next);
  }
}
