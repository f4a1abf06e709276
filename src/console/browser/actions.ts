// Work that the operator starts, and how its end is told.
import { byId, element } from './dom.js';
import { word, type WordKey } from './words.js';

const TOAST_MS = 6000;
let toastTimer: number | undefined;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function toast(message: string, kind: 'done' | 'error' = 'done'): void {
  const node = byId('toast');
  node.textContent = message;
  node.className = kind;
  node.hidden = false;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => (node.hidden = true), TOAST_MS);
}

async function showingFailure(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    toast(word('failed', { reason: messageOf(error) }), 'error');
  }
}

/** Wraps a handler so that its failure is shown. A button is off while its work runs, so that none is done twice. */
export function action(work: () => unknown): (event?: Event) => void {
  return (event) => {
    const button = event?.currentTarget instanceof HTMLButtonElement ? event.currentTarget : undefined;
    if (button?.ariaDisabled) return;
    button?.setAttribute('aria-disabled', 'true');
    void showingFailure(work).then(() => button?.removeAttribute('aria-disabled'));
  };
}

export function button(label: WordKey, work: () => unknown, className = ''): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick: action(work) }, word(label));
}

/** Runs `work` one call at a time. Of the calls made meanwhile, only the last is run. */
export function latestOnly<Argument = void>(
  work: (argument: Argument, isOvertaken: () => boolean) => unknown,
): (argument: Argument) => void {
  let next: { argument: Argument } | undefined;
  let isRunning = false;
  async function runAll(): Promise<void> {
    isRunning = true;
    while (next) {
      const { argument } = next;
      next = undefined;
      await showingFailure(() => work(argument, () => next !== undefined));
    }
    isRunning = false;
  }
  return (argument) => {
    next = { argument };
    if (!isRunning) void runAll();
  };
}

export function onSubmit(form: HTMLElement, work: () => unknown): void {
  form.onsubmit = (event) => {
    event.preventDefault();
    action(work)();
  };
}

export function onFileChosen(input: HTMLInputElement, take: (file: File) => unknown): void {
  input.onchange = action(async () => {
    const file = input.files?.item(0);
    // So that the same file, once changed, can be chosen again.
    input.value = '';
    if (file) await take(file);
  });
}
