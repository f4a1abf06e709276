import { pageOf } from '../../overlay-tools/preview';
import type { Page } from '../../page/page';
import { type JobTicket, lenient } from '../../spool/model/ticket';
import { reportProgress } from '../../spool/runtime/child';
import { sheetsWithTicket } from '../../spool/store/open-job';
import { readInput } from '../../system/files';

/** A job's file or bytes, with all else that decides its pages. */
export interface JobSource {
  content: string | Uint8Array;
  ticket: JobTicket;
}

/** Reading on is progress, so the time limit does not stop a job for being long. */
export async function* inputOf(content: JobSource['content']): AsyncGenerator<Uint8Array> {
  const chunks = typeof content === 'string' ? readInput(content) : [content];
  for await (const chunk of chunks) {
    reportProgress();
    yield chunk;
  }
}

/** A job's pages as they are delivered. */
export function sheetsFor({ content, ticket }: JobSource): AsyncIterable<Page> {
  return sheetsWithTicket(inputOf(content), lenient(ticket));
}

export function sheetAt(source: JobSource, page: number): Promise<Page> {
  return pageOf({ pages: () => sheetsFor(source) }, page);
}
