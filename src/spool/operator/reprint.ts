// What a reprint is made of.
import { parseTemplate } from '../../documents/file-name';
import { parseField } from '../../documents/fields';
import { ALL_PAGES, includesPage, type PageRanges, parsePageRanges } from '../../documents/page-ranges';
import { EMPTY_MEMORY } from '../../emulator/printer/memory';
import { DEFAULT_SETTINGS, type Settings } from '../../job/settings';
import { PagesprintError } from '../../page/problems';
import { keepContent } from '../render/keep';
import { readMemory } from '../state/memory';
import type { JobRecord, StoredRecipe } from '../state/record';
import type { Arrival } from '../state/store';
import type { Recipe, ReprintOptions } from './spool-api';

/** An operator counts the pages that came out, which may already have been a choice among the job's. */
function pagesAmong({ id, recipe, ownSettings, pages: count }: JobRecord, wanted: string): string {
  const earlier = parsePageRanges(recipe?.settings.pages ?? ownSettings?.pages ?? '');
  if (!earlier || !count) return wanted;
  const chosen = parsePageRanges(wanted) ?? ALL_PAGES;
  const ranges: PageRanges = [];
  for (let page = 1, seen = 0; seen < count; page++) {
    if (!includesPage(earlier, page) || !includesPage(chosen, ++seen)) continue;
    const latest = ranges.at(-1);
    if (latest?.last === page - 1) latest.last = page;
    else ranges.push({ first: page, last: page });
  }
  if (ranges.length === 0) throw new PagesprintError('input', `the last page of job ${id} is ${count}`);
  return ranges.map(({ first, last }) => `${first}-${last}`).join();
}

/** The same pages, filed as the queue that they go to would file them, as far as that leaves them the same. */
function filedAs(target: Settings, first: Settings, isOtherQueue: boolean): Settings {
  const { field, split, bookmark, fileName, pdfa } = target;
  // With several pages to a sheet, where the documents begin decides the sheets.
  if (isOtherQueue && first.up === 1) return { ...first, field, split, bookmark, fileName, pdfa };
  const known = first.field.map((text) => parseField(text)?.name);
  const canBeNamed = parseTemplate(fileName)?.fields.every((name) => known.includes(name));
  return canBeNamed ? { ...first, fileName } : first;
}

/** The page format that the job first met, with the forms that are registered today. */
function freshMemory(first: StoredRecipe | undefined, { kept, memory: todays }: Recipe): string | undefined {
  if (!first || first.memory === todays) return todays;
  const { forms } = todays ? readMemory(kept, todays) : EMPTY_MEMORY;
  try {
    const earlier = first.memory ? readMemory(kept, first.memory) : EMPTY_MEMORY;
    return keepContent(kept, 'memory', JSON.stringify({ ...earlier, forms }));
  } catch (error) {
    // The first memory is damaged, which a fresh reprint is the way out of.
    if (error instanceof PagesprintError) return todays;
    throw error;
  }
}

/** `today` is the recipe of the queue that it goes to. */
export function reprintOf(
  job: JobRecord,
  options: ReprintOptions,
  target: { queue: string; today: Recipe },
): Omit<Arrival, 'file'> {
  const { queue, today } = target;
  const isOtherQueue = queue !== job.queue;
  const choice = options.pages === undefined ? {} : { pages: pagesAmong(job, options.pages) };
  let recipe: StoredRecipe;
  if (options.fresh || !job.recipe) {
    recipe = { settings: today.settings, memory: freshMemory(job.recipe, today), hasRulers: job.recipe?.hasRulers };
  } else {
    const first = { ...DEFAULT_SETTINGS, ...job.recipe.settings, ...choice };
    recipe = { ...job.recipe, settings: filedAs(today.settings, first, isOtherQueue) };
  }
  const { id, name, bytes, ownSettings, arrivalWarnings: warnings } = job;
  const settings = { ...ownSettings, ...choice };
  const reprint = { ...options, to: isOtherQueue ? queue : undefined };
  return { queue, name, source: 'reprint', reprintOf: id, reprint, bytes, recipe, settings, warnings };
}
