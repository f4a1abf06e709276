import { element, fill, latestOnly } from './dom.js';
import { word } from './words.js';

/** Shows one page of a job or a form, with paging and zoom. */
export class Viewer {
  /** The page as the service described it. */
  view;
  sheet = element('div.sheet');
  #stage = element('div.stage');
  #bar = element('div.pager');
  node = element('div.viewer', {}, this.#bar, this.#stage);

  /** `load` gives a promise of the page. An answer that a later call has overtaken is dropped. */
  #load = latestOnly(async (load, isOvertaken) => {
    const outcome = await Promise.resolve(load()).catch((error) => error);
    if (isOvertaken()) return;
    this.node.ariaBusy = null;
    if (outcome instanceof Error) this.say(word('noPreview', { reason: outcome.message }));
    else if (outcome) this.#draw(outcome);
  });

  show(load) {
    this.node.ariaBusy = 'true';
    this.#drawBar();
    this.#load(load);
  }

  /** `loadPage` takes a page number, from 1. */
  showPages(count, loadPage, number = 1) {
    const turn = (to) => to >= 1 && to <= count && this.showPages(count, loadPage, Math.round(to));
    this.show(() => loadPage(number));
    const step = (label, sign, to) =>
      element('button', { ariaLabel: word(label), disabled: to < 1 || to > count, onclick: () => turn(to) }, sign);
    const onchange = ({ target }) => turn(target.valueAsNumber);
    this.#drawBar(
      step('previousPage', '‹', number - 1),
      element('input', { type: 'number', min: 1, max: count, value: number, ariaLabel: word('page'), onchange }),
      element('span', {}, `/ ${count.toLocaleString()}`),
      step('nextPage', '›', number + 1),
    );
  }

  /** Shows a line of text in place of a page, and of any that is on its way. */
  clear(text = '') {
    this.#load(() => undefined);
    fill(this.#bar);
    this.say(text);
  }

  say(text) {
    this.view = undefined;
    fill(this.#stage, element('p.empty', {}, text));
  }

  #drawBar(...paging) {
    const label = () => word(this.#stage.classList.contains('zoomed') ? 'zoomOut' : 'zoomIn');
    const onclick = ({ target }) => {
      this.#stage.classList.toggle('zoomed');
      target.textContent = label();
    };
    fill(this.#bar, paging, element('button.zoom', { onclick }, label()));
  }

  #draw(view) {
    this.view = view;
    this.sheet.style.aspectRatio = view.widthMm / view.heightMm;
    fill(
      this.sheet,
      view.layers.map((src) => element('img', { src, alt: word('pageImage'), draggable: false })),
    );
    if (!this.sheet.isConnected) fill(this.#stage, this.sheet);
    this.ondraw?.(view);
  }
}
