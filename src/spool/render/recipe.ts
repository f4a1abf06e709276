import { join, resolve } from 'node:path';
import type { FormLookup } from '../../emulator/stored-form';
import type { Sheet } from '../../documents/sheet';
import { sheetsOf } from '../../documents/stage';
import type { Input, Job, JobOptions, PrinterMemory } from '../../job/job';
import { DEFAULT_SETTINGS, type Settings } from '../../job/settings';
import { OverlayLibrary } from '../../overlays/library';
import { openJob } from '../../job/open-job';
import { PagesprintError } from '../../page/problems';
import type { KeptForm, Recipe } from '../operator/spool-api';
import { readMemory } from '../state/memory';
import { KEPT_FILES } from '../state/record';
import { withRulers } from './rulers';

export function memoryOf({ kept, memory }: Recipe): PrinterMemory | undefined {
  return memory ? readMemory(kept, memory) : undefined;
}

/** A recipe's settings, with the paths of its kept files made whole. An old recipe lacks the later settings. */
export function settingsOf({ kept, settings }: Recipe): Settings {
  const whole = { ...DEFAULT_SETTINGS, ...settings };
  for (const name of KEPT_FILES) whole[name] &&= resolve(kept, whole[name]);
  return whole;
}

/** The copy of a form is an overlay library that holds that form alone. */
export function readKeptForm(recipe: Recipe, id: number, form?: KeptForm): ReturnType<FormLookup> {
  if (form && 'problem' in form) throw new PagesprintError('overlay', form.problem);
  return form && new OverlayLibrary(join(recipe.kept, form.copy)).lookup(settingsOf(recipe))(id);
}

export function openWithRecipe(input: Input, recipe: Recipe, options?: Partial<JobOptions>): Job {
  const { forms } = recipe;
  const asBefore = forms && { lookupForm: (id: number) => readKeptForm(recipe, id, forms[id]) };
  return openJob(input, settingsOf(recipe), { memory: memoryOf(recipe), ...asBefore, ...options });
}

/** The pages of a job that `openWithRecipe` gave, as they are delivered. */
export async function* sheetsOfJob(job: Job, recipe: Recipe): AsyncGenerator<Sheet> {
  for await (const sheet of sheetsOf(job, settingsOf(recipe))) {
    yield recipe.hasRulers ? withRulers(sheet, job.grid()) : sheet;
  }
}

export function sheetsWithRecipe(input: Input, recipe: Recipe): AsyncIterable<Sheet> {
  return sheetsOfJob(openWithRecipe(input, recipe), recipe);
}
