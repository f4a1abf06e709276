// Other programs move and change archived PDFs, and a later job may then take the name.
import { createHash, type Hash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type JobDocument, pathOfPdf } from '../model/document';
import { unlessAbsent } from './disk';
import type { StoreReader } from './reader';

export const newPdfHash = (): Hash => createHash('sha256');

/** Whether a file has the bytes that the document got. Of an older document, only that it is a PDF can be checked. */
export async function holdsDocument(file: string, { digest }: JobDocument): Promise<boolean> {
  const hash = newPdfHash();
  try {
    for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) {
      if (!digest) return chunk.toString('latin1', 0, 5) === '%PDF-';
      hash.update(chunk);
    }
  } catch (error) {
    unlessAbsent(error);
  }
  return hash.digest('base64url') === digest;
}

/** The path of the document's own PDF, unless that is gone or has been changed. */
export async function archivedPdf(store: StoreReader, document: JobDocument): Promise<string | undefined> {
  const file = pathOfPdf(document);
  if (!file) return undefined;
  const isNameTaken = file === document.file && store.documentsNamed(file).some((id) => id > document.id);
  return !isNameTaken && (await holdsDocument(file, document)) ? file : undefined;
}
