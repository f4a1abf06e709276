import {
  type Dispatch,
  type Inputs,
  type StateUpdater,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'preact/hooks';
import { useShared } from './context';

export interface Loaded<Value> {
  /** The last that was loaded. It stays during the next load, and if that fails. */
  value?: Value;
  error?: unknown;
  /** `value` and `error` are still those of earlier inputs. */
  isBusy: boolean;
}

export interface LoadOptions {
  /** Nothing is loaded unless this is truthy. */
  when: unknown;
  /** Loads again whenever one of these changes. */
  inputs: Inputs;
  /** Loads again whenever a job or a queue changes. */
  isLive?: boolean;
  delayMs?: number;
  /** The caller shows the error, so it needs no toast. */
  isQuiet?: boolean;
}

/** Calls to `load` run one at a time, and only the newest waits. The answer to earlier inputs is dropped. */
export function useLoad<Value>(options: LoadOptions, load: () => Promise<Value>): Loaded<Value> & { reload(): void } {
  const { revision, showError } = useShared();
  const [reloads, setReloads] = useState(0);
  const wanted = useMemo(() => (options.when ? load : undefined), [Boolean(options.when), reloads, ...options.inputs]);
  const [result, setResult] = useState<{ from?: unknown; value?: Value; error?: unknown }>({});
  const calls = useRef({ wanted, last: Promise.resolve() }).current;
  calls.wanted = wanted;

  useLayoutEffect(() => {
    let isSkipped = false;
    async function call(): Promise<void> {
      if (isSkipped || !wanted) return;
      try {
        const value = await wanted();
        // A newer revision does not drop the answer, or a busy service would show none.
        if (calls.wanted === wanted) setResult({ from: wanted, value });
      } catch (error) {
        if (calls.wanted !== wanted) return;
        setResult(({ value }) => ({ from: wanted, value, error }));
        if (!options.isQuiet) showError(error);
      }
    }
    const timer = setTimeout(() => (calls.last = calls.last.then(call)), options.delayMs);
    return () => {
      isSkipped = true;
      clearTimeout(timer);
    };
  }, [wanted, options.isLive && revision]);

  return {
    ...result,
    isBusy: Boolean(wanted) && result.from !== wanted,
    reload: () => setReloads((count) => count + 1),
  };
}

/** State that goes back to `initial` whenever an input changes. */
export function useStateFor<Value>(initial: Value, inputs: Inputs): [Value, Dispatch<StateUpdater<Value>>] {
  const start = useMemo(() => ({ initial }), inputs);
  const [state, setState] = useState({ start, value: initial });
  const valueOf = (given: typeof state): Value => (given.start === start ? given.value : start.initial);
  return [
    valueOf(state),
    (next) => setState((before) => ({ start, value: next instanceof Function ? next(valueOf(before)) : next })),
  ];
}

/** The queue of this name if there is one, or else the one chosen before, or else the first. */
export function useQueue(wanted: string | undefined): string {
  const names = useShared().queues.map(({ name }) => name);
  const chosen = useRef('');
  chosen.current = [wanted, chosen.current].find((name) => name && names.includes(name)) ?? names[0];
  return chosen.current;
}

export function useWindowEvent<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    const listening = new AbortController();
    addEventListener(name, (event) => latest.current(event), { signal: listening.signal });
    return () => listening.abort();
  }, [name]);
}

/** Takes a file that is dropped anywhere on the window. */
export function useDroppedFile(isWanted: boolean, take: (file: File) => void): void {
  useWindowEvent('drop', ({ dataTransfer }) => {
    const file = dataTransfer?.files.item(0);
    if (file && isWanted) take(file);
  });
}
