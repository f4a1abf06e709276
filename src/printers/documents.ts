import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { noPages, pdfChunks } from '../job/output';
import type { Settings } from '../job/settings';
import { type Message, msg } from '../messages';
import type { Duplex, Page } from '../page/page';
import { paperName } from '../page/paper';
import { evenMargins, type Margins, reduction } from '../page/transform';
import { chooseMedia, millimetres } from './media';
import { type Abilities, type Document, type Media, SIDES } from './printer';
import { pwgChunks } from './pwg-raster';

export interface DocumentOptions {
  /** Where the files go. */
  folder: string;
  abilities: Abilities;
  title: string;
  /** For pages that do not say. */
  duplex?: Duplex;
}

export interface Prepared {
  documents: Document[];
  /** What will not print as the job asked. */
  notes: Message[];
}

interface Sheet {
  page: Page;
  media: Media;
  duplex?: Duplex;
}

/** At each edge, the wider of --border and what the printer states. */
function marginsFor({ border }: Settings, stated?: Margins): Margins {
  const margins = evenMargins(border);
  for (const edge of ['top', 'right', 'bottom', 'left'] as const) {
    margins[edge] = Math.max(margins[edge], stated?.[edge] ?? 0);
  }
  return margins;
}

async function* sheetsOf(
  pages: AsyncIterable<Page>,
  margins: Margins,
  options: DocumentOptions,
  note: (message: Message) => void,
): AsyncGenerator<Sheet, undefined> {
  for await (let page of pages) {
    let duplex = page.duplex ?? options.duplex;
    if (duplex && options.abilities.sides?.includes(SIDES[duplex]) === false) {
      if (duplex !== 'off') note(msg('printers.noDuplex', { mode: duplex }));
      duplex = undefined;
    }
    // Each raster page states its sides, so the printer's own default would never apply.
    if (options.abilities.raster) duplex ??= options.abilities.defaultDuplex;
    const { media, fits } = chooseMedia(page, options.abilities);
    if (!fits) {
      const [wanted, used] = [page, media].map((size) => paperName(size) ?? millimetres(size));
      note(msg('printers.noPaper', { wanted, used }));
      page = reduction(page, media, margins).page;
    }
    yield { page, media, duplex };
  }
}

/** Writes pages as files for a printer. A new one starts where the paper or the duplex mode changes. */
export async function prepareDocuments(
  pages: AsyncIterable<Page>,
  settings: Settings,
  options: DocumentOptions,
): Promise<Prepared> {
  const { raster, mixesPapers } = options.abilities;
  const notes = new Map<string, Message>();
  const note = (message: Message): void => void notes.set(message.message, message);
  const documents: Document[] = [];
  const sheets = sheetsOf(pages, marginsFor(settings, options.abilities.margins), options, note);
  let next = (await sheets.next()).value;
  async function* pagesOf(document: Document): AsyncGenerator<Page> {
    for (; next && next.duplex === document.duplex; next = (await sheets.next()).value) {
      if (next.media.name !== document.media?.name) {
        if (!mixesPapers) return;
        document.media = undefined;
      }
      document.pages++;
      document.isLandscape &&= next.page.width > next.page.height;
      yield next.page;
    }
  }
  while (next) {
    const { media, duplex } = next;
    const file = join(options.folder, `${documents.length + 1}.${raster ? 'pwg' : 'pdf'}`);
    const document = { file, bytes: 0, pages: 0, isRaster: raster !== undefined, isLandscape: true, media, duplex };
    documents.push(document);
    const chunks = raster
      ? pwgChunks(pagesOf(document), settings, raster, { media, duplex })
      : pdfChunks(pagesOf(document), settings, { title: options.title });
    await writeFile(file, chunks);
    document.bytes = (await stat(file)).size;
  }
  if (documents.length === 0) throw noPages();
  return { documents, notes: [...notes.values()] };
}
