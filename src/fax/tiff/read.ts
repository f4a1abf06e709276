import { commaList, type FilePart, ImageError, type Picture, type ReadOptions } from '../../images/picture';
import { clauses, type Message, messageOf, msg } from '../../messages';
import { faxCoding } from './blocks';
import { type Directory, TiffFile } from '../../images/ifd/directory';
import { blocksOf, type Layout, layoutOf, resolutionOf } from './layout';
import { upright } from '../../images/ifd/orientation';
import { readPixels } from './page';
import { compressionName, TAG } from '../../images/ifd/tags';

const THUMBNAIL_OR_MASK = 0b101;

function readPage(directory: Directory, options: ReadOptions): Picture {
  const pixels = readPixels(layoutOf(directory), options);
  return upright({ pixels, ...resolutionOf(directory) }, directory.whole(TAG.orientation));
}

/** Scanners add small previews of their pages. */
function isPreview(directory: Directory): boolean {
  return ((directory.whole(TAG.subfileType) ?? 0) & THUMBNAIL_OR_MASK) !== 0;
}

/** The pages of a TIFF file, each decoded when it is asked for. One of which nothing is left is skipped and reported. */
export function* readTiff(bytes: Uint8Array, options: ReadOptions): Generator<Picture> {
  let page = 0;
  let given = 0;
  let firstError: ImageError | undefined;
  for (const directory of new TiffFile(bytes).directories((message, offset) => options.warn(message, offset))) {
    if (isPreview(directory) && (page > 0 || directory.next !== 0)) continue;
    page++;
    const warn = (message: Message, offset = directory.offset): void =>
      options.warn(msg('fax.onPage', { page, message }), offset);
    try {
      yield readPage(directory, { ...options, warn });
      given++;
    } catch (error) {
      if (!(error instanceof ImageError) || error.reason !== 'damaged') throw error;
      firstError ??= error;
      warn(clauses(messageOf(error), msg('fax.pageLeftOut')));
    }
  }
  if (given === 0) throw firstError ?? new ImageError('damaged', msg('fax.tiffEmpty'));
}

function summary(layout: Layout): Message {
  const { directory, width, height, bits, samples, compression } = layout;
  const { xDpi, yDpi } = resolutionOf(directory);
  const coding = faxCoding(layout);
  const size = { width, height };
  return commaList(
    bits * samples === 1 ? msg('parts.tiffBilevel', size) : msg('parts.tiffPixels', { ...size, bits: bits * samples }),
    xDpi && yDpi ? `${Math.round(xDpi)} x ${Math.round(yDpi)} dpi` : msg('parts.tiffNoResolution'),
    msg('parts.tiffCompression', { name: compressionName(compression) }),
    (coding === 'mh' || coding === 'mr') && coding.toUpperCase(),
    directory.whole(TAG.fillOrder) === 2 && msg('parts.lowBitFirst'),
    isPreview(directory) && msg('parts.tiffPreview'),
  );
}

function* describePage(directory: Directory): Generator<FilePart> {
  const place = { offset: directory.offset, length: directory.length, name: 'TIFF directory' };
  try {
    const layout = layoutOf(directory);
    yield { ...place, meaning: summary(layout) };
    for (const { x, y, rows, data, offset } of blocksOf(layout)) {
      const meaning = commaList(
        msg('parts.tiffRows', { first: y + 1, last: y + rows }),
        layout.tiled && msg('parts.tiffColumn', { column: x + 1 }),
      );
      yield { offset, length: data[0].length, name: layout.tiled ? 'TIFF tile' : 'TIFF strip', meaning };
    }
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    yield { ...place, meaning: messageOf(error) };
  }
}

export function* describeTiff(bytes: Uint8Array): Generator<FilePart> {
  const file = new TiffFile(bytes);
  const meaning = commaList(
    file.wordBytes === 8 ? 'BigTIFF' : 'TIFF',
    msg(file.littleEndian ? 'parts.tiffLowByteFirst' : 'parts.tiffHighByteFirst'),
  );
  yield { offset: 0, length: 2 * file.wordBytes, name: 'TIFF header', meaning };
  const faults: FilePart[] = [];
  const note = (meaning: Message, offset: number): number =>
    faults.push({ offset, length: 0, name: 'damage', meaning });
  for (const directory of file.directories(note)) yield* describePage(directory);
  yield* faults;
}
