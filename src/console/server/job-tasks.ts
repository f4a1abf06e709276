// What the console does with the spool's jobs in a child process. Arguments and results are plain data.
import { pdfChunks, type PdfInfo } from '../../job/output';
import type { Page } from '../../page/page';
import type { JobDocument } from '../../spool/model/document';
import { settingsOf } from '../../spool/store/open-job';
import { hitBoxes } from '../../spool/search/hit-boxes';
import { staged } from '../../system/staging';
import type { PageView } from '../answers';
import { type JobSource, sheetAt, sheetsFor } from './job-source';
import { inMm, viewOf } from './page-view';

export interface PdfTask {
  source: JobSource;
  info: PdfInfo;
  /** Only this one of the job's documents. */
  document?: JobDocument;
}

export async function viewPage(task: { source: JobSource; page: number; search?: string }): Promise<PageView> {
  const page = await sheetAt(task.source, task.page);
  const highlights = task.search ? hitBoxes(page, task.search).map(inMm) : undefined;
  return { ...(await viewOf([page], settingsOf(task.source.ticket))), highlights };
}

async function* pagesOf({ firstPage, pages }: JobDocument, sheets: AsyncIterable<Page>): AsyncGenerator<Page> {
  let number = 0;
  for await (const sheet of sheets) {
    if (++number >= firstPage) yield sheet;
    if (number === firstPage + pages - 1) return;
  }
}

export async function savePdf({ pdf, file }: { pdf: PdfTask; file: string }): Promise<void> {
  const { source, info, document } = pdf;
  const sheets = sheetsFor(source);
  const chunks = pdfChunks(document ? pagesOf(document, sheets) : sheets, settingsOf(source.ticket), info);
  await staged((staging) => staging.write(file, chunks));
}
