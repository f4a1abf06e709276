import { type Warn, withoutFigures } from '../emulator/report';
import { readDocument } from '../images/documents';
import { ImageError, isPixmap, type Picture } from '../images/picture';
import type { DocumentFormat } from '../images/sniff';
import { type Mark, type Page, TWIPS_PER_INCH, TWIPS_PER_MM } from '../page/page';
import { oriented, parsePaper } from '../page/paper';
import { PagesprintError } from '../page/problems';
import { fitTransform, reduction, transformPage } from '../page/transform';
import type { Settings } from './settings';

/** Gives a reader's refusal the form that callers expect, and leaves any other error as it is. */
export function asRefusal(error: unknown): unknown {
  return error instanceof ImageError
    ? new PagesprintError(error.reason === 'limit' ? 'limit' : 'input', error.message)
    : error;
}

function naturalPage({ pixels, xDpi, yDpi, layout }: Picture, { faxDpi }: Settings): Page {
  const [across, down = across] = faxDpi.split('x').map(Number);
  const width = (pixels.width * TWIPS_PER_INCH) / (xDpi || across);
  const height = (pixels.height * TWIPS_PER_INCH) / (yDpi || down);
  const box = { x: (layout?.x ?? 0) * TWIPS_PER_INCH, y: (layout?.y ?? 0) * TWIPS_PER_INCH, width, height };
  const mark: Mark = isPixmap(pixels) ? { kind: 'photo', ...box, pixels } : { kind: 'image', ...box, pixels };
  const size = layout
    ? { width: layout.width * TWIPS_PER_INCH, height: layout.height * TWIPS_PER_INCH }
    : { width, height };
  return { ...size, marks: [mark] };
}

/** A picture at its own size, or on the paper of the settings, shrunk if it must be. */
export function picturePage(picture: Picture, settings: Settings): Page {
  let page = naturalPage(picture, settings);
  const paper = parsePaper(settings.paper);
  if (paper) {
    const size = oriented(paper, settings.landscape);
    page = transformPage(page, size, { ...fitTransform(page, size), x: 0 });
  }
  const smaller = parsePaper(settings.reduce);
  if (smaller) page = reduction(page, smaller).page;
  const longest = Math.round(Math.max(page.width, page.height) / TWIPS_PER_MM);
  if (longest <= settings.maxSheetMm) return page;
  const message = `a picture makes a sheet ${longest} mm long, over the limit of ${settings.maxSheetMm} mm (--max-sheet-mm)`;
  throw new PagesprintError('limit', `${message}; --paper would shrink it`);
}

/** The pages of a fax or picture file. One that breaks off gives the pages so far and a warning. */
export function* documentPages(
  format: DocumentFormat,
  bytes: Uint8Array,
  settings: Settings,
  warn: Warn,
): Generator<Page> {
  let count = 0;
  const options = {
    maxPixels: settings.maxImagePixels,
    width: settings.faxWidth,
    warn: (message: string, offset = 0) => warn('damaged-image', message, offset, withoutFigures(message)),
  };
  try {
    for (const picture of readDocument(format, bytes, options)) {
      if (picture.pixels.width * picture.pixels.height === 0) continue;
      if (++count > settings.maxPages) {
        throw new PagesprintError(
          'limit',
          `the file has more than ${settings.maxPages} pages, which is the limit (--max-pages)`,
        );
      }
      yield picturePage(picture, settings);
    }
  } catch (error) {
    if (!(error instanceof ImageError) || error.reason === 'limit' || count === 0) throw asRefusal(error);
    const code = error.reason === 'damaged' ? 'damaged-image' : 'unsupported-image';
    warn(code, `the file cannot be read past page ${count}: ${error.message}`, 0);
  }
}
