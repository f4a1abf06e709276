import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Sheet, withBlankBacks } from '../documents/sheet';
import { noPages } from '../job/output';
import type { Settings } from '../job/settings';
import { type Message, msg } from '../messages';
import { evenMargins, type Margins, reduction } from '../page/transform';
import { checkJobSettings } from './check';
import { PRINTER_LANGUAGES } from './languages';
import { chooseMedia, noPaper } from './media';
import type { PrintChoices } from './options';
import { type Abilities, type Document, type Media, SIDES } from './printer';
import { trayChooser } from './trays';

/** A job, of which the printer's language needs either the one or the other. */
export interface Printable {
  sheets(): AsyncIterable<Sheet>;
  bytes(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export interface DocumentOptions extends PrintChoices {
  /** Where the files go. */
  folder: string;
  abilities: Abilities;
  title: string;
}

export interface Prepared {
  documents: Document[];
  /** What will not print as the job asked. */
  notes: Message[];
}

/** A sheet, and what the printer is asked for it. */
interface Fed extends Pick<Document, 'duplex' | 'tray'> {
  page: Sheet;
  media: Media;
}

/** At each edge, the wider of --border and what the printer states. */
function marginsFor({ border }: Settings, stated?: Margins): Margins {
  const margins = evenMargins(border);
  for (const edge of ['top', 'right', 'bottom', 'left'] as const) {
    margins[edge] = Math.max(margins[edge], stated?.[edge] ?? 0);
  }
  return margins;
}

async function* feed(
  pages: AsyncIterable<Sheet>,
  margins: Margins,
  options: DocumentOptions,
  note: (message: Message) => void,
): AsyncGenerator<Fed, undefined> {
  const trayFor = trayChooser(options, options.abilities, note);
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
      note(noPaper(page, media));
      page = { ...page, ...reduction(page, media, margins).page };
    }
    yield { page, media, duplex, tray: trayFor(page) };
  }
}

async function write(file: string, chunks: ReturnType<Printable['bytes']>): Promise<number> {
  await writeFile(file, chunks);
  return (await stat(file)).size;
}

/** Writes a job as files for a printer. A new one starts where the paper, the tray or the duplex mode changes. */
export async function prepareDocuments(
  job: Printable,
  settings: Settings,
  options: DocumentOptions,
): Promise<Prepared> {
  checkJobSettings(options, settings);
  const { language, raster, mixesPapers, margins } = options.abilities;
  const { encode } = PRINTER_LANGUAGES[language];
  const documents: Document[] = [];
  const nextDocument = (): Document => {
    const file = join(options.folder, `${documents.length + 1}.${language}`);
    return { file, bytes: 0, pages: 0, language, isLandscape: true };
  };
  if (!encode) {
    const whole = nextDocument();
    whole.bytes = await write(whole.file, job.bytes());
    if (whole.bytes === 0) throw noPages();
    return { documents: [whole], notes: [] };
  }

  const notes = new Map<string, Message>();
  const note = (message: Message): void => void notes.set(message.message, message);
  const sheets = feed(job.sheets(), marginsFor(settings, margins), options, note);
  let next = (await sheets.next()).value;
  async function* pagesOf(document: Document): AsyncGenerator<Sheet> {
    while (next && next.duplex === document.duplex && next.tray === document.tray) {
      if (next.media.name !== document.media?.name) {
        if (!mixesPapers) return;
        document.media = undefined;
      }
      document.pages++;
      document.isLandscape &&= next.page.width > next.page.height;
      yield next.page;
      next = (await sheets.next()).value;
    }
  }
  while (next) {
    const { media, duplex, tray } = next;
    const document = { ...nextDocument(), media, duplex, tray };
    const pages = withBlankBacks(pagesOf(document), duplex);
    document.bytes = await write(document.file, encode(pages, settings, { ...options, media, duplex, raster, note }));
    documents.push(document);
  }
  if (documents.length === 0) throw noPages();
  return { documents, notes: [...notes.values()] };
}
