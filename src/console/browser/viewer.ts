import type { PageView } from '../answers.js';
import { latestOnly, messageOf } from './actions.js';
import { type Content, element, fill } from './dom.js';
import { word, type WordKey } from './words.js';

type Load<Shown> = () => Shown | Promise<Shown> | undefined;

/** Shows one page of a job or a form, with paging and zoom. */
export class Viewer<Shown extends PageView = PageView> {
  /** The page as the service described it. */
  view?: Shown;
  ondraw?: (view: Shown) => void;
  readonly sheet = element('div.sheet');
  private readonly stage = element('div.stage');
  private readonly bar = element('div.pager');
  readonly node = element('div.viewer', {}, this.bar, this.stage);

  /** An answer that a later call has overtaken is dropped. */
  private readonly load = latestOnly<Load<Shown>>(async (load, isOvertaken) => {
    try {
      const view = await load();
      if (view && !isOvertaken()) this.draw(view);
    } catch (error) {
      if (!isOvertaken()) this.say(word('noPreview', { reason: messageOf(error) }));
    }
    if (!isOvertaken()) this.node.ariaBusy = null;
  });

  show(load: Load<Shown>): void {
    this.node.ariaBusy = 'true';
    this.drawBar();
    this.load(load);
  }

  /** `loadPage` takes a page number, from 1. */
  showPages(count: number, loadPage: (page: number) => Shown | Promise<Shown>, page = 1): void {
    const exists = (other: number): boolean => other >= 1 && other <= count;
    const turn = (to: number): void => {
      if (exists(to)) this.showPages(count, loadPage, Math.round(to));
    };
    const step = (label: WordKey, sign: string, to: number): HTMLElement =>
      element('button', { ariaLabel: word(label), disabled: !exists(to), onclick: () => turn(to) }, sign);
    const field = element('input', { type: 'number', min: '1', max: String(count), ariaLabel: word('page') });
    field.valueAsNumber = page;
    field.onchange = () => turn(field.valueAsNumber);
    this.show(() => loadPage(page));
    this.drawBar(
      step('previousPage', '‹', page - 1),
      field,
      element('span', {}, `/ ${count.toLocaleString()}`),
      step('nextPage', '›', page + 1),
    );
  }

  /** Shows a line of text in place of a page, and of any that is on its way. */
  clear(text = ''): void {
    this.load(() => undefined);
    fill(this.bar);
    this.say(text);
  }

  private say(text: string): void {
    this.view = undefined;
    fill(this.stage, element('p.empty', {}, text));
  }

  private drawBar(...paging: Content[]): void {
    const label = (): string => word(this.stage.classList.contains('zoomed') ? 'zoomOut' : 'zoomIn');
    const zoom = element('button.zoom', {}, label());
    zoom.onclick = () => {
      this.stage.classList.toggle('zoomed');
      fill(zoom, label());
    };
    fill(this.bar, paging, zoom);
  }

  private draw(view: Shown): void {
    this.view = view;
    this.sheet.style.aspectRatio = String(view.widthMm / view.heightMm);
    const layers = view.layers.map((src) => element('img', { src, alt: word('pageImage'), draggable: false }));
    fill(this.sheet, layers);
    if (!this.sheet.isConnected) fill(this.stage, this.sheet);
    this.ondraw?.(view);
  }
}
