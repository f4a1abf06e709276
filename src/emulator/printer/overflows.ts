import { msg } from '../../messages';
import type { Carriage } from './carriage';
import type { Context } from './context';
import { SLACK } from './layout';
import { lengthRemedy, type Shortage } from './remedies';

/**
 * Reports the host's pages that ran over a length of ours. A job with no form feed relies on that, so it is not
 * reported. The warning waits for the job's end, as only a remedy for the longest page fixes them all.
 */
export class Overflows {
  private endsPagesItself = false;
  private count = 0;
  private firstOffset = 0;
  private longest?: Shortage;
  /** Of the host's present page: the length on earlier sheets, where it first ran over, and whether data followed. */
  private passed = 0;
  private offset = 0;
  private hasSpilt = false;

  constructor(
    private readonly carriage: Carriage,
    private readonly context: Context,
  ) {}

  /** Call before a full sheet leaves, with the length of the host's page that it takes. */
  sheetFull(length: number): void {
    const { layout } = this.carriage;
    if (layout.lengthIsSet || layout.isJobArea) return;
    this.measure();
    if (this.passed === 0) this.offset = this.context.offset;
    this.passed += length;
  }

  /** Call before the last sheet of a host's page leaves. */
  endPage(byFormFeed: boolean): void {
    if (byFormFeed && (this.carriage.page.hasData || this.passed > 0)) this.endsPagesItself = true;
    this.measure();
    if (this.hasSpilt && this.count++ === 0) this.firstOffset = this.offset;
    this.passed = 0;
    this.hasSpilt = false;
  }

  endJob(): void {
    if (!this.longest || !this.endsPagesItself) return;
    const { needed, layout, state } = this.longest;
    const [lines, held] = [needed, layout.pageLength].map((length) => Math.floor((length + SLACK) / state.linePitch));
    const remedy = lengthRemedy(this.longest);
    const message = msg('paper.overflow', { lines, held, remedy });
    for (; this.count > 0; this.count--) this.context.warnAt('page-overflow', message, this.firstOffset);
  }

  private measure(): void {
    const { page, state, layout, pitches } = this.carriage;
    if (this.passed === 0 || !page.hasData || page.extent.bottom === -Infinity) return;
    this.hasSpilt = true;
    // At a close pitch, glyphs hang a little below their line.
    const lastLine = Math.max(1, Math.ceil(page.extent.bottom / state.linePitch - 0.25));
    const needed = this.passed + lastLine * state.linePitch;
    if (this.longest && this.longest.needed >= needed) return;
    const { settings } = this.context;
    this.longest = { needed, followsPanel: pitches.downIsPanels, layout, state: { ...state }, settings };
  }
}
