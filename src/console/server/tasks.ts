// What the console runs in a child process. Arguments and results are plain data.
import { readInput } from '../../system/files';
import type { Report } from '../../job/job';
import { pdfChunks, rasterise } from '../../job/output';
import type { Settings } from '../../job/settings';
import { staged } from '../../system/staging';
import { OverlayLibrary } from '../../overlays/library';
import { toPlacement } from '../../overlays/prepared';
import { isFormMark, pageOf, previewForm } from '../../overlay-tools/preview';
import type { Alignment } from '../../overlays/record';
import { type Page, TWIPS_PER_INCH, TWIPS_PER_MM } from '../../page/page';
import type { Warning } from '../../page/problems';
import { encodePng } from '../../render/bitmap/png';
import type { Recipe } from '../../spool/operator/spool-api';
import { reportProgress } from '../../spool/render/protocol';
import { memoryOf, openWithRecipe, settingsOf } from '../../spool/render/recipe';
import { importForm } from '../../overlay-tools/import/import-form';

/** A job's file or bytes, with all else that decides its pages. */
export interface JobSource {
  content: string | Uint8Array;
  recipe: Recipe;
}

/** A page as PNG data URLs, which lie one over the other. */
export interface PageView {
  widthMm: number;
  heightMm: number;
  layers: string[];
}

interface FormPlace {
  library: string;
  id: number;
}

// A page's long side. It is well above its size on a screen, so that the browser's scaling smooths the 1-bit text.
const VIEW_PIXELS = 3000;
// Layers are in colour, and are drawn again after each nudge.
const LAYER_PIXELS = 2000;
const THUMBNAIL_PIXELS = 900;

/** Reading on is progress, so the time limit does not stop a job for being long. */
async function* inputOf({ content }: JobSource): AsyncGenerator<Uint8Array> {
  for await (const chunk of typeof content === 'string' ? readInput(content) : [content]) {
    reportProgress();
    yield chunk;
  }
}

/** An operator looks at a job to find out what is wrong with it, so warnings do not stop a preview. */
function lenient(recipe: Recipe): Recipe {
  return { ...recipe, settings: { ...recipe.settings, strict: false } };
}

async function viewOf(pages: Page[], settings: Settings, longSide = VIEW_PIXELS): Promise<PageView> {
  const [{ width, height }] = pages;
  const dpi = (longSide * TWIPS_PER_INCH) / Math.max(width, height);
  const layers: string[] = [];
  for await (const { pixels } of rasterise(pages, { ...settings, dpi })) {
    layers.push(`data:image/png;base64,${Buffer.from(await encodePng(pixels, dpi)).toString('base64')}`);
  }
  return { widthMm: width / TWIPS_PER_MM, heightMm: height / TWIPS_PER_MM, layers };
}

export async function viewPage({ source, page }: { source: JobSource; page: number }): Promise<PageView> {
  const job = openWithRecipe(inputOf(source), lenient(source.recipe));
  return viewOf([await pageOf(job, page)], settingsOf(source.recipe));
}

/** Reads a whole job, for its report and its first page. */
export async function tryJob(source: JobSource): Promise<{ report: Report; view?: PageView }> {
  const job = openWithRecipe(inputOf(source), lenient(source.recipe));
  let first: Page | undefined;
  for await (const page of job.pages()) first ??= page;
  return { report: job.report(), view: first && (await viewOf([first], settingsOf(source.recipe))) };
}

export async function savePdf({
  source,
  file,
  title,
}: {
  source: JobSource;
  file: string;
  title: string;
}): Promise<void> {
  const job = openWithRecipe(inputOf(source), lenient(source.recipe));
  await staged((staging) => staging.write(file, pdfChunks(job.pages(), settingsOf(source.recipe), { title })));
}

export async function addForm(
  task: FormPlace & { name: string; bytes: Uint8Array; recipe: Recipe },
): Promise<string[]> {
  // The queue's paper and input format describe its jobs, not this file.
  const settings: Settings = { ...settingsOf(task.recipe), paper: 'auto', inputFormat: 'auto' };
  const form = await importForm(task.bytes, task.name, settings);
  new OverlayLibrary(task.library).add(task.id, form, { xMm: 0, yMm: 0, scale: 1 });
  return form.notes;
}

export interface FormViewTask extends FormPlace {
  recipe: Recipe;
  /** Tried in place of the stored one. */
  alignment?: Alignment;
  data?: { content: JobSource['content']; page: number };
  grid?: boolean;
  thumbnail?: boolean;
}

/** The form is a layer of its own, so that the browser can move it at once. */
export async function viewForm(task: FormViewTask): Promise<PageView & { warnings: Warning[] }> {
  const { id, recipe, alignment, data, grid, thumbnail } = task;
  const settings = settingsOf(lenient(recipe));
  const library = new OverlayLibrary(task.library);
  const lookupForm = library.lookup(settings);
  const stored = lookupForm(id);
  if (!stored) throw library.noSuchForm(id);
  const { page, warnings } = await previewForm({
    form: { ...stored, ...(alignment && toPlacement(alignment)) },
    id,
    settings,
    lookupForm,
    data: data && { input: inputOf({ ...data, recipe }), page: data.page, memory: memoryOf(recipe) },
    grid,
  });
  if (thumbnail) return { ...(await viewOf([page], settings, THUMBNAIL_PIXELS)), warnings };
  const layers = [true, false].map((wanted) => ({
    ...page,
    marks: page.marks.filter((mark) => isFormMark(mark) === wanted),
  }));
  return { ...(await viewOf(layers, settings, LAYER_PIXELS)), warnings };
}
