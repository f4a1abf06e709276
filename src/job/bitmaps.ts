import { G4TiffWriter } from '../fax/tiff/write';
import { toPbm } from '../images/picture';
import type { Bilevel, Colour, Page } from '../page/page';
import { encodePng } from '../render/bitmap/png';
import { Rasteriser } from '../render/bitmap/rasteriser';
import type { Staging } from '../system/staging';
import { fontsFor } from './fonts';
import { noPages, PAGE_NUMBER, pageFile, type Pages } from './output';
import type { Settings } from './settings';

const PAGES_IN_FLIGHT = 3;
const BYTES_IN_FLIGHT = 64 << 20;

/** It draws at `settings.dpi`. With `bilevel`, grey and colour are dithered, a form's only once. */
export function rasteriserFor(settings: Settings, { bilevel = false } = {}): Rasteriser {
  return new Rasteriser(fontsFor(settings), { ...settings, bilevel });
}

/** Pages as pixels, each valid until the next is asked for. */
export async function* rasterise(
  pages: Pages,
  settings: Settings,
  options?: { bilevel: boolean },
): AsyncGenerator<{ page: Page; pixels: Bilevel | Colour }> {
  const rasteriser = rasteriserFor(settings, options);
  for await (const page of pages) yield { page, pixels: await rasteriser.draw(page) };
}

export async function* tiffChunks(pages: Pages, settings: Settings): AsyncGenerator<Uint8Array> {
  const writer = new G4TiffWriter();
  let any = false;
  for await (const { pixels } of rasterise(pages, settings, { bilevel: true })) {
    yield* writer.page(pixels, settings.dpi);
    any = true;
  }
  if (!any) throw noPages();
  yield* writer.end();
}

export async function savePictures(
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
