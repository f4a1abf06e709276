// Rendering one job. This runs in a child process.
import { closeSync, openSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planDocuments } from '../../documents/plan';
import { byDocument, type Document, type Sheet } from '../../documents/sheet';
import { pdfChunks, type PdfInfo } from '../../job/output';
import type { Settings } from '../../job/settings';
import { type Message, messageOf, msg } from '../../messages';
import type { Page } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import type { Notes } from '../../page/report';
import type { JobTicket } from '../model/ticket';
import { Reading } from '../runtime/child';
import { putMemory } from '../store/blobs';
import { codeOf } from '../store/disk';
import { openAndRecord, settingsOf, sheetsOfJob } from '../store/open-job';
import { type Staging, temporaryName } from './staging';

export interface RenderTask {
  original: string;
  ticket: JobTicket;
  /** Absent for a queue that only prints. */
  staging?: Staging;
  pdf: PdfInfo;
}

export interface Written {
  folder: string;
  /** The folder's inode number. */
  folderId: number;
  /** For their names. */
  template: string;
  documents: (Document & { temporary: string })[];
}

export interface RenderedPages {
  pages: number;
  /** The ticket that gives these pages again. */
  ticket: JobTicket;
  memoryAfter: string;
  excerpt: string;
  written?: Written;
}

export type Rendered = Notes & ({ failure: Message } | RenderedPages);

const EXCERPT_LENGTH = 1000;

function excerptOf({ marks }: Page): string {
  const runs = marks.flatMap((mark) => (mark.kind === 'text' && !mark.decorative ? mark.text : []));
  return runs.join(' ').replace(/\s+/g, ' ').slice(0, EXCERPT_LENGTH);
}

/** A file that a crash left behind may be a hard link to a published PDF, so it is not written over. */
function openNew(file: string): number {
  try {
    return openSync(file, 'wx');
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    unlinkSync(file);
    return openSync(file, 'wx');
  }
}

/** Writes a PDF for each document, under a temporary name. */
async function writeDocuments(
  sheets: AsyncIterable<Sheet>,
  settings: Settings,
  staging: Staging,
  info: PdfInfo,
): Promise<Written> {
  const { folder } = staging;
  const documents: Written['documents'] = [];
  const folderId = statSync(folder).ino;
  for await (const { document, sheets: own } of byDocument(sheets)) {
    const temporary = temporaryName(staging, documents.length + 1);
    const title = [info.title, document.fields.get(settings.split)].filter(Boolean).join(' ');
    const descriptor = openNew(join(folder, temporary));
    try {
      for await (const chunk of pdfChunks(own, settings, { ...info, title })) writeFileSync(descriptor, chunk);
    } finally {
      closeSync(descriptor);
    }
    documents.push({ ...document, temporary });
  }
  return { folder, folderId, template: planDocuments(settings).template, documents };
}

export async function renderJob({ original, ticket: given, staging, pdf }: RenderTask): Promise<Rendered> {
  const reading = new Reading();
  const { job, ticket } = openAndRecord(reading.chunks(original), given);
  let excerpt: string | undefined;
  let written: Written | undefined;
  let failure: Message | undefined;
  try {
    const sheets = reading.pagesOf(sheetsOfJob(job, ticket), (sheet) => (excerpt ??= excerptOf(sheet)));
    if (staging) written = await writeDocuments(sheets, settingsOf(ticket), staging, pdf);
    else for await (const sheet of sheets) void sheet;
  } catch (error) {
    if (!(error instanceof PagesprintError)) throw error;
    failure = messageOf(error);
  }
  const { pages, warnings, assumed } = job.report();
  if (pages === 0 && !job.commandsOnly) failure ??= msg('service.emptyJob');
  if (failure) return { warnings, assumed, failure };
  const memoryAfter = putMemory(ticket.blobs, job.memory());
  return { warnings, assumed, pages: reading.pages, ticket, memoryAfter, excerpt: excerpt ?? '', written };
}
