import { createReadStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import { withoutEnding } from '../../documents/file-name';
import type { PdfTask } from './job-tasks';
import type { TaskRunner } from './task-runner';

export const pdfNameFor = (name: string): string => `${withoutEnding(name) || 'job'}.pdf`;

export async function download(response: Response, file: string, name: string, type: string): Promise<void> {
  const { size } = await stat(file);
  response.attachment(name.replace(/[\p{Cc}\p{Cs}/\\]/gu, '_') || 'job');
  response.set({ 'Content-Type': type, 'Content-Length': String(size) });
  await pipeline(createReadStream(file), response);
}

/** The PDF is made again. The archived one may have been moved, and another job's may have taken its name. */
export async function downloadPdf(response: Response, tasks: TaskRunner, pdf: PdfTask): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'pagesprint-console-'));
  try {
    const file = join(folder, 'job.pdf');
    await tasks.run('savePdf', { pdf, file });
    await download(response, file, pdfNameFor(pdf.title), 'application/pdf');
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
