import type { Settings } from '../../job/settings';
import type { Warning } from '../../page/problems';
import type { JobRecord } from './record';

/** A job on its way in. `file` holds its bytes, inside the state folder, and stays the caller's to remove. */
export interface Arrival extends Pick<
  JobRecord,
  'queue' | 'name' | 'source' | 'sender' | 'origin' | 'reprintOf' | 'reprint' | 'recipe'
> {
  file: string;
  bytes: number;
  /** Sets the job aside at once, for this reason. */
  reason?: string;
  /** Laid over the queue's settings, for this job alone. */
  settings?: Partial<Settings>;
  warnings?: Warning[];
}

/** What tells the job from others comes first, so that it can be read from a record that is cut short. */
export function recordOf(arrival: Arrival, id: number): JobRecord {
  const { queue, name, source, sender, origin, reprintOf, reprint, recipe, bytes, reason, warnings = [] } = arrival;
  const received = new Date().toISOString();
  return {
    id,
    queue,
    name,
    source,
    received,
    sender,
    origin,
    bytes,
    state: reason ? 'failed' : 'queued',
    reason,
    reprintOf,
    reprint,
    recipe,
    ownSettings: arrival.settings,
    arrivalWarnings: arrival.warnings,
    warnings: [...warnings],
    assumed: [],
    history: [{ time: received, event: 'received' }],
  };
}
