/** Work on the same thing takes turns. Work on different things does not wait. */
export class Turns<Key> {
  private readonly latest = new Map<Key, Promise<unknown>>();

  take<Result>(keys: Key[], work: () => Promise<Result>): Promise<Result> {
    const result = Promise.all(keys.map((key) => this.latest.get(key))).then(work);
    const leave = (): void => {
      for (const key of keys) if (this.latest.get(key) === ended) this.latest.delete(key);
    };
    const ended = result.then(leave, leave);
    for (const key of keys) this.latest.set(key, ended);
    return result;
  }
}
