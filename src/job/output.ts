import type { Writable } from 'node:stream';
import { msg } from '../messages';
import type { Page } from '../page/page';
import { PagesprintError } from '../page/problems';
import { PdfWriter } from '../render/pdf/writer';
import { causeOf } from '../system/files';
import { fontsFor } from './fonts';
import type { Settings } from './settings';

type OutputPage = Page & { bookmarks?: string[] };

export type Pages = AsyncIterable<OutputPage> | Iterable<OutputPage>;

export interface PdfInfo {
  title?: string;
  date?: Date;
}

export const noPages = (): PagesprintError => new PagesprintError('empty', msg('jobs.nothing'));

/** A PDF in pieces. Pages are read only as fast as the pieces are taken. */
export async function* pdfChunks(pages: Pages, settings: Settings, info: PdfInfo = {}): AsyncGenerator<Uint8Array> {
  let writer: PdfWriter | undefined;
  try {
    for await (const page of pages) {
      writer ??= new PdfWriter(fontsFor(settings), {
        pdfa: settings.pdfa,
        title: info.title,
        date: info.date ?? new Date(),
      });
      await writer.addPage(page, { bookmarks: page.bookmarks });
      for (const chunk of writer.take()) yield chunk;
    }
    if (!writer) throw noPages();
    await writer.end();
    yield* writer.take();
  } finally {
    writer?.close();
  }
}

/** Waits for each piece to be taken, so that a slow reader holds the job back. It does not end `out`. */
export async function writeChunks(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array | string>,
  out: Writable,
): Promise<void> {
  // A failed write is heard through its callback. The event follows later, and must not count as unhandled.
  const ignore = (): void => {};
  out.on('error', ignore);
  for await (const chunk of chunks) {
    const error = await new Promise<Error | null | undefined>((resolve) => out.write(chunk, resolve));
    if (!error) continue;
    const failure = new PagesprintError('output', msg('general.cannotWriteOutput', { cause: causeOf(error) }));
    throw Object.assign(failure, { cause: error });
  }
  out.off('error', ignore);
}

/** With no pages it writes nothing, and throws. */
export function writePdf(pages: Pages, out: Writable, settings: Settings): Promise<void> {
  return writeChunks(pdfChunks(pages, settings), out);
}

// A .cmd file takes % for a variable of its own.
export const PAGE_NUMBER = /%(?:0(\d))?d|\{page(?::(\d))?\}/;

/** The file of one page. A name with no place for it gets a number before its ending. */
export function pageFile(target: string, page: number): string {
  const pattern = PAGE_NUMBER.test(target) ? target : target.replace(/\.\w+$/, '-%d$&');
  return pattern.replace(PAGE_NUMBER, (_, first, second) => String(page).padStart(Number(first ?? second ?? 0), '0'));
}
