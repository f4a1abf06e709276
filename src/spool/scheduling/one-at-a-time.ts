/** Works through items one at a time, in order, until it is told to stop. */
export class OneAtATime<Item> {
  private readonly waiting: Item[] = [];
  private running?: Promise<void>;

  constructor(
    private readonly work: (item: Item) => Promise<void>,
    private readonly context: { signal: AbortSignal; fail(error: unknown): void },
  ) {}

  add(item: Item): void {
    this.waiting.push(item);
    this.running ??= Promise.resolve().then(() => this.run());
  }

  async idle(): Promise<void> {
    await this.running;
  }

  private async run(): Promise<void> {
    while (this.waiting.length > 0 && !this.context.signal.aborted) {
      await this.work(this.waiting.shift() as Item).catch(this.context.fail);
    }
    this.running = undefined;
  }
}
