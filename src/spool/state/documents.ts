// The list of a job's PDFs. It can be long, so it lies apart from the record.
import { join } from 'node:path';
import type { JobDocument } from '../operator/spool-api';
import { DamagedFile, readJsonFile } from './disk';
import type { StateFolder } from './folder';
import type { Staged } from './outcome';
import type { JobRecord } from './record';

export interface DocumentList {
  documents: JobDocument[];
}

/** Gives undefined where the job's record says all there is to say. */
export function listOf({ folder, pdfs }: Staged): DocumentList | undefined {
  if (pdfs.length === 1 && pdfs[0].fields.length === 0) return undefined;
  const documents: JobDocument[] = [];
  let firstPage = 1;
  for (const { name = '', pages, fields } of pdfs) {
    documents.push({ file: join(folder, name), firstPage, pages, fields: Object.fromEntries(fields) });
    firstPage += pages;
  }
  return { documents };
}

export async function readDocuments(folder: StateFolder, job: JobRecord): Promise<JobDocument[]> {
  if (!job.pdf || job.outcome) return [];
  const file = folder.documentsFile(job.id);
  const list = await readJsonFile<DocumentList>(file);
  if (list) return list.documents;
  if (job.documents !== 1) throw new DamagedFile(file);
  return [{ file: job.pdf, firstPage: 1, pages: job.pages ?? 0, fields: {} }];
}
