// The library's whole public face. What is exported here is kept in every later release.
import type { Writable } from 'node:stream';
import { msg } from './messages';
import { type IndexEntry, listed, type ListedDocument } from './documents/index-csv';
import { DocumentFolder, withIndex } from './job/document-folder';
import { type Input, openJob, type Report } from './job/job';
import { JobSheets } from './job/job-sheets';
import * as output from './job/output';
import { resolveSettings, type Settings } from './job/settings';
import type { Page } from './page/page';
import { mistake } from './page/problems';
import { publicReport } from './page/report';

export type { PublicAssumption as Assumption, PublicWarning as Warning } from './page/report';
export type { Mark, Page } from './page/page';
export { PagesprintError } from './page/problems';
export type { Input, ListedDocument, Report };

/** The command line's settings, in camel case: `--char-mode` is `charMode`. */
export type Options = Partial<Settings>;

/** A job's pages, to be read once. They come as they are finished. */
export interface PageReader extends AsyncIterable<Page> {
  /** What has been read so far. It is complete once the last page is taken. */
  report(): Report;
}

function openSheets(input: Input, settings: Settings): JobSheets {
  return new JobSheets(openJob(input, settings), settings);
}

function settingsForOnePdf(options: Options): Settings {
  const settings = resolveSettings(options);
  if (!settings.split && !settings.index) return settings;
  throw mistake(msg('jobs.severalFiles'));
}

async function* plainPages(sheets: JobSheets): AsyncGenerator<Page> {
  for await (const { width, height, marks, duplex } of sheets) {
    yield duplex ? { width, height, marks, duplex } : { width, height, marks };
  }
}

export function readPages(input: Input, options: Options = {}): PageReader {
  const sheets = openSheets(input, resolveSettings(options));
  return { [Symbol.asyncIterator]: () => plainPages(sheets), report: () => publicReport(sheets.report()) };
}

/** Gives a job's PDF in memory. */
export async function renderPdf(input: Input, options: Options = {}): Promise<Report & { pdf: Uint8Array }> {
  const settings = settingsForOnePdf(options);
  const sheets = openSheets(input, settings);
  const chunks: Uint8Array[] = [];
  for await (const chunk of output.pdfChunks(sheets, settings)) chunks.push(chunk);
  return { pdf: Buffer.concat(chunks), ...publicReport(sheets.report()) };
}

/** Streams a job's PDF, in level memory and at the pace of `out`, which is left open. */
export async function writePdf(input: Input, out: Writable, options: Options = {}): Promise<Report> {
  const settings = settingsForOnePdf(options);
  const sheets = openSheets(input, settings);
  await output.writePdf(sheets, out, settings);
  return publicReport(sheets.report());
}

/** Writes a PDF for each of a job's documents into a folder, and the index if `options.index` names one. */
export async function writeDocuments(
  input: Input,
  folder: string,
  options: Options = {},
): Promise<Report & { documents: ListedDocument[] }> {
  const settings = resolveSettings(options);
  const sheets = openSheets(input, settings);
  const documents = new DocumentFolder(folder, settings);
  let entries: IndexEntry[] = [];
  await withIndex(settings, async (outer) => (entries = await documents.add('job', sheets, outer)));
  return { ...publicReport(sheets.report()), documents: entries.map(listed) };
}
