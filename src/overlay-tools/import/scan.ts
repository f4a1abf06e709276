import { deflateSync } from 'node:zlib';
import { readDocument } from '../../fax/readers';
import { ordinaryJpeg } from '../../images/jpeg/read';
import { blankBitmap, isPixmap, type Picture, rowBytes } from '../../images/picture';
import type { DocumentFormat } from '../../fax/sniff';
import { picturePage } from '../../fax/pages';
import { DEFAULT_SETTINGS, type Settings } from '../../job/settings';
import { type Message, type MessageId, msg, type Param } from '../../messages';
import { type Bilevel, type Colour, type Size, TWIPS_PER_INCH, TWIPS_PER_MM, TWIPS_PER_POINT } from '../../page/page';
import { paperName } from '../../page/paper';
import { PagesprintError } from '../../page/problems';
import { chosenPage } from '../../render/pdf/choose-page';
import { type FlatObject, writeFlatPdf } from '../../render/pdf/flat-pdf';
import { packBilevel, type PreparedForm } from '../../overlays/prepared';
import { readPng } from './png';
import type { ImportRequest, Note } from './request';
import { drawPdf } from '../draw-pdf';
import { flattenPdf } from '../../render/pdf/flatten-pdf';

const SCAN_RESOLUTIONS = [300, 200, 400, 600, 240, 360, 180, 150, 100, 96, 72];
// Programs that know no resolution write a screen's. On a sheet this long, it is not the scanner's.
const SCREEN_DPI = 96;
const IMPLAUSIBLE_SIDE = 600 * TWIPS_PER_MM;
// The importer fits the sheet to a paper and checks its size afterwards.
const NATURAL_SIZE = { paper: 'auto', reduce: 'off', maxSheetMm: Infinity };

const LOST_PAGES: MessageId[] = [
  'fax.pageLeftOut',
  'fax.trailingJunk',
  'fax.t503EmptyPage',
  'fax.t503PageLost',
  'frames.leftOut',
  'images.leftOut',
];

/** The pages after a lost one have other numbers than the user expects. */
function isLostPage(part: Param): boolean {
  if (typeof part !== 'object') return false;
  return LOST_PAGES.includes(part.id as MessageId) || Object.values(part.params ?? {}).some(isLostPage);
}

interface Scan {
  picture: Picture;
  /** The file is this picture and nothing else, with no damage. */
  isWholeFile: boolean;
}

/** Reads as far as the wanted page. Damage to the pages before it is not the form's. */
function readScan(format: DocumentFormat | 'png', bytes: Uint8Array, { settings, page, note }: ImportRequest): Scan {
  const damage: Message[] = [];
  const options = {
    maxPixels: settings.maxImagePixels,
    width: settings.faxWidth,
    warn: (message: Message) => damage.push(message),
  };
  const pictures = format === 'png' ? [readPng(bytes, options.maxPixels)] : readDocument(format, bytes, options);
  let picture: Picture | undefined;
  let count = 0;
  for (picture of pictures) {
    if (++count === page) break;
    if (page !== undefined) damage.splice(0).filter(isLostPage).forEach(note);
  }
  if (!picture) throw new PagesprintError('overlay', msg('forms.noPicture'));
  chosenPage(count, page);
  damage.forEach(note);
  return { picture, isWholeFile: count === 1 && damage.length === 0 };
}

function sizeAt({ width, height }: Size, dpi: number): Size {
  return { width: (width * TWIPS_PER_INCH) / dpi, height: (height * TWIPS_PER_INCH) / dpi };
}

