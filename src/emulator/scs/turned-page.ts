import type { Size } from '../../page/page';
import type { Printer } from '../printer/printer';
import { columnWidth } from '../printer/state';

/**
 * Which way round a turned page lies. IBM gives its size as the data reads, but no capture confirms it. So it lies in
 * landscape, unless it is too long for that and narrow enough to stand upright.
 */
export class TurnedPage {
  /** The size of an earlier page that had to stand upright. Later pages of that size follow it. */
  private uprightSize?: Size;
  /** The page stands upright only for a line feed, and no text may follow that. */
  private isOnTrial = false;

  /** `onTurn` is called when the sheet has changed. */
  constructor(
    private readonly printer: Printer,
    private readonly onTurn: () => void,
  ) {}

  /** `top` is that of the line to come. */
  beforeLine(top: number): void {
    const { carriage, state, scs } = this.printer;
    const { pageSize, pageLines, lastColumn = 0, rightEdge = 0 } = scs.format;
    if (!state.landscape || !pageSize) return;
    const [width, height] = [pageSize.width, pageSize.height].sort((a, b) => a - b);
    if (Math.max(rightEdge, lastColumn * columnWidth(state), carriage.x, carriage.page.extent.right) > width) return;
    const isLikeEarlier = this.uprightSize?.width === width && this.uprightSize.height === height;
    const isByFormat = pageLines
      ? pageLines * state.linePitch > width
      : rightEdge === width && pageSize.width === width;
    const runsOver = !pageLines && top + state.linePitch + state.perforationSkip > width;
    if (!isLikeEarlier && !isByFormat && !runsOver) return;
    this.isOnTrial = !isLikeEarlier && !isByFormat;
    this.lay({ width, height }, false);
  }

  beforePageEnd(): void {
    if (!this.isOnTrial) return;
    this.isOnTrial = false;
    const { carriage, state, scs } = this.printer;
    const { pageSize } = scs.format;
    if (!state.area || !pageSize) return;
    const bottom = carriage.line.isOpen ? carriage.y + carriage.linePitch : carriage.page.extent.bottom;
    if (bottom > state.area.width) this.uprightSize = state.area;
    else this.lay(pageSize, true);
  }

  /** Unlike a change of paper, this does not end the page. */
  private lay(size: Size, landscape: boolean): void {
    Object.assign(this.printer.state, { area: { x: 0, y: 0, ...size }, landscape });
    this.printer.carriage.forgetLayout();
    this.onTurn();
  }
}
