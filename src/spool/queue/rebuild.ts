// A queue's file holds nothing that its jobs' records cannot tell again.
import { PagesprintError } from '../../page/problems';
import type { SharedParts } from '../service/shared-parts';
import type { Controls } from '../state/controls';
import { DamagedFile, readJsonFile } from '../state/disk';
import type { QueueState } from '../state/outcome';
import { isFromHost, type JobRecord, type StoredRecipe } from '../state/record';

async function memoryLeftBy(
  { store, renderers }: SharedParts,
  id: number,
  recipe: StoredRecipe,
): Promise<string | undefined> {
  const task = { original: store.folder.originalFile(id), recipe: { ...recipe, kept: store.folder.path('kept') } };
  try {
    const rendered = await renderers.run('renderJob', task);
    return 'failure' in rendered ? recipe.memory : rendered.memoryAfter;
  } catch (error) {
    if (error instanceof PagesprintError) return recipe.memory;
    throw error;
  }
}

async function rebuild(context: SharedParts, queue: string, { history }: Controls): Promise<QueueState> {
  const lastReset = history.findLast(({ event }) => event === 'reset')?.time ?? '';
  let counter = 0;
  let lastInTurn: JobRecord | undefined;
  for await (const job of context.store.folder.find({ queue })) {
    if (job.counter !== undefined) counter = Math.max(counter, job.counter + (job.documents ?? 1) - 1);
    if (job.recipe?.forms && isFromHost(job) && !job.wasOutOfTurn) lastInTurn ??= job;
  }
  if (!lastInTurn?.recipe || lastInTurn.received < lastReset) return { revision: 0, counter };
  return { revision: 0, counter, memory: await memoryLeftBy(context, lastInTurn.id, lastInTurn.recipe) };
}

export async function readQueueState(context: SharedParts, queue: string, controls: Controls): Promise<QueueState> {
  const { store, log } = context;
  const file = store.folder.queueFile(queue);
  try {
    return (await readJsonFile<QueueState>(file)) ?? { revision: 0, counter: 0 };
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
    const state = await rebuild(context, queue, controls);
    await store.write([[file, state]]);
    log.warn({ queue }, `${error.message}; its printer memory and counter were rebuilt from the jobs that are kept`);
    return state;
  }
}
