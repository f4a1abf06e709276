/** How often each value occurred. It is a plain Map, so that it can pass between threads. */
export type Counts<Value> = Map<Value, number>;

/** Enough to find what is typical, and a bound on memory where every value differs. */
const MOST_VALUES = 2000;

export function count<Value>(counts: Counts<Value>, value: Value, times = 1): void {
  const known = counts.get(value);
  if (known !== undefined || counts.size < MOST_VALUES) counts.set(value, (known ?? 0) + times);
}

export function addCounts<Value>(total: Counts<Value>, more: Counts<Value>): void {
  for (const [value, times] of more) count(total, value, times);
}

export interface Frequent<Value> {
  value: Value;
  count: number;
}

export function commonest<Value>(counts: Counts<Value>, most = Infinity): Frequent<Value>[] {
  const ranked = [...counts].sort((a, b) => b[1] - a[1]);
  return ranked.slice(0, most).map(([value, count]) => ({ value, count }));
}

/** The entry under a key, made if there is none. */
export function entryOf<Key, Entry>(entries: Map<Key, Entry>, key: Key, make: () => Entry): Entry {
  let entry = entries.get(key);
  if (entry === undefined) entries.set(key, (entry = make()));
  return entry;
}
