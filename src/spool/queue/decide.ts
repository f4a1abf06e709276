// What becomes of a job that has been rendered. Nothing here touches the disk.
import { fillTemplate, parseTemplate } from '../../documents/file-name';
import type { QueueConfig } from '../config/load';
import type { JobState, Recipe } from '../operator/spool-api';
import type { Rendered, RenderedPages } from '../render/tasks';
import type { Outcome, Staged, StagedPdf } from '../state/outcome';
import { isFromHost, type JobRecord } from '../state/record';
import type { CarriedState } from './carried-state';
import { storable } from './recipes';

interface Circumstances {
  config: QueueConfig;
  state: CarriedState;
  /** What the job was rendered with. */
  recipe: Recipe;
}

function passMemoryOn(job: JobRecord, memoryAfter: string, { config, state, recipe }: Circumstances): void {
  if (!config.keepState) return state.remember(undefined);
  // A job that comes out of turn must not undo what later jobs have set.
  const isInTurn = isFromHost(job) && !recipe.forms && recipe.memory === state.latest.memory;
  if (isInTurn) state.remember(memoryAfter);
  else if (!recipe.forms) job.wasOutOfTurn = true;
}

/** A plain reprint, as after a jam, would double the amounts in the index. */
function getsIndexRows(job: JobRecord): boolean {
  return isFromHost(job) || Boolean(job.reprint?.fresh || job.reprint?.to);
}

function stage(job: JobRecord, { files }: RenderedPages, { config, state }: Circumstances): Staged | undefined {
  if (!files) return undefined;
  const { folder, folderId, template, documents } = files;
  if (parseTemplate(template)?.counts) job.counter ??= state.count(documents.length);
  const { id, name, queue, counter = 0 } = job;
  const facts = { id, name, queue, received: new Date(job.received) };
  const pdfs = documents.map(({ temporary, sheets, fields, texts }, index): StagedPdf => {
    const stem = fillTemplate(template, { ...facts, counter: counter + index, fields, texts });
    return { temporary, stem, pages: sheets, fields: [...fields] };
  });
  const isIndexed = config.settings.index && getsIndexRows(job);
  return { folder, folderId, pdfs, index: isIndexed ? config.settings.index : undefined };
}

function stateOnceDelivered(job: JobRecord, pages: number, { printer, holdOver }: QueueConfig): JobState {
  if (!printer) return 'done';
  if (holdOver === undefined || pages <= holdOver) return 'printing';
  job.reason = `the job has ${pages} pages, which is more than ${holdOver} (--hold-over); release it to print it`;
  return 'held';
}

/** Notes the result in the job, and moves the queue's state on. */
export function decide(job: JobRecord, rendered: Rendered, circumstances: Circumstances): Outcome {
  const { config, state, recipe } = circumstances;
  job.warnings = [...(job.arrivalWarnings ?? []), ...rendered.warnings];
  job.assumed = rendered.assumed;
  if ('failure' in rendered) {
    job.reason = rendered.failure;
    job.recipe = storable(recipe);
    return { state: 'failed', queue: state.latest };
  }
  job.pages = rendered.pages;
  job.recipe = storable(rendered.recipe);
  job.excerpt = rendered.excerpt;
  passMemoryOn(job, rendered.memoryAfter, circumstances);
  if (rendered.pages === 0) return { state: 'done', queue: state.latest };
  const staged = stage(job, rendered, circumstances);
  return { state: stateOnceDelivered(job, rendered.pages, config), queue: state.latest, staged };
}
