import { type Message, messageOf, msg } from '../messages';
import { type Warn, withoutFigures } from '../page/report';
import { type Bands, type FrameOptions, readFrameFiles, readFrames } from './frames/read';
import { readDocument } from './readers';
import { ImageError, isPixmap, type Picture } from '../images/picture';
import type { DocumentFormat } from './sniff';
import { type Mark, type Page, type Size, TWIPS_PER_INCH } from '../page/page';
import { checkSheetLimit, oriented, parsePaper } from '../page/paper';
import { PagesprintError } from '../page/problems';
import { evenMargins, fitTransform, reduction, transformMark, transformPage } from '../page/transform';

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

const A4 = parsePaper('A4') as Size;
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

/** Slices one below another. A page with text on it is at least A4. */
function stackedPage(bands: Bands, settings: PictureSettings): Page {
  const page: Page = { width: 0, height: 0, marks: [] };
  for (const band of bands) {
    const part = 'pixels' in band ? naturalPage(band, settings) : { ...band, width: A4.width };
    for (const mark of part.marks) page.marks.push(transformMark(mark, { x: 0, y: page.height, scale: 1 }));
    page.width = Math.max(page.width, part.width);
    page.height += part.height;
  }
  if (bands.some((band) => 'marks' in band)) page.height = Math.max(page.height, A4.height);
  return page;
}

/** A page at its own size, or on the paper of the settings, shrunk inside the border if it must be. */
function onPaper(natural: Page, settings: PictureSettings): Page {
  let page = natural;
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
  checkSheetLimit(page, settings.maxSheetMm, () => msg('paper.shrinkPicture'));
  return page;
}

export function picturePage(picture: Picture, settings: PictureSettings): Page {
  return onPaper(naturalPage(picture, settings), settings);
}

function* naturalPages(
  format: DocumentFormat,
  bytes: Uint8Array,
  settings: PictureSettings,
  warn: Warn,
): Generator<Page> {
  const options = {
    maxPixels: settings.maxImagePixels,
    width: settings.faxWidth,
    warn: (message: Message, offset = 0) => warn('damaged-image', message, offset, withoutFigures(message.message)),
  };
  if (format === 'ecm') {
    // Each lost frame is told by its number; other warnings that differ only in figures are summed up.
    const warnOf: FrameOptions['warnOf'] = (code, message, offset) =>
      warn(code, message, offset, code === 'damaged-frame' ? undefined : withoutFigures(message.message));
    for (const bands of readFrames(bytes, { ...options, warnOf })) yield stackedPage(bands, settings);
    return;
  }
  for (const picture of readDocument(format, bytes, options)) {
    if (picture.pixels.width * picture.pixels.height > 0) yield naturalPage(picture, settings);
  }
}

/** The files that fax frames carry, to be read as any other input. `documentPages` tells of damage to them. */
export function carriedFiles(
  format: DocumentFormat,
  bytes: Uint8Array,
  { faxWidth }: PictureSettings,
): Iterable<Uint8Array> {
  return format === 'ecm' ? readFrameFiles(bytes, faxWidth) : [];
}

/** The pages of a fax or picture file. One that breaks off gives the pages so far and a warning. */
export function* documentPages(
  format: DocumentFormat,
  bytes: Uint8Array,
  settings: PictureSettings,
  warn: Warn,
): Generator<Page> {
  let count = 0;
  try {
    for (const page of naturalPages(format, bytes, settings, warn)) {
      if (++count > settings.maxPages) {
        throw new PagesprintError('limit', msg('fax.tooManyPages', { most: settings.maxPages }));
      }
      yield onPaper(page, settings);
    }
  } catch (error) {
    if (!(error instanceof ImageError) || error.reason === 'limit' || count === 0) throw error;
    const code = error.reason === 'damaged' ? 'damaged-image' : 'unsupported-image';
    warn(code, msg('fax.unreadablePast', { page: count, cause: messageOf(error) }), 0);
  }
}
