// The library's whole public face. What is exported here is kept in every later release.
import type { Writable } from 'node:stream';
import type { Input, Report } from './job/job';
import * as output from './job/output';
import { resolveSettings, type Settings } from './job/settings';
import { openJob } from './job/open-job';
import type { Page } from './page/page';

export type { Assumption } from './page/report';
export type { Mark, Page } from './page/page';
export { PagesprintError, type Warning } from './page/problems';
export type { Input, Report };

/** The command line's settings, in camel case: `--char-mode` is `charMode`. */
export type Options = Partial<Settings>;

/** A job's pages, to be read once. They come as they are finished. */
export interface PageReader extends AsyncIterable<Page> {
  /** What has been read so far. It is complete once the last page is taken. */
  report(): Report;
}

export function readPages(input: Input, options: Options = {}): PageReader {
  const job = openJob(input, resolveSettings(options));
  return { [Symbol.asyncIterator]: () => job.pages(), report: () => job.report() };
}

/** Gives a job's PDF in memory. */
export async function renderPdf(input: Input, options: Options = {}): Promise<Report & { pdf: Uint8Array }> {
  const pages = readPages(input, options);
  const chunks: Uint8Array[] = [];
  for await (const chunk of output.pdfChunks(pages, resolveSettings(options))) chunks.push(chunk);
  return { pdf: Buffer.concat(chunks), ...pages.report() };
}

/** Streams a job's PDF, in level memory and at the pace of `out`, which is left open. */
export async function writePdf(input: Input, out: Writable, options: Options = {}): Promise<Report> {
  const pages = readPages(input, options);
  await output.writePdf(pages, out, resolveSettings(options));
  return pages.report();
}
