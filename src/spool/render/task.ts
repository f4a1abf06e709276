// Rendering one job. This runs in a child process.
import { closeSync, openSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readField } from '../../documents/fields';
import { unspacedText } from '../../documents/host-text';
import { planDocuments } from '../../documents/plan';
import { byDocument, type Sheet } from '../../documents/sheet';
import type { OnPage } from '../../documents/stage';
import { pdfChunks, type PdfInfo } from '../../job/output';
import type { Settings } from '../../job/settings';
import { type Message, messageOf, msg } from '../../messages';
import type { Page } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import type { Notes } from '../../page/report';
import type { NewDocument } from '../model/document';
import type { JobTicket } from '../model/ticket';
import { Reading } from '../runtime/child';
import { newPdfHash } from '../store/archived';
import { digest as digestOf, putMemory } from '../store/blobs';
import { codeOf } from '../store/disk';
import { openAndRecord, settingsOf, sheetsOfJob } from '../store/open-job';
import { type Staging, temporaryName } from './staging';

export interface RenderTask {
  original: string;
  ticket: JobTicket;
  /** Absent for a queue that only prints. */
  staging?: Staging;
  pdf: PdfInfo;
  /** The field that says whom a page is mailed to. */
  mailKey?: string;
}

export interface KeyedPage {
  key: string;
  /** Of its text alone, so that it is the same when a host sends it again, on any form. */
  digest: string;
}

export interface Written {
  folder: string;
  /** The folder's inode number. */
  folderId: number | string;
  /** For their names. */
  template: string;
}

export interface RenderedDocument extends Omit<NewDocument, 'file' | 'status'> {
  /** For its name. */
  texts: string[];
  isCut?: boolean;
  /** Absent in a queue that only prints. */
  temporary?: string;
  keyedPages?: KeyedPage[];
}

export interface RenderedPages {
  pages: number;
  /** The ticket that gives these pages again. */
  ticket: JobTicket;
  memoryAfter: string;
  excerpt: string;
  documents: RenderedDocument[];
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

/** Gives the digest of the bytes. */
async function writePdf(file: string, chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const [descriptor, hash] = [openNew(file), newPdfHash()];
  try {
    for await (const chunk of chunks) {
      writeFileSync(descriptor, chunk);
      hash.update(chunk);
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('base64url');
}

function folderIdOf(folder: string): Written['folderId'] {
  const { ino } = statSync(folder, { bigint: true });
  return ino > Number.MAX_SAFE_INTEGER ? String(ino) : Number(ino);
}

/** With `staging`, it writes a PDF for each document, under a temporary name. */
async function makeDocuments(
  sheets: AsyncIterable<Sheet>,
  settings: Settings,
  { staging, pdf }: RenderTask,
  keyed: KeyedPage[][],
): Promise<Pick<RenderedPages, 'documents' | 'written'>> {
  const { template } = planDocuments(settings);
  const written = staging && { folder: staging.folder, folderId: folderIdOf(staging.folder), template };
  const documents: RenderedDocument[] = [];
  let firstPage = 1;
  for await (const { document, sheets: own } of byDocument(sheets)) {
    let temporary: string | undefined;
    let digest: string | undefined;
    if (staging) {
      temporary = temporaryName(staging, documents.length + 1);
      const title = [pdf.title, document.fields.get(settings.split)].filter(Boolean).join(' ');
      digest = await writePdf(join(staging.folder, temporary), pdfChunks(own, settings, { ...pdf, title }));
    } else for await (const sheet of own) void sheet;
    const { number, sheets: pages, fields, texts, isCut } = document;
    documents.push({
      firstPage,
      pages,
      fields: [...fields],
      texts,
      isCut,
      temporary,
      digest,
      keyedPages: keyed[number - 1],
    });
    firstPage += pages;
  }
  return { documents, written };
}

/** Gathers each document's pages in `found`, by the document's place in the job. */
function keyReader(settings: Settings, mailKey: string | undefined, found: KeyedPage[][]): OnPage | undefined {
  const { fields, conventions } = planDocuments(settings);
  const field = fields.find(({ name }) => name === mailKey);
  if (!field) return undefined;
  return (page, { number }) =>
    (found[number - 1] ??= []).push({
      key: readField(page, field, conventions).value,
      digest: digestOf(unspacedText(page)),
    });
}

export async function renderJob(task: RenderTask): Promise<Rendered> {
  const reading = new Reading();
  const { job, ticket } = openAndRecord(reading.chunks(task.original), task.ticket);
  let excerpt: string | undefined;
  let made: Pick<RenderedPages, 'documents' | 'written'> = { documents: [] };
  let failure: Message | undefined;
  try {
    const [settings, keyed] = [settingsOf(ticket), [] as KeyedPage[][]];
    const all = sheetsOfJob(job, ticket, keyReader(settings, task.mailKey, keyed));
    const sheets = reading.pagesOf(all, (sheet) => (excerpt ??= excerptOf(sheet)));
    made = await makeDocuments(sheets, settings, task, keyed);
  } catch (error) {
    if (!(error instanceof PagesprintError)) throw error;
    failure = messageOf(error);
  }
  const { pages, warnings, assumed } = job.report();
  if (pages === 0 && !job.commandsOnly) failure ??= msg('service.emptyJob');
  if (failure) return { warnings, assumed, failure };
  const memoryAfter = putMemory(ticket.blobs, job.memory());
  return { warnings, assumed, pages: reading.pages, ticket, memoryAfter, excerpt: excerpt ?? '', ...made };
}
