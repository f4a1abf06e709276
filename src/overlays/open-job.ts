import { type Input, Job, type JobOptions } from '../job/job';
import type { Settings } from '../job/settings';

/** A job with the overlay library that its settings name. */
export function openJob(input: Input, settings: Settings, options?: Partial<JobOptions>): Job {
  if (!settings.overlays) return new Job(input, { settings, ...options });
  const { OverlayLibrary } = require('./library') as typeof import('./library');
  return new Job(input, { settings, lookupForm: new OverlayLibrary(settings.overlays).lookup(settings), ...options });
}
