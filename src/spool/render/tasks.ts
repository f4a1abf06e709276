// The work that the service has done in a child process.
import { closeSync, openSync, readSync } from 'node:fs';
import type { Sheet } from '../../documents/sheet';
import { withBlankBacks } from '../../documents/two-sided';
import type { Job, Report } from '../../job/job';
import type { PdfInfo } from '../../job/output';
import type { Page } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import { type DocumentOptions, type Prepared, prepareDocuments } from '../../printers/documents';
import { fileProblem } from '../../system/files';
import type { Recipe } from '../operator/spool-api';
import { KEPT_FILES } from '../state/record';
import { keepContent, keepFile, keepingLookup } from './keep';
import { type RenderProgress, reportProgress, type Staging } from './protocol';
import { openWithRecipe, settingsOf, sheetsOfJob } from './recipe';
import { writeDocuments, type WrittenDocuments } from './write-documents';

export interface RenderTask {
  original: string;
  recipe: Recipe;
  /** Absent for a queue that only prints. */
  staging?: Staging;
  pdf?: PdfInfo;
}

export interface RenderedPages {
  pages: number;
  /** The recipe that gives these pages again. */
  recipe: Recipe;
  memoryAfter: string;
  excerpt: string;
  files?: WrittenDocuments;
}

export type Rendered = Pick<Report, 'warnings' | 'assumed'> & ({ failure: string } | RenderedPages);

export interface PrintTask extends DocumentOptions {
  original: string;
  recipe: Recipe;
}

const CHUNK_BYTES = 1 << 16;
const EXCERPT_LENGTH = 1000;

function excerptOf({ marks }: Page): string {
  const runs = marks.flatMap((mark) => (mark.kind === 'text' && !mark.decorative ? mark.text : []));
  return runs.join(' ').replace(/\s+/g, ' ').slice(0, EXCERPT_LENGTH);
}

/** One pass over a job's bytes, which tells the service how far it has come. */
class Reading {
  readonly progress: RenderProgress = { done: 0, pages: 0 };
  excerpt = '';

  // This process has nothing else to do, and waiting on the thread pool would cost more than a short job does.
  *chunks(file: string): Generator<Uint8Array> {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(file, 'r');
      for (;;) {
        const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
        const length = readSync(descriptor, chunk);
        if (length === 0) return;
        reportProgress(this.progress);
        yield chunk.subarray(0, length);
        this.progress.done += length;
      }
    } catch (error) {
      throw new PagesprintError('input', `cannot read ${file}: ${fileProblem(error)}`);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  async *sheets(job: Job, recipe: Recipe): AsyncGenerator<Sheet> {
    for await (const sheet of sheetsOfJob(job, recipe)) {
      if (this.progress.pages++ === 0) this.excerpt = excerptOf(sheet);
      reportProgress(this.progress);
      yield sheet;
    }
  }
}

/** Opens a job for the first time, keeping a copy of all that it uses. */
function openAndKeep(input: Iterable<Uint8Array>, given: Recipe): { job: Job; recipe: Recipe } {
  if (given.forms) return { job: openWithRecipe(input, given), recipe: given };
  const settings = { ...given.settings };
  for (const name of KEPT_FILES) settings[name] = keepFile(given.kept, settings[name]);
  const recipe = { ...given, settings, forms: {} };
  return { job: openWithRecipe(input, recipe, { lookupForm: keepingLookup(recipe, recipe.forms) }), recipe };
}

export async function renderJob({ original, recipe: given, staging, pdf }: RenderTask): Promise<Rendered> {
  const reading = new Reading();
  const { job, recipe } = openAndKeep(reading.chunks(original), given);
  let files: WrittenDocuments | undefined;
  let failure: string | undefined;
  try {
    const sheets = reading.sheets(job, recipe);
    if (staging) files = await writeDocuments(sheets, settingsOf(recipe), staging, pdf);
    else for await (const sheet of sheets) void sheet;
  } catch (error) {
    if (!(error instanceof PagesprintError)) throw error;
    failure = error.message;
  }
  const { pages, warnings, assumed } = job.report();
  if (pages === 0 && !job.commandsOnly) failure ??= 'the job is empty: it has nothing to print';
  if (failure) return { warnings, assumed, failure };
  const memoryAfter = keepContent(recipe.kept, 'memory', JSON.stringify(job.memory()));
  return { warnings, assumed, pages: reading.progress.pages, recipe, memoryAfter, excerpt: reading.excerpt, files };
}

export function preparePrinting({ original, recipe, ...options }: PrintTask): Promise<Prepared> {
  const reading = new Reading();
  const sheets = reading.sheets(openWithRecipe(reading.chunks(original), recipe), recipe);
  return prepareDocuments(withBlankBacks(sheets, options.duplex), settingsOf(recipe), options);
}
