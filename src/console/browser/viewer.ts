import type { Area, PageView } from '../answers.js';
import { latestOnly, messageOf } from './actions.js';
import { element, fill } from './dom.js';
import { Pager, type Pages } from './pager.js';
import { word } from './words.js';

type Load<Shown> = () => Shown | Promise<Shown> | undefined;
type LoadPage<Shown> = (page: number) => Shown | Promise<Shown>;

/** Lays a node over an area of the sheet. */
export function place(node: HTMLElement, { x, y, width, height }: Area, { widthMm, heightMm }: PageView): HTMLElement {
  node.style.left = `${(100 * x) / widthMm}%`;
  node.style.top = `${(100 * y) / heightMm}%`;
  node.style.width = `${(100 * width) / widthMm}%`;
  node.style.height = `${(100 * height) / heightMm}%`;
  return node;
}

/** Decoded before they are shown, so that the sheet never blinks. */
async function imagesOf({ layers }: PageView): Promise<HTMLImageElement[]> {
  const images = layers.map((src) => element('img', { src, alt: word('pageImage'), draggable: false }));
  await Promise.allSettled(images.map((image) => image.decode()));
  return images;
}

/** Shows one page of a job or a form, with paging and zoom. */
export class Viewer<Shown extends PageView = PageView> {
  /** The page as the service described it. */
  view?: Shown;
  ondraw?: (view: Shown) => void;
  readonly sheet = element('div.sheet');
  private readonly stage = element('div.stage');
  private readonly pager = new Pager((page) => this.turnTo(page));
  private readonly zoom = element('button.zoom', { onclick: () => this.toggleZoom() });
  private readonly bar = element('div.pager', {}, this.zoom);
  readonly node = element('div.viewer', {}, this.bar, this.stage);
  private book?: { pages: Pages; loadPage: LoadPage<Shown> };

  /** An answer that a later call has overtaken is dropped. */
  private readonly load = latestOnly<Load<Shown>>(async (load, isOvertaken) => {
    try {
      const view = await load();
      const images = view && (await imagesOf(view));
      if (images && !isOvertaken()) this.draw(view, images);
    } catch (error) {
      if (!isOvertaken()) this.say(word('noPreview', { reason: messageOf(error) }));
    }
    if (!isOvertaken()) this.node.ariaBusy = null;
  });

  /** From 1. */
  get page(): number {
    return this.book?.pages.page ?? 1;
  }

  show(load: Load<Shown>): void {
    this.node.ariaBusy = 'true';
    this.zoom.hidden = false;
    this.labelZoom();
    this.load(load);
  }

  showPages(pages: Pages, loadPage: LoadPage<Shown>): void {
    this.book = { pages, loadPage };
    if (!this.bar.contains(this.pager.node)) this.bar.prepend(this.pager.node);
    this.turnTo(pages.page);
  }

  turnTo(wanted: number): void {
    if (!this.book) return;
    const { pages, loadPage } = this.book;
    const page = Math.max(1, Math.min(wanted, pages.count));
    pages.page = page;
    this.pager.show(pages);
    this.show(() => loadPage(page));
  }

  /** Shows a line of text in place of a page, and of any that is on its way. */
  clear(text = ''): void {
    this.load(() => undefined);
    this.book = undefined;
    this.pager.node.remove();
    this.zoom.hidden = true;
    this.say(text);
  }

  private say(text: string): void {
    this.view = undefined;
    fill(this.stage, element('p.empty', {}, text));
  }

  private toggleZoom(): void {
    this.stage.classList.toggle('zoomed');
    this.labelZoom();
  }

  private labelZoom(): void {
    fill(this.zoom, word(this.stage.classList.contains('zoomed') ? 'zoomOut' : 'zoomIn'));
  }

  private draw(view: Shown, images: HTMLImageElement[]): void {
    this.view = view;
    this.sheet.style.aspectRatio = String(view.widthMm / view.heightMm);
    const highlights = view.highlights?.map((area) => {
      const node = area.label ? element('div.field-box', {}, element('span', {}, area.label)) : element('mark');
      return place(node, area, view);
    });
    fill(this.sheet, images, highlights);
    if (!this.sheet.isConnected) fill(this.stage, this.sheet);
    this.sheet.querySelector('mark')?.scrollIntoView({ block: 'center', inline: 'nearest' });
    this.ondraw?.(view);
  }
}
