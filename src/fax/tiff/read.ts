import { type FilePart, ImageError, type Picture, type ReadOptions } from '../../images/picture';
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
  let refusal: ImageError | undefined;
  for (const directory of new TiffFile(bytes).directories((message, offset) => options.warn(message, offset))) {
    if (isPreview(directory) && (page > 0 || directory.next !== 0)) continue;
    const name = `page ${++page}`;
    const warn = (message: string, offset = directory.offset): void => options.warn(`${name}: ${message}`, offset);
    try {
      yield readPage(directory, { ...options, warn });
      given++;
    } catch (error) {
      if (!(error instanceof ImageError) || error.reason !== 'damaged') throw error;
      refusal ??= error;
      warn(`${error.message}; the page is left out`);
    }
  }
  if (given === 0) throw refusal ?? new ImageError('damaged', 'the TIFF file has no pages');
}

function summary(layout: Layout): string {
  const { directory, width, height, bits, samples, compression } = layout;
  const { xDpi, yDpi } = resolutionOf(directory);
  const facts = [
    `${width} x ${height} pixels of ${bits * samples} ${bits * samples === 1 ? 'bit' : 'bits'}`,
    xDpi && yDpi ? `${Math.round(xDpi)} x ${Math.round(yDpi)} dpi` : 'no resolution',
    `compression ${compressionName(compression)}`,
  ];
  const coding = faxCoding(layout);
  if (coding === 'mh' || coding === 'mr') facts.push(coding.toUpperCase());
  if (directory.whole(TAG.fillOrder) === 2) facts.push('low bit first');
  if (isPreview(directory)) facts.push('a preview or mask');
  return facts.join(', ');
}

function* describePage(directory: Directory): Generator<FilePart> {
  const place = { offset: directory.offset, length: directory.length, name: 'TIFF directory' };
  try {
    const layout = layoutOf(directory);
    yield { ...place, meaning: summary(layout) };
    for (const { x, y, rows, data, offset } of blocksOf(layout)) {
      const meaning = `rows ${y + 1} to ${y + rows}${layout.tiled ? `, from column ${x + 1}` : ''}`;
      yield { offset, length: data[0].length, name: layout.tiled ? 'TIFF tile' : 'TIFF strip', meaning };
    }
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    yield { ...place, meaning: error.message };
  }
}

export function* describeTiff(bytes: Uint8Array): Generator<FilePart> {
  const file = new TiffFile(bytes);
  const meaning = `${file.wordBytes === 8 ? 'BigTIFF' : 'TIFF'}, ${file.littleEndian ? 'low' : 'high'} byte first`;
  yield { offset: 0, length: 2 * file.wordBytes, name: 'TIFF header', meaning };
  const faults: FilePart[] = [];
  const note = (meaning: string, offset: number): number => faults.push({ offset, length: 0, name: 'damage', meaning });
  for (const directory of file.directories(note)) yield* describePage(directory);
  yield* faults;
}
