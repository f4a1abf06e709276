// Windows and Samba give a file its full size before they fill it, so its size does not show that its writer stalled.
import type { Warning } from '../../page/problems';

const LONG_RUN = 128;
const LONG_RUN_IN_SMALL_FILE = 16;
const LEAST_PATIENCE_MS = 30_000;
const PATIENCE_IN_SETTLE_TIMES = 15;

/** Whether a file that ends in so many bytes of 00 may be waiting for its rest. */
export function looksReserved(zeros: number, size: number): boolean {
  return zeros >= LONG_RUN || (zeros >= LONG_RUN_IN_SMALL_FILE && zeros >= size / 4);
}

/** How long such a file must stay unchanged. */
export function patienceWithReserved(settleMs: number): number {
  return Math.max(LEAST_PATIENCE_MS, PATIENCE_IN_SETTLE_TIMES * settleMs);
}

export function reservedWarning(zeros: number, size: number): Warning {
  return {
    code: 'incomplete-job',
    message: `the file ends in ${zeros} bytes of 00, so its writer may not have finished; a longer --settle waits longer`,
    count: 1,
    offset: size - zeros,
  };
}
