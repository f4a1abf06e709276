// What the console does with forms in a child process. Arguments and results are plain data.
import type { Settings } from '../../job/settings';
import { importForm } from '../../overlay-tools/import/import-form';
import { isFormMark, type Preview, previewForm } from '../../overlay-tools/preview';
import { OverlayLibrary } from '../../overlays/library';
import { toPlacement } from '../../overlays/prepared';
import type { Alignment } from '../../overlays/record';
import type { Recipe } from '../../spool/operator/spool-api';
import { memoryOf, settingsOf } from '../../spool/render/recipe';
import type { FormView } from '../answers';
import { inputOf, type JobSource, lenient } from './job-source';
import { viewOf } from './page-view';
import { messagesOf, translated } from './translation';

export interface FormPlace {
  library: string;
  id: number;
  recipe: Recipe;
}

interface FormViewTask {
  form: FormPlace;
  /** Tried in place of the stored one. */
  alignment?: Alignment;
  data?: { content: JobSource['content']; page: number };
  grid?: boolean;
}

// Layers are in colour, and are drawn again after each nudge.
const LAYER_PIXELS = 2000;
const THUMBNAIL_PIXELS = 900;

export async function addForm(task: {
  form: FormPlace;
  name: string;
  bytes: Uint8Array;
  page?: number;
}): Promise<string[]> {
  const { library, id, recipe } = task.form;
  // The queue's paper and input format describe its jobs, not this file.
  const settings: Settings = { ...settingsOf(recipe), paper: 'auto', inputFormat: 'auto' };
  const form = await importForm(task.bytes, task.name, settings, { page: task.page });
  new OverlayLibrary(library).add(id, form, { xMm: 0, yMm: 0, scale: 1 });
  return form.notes.map(({ message }) => message);
}

function preview({ form, alignment, data, grid }: FormViewTask): Promise<Preview> {
  const { id, recipe } = form;
  const settings = settingsOf(lenient(recipe));
  const library = new OverlayLibrary(form.library);
  const lookupForm = library.lookup(settings);
  const stored = lookupForm(id);
  if (!stored) throw library.noSuchForm(id);
  return previewForm({
    form: alignment ? { ...stored, ...toPlacement(alignment) } : stored,
    id,
    settings,
    lookupForm,
    data: data && { input: inputOf(data.content), page: data.page, memory: memoryOf(recipe) },
    grid,
  });
}

export async function viewThumbnail(form: FormPlace): Promise<FormView> {
  const { page, warnings } = await preview({ form });
  const view = await viewOf([page], settingsOf(form.recipe), THUMBNAIL_PIXELS);
  return translated({ ...view, warnings }, messagesOf(warnings));
}

/** The form is a layer of its own, so that the browser can move it at once. */
export async function viewForm(task: FormViewTask): Promise<FormView> {
  const { page, warnings } = await preview(task);
  const formLayer = { ...page, marks: page.marks.filter(isFormMark) };
  const dataLayer = { ...page, marks: page.marks.filter((mark) => !isFormMark(mark)) };
  const view = await viewOf([formLayer, dataLayer], settingsOf(task.form.recipe), LAYER_PIXELS);
  return translated({ ...view, warnings }, messagesOf(warnings));
}
