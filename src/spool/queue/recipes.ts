import type { Recipe } from '../operator/spool-api';
import type { JobRecord, StoredRecipe } from '../state/record';

/** What a job is rendered with. `today` is the queue's recipe for a job that has just come. */
export function recipeFor(job: JobRecord, today: Recipe): Recipe {
  const { kept } = today;
  const settings = { ...today.settings, ...job.ownSettings };
  const earlier = job.recipe;
  if (!earlier) return { kept, settings, memory: today.memory };
  // A reprint, or a job whose PDF was lost, gives the same pages again.
  if (earlier.forms) return { ...earlier, kept };
  // A retry or a fresh reprint meets the memory that it was given, under today's settings.
  return { ...earlier, kept, settings };
}

/** Without the path of the state folder, which may be moved. */
export function storable({ settings, memory, forms, hasRulers }: Recipe): StoredRecipe {
  return { settings, memory, forms, hasRulers };
}
