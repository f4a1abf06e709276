import { type Warn, withoutFigures } from '../page/report';
import { readDocument } from './readers';
import { ImageError, isPixmap, type Picture } from '../images/picture';
import type { DocumentFormat } from './sniff';
import { type Mark, type Page, TWIPS_PER_INCH } from '../page/page';
import { oriented, parsePaper } from '../page/paper';
import { PagesprintError } from '../page/problems';
import { evenMargins, fitTransform, reduction, transformPage } from '../page/transform';
import { asRefusal } from './refusal';
import { checkSheetLimit } from '../page/sheet-limit';

export interface PictureSettings {
  paper: string;
  landscape: boolean;
  reduce: string;
  border: number;
  faxDpi: string;
  faxWidth: number;
  maxImagePixels: number;
  maxPages: number;
  maxSheetMm: number;
}

/** A scan of a whole sheet may be larger than the sheet by the rounding of its pixels. */
const SAME_SIZE = 1.002;

function naturalPage({ pixels, xDpi, yDpi, layout }: Picture, { faxDpi }: PictureSettings): Page {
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

/** A picture at its own size, or on the paper of the settings, shrunk inside the border if it must be. */
export function picturePage(picture: Picture, settings: PictureSettings): Page {
  let page = naturalPage(picture, settings);
  const margins = evenMargins(settings.border);
  const paper = parsePaper(settings.paper);
  if (paper) {
    const size = oriented(paper, settings.landscape);
    const fits = page.width <= size.width * SAME_SIZE && page.height <= size.height * SAME_SIZE;
    const transform = fits ? { ...fitTransform(page, size), x: 0 } : fitTransform(page, size, margins);
    page = transformPage(page, size, transform);
  }
  const smaller = parsePaper(settings.reduce);
  if (smaller) page = reduction(page, smaller, margins).page;
  checkSheetLimit(page, settings.maxSheetMm, '--paper would shrink the picture');
  return page;
}

/** The pages of a fax or picture file. One that breaks off gives the pages so far and a warning. */
export function* documentPages(
  format: DocumentFormat,
  bytes: Uint8Array,
  settings: PictureSettings,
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
