// What there is to search in a job, folded.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { readInput } from '../../system/files';
import type { Recipe } from '../operator/spool-api';
import type { StateFolder } from '../state/folder';
import type { JobRecord } from '../state/record';
import { fold } from './fold';
import { foldedTextOf } from './page-lines';

// A stream costs a short job more than its pages do.
const STREAMED_BYTES = 1 << 20;

export function detailsOf({ id, name, sender, queue, state, reason, pdf }: JobRecord): string {
  return fold([id, name, sender, queue, state, reason, basename(pdf ?? '')].join('\n'));
}

export const hasPages = ({ recipe, pages }: JobRecord): boolean => Boolean(recipe?.forms && pages);

/** It changes when the job's pages may have. */
export function renditionOf(record: JobRecord): string {
  return hasPages(record) ? `${record.received} ${record.bytes} ${record.pages}` : '';
}

/** It stands in for page 1 of a job whose pages cannot be read. */
export const excerptOf = ({ excerpt = '' }: JobRecord): string => fold(excerpt);

/** Makes the pages again, from the job's original. */
export async function* pageTextsOf(folder: StateFolder, record: JobRecord): AsyncGenerator<string> {
  if (!hasPages(record)) return;
  // A search that the index can answer needs no emulator.
  const { sheetsWithRecipe } = require('../render/recipe') as typeof import('../render/recipe');
  const stored = record.recipe as Omit<Recipe, 'kept'>;
  // A job that was accepted once must not fail on a warning that a later version gives.
  const recipe = { ...stored, settings: { ...stored.settings, strict: false }, kept: folder.path('kept') };
  const file = folder.originalFile(record.id);
  const input = record.bytes < STREAMED_BYTES ? readFileSync(file) : readInput(file);
  for await (const page of sheetsWithRecipe(input, recipe)) yield foldedTextOf(page);
}
