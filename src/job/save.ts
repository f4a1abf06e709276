import { extname } from 'node:path';
import { toPbm } from '../images/picture';
import type { Bilevel, Colour } from '../page/page';
import { PagesprintError } from '../page/problems';
import { noPages, type Pages, pdfChunks, type PdfInfo, rasterise, writeChunks } from './output';
import type { Settings } from './settings';
import { isDevice, staged, type Staging } from '../system/staging';
import { G4TiffWriter } from '../fax/tiff/write';
import { encodePng } from '../render/bitmap/png';

export type OutputFormat = 'pdf' | 'png' | 'pbm' | 'tif';

const FORMATS: Record<string, OutputFormat | undefined> = {
  '.pdf': 'pdf',
  '.png': 'png',
  '.pbm': 'pbm',
  '.tif': 'tif',
  '.tiff': 'tif',
};
const PAGE_NUMBER = /%(?:0(\d))?d/;
const PAGES_IN_FLIGHT = 3;
const BYTES_IN_FLIGHT = 64 << 20;

export function outputFormat(target: string): OutputFormat | undefined {
  return target === '-' ? 'pdf' : (FORMATS[extname(target).toLowerCase()] ?? (isDevice(target) ? 'pdf' : undefined));
}

/** The file of one page. A name with no %d gets a number before its ending. */
export function pageFile(target: string, page: number): string {
  const pattern = PAGE_NUMBER.test(target) ? target : target.replace(/\.\w+$/, '-%d$&');
  return pattern.replace(PAGE_NUMBER, (_, digits = '0') => String(page).padStart(Number(digits), '0'));
}

async function* tiffChunks(pages: Pages, settings: Settings): AsyncGenerator<Uint8Array> {
  const writer = new G4TiffWriter();
  let any = false;
  for await (const { pixels } of rasterise(pages, settings, { bilevel: true })) {
    yield* writer.page(pixels, settings.dpi);
    any = true;
  }
  if (!any) throw noPages();
  yield* writer.end();
}

async function savePictures(
  pages: Pages,
  target: string,
  format: 'png' | 'pbm',
  settings: Settings,
  staging: Staging,
): Promise<void> {
  const encode = (pixels: Bilevel | Colour): Promise<Uint8Array> =>
    format === 'png' ? encodePng(pixels, settings.dpi) : Promise.resolve(toPbm(pixels));
  // A page is compressed on another thread while the next is drawn.
  const encoding: Promise<Uint8Array>[] = [];
  let saved = 0;
  const saveNext = async (): Promise<void> =>
    staging.write(pageFile(target, ++saved), [await encoding.splice(0, 1)[0]]);
  for await (const { pixels } of rasterise(pages, settings, { bilevel: format === 'pbm' })) {
    encoding.push(encode(pixels));
    while (encoding.length > Math.min(PAGES_IN_FLIGHT, BYTES_IN_FLIGHT / pixels.data.length)) await saveNext();
  }
  while (encoding.length > 0) await saveNext();
  if (saved === 0) throw noPages();
  if (saved === 1 && !PAGE_NUMBER.test(target)) staging.renameLast(target);
}

/** Writes pages in the format that the target's ending names. A failure leaves no file. */
export async function savePages(pages: Pages, target: string, settings: Settings, info?: PdfInfo): Promise<void> {
  const format = outputFormat(target);
  if (!format) throw new PagesprintError('settings', `the output ${target} must end in .pdf, .png, .pbm or .tif`);
  await staged((staging) => {
    if (format === 'png' || format === 'pbm') return savePictures(pages, target, format, settings, staging);
    const chunks = format === 'tif' ? tiffChunks(pages, settings) : pdfChunks(pages, settings, info);
    return target === '-' ? writeChunks(chunks, process.stdout) : staging.write(target, chunks);
  });
}
