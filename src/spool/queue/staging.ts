// Rendering a job into temporary files in the output folder.
import { join } from 'node:path';
import { PagesprintError } from '../../page/problems';
import type { Recipe } from '../operator/spool-api';
import { type RenderProgress, type Staging, temporaryName } from '../render/protocol';
import { SystemFailure } from '../render/renderer-pool';
import type { Rendered, RenderTask } from '../render/tasks';
import type { SharedParts } from '../service/shared-parts';
import { removeFile } from '../state/disk';
import type { JobRecord } from '../state/record';
import { statOf } from './publish';

export function stagingOf({ store }: SharedParts, { id }: JobRecord, out: string | undefined): Staging | undefined {
  return out ? { folder: out, prefix: `.pagesprint-${store.token}-${id}` } : undefined;
}

/** The last goes first, so that a crash meanwhile leaves no gap to hide the rest. */
export async function removeStaged(staging: Staging | undefined): Promise<void> {
  if (!staging) return;
  const fileOf = (number: number): string => join(staging.folder, temporaryName(staging, number));
  let count = 0;
  while (await statOf(fileOf(count + 1))) count++;
  for (; count > 0; count--) await removeFile(fileOf(count));
}

/** Throws only for a failure of the machine, or when `stop` fires. It leaves files only if it succeeds. */
export async function renderStaged(
  { store, renderers }: SharedParts,
  job: JobRecord,
  { recipe, staging, stop }: { recipe: Recipe; staging?: Staging; stop: AbortSignal },
): Promise<Rendered> {
  if (store.isFromEarlierRun(job)) await removeStaged(staging);
  const task: RenderTask = {
    original: store.folder.originalFile(job.id),
    recipe,
    staging,
    pdf: { title: job.name, date: new Date(job.received) },
  };
  const onProgress = (progress: RenderProgress): void =>
    store.showProgress(job, { stage: 'rendering', total: job.bytes, ...progress });
  try {
    const rendered = await renderers.run('renderJob', task, { signal: stop, onProgress });
    if ('failure' in rendered) await removeStaged(staging);
    return rendered;
  } catch (error) {
    await removeStaged(staging);
    if (error instanceof SystemFailure || !(error instanceof PagesprintError)) throw error;
    return { failure: error.message, warnings: [], assumed: [] };
  } finally {
    job.progress = undefined;
  }
}