/** A scan with no resolution is most likely a whole standard sheet, and of those most likely A4. */
function withResolution(picture: Picture, settings: Settings, note: Note): Picture {
  const { pixels, xDpi } = picture;
  const longSide = xDpi ? (Math.max(pixels.width, pixels.height) * TWIPS_PER_INCH) / xDpi : 0;
  const isLikely = xDpi && (xDpi > SCREEN_DPI || longSide < IMPLAUSIBLE_SIDE);
  if (picture.layout || isLikely) return picture;
  const paperAt = (dpi: number): string | undefined => paperName(sizeAt(pixels, dpi));
  const guesses = settings.faxDpi === DEFAULT_SETTINGS.faxDpi ? SCAN_RESOLUTIONS : [];
  const dpi = guesses.find((guess) => paperAt(guess) === 'A4') ?? guesses.find(paperAt);
  if (settings.paper === 'auto' && guesses.length > 0) {
    const paper = dpi && paperAt(dpi);
    const taken = paper ? msg('forms.paperAt', { paper, dpi }) : (xDpi ?? settings.faxDpi);
    note(msg('forms.scanResolution', { dpi: taken }));
  }
  if (dpi) return { pixels, xDpi: dpi, yDpi: dpi };
  return guesses.length > 0 ? picture : { pixels };
}

/** The same picture in one bit a pixel, where every pixel is black or white. */
function asBilevel({ width, height, channels, data }: Colour): Bilevel | undefined {
  const bitmap = blankBitmap(width, height);
  const stride = rowBytes(width);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += channels) {
      const level = data[at];
      if (level !== 0 && level !== 255) return undefined;
      if (channels === 3 && (data[at + 1] !== level || data[at + 2] !== level)) return undefined;
      if (level === 0) bitmap.data[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return bitmap;
}

function photoObjects({ width, height, channels, data }: Colour): FlatObject[] {
  const colours = `/BitsPerComponent 8/ColorSpace/Device${channels === 1 ? 'Gray' : 'RGB'}`;
  return [
    { body: '<</Subtype/Form/BBox[0 0 1 1]/Resources<</XObject<</Scan 2 0 R>>>>>>', stream: Buffer.from('/Scan Do') },
    {
      body: `<</Subtype/Image/Width ${width}/Height ${height}${colours}/Filter/FlateDecode>>`,
      stream: deflateSync(data),
    },
  ];
}

/** Keeps a JPEG's own compression, which is a tenth of the size of its pixels deflated, where pdfkit takes it. */
async function jpegObjects(bytes: Uint8Array, size: Size): Promise<FlatObject[] | undefined> {
  const jpeg = ordinaryJpeg(bytes);
  if (!jpeg) return undefined;
  try {
    return (await flattenPdf(await drawPdf(size, (document) => document.image(jpeg, 0, 0, size)))).objects;
  } catch {
    return undefined;
  }
}

/** Black and white stays a 1-bit image. Grey and colour are compressed now, so that no job has to. */
export async function prepareScan(
  format: DocumentFormat | 'png',
  bytes: Uint8Array,
  request: ImportRequest,
): Promise<Required<PreparedForm>> {
  const { settings, note } = request;
  const { picture, isWholeFile } = readScan(format, bytes, request);
  const page = picturePage(withResolution(picture, settings, note), { ...settings, ...NATURAL_SIZE });
  const mark = page.marks.find((candidate) => candidate.kind === 'image' || candidate.kind === 'photo');
  if (!mark) throw new PagesprintError('overlay', msg('forms.noPicture'));
  const { x, y, width, height } = mark;
  const sheet = { width: page.width, height: page.height, box: { x, y, width, height } };
  const { pixels } = picture;
  const bilevel = isPixmap(pixels) ? asBilevel(pixels) : pixels;
  if (bilevel) return { ending: 'pbm.gz', bytes: packBilevel(bilevel), sheet };
  const points = { width: width / TWIPS_PER_POINT, height: height / TWIPS_PER_POINT };
  const asJpeg = isWholeFile ? await jpegObjects(bytes, points) : undefined;
  const objects = asJpeg ?? photoObjects(pixels as Colour);
  return { ending: 'pdf', bytes: writeFlatPdf(objects, points), sheet };
}
