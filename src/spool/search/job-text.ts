// What there is to search in a job, folded.
import { basename } from 'node:path';
import { readInput } from '../../system/files';
import { hasPages, type Job } from '../model/job';
import { lenient, type StoredTicket } from '../model/ticket';
import { digest } from '../store/blobs';
import type { StoreReader } from '../store/reader';
import { fold } from './fold';
import { foldedTextOf } from './page-lines';

export function detailsOf({ id, name, sender, queue, state, reason, pdf }: Job): string {
  return fold([id, name, sender, queue, state, reason?.message, basename(pdf ?? '')].join('\n'));
}

/** It changes when the job's pages may have, and differs for another job with the same id. */
export function fingerprintOf(job: Job): string {
  return hasPages(job) ? digest(JSON.stringify([job.received, job.bytes, job.pages, job.ticket])) : '';
}

/** It stands in for page 1 of a job whose pages cannot be read. */
export const excerptOf = ({ excerpt = '' }: Job): string => fold(excerpt);

/** Makes the pages again, from the job's original. */
export async function* pageTextsOf(store: StoreReader, job: Job): AsyncGenerator<string> {
  if (!hasPages(job)) return;
  // A search that the index can answer needs no emulator.
  const { sheetsWithTicket } = require('../store/open-job') as typeof import('../store/open-job');
  const ticket = lenient(store.withBlobs(job.ticket as StoredTicket));
  const input = readInput(store.folder.originalFile(job.id));
  for await (const page of sheetsWithTicket(input, ticket)) yield foldedTextOf(page);
}
