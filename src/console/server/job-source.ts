import { pageOf } from '../../overlay-tools/preview';
import type { Page } from '../../page/page';
import type { Recipe } from '../../spool/operator/spool-api';
import { reportProgress } from '../../spool/render/protocol';
import { sheetsWithRecipe } from '../../spool/render/recipe';
import { readInput } from '../../system/files';

/** A job's file or bytes, with all else that decides its pages. */
export interface JobSource {
  content: string | Uint8Array;
  recipe: Recipe;
}

/** Reading on is progress, so the time limit does not stop a job for being long. */
export async function* inputOf(content: JobSource['content']): AsyncGenerator<Uint8Array> {
  const chunks = typeof content === 'string' ? readInput(content) : [content];
  for await (const chunk of chunks) {
    reportProgress();
    yield chunk;
  }
}

/** An operator looks at a job to find out what is wrong with it, so warnings do not stop a preview. */
export function lenient(recipe: Recipe): Recipe {
  return { ...recipe, settings: { ...recipe.settings, strict: false } };
}

/** A job's pages as they are delivered. */
export function sheetsFor({ content, recipe }: JobSource): AsyncIterable<Page> {
  return sheetsWithRecipe(inputOf(content), lenient(recipe));
}

export function sheetAt(source: JobSource, page: number): Promise<Page> {
  return pageOf({ pages: () => sheetsFor(source) }, page);
}
