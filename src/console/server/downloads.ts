import { createReadStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import { withoutEnding } from '../../documents/file-name';
import type { JobDocument } from '../../spool/model/document';
import type { Job } from '../../spool/model/job';
import type { Operations } from '../../spool/operations/operations';
import { archivedPdf } from '../../spool/store/archived';
import type { Caller } from './access';
import type { JobSource } from './job-source';
import type { PdfTask } from './job-tasks';
import type { TaskRunner } from './task-runner';

export const pdfNameFor = (name: string): string => `${withoutEnding(name) || 'job'}.pdf`;

export function sourceOfJob(spool: Operations, job: Job): JobSource & { content: string } {
  const { file, ticket } = spool.original(job);
  return { content: file, ticket };
}

export async function download(response: Response, file: string, name: string, type: string): Promise<void> {
  const { size } = await stat(file);
  response.attachment(name.replace(/[\p{Cc}\p{Cs}/\\]/gu, '_') || 'job');
  response.set({ 'Content-Type': type, 'Content-Length': String(size) });
  await pipeline(createReadStream(file), response);
}

/** Makes a PDF for this one download. */
export async function downloadNew(response: Response, tasks: TaskRunner, pdf: PdfTask, name: string): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'pagesprint-console-'));
  try {
    const file = join(folder, 'job.pdf');
    await tasks.run('savePdf', { pdf, file });
    await download(response, file, name, 'application/pdf');
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The archived bytes, or else a copy that says so in its name. With no document, it is all of the job's pages. */
export async function downloadPdf(
  spool: Operations,
  tasks: TaskRunner,
  { response, caller }: { response: Response; caller: Caller },
  job: Job,
  document?: JobDocument,
): Promise<void> {
  const archived = document && (await archivedPdf(spool.store, document));
  const isCopy = Boolean(document?.file) && !archived;
  const own = document?.file ? basename(document.file) : pdfNameFor(job.name);
  const name = (document?.voided ? 'void_' : '') + (isCopy ? own.replace(/\.pdf$/, '_copy.pdf') : own);
  spool.record({ action: 'download', queue: job.queue, job: job.id, document: document?.id, detail: name }, caller.by);
  if (archived) return download(response, archived, name, 'application/pdf');
  if (isCopy) response.set('Pagesprint-Notice', 'the archived file is gone or changed, and this is a copy');
  const pdf = { source: sourceOfJob(spool, job), info: { title: job.name, date: new Date(job.received) }, document };
  await downloadNew(response, tasks, pdf, name);
}
