import { closeSync, mkdirSync, openSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planDocuments } from '../../documents/plan';
import { byDocument, type Document, type Sheet } from '../../documents/sheet';
import { pdfChunks, type PdfInfo } from '../../job/output';
import type { Settings } from '../../job/settings';
import { codeOf } from '../state/disk';
import { type Staging, temporaryName } from './protocol';

export interface WrittenDocuments {
  folder: string;
  /** The folder's inode number. */
  folderId: number;
  /** For their names. */
  template: string;
  documents: (Document & { temporary: string })[];
}

/** A file that was left behind may be a second name of a published PDF, so it is not written over. */
function openNew(file: string): number {
  try {
    return openSync(file, 'wx');
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    unlinkSync(file);
    return openSync(file, 'wx');
  }
}

async function writeFile(file: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const descriptor = openNew(file);
  try {
    for await (const chunk of chunks) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes a PDF for each document, under a temporary name. */
export async function writeDocuments(
  sheets: AsyncIterable<Sheet>,
  settings: Settings,
  staging: Staging,
  info: PdfInfo = {},
): Promise<WrittenDocuments> {
  const { folder } = staging;
  const { template } = planDocuments(settings);
  mkdirSync(folder, { recursive: true });
  const written: WrittenDocuments = { folder, folderId: statSync(folder).ino, template, documents: [] };
  for await (const { document, sheets: own } of byDocument(sheets)) {
    const temporary = temporaryName(staging, written.documents.length + 1);
    const title = [info.title, document.fields.get(settings.split)].filter(Boolean).join(' ');
    await writeFile(join(folder, temporary), pdfChunks(own, settings, { ...info, title }));
    written.documents.push({ ...document, temporary });
  }
  return written;
}
