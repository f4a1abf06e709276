import { AS_OWN_FILE } from '../emulator/settings';
import type { FormLookup, StoredForm } from '../emulator/stored-form';
import { type Input, Job, type PrinterMemory } from '../job/job';
import type { Settings } from '../job/settings';
import { type Message, msg } from '../messages';
import type { Mark, Page } from '../page/page';
import { PagesprintError, type Warning } from '../page/problems';
import { hexId } from '../overlays/record';
import { gridMark } from './grid';

export interface PreviewRequest {
  form: StoredForm;
  /** Absent for a form that is not in a library. */
  id?: number;
  settings: Settings;
  /** Finds the forms that this one calls. */
  lookupForm?: FormLookup;
  /** A job, and the page of it, from 1, to lay over the form. */
  data?: { input: Input; page: number; memory?: PrinterMemory };
  grid?: boolean;
}

export interface Preview {
  page: Page;
  warnings: Warning[];
}

// Stands for a form that has no id yet. Sites number theirs from the bottom.
const SPARE_ID = 0xfe;
const FORM_FEED = 0x0c;

export const isFormMark = (mark: Mark): boolean => mark.kind === 'form';

/** The spare id would mean nothing to the reader. */
function unnumbered<Part extends Message>(part: Part): Part {
  const [spare, plain] = [msg('forms.numbered', { id: hexId(SPARE_ID) }), msg('forms.unnumbered')];
  if (part.message === spare.message) return { ...part, params: undefined, ...plain };
  const params = { ...part.params };
  for (const [name, value] of Object.entries(params)) if (typeof value === 'object') params[name] = unnumbered(value);
  return { ...part, params, message: part.message.replace(spare.message, plain.message) };
}

export async function pageOf(job: { pages(): AsyncIterable<Page> }, wanted: number): Promise<Page> {
  let count = 0;
  for await (const page of job.pages()) if (++count === wanted) return page;
  throw new PagesprintError('empty', count === 0 ? msg('jobs.noPages') : msg('jobs.endsAt', { page: count }));
}

/** Prints the form on an empty page, and finds which others it calls. */
async function printAlone(request: PreviewRequest): Promise<{ job: Job; page: Page; called: Set<number> }> {
  const { form, id = SPARE_ID, settings, lookupForm } = request;
  const called = new Set<number>();
  const lookup: FormLookup = (other) => {
    if (other === id) return form;
    called.add(other);
    return lookupForm?.(other);
  };
  // The settings that say how the data was transferred do not apply to these bytes.
  const plain = { ...AS_OWN_FILE, inputFormat: 'pages', encoding: 'shift_jis', blankPages: 'keep' } as const;
  const job = new Job(Uint8Array.of(FORM_FEED, FORM_FEED), {
    settings: { ...settings, ...plain, overlay: hexId(id) },
    lookupForm: lookup,
  });
  return { job, page: await pageOf(job, 1), called };
}

/** The form takes the place of whichever the job names or registers, and so lies just where it would in print. */
async function printUnder(
  { form, id = SPARE_ID, settings, lookupForm }: PreviewRequest,
  data: NonNullable<PreviewRequest['data']>,
  alone: { page: Page; called: Set<number> },
): Promise<{ job: Job; page: Page }> {
  const lookup: FormLookup = (other) => (alone.called.has(other) ? lookupForm?.(other) : form);
  const job = new Job(data.input, {
    settings: { ...settings, overlay: hexId(id), preferForms: 'library' },
    lookupForm: lookup,
    memory: data.memory,
  });
  const page = await pageOf(job, data.page);
  if (page.marks.some(isFormMark)) return { job, page };
  // This page of the job has no form.
  return { job, page: { ...page, marks: [...alone.page.marks, ...page.marks.filter((mark) => !isFormMark(mark))] } };
}

/** One page that shows a form, with a job's data and a grid of its columns and lines where they are asked for. */
export async function previewForm(request: PreviewRequest): Promise<Preview> {
  const alone = await printAlone(request);
  const { job, page } = request.data ? await printUnder(request, request.data, alone) : alone;
  const warnings = job.report().warnings.map((warning) => (request.id === undefined ? unnumbered(warning) : warning));
  if (!request.grid) return { page, warnings };
  return { page: { ...page, marks: [...page.marks, await gridMark(page, job.grid())] }, warnings };
}
