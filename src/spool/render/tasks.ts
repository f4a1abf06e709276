// The work that the service has done in a child process.
import { closeSync, mkdirSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileProblem } from '../../system/files';
import type { Job, Report } from '../../job/job';
import { pdfChunks, type PdfInfo } from '../../job/output';
import type { Page } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import type { Recipe } from '../operator/spool-api';
import type { TextField } from '../../documents/file-name';
import type { DocumentOptions, Prepared } from '../../printers/documents';
import { KEPT_FILES } from '../state/record';
import { keepContent, keepFile, keepingLookup } from './keep';
import { reportProgress } from './protocol';
import { openWithRecipe, settingsOf } from './recipe';
import { prepareDocuments } from '../../printers/documents';

export interface RenderTask {
  original: string;
  recipe: Recipe;
  /** Absent for a queue that only prints. */
  pdf?: PdfInfo & { file: string };
  fields: TextField[];
}

export type Rendered = Pick<Report, 'warnings' | 'assumed'> &
  (
    | { failure: string }
    | {
        pages: number;
        /** The recipe that gives these pages again. */
        recipe: Omit<Recipe, 'kept'>;
        memoryAfter: string;
        /** The inode number of the PDF's folder. */
        folderId: number;
        texts: string[];
        excerpt: string;
      }
  );

export interface PrintTask extends DocumentOptions {
  original: string;
  recipe: Recipe;
}

const CHUNK_BYTES = 1 << 16;
const EXCERPT_LENGTH = 1000;

// This process has nothing else to do, and waiting on the thread pool would cost more than a short job does.
function* chunksOf(file: string): Generator<Uint8Array> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      reportProgress();
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw new PagesprintError('input', `cannot read ${file}: ${fileProblem(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

async function* pagesOf(job: Job, see: (page: Page) => void = () => {}): AsyncGenerator<Page> {
  for await (const page of job.pages()) {
    reportProgress();
    see(page);
    yield page;
  }
}

function excerptOf({ marks }: Page): string {
  const runs = marks.flatMap((mark) => (mark.kind === 'text' && !mark.decorative ? mark.text : []));
  return runs.join(' ').replace(/\s+/g, ' ').slice(0, EXCERPT_LENGTH);
}

async function writeOutput(pages: AsyncIterable<Page>, recipe: Recipe, pdf: RenderTask['pdf']): Promise<void> {
  let descriptor: number | undefined;
  try {
    if (!pdf) for await (const page of pages) void page;
    else {
      const { file, ...info } = pdf;
      for await (const chunk of pdfChunks(pages, settingsOf(recipe), info)) {
        writeFileSync((descriptor ??= openSync(file, 'wx')), chunk);
      }
    }
  } catch (error) {
    if (!(error instanceof PagesprintError && error.code === 'empty')) throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function ensureFolder(folder: string): number {
  mkdirSync(folder, { recursive: true });
  return statSync(folder).ino;
}

/** Opens a job for the first time, keeping a copy of all that it uses. */
function openAndKeep({ original, recipe: given }: RenderTask): { job: Job; recipe: Recipe } {
  if (given.forms) return { job: openWithRecipe(chunksOf(original), given), recipe: given };
  const settings = { ...given.settings };
  for (const name of KEPT_FILES) settings[name] = keepFile(given.kept, settings[name]);
  const recipe = { ...given, settings, forms: {} };
  return {
    job: openWithRecipe(chunksOf(original), recipe, { lookupForm: keepingLookup(recipe, recipe.forms) }),
    recipe,
  };
}

export async function renderJob(task: RenderTask): Promise<Rendered> {
  const { job, recipe } = openAndKeep(task);
  const folderId = task.pdf ? ensureFolder(dirname(task.pdf.file)) : 0;
  let excerpt: string | undefined;
  let failure: string | undefined;
  try {
    const pages = pagesOf(job, (page) => (excerpt ??= excerptOf(page)));
    await writeOutput(pages, recipe, task.pdf);
  } catch (error) {
    if (!(error instanceof PagesprintError)) throw error;
    failure = error.message;
  }
  const { pages, warnings, assumed } = job.report();
  if (pages === 0 && !job.commandsOnly) failure ??= 'the job is empty: it has nothing to print';
  if (failure) return { warnings, assumed, failure };
  const { kept, ...stored } = recipe;
  const memoryAfter = keepContent(kept, 'memory', JSON.stringify(job.memory()));
  const texts = task.fields.map((field) => job.textAt(...field));
  return { warnings, assumed, pages, recipe: stored, memoryAfter, folderId, texts, excerpt: excerpt ?? '' };
}

export function preparePrinting({ original, recipe, ...options }: PrintTask): Promise<Prepared> {
  return prepareDocuments(pagesOf(openWithRecipe(chunksOf(original), recipe)), settingsOf(recipe), options);
}
