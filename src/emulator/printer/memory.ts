import { isDeepStrictEqual } from 'node:util';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import type { Newline } from '../settings';
import type { FormStore } from './form-store';
import type { Rotation } from './overlays';
import type { Printer } from './printer';
import { type PrintState, resetState } from './state';

/** What a printer remembers from one job to the next, as JSON. */
export interface PrinterMemory {
  /**
   * Version 2 added `scs` and `flushLeft` to the state, version 3 tab stops in twips and Latin code pages to `scs`, and
   * version 4 `numberedTray`.
   */
  version: 1 | 2 | 3 | 4;
  /** Only what jobs have changed, so that the rest follows the panel. */
  state: Partial<PrintState>;
  /** `entries` is a FormRecording in base64. */
  forms: { id: number; newline: Newline; entries: string }[];
  continuous: Rotation | null;
}

export const EMPTY_MEMORY: PrinterMemory = { version: 4, state: {}, forms: [], continuous: null };

export function saveMemory({ state, overlays, context }: Printer, store: FormStore): PrinterMemory {
  const reset = resetState(context.settings);
  const changed = Object.entries(state).filter(
    ([name, value]) => !isDeepStrictEqual(value, reset[name as keyof PrintState]),
  );
  const forms = [...store.registered].map(([id, { newline, entries }]) => ({
    id,
    newline,
    entries: entries.toString('base64'),
  }));
  return {
    version: 4,
    state: Object.fromEntries(changed),
    forms,
    continuous: overlays.continuous && { ...overlays.continuous },
  };
}

export function checkVersion(version: number): void {
  // A state holds only what jobs have changed, so an earlier version's is also a whole one of version 4.
  if ([1, 2, 3, 4].includes(version)) return;
  throw new PagesprintError('input', msg('jobs.laterMemory', { version }));
}

export function restoreForms(memory: PrinterMemory, store: FormStore): void {
  checkVersion(memory.version);
  for (const { id, newline, entries } of memory.forms)
    store.register(id, { newline, entries: Buffer.from(entries, 'base64') });
}
