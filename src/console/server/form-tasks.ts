// What the console does with forms in a child process. Arguments and results are plain data.
import type { Settings } from '../../job/settings';
import type { Message } from '../../messages';
import { importForm } from '../../overlay-tools/import/import-form';
import { isFormMark, type Preview, previewForm } from '../../overlay-tools/preview';
import { OverlayLibrary } from '../../overlays/library';
import { toPlacement } from '../../overlays/prepared';
import type { Alignment } from '../../overlays/record';
import { publicWarning } from '../../page/report';
import { type JobTicket, lenient } from '../../spool/model/ticket';
import { readMemory } from '../../spool/store/blobs';
import { settingsOf } from '../../spool/store/open-job';
import type { FormView } from '../answers';
import { inputOf, type JobSource } from './job-source';
import { viewOf } from './page-view';
import { translated } from './translation';

export interface FormPlace {
  library: string;
  id: number;
  ticket: JobTicket;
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
}): Promise<Message[]> {
  const { library, id, ticket } = task.form;
  // The queue's paper and input format describe its jobs, not this file.
  const settings: Settings = { ...settingsOf(ticket), paper: 'auto', inputFormat: 'auto' };
  const form = await importForm(task.bytes, task.name, settings, { page: task.page });
  new OverlayLibrary(library).add(id, form, { xMm: 0, yMm: 0, scale: 1 });
  return form.notes;
}

function preview({ form, alignment, data, grid }: FormViewTask): Promise<Preview> {
  const { id, ticket } = form;
  const settings = settingsOf(lenient(ticket));
  const library = new OverlayLibrary(form.library);
  const lookupForm = library.lookup(settings);
  const stored = lookupForm(id);
  if (!stored) throw library.noSuchForm(id);
  return previewForm({
    form: alignment ? { ...stored, ...toPlacement(alignment) } : stored,
    id,
    settings,
    lookupForm,
    data: data && { input: inputOf(data.content), page: data.page, memory: readMemory(ticket) },
    grid,
  });
}

export async function viewThumbnail(form: FormPlace): Promise<FormView> {
  const { page, warnings } = await preview({ form });
  const view = await viewOf([page], settingsOf(form.ticket), THUMBNAIL_PIXELS);
  return translated({ ...view, warnings: warnings.map(publicWarning) }, warnings);
}

/** The form is a layer of its own, so that the browser can move it at once. */
export async function viewForm(task: FormViewTask): Promise<FormView> {
  const { page, warnings } = await preview(task);
  const formLayer = { ...page, marks: page.marks.filter(isFormMark) };
  const dataLayer = { ...page, marks: page.marks.filter((mark) => !isFormMark(mark)) };
  const view = await viewOf([formLayer, dataLayer], settingsOf(task.form.ticket), LAYER_PIXELS);
  return translated({ ...view, warnings: warnings.map(publicWarning) }, warnings);
}
