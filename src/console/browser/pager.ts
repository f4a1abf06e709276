import { element, fill } from './dom.js';
import { word, type WordKey } from './words.js';

export interface Pages {
  count: number;
  page: number;
  /** The pages on which a search found its words, in order. */
  hits: number[];
}

/** Buttons and a field that turn pages. They stay in place from page to page, and so keep the keyboard's focus. */
export class Pager {
  readonly node = element('div.pages');
  private readonly previous = element('button', {}, '‹');
  private readonly next = element('button', {}, '›');
  private readonly field = element('input', { type: 'number', min: '1' });
  private readonly total = element('span');
  private readonly previousHit = element('button', {}, '▲');
  private readonly nextHit = element('button', {}, '▼');
  private readonly hitCount = element('span');
  private readonly hitControls = element('span.hits', {}, this.previousHit, this.nextHit, this.hitCount);

  constructor(private readonly turnTo: (page: number) => void) {
    fill(this.node, this.previous, this.field, this.total, this.next, this.hitControls);
  }

  show({ count, page, hits }: Pages): void {
    const existing = (other: number): number | undefined => (other >= 1 && other <= count ? other : undefined);
    this.aim(this.previous, 'previousPage', existing(page - 1));
    this.aim(this.next, 'nextPage', existing(page + 1));
    this.aim(
      this.previousHit,
      'previousHit',
      hits.findLast((hit) => hit < page),
    );
    this.aim(
      this.nextHit,
      'nextHit',
      hits.find((hit) => hit > page),
    );
    this.field.ariaLabel = word('page');
    this.field.max = String(count);
    this.field.valueAsNumber = page;
    this.field.onchange = () => this.turnTo(existing(Math.round(this.field.valueAsNumber)) ?? page);
    fill(this.total, `/ ${count.toLocaleString()}`);
    fill(this.hitCount, word('hitPages', { count: hits.length }));
    this.hitControls.hidden = hits.length === 0;
  }

  private aim(button: HTMLButtonElement, label: WordKey, page: number | undefined): void {
    button.ariaLabel = button.title = word(label);
    button.ariaDisabled = page ? null : 'true';
    button.onclick = page ? () => this.turnTo(page) : null;
  }
}
