// What the console does with jobs in a child process. Arguments and results are plain data.
import { pdfChunks } from '../../job/output';
import { pageOf } from '../../overlay-tools/preview';
import type { Page } from '../../page/page';
import { settingsOf } from '../../spool/render/recipe';
import { staged } from '../../system/staging';
import type { PageView, Trial } from '../answers';
import { type JobSource, openForPreview } from './job-source';
import { viewOf } from './page-view';

// A page's long side. It is well above its size on a screen, so that the browser's scaling smooths the 1-bit text.
const VIEW_PIXELS = 3000;

export async function viewPage({ source, page }: { source: JobSource; page: number }): Promise<PageView> {
  return viewOf([await pageOf(openForPreview(source), page)], settingsOf(source.recipe), VIEW_PIXELS);
}

/** Reads a whole job, for its report and its first page. */
export async function tryJob(source: JobSource): Promise<Trial> {
  const job = openForPreview(source);
  let first: Page | undefined;
  for await (const page of job.pages()) first ??= page;
  return { report: job.report(), view: first && (await viewOf([first], settingsOf(source.recipe), VIEW_PIXELS)) };
}

export async function savePdf(task: { source: JobSource; file: string; title: string }): Promise<void> {
  const { source, file, title } = task;
  const pages = openForPreview(source).pages();
  await staged((staging) => staging.write(file, pdfChunks(pages, settingsOf(source.recipe), { title })));
}
