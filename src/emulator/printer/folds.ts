import { clauses, type Message, msg } from '../../messages';
import type { Carriage } from './carriage';
import type { Context } from './context';
import { SLACK } from './layout';
import { widthRemedy } from './remedies';
import { columnWidth } from './state';

/** Reports what a right margin of ours, and not the job's, does to a line. */
export class Folds {
  /** The width of the pieces that the host's line has been folded into, before the present one. */
  private foldedWidth = 0;
  private offset = 0;
  private folded = false;
  /** Its remedy fixes narrower lines too, so they are counted with it. */
  private widest?: { needed: number; remedy: Message };

  constructor(
    private readonly carriage: Carriage,
    private readonly context: Context,
  ) {}

  get marginIsOurs(): boolean {
    const { state, layout } = this.carriage;
    return state.rightMargin === null && !layout.isJobArea;
  }

  /** Call when the line is about to fold. It is reported once its whole width is known. */
  note(): void {
    const { line, x, state } = this.carriage;
    if (!this.folded) this.offset = line.isOpen ? line.offset : this.context.offset;
    this.folded = true;
    this.foldedWidth += x - state.leftMargin;
  }

  /** Call when the host ends its line. */
  endLine(): void {
    if (!this.folded) return;
    const { x, state, layout } = this.carriage;
    const needed = Math.max(this.foldedWidth + x, layout.lineWidth + columnWidth(state));
    this.folded = false;
    this.foldedWidth = 0;
    if (!this.widest || needed > this.widest.needed) this.widest = { needed, remedy: this.remedy(needed) };
    const [columns, held] = [needed, layout.lineWidth].map((width) => Math.floor((width + SLACK) / columnWidth(state)));
    const { remedy } = this.widest;
    this.context.warnAt(
      'folded-line',
      () => msg('paper.folded', { columns, held, remedy }),
      this.offset,
      remedy.message,
    );
  }

  lostTab(needed: number): void {
    if (!this.marginIsOurs) return;
    this.context.warn('folded-line', clauses(msg('paper.lostTab'), this.remedy(needed)));
  }

  lostRules(needed: number): void {
    if (!this.marginIsOurs) return;
    this.context.warn('off-sheet', clauses(msg('paper.lostRules'), this.remedy(needed)));
  }

  lostImage(needed: number): void {
    if (!this.marginIsOurs) return;
    this.context.warn('off-sheet', clauses(msg('paper.lostImage'), this.remedy(needed, false)));
  }

  remedy(needed: number, isInColumns = true): Message {
    const { state, layout, pitches } = this.carriage;
    const followsPanel = isInColumns && pitches.acrossIsPanels && !state.condensed;
    return widthRemedy({ needed, followsPanel, layout, state, settings: this.context.settings });
  }
}
