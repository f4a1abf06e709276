import { type Input, Job, type JobOptions } from './job';
import type { Settings } from './settings';
import { OverlayLibrary } from '../overlays/library';

/** A job with the overlay library that its settings name. */
export function openJob(input: Input, settings: Settings, options?: Partial<JobOptions>): Job {
  if (!settings.overlays) return new Job(input, { settings, ...options });
  return new Job(input, { settings, lookupForm: new OverlayLibrary(settings.overlays).lookup(settings), ...options });
}
