import type { Recipe } from '../operator/spool-api';
import type { JobRecord } from '../state/record';

/** What a job is rendered with. `today` is the queue's recipe for a job that has just come. */
export function recipeFor(job: JobRecord, today: Recipe): Recipe {
  const { kept } = today;
  const settings = { ...today.settings, ...job.ownSettings };
  const earlier = job.recipe;
  if (!earlier) return { kept, settings, memory: today.memory };
  // A reprint, or a job whose PDF was lost, gives the same pages again.
  if (earlier.forms) return { ...earlier, kept };
  // A retry meets the memory of its first attempt, under today's settings.
  return { kept, settings, memory: earlier.memory };
}
