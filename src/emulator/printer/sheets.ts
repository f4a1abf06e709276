import { type Box, type FormMark, type Mark, type Page, type Size } from '../../page/page';
import { PAPERS, parsePaper, snapToStandard } from '../../page/paper';
import { evenMargins, reduction } from '../../page/transform';
import type { PageTray } from './carriage';
import type { Context } from './context';
import { Extent } from './extent';
import { DEFAULT_OFFSET, FORM_WIDTH, type Layout } from './layout';
import { formMark, type LoadedForm, overlayName } from './loaded-form';
import type { PageContent } from './page-content';
import { columnWidth, type PrintState } from './state';
import { describeSize } from '../../page/sheet-limit';

/** Where column 1 of line 1 lies on a sheet, and the pitches, in twips. */
export interface Grid {
  x: number;
  y: number;
  cell: number;
  linePitch: number;
}

const SHORTEST_SHEET = 240;
const REMEDY = 'check --paper, --landscape and the page length';

/** A sheet as long as the page has no room for the top offset: the last lines would fall off it. */
function continuousSheet({ width, height }: Size, layout: Layout): Box {
  const spare = height - layout.pageLength;
  return {
    x: layout.x,
    y: spare > -1 ? Math.min(DEFAULT_OFFSET, Math.max(0, spare)) : DEFAULT_OFFSET,
    width,
    height,
  };
}

/** The sheet as seen from the origin, given the origin's place on it. */
const fromOrigin = (sheet: Box): Box => ({ ...sheet, x: -sheet.x, y: -sheet.y });

/** Chooses each page's sheet, puts its overlays and marks on it, and holds it until it is taken. */
export class Sheets implements PageTray {
  readonly isForm = false;
  readonly ready: Page[] = [];
  grid?: Grid;
  private count = 0;
  private blanksInARow = 0;
  private wide = false;

  constructor(
    private readonly context: Context,
    private readonly nextStandingForm: () => LoadedForm | undefined,
  ) {}

  take(content: PageContent, layout: Layout, state: PrintState): void {
    const standing = this.nextStandingForm();
    if (!this.admit(content.isMarked)) return;
    const forms = standing && !content.forms.includes(standing) ? [standing, ...content.forms] : content.forms;
    const sheet = this.chooseSheet(content, forms, layout);
    this.checkFit(content, forms, sheet);
    for (const mark of content.marks) {
      mark.x += sheet.x;
      mark.y += sheet.y;
    }
    const formMarks: FormMark[] = forms.map((form) => formMark(form, sheet));
    const marks: Mark[] = forms.length > 0 ? [...formMarks, ...content.marks] : content.marks;
    let page: Page = { width: sheet.width, height: sheet.height, marks };
    let grid = {
      x: sheet.x,
      y: sheet.y,
      ...(content.pitches ?? { cell: columnWidth(state), linePitch: state.linePitch }),
    };
    for (const paper of [layout.formToB4 ? PAPERS.B4 : undefined, parsePaper(this.context.settings.reduce)]) {
      if (!paper) continue;
      const reduced = reduction(page, paper, evenMargins(this.context.settings.border));
      const { x, y, scale } = reduced.transform;
      page = reduced.page;
      grid = {
        x: x + grid.x * scale,
        y: y + grid.y * scale,
        cell: grid.cell * scale,
        linePitch: grid.linePitch * scale,
      };
    }
    if (state.duplex) page.duplex = state.duplex;
    this.grid ??= grid;
    this.ready.push(page);
  }

  private admit(marked: boolean): boolean {
    const { maxPages, maxBlankPages, blankPages } = this.context.settings;
    if (++this.count > maxPages) throw this.context.overLimit(`the job has more than ${maxPages} pages`, 'max-pages');
    if (!marked && blankPages === 'skip') return false;
    this.blanksInARow = marked ? 0 : this.blanksInARow + 1;
    if (this.blanksInARow <= maxBlankPages) return true;
    throw this.context.overLimit(`the job has more than ${maxBlankPages} blank pages in a row`, 'max-blank-pages');
  }

  /** The sheet's size, and the origin's place on it. */
  private chooseSheet(content: PageContent, forms: LoadedForm[], layout: Layout): Box {
    if (layout.sheet) return { x: layout.x, y: layout.y, ...layout.sheet };
    const length = Math.max(SHORTEST_SHEET, layout.pageLength);
    const wide = continuousSheet({ width: FORM_WIDTH, height: length }, layout);
    if (layout.formToB4) return wide;
    const overlaySheet = forms.find((form) => form.sheet)?.sheet;
    if (overlaySheet) return continuousSheet(snapToStandard(overlaySheet), layout);
    const narrow = continuousSheet(
      { width: PAPERS.A4.width, height: layout.lengthIsSet ? length : PAPERS.A4.height },
      layout,
    );
    const extent = new Extent().includeExtent(content.extent, 0, 0, 1);
    for (const form of forms) extent.includeExtent(form.extent, form.x, form.y, form.scale);
    // Only width counts: marks that are too low for this sheet are no better off on the wide one.
    this.wide ||= extent.passes(narrow.width - narrow.x);
    return this.wide ? wide : narrow;
  }

  private checkFit(content: PageContent, forms: LoadedForm[], sheet: Box): void {
    const { context } = this;
    context.checkSheet(sheet);
    const where = (): string => `off the ${describeSize(sheet)} sheet on page ${this.count}; ${REMEDY}`;
    for (const offset of content.offsetsOutside(fromOrigin(sheet))) {
      context.warnAt('off-sheet', `marks fall ${where()}`, offset, 'data');
    }
    for (const form of forms) {
      const { x, y, scale } = formMark(form, sheet);
      if (new Extent().includeExtent(form.extent, x, y, scale).fitsIn({ ...sheet, x: 0, y: 0 })) continue;
      context.warn('off-sheet', `part of ${overlayName(form.id)} falls ${where()}`, overlayName(form.id));
    }
  }
}
