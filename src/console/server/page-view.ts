import { rasterise } from '../../job/output';
import type { Settings } from '../../job/settings';
import { type Page, TWIPS_PER_INCH, TWIPS_PER_MM } from '../../page/page';
import { encodePng } from '../../render/bitmap/png';
import type { PageView } from '../answers';

/** Draws pages of one size as the layers of a view. `longSide` is in pixels. */
export async function viewOf(pages: Page[], settings: Settings, longSide: number): Promise<PageView> {
  const [{ width, height }] = pages;
  const dpi = (longSide * TWIPS_PER_INCH) / Math.max(width, height);
  const layers: string[] = [];
  for await (const { pixels } of rasterise(pages, { ...settings, dpi })) {
    layers.push(`data:image/png;base64,${Buffer.from(await encodePng(pixels, dpi)).toString('base64')}`);
  }
  return { widthMm: width / TWIPS_PER_MM, heightMm: height / TWIPS_PER_MM, layers };
}
