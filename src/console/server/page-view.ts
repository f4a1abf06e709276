import { rasterise } from '../../job/bitmaps';
import type { Settings } from '../../job/settings';
import { type Box, type Page, TWIPS_PER_INCH, TWIPS_PER_MM } from '../../page/page';
import { encodePng } from '../../render/bitmap/png';
import type { Area, PageView } from '../answers';

// A page's long side. It is well above its size on a screen, so that the browser's scaling smooths the 1-bit text.
const VIEW_PIXELS = 3000;

function scaled({ x, y, width, height }: Box, factor: number): Box {
  return { x: x * factor, y: y * factor, width: width * factor, height: height * factor };
}

export const inMm = (box: Box): Area => scaled(box, 1 / TWIPS_PER_MM);
export const inTwips = (area: Area): Box => scaled(area, TWIPS_PER_MM);

/** Draws pages of one size as the layers of a view. `longSide` is in pixels. */
export async function viewOf(pages: Page[], settings: Settings, longSide = VIEW_PIXELS): Promise<PageView> {
  const [{ width, height }] = pages;
  const dpi = (longSide * TWIPS_PER_INCH) / Math.max(width, height);
  const layers: string[] = [];
  for await (const { pixels } of rasterise(pages, { ...settings, dpi })) {
    layers.push(`data:image/png;base64,${Buffer.from(await encodePng(pixels, dpi)).toString('base64')}`);
  }
  return { widthMm: width / TWIPS_PER_MM, heightMm: height / TWIPS_PER_MM, layers };
}
