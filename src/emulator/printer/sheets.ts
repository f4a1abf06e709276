import { isDeepStrictEqual } from 'node:util';
import { clauses, msg } from '../../messages';
import {
  type Box,
  type Duplex,
  type FedPage,
  type JobTray,
  type Page,
  type Size,
  TWIPS_PER_INCH,
} from '../../page/page';
import { describeSize, PAPERS, parsePaper, snapToStandard } from '../../page/paper';
import { evenMargins, reduction, type Transform } from '../../page/transform';
import type { PageTray } from './carriage';
import type { Context } from './context';
import { Extent } from './extent';
import { FORM_LENGTH, FORM_WIDTH, type Layout, topOffset } from './layout';
import { formMark, type LoadedForm, overlayName } from './loaded-form';
import type { PageContent, Point } from './page-content';
import { shiftOf } from './panel';
import { columnWidth, type PrintState } from './state';

/** Where column 1 of line 1 lies on a sheet, and the pitches, in twips. */
export interface Grid {
  x: number;
  y: number;
  cell: number;
  linePitch: number;
  /** How far the sheet was reduced. */
  scale?: number;
}

/** A page before it has a sheet or a standing form. */
interface Printed {
  number: number;
  content: PageContent;
  layout: Layout;
  duplex: Duplex | null;
  tray: JobTray | null;
  pitches: Pick<Grid, 'cell' | 'linePitch'>;
  /** The sheet that the data was last checked against. */
  checkedOn?: Box;
}

const SHORTEST_SHEET = 240;

const wholeInches = (length: number): number => Math.ceil(length / TWIPS_PER_INCH) * TWIPS_PER_INCH;

/** Where nothing names a paper, the page is the 5577's form, whatever sheet it is shown on. */
function ownLength({ sheet, formSheet, lengthIsSet, pageLength }: Layout, forms: LoadedForm[]): number | undefined {
  if (lengthIsSet) return pageLength;
  return sheet || formSheet || forms.some((form) => form.sheet) ? undefined : FORM_LENGTH;
}

function transformGrid(grid: Grid, { x, y, scale }: Transform): Grid {
  return {
    x: x + grid.x * scale,
    y: y + grid.y * scale,
    cell: grid.cell * scale,
    linePitch: grid.linePitch * scale,
    scale: (grid.scale ?? 1) * scale,
  };
}

/** Chooses each page's sheet, puts its overlays and marks on it, and holds it until it is taken. */
export class Sheets implements PageTray {
  readonly isForm = false;
  readonly ready: Page[] = [];
  grid?: Grid;
  /** Kept only where the settings name other forms, since it doubles the work of collecting garbage. */
  private readonly sources?: WeakMap<Page, Printed>;
  private readonly shift: Point;
  private count = 0;
  private blanksInARow = 0;
  private wide = false;
  /** The continuous form, which grows with a plain listing and does not shrink again. */
  private readonly form: Size = { width: FORM_WIDTH, height: FORM_LENGTH };

  constructor(
    private readonly context: Context,
    private readonly nextStandingForm: () => LoadedForm | undefined,
  ) {
    const { parts, overlayWhen = [] } = context.settings;
    if (parts || overlayWhen.length > 0) this.sources = new WeakMap();
    this.shift = shiftOf(context.settings);
  }

  take(content: PageContent, layout: Layout, state: PrintState): void {
    const standing = this.nextStandingForm();
    if (!this.admit(content.isMarked)) return;
    const pitches = content.pitches ?? { cell: columnWidth(state), linePitch: state.linePitch };
    const tray = (content.fedFrom ?? state).numberedTray;
    const printed = { number: this.count, content, layout, duplex: state.duplex, tray, pitches };
    this.ready.push(this.compose(printed, standing));
  }

  /** For --parts and --overlay-when: one of this job's pages again, with `form` in place of its standing form.  */
  onForm(page: Page, form: LoadedForm | undefined): Page {
    const printed = this.sources?.get(page);
    if (!printed) throw new Error('the page was not kept for another form');
    return this.compose(printed, form);
  }

  private compose(printed: Printed, standing: LoadedForm | undefined): Page {
    const { content, layout } = printed;
    const { reduce, border, forcePaper, paper: named } = this.context.settings;
    const forms = standing && !content.forms.includes(standing) ? [standing, ...content.forms] : content.forms;
    const sheet = this.chooseSheet(content, forms, layout);
    const dataOrigin = { x: sheet.x + this.shift.x, y: sheet.y + this.shift.y };
    this.checkFit(printed, forms, sheet, dataOrigin);
    const data = content.marksAt(dataOrigin);
    const marks = forms.length > 0 ? [...forms.map((form) => formMark(form, sheet)), ...data] : data;
    const origin = { x: sheet.x, y: sheet.y };
    let page: FedPage = {
      width: sheet.width,
      height: sheet.height,
      marks,
      origin,
      pageLength: ownLength(layout, forms),
    };
    if (this.form.height > FORM_LENGTH && sheet.height === this.form.height) page.isLengthened = true;
    let grid: Grid = { x: dataOrigin.x, y: dataOrigin.y, ...printed.pitches };
    const askedByJob = layout.formToB4 && (forcePaper ? parsePaper(named) : PAPERS.B4);
    for (const paper of [askedByJob, parsePaper(reduce)]) {
      if (!paper) continue;
      const reduced = reduction(page, paper, evenMargins(border));
      page = reduced.page;
      grid = transformGrid(grid, reduced.transform);
    }
    if (printed.duplex) page.duplex = printed.duplex;
    if (printed.tray) page.tray = printed.tray;
    this.grid ??= grid;
    this.sources?.set(page, printed);
    return page;
  }

  private admit(marked: boolean): boolean {
    const { maxPages, maxBlankPages, blankPages } = this.context.settings;
    if (++this.count > maxPages) throw this.context.overLimit(msg('paper.pages', { most: maxPages }), 'max-pages');
    if (!marked && blankPages === 'skip') return false;
    this.blanksInARow = marked ? 0 : this.blanksInARow + 1;
    if (this.blanksInARow <= maxBlankPages) return true;
    throw this.context.overLimit(msg('paper.blankPages', { most: maxBlankPages }), 'max-blank-pages');
  }

  /** The sheet's size, and the origin's place on it. */
  private chooseSheet(content: PageContent, forms: LoadedForm[], layout: Layout): Box {
    if (layout.sheet) return { x: layout.x, y: layout.y, ...layout.sheet };
    if (this.context.settings.growth) this.growForm(content.extent, layout);
    const pageLength = layout.lengthGrows ? this.form.height : layout.pageLength;
    const lengthIsSet = layout.lengthIsSet || (layout.lengthGrows && pageLength > FORM_LENGTH);
    const sheet = this.automaticSheet(content, forms, { ...layout, pageLength, lengthIsSet });
    return { x: layout.x, y: topOffset(sheet, pageLength), ...sheet };
  }

  private growForm(extent: Extent, { x, lengthGrows }: Layout): void {
    const { form } = this;
    if (extent.right + x > form.width) form.width = wholeInches(extent.right + 2 * x);
    if (lengthGrows && extent.passesBelow(form.height)) form.height = wholeInches(extent.bottom);
  }

  private automaticSheet(content: PageContent, forms: LoadedForm[], layout: Layout): Size {
    const length = Math.max(SHORTEST_SHEET, layout.pageLength);
    if (layout.formToB4) return { width: layout.formSheet?.width ?? FORM_WIDTH, height: length };
    const formSheet = forms.find((form) => form.sheet)?.sheet ?? layout.formSheet;
    if (formSheet) return snapToStandard(formSheet);
    const extent = new Extent().includeExtent(content.extent, this.shift.x, 0, 1);
    for (const form of forms) extent.includeExtent(form.extent, form.x, form.y, form.scale);
    // Only width counts: marks that are too low for the narrow sheet are no better off on the wide one.
    this.wide ||= extent.passes(PAPERS.A4.width - layout.x);
    if (this.wide) return { width: this.form.width, height: length };
    return layout.lengthIsSet ? { width: PAPERS.A4.width, height: length } : PAPERS.A4;
  }

  private checkFit(printed: Printed, forms: LoadedForm[], sheet: Box, dataOrigin: Point): void {
    const { context, shift } = this;
    context.checkSheet(sheet);
    const where = { size: describeSize(sheet), page: printed.number };
    if (!printed.checkedOn || !isDeepStrictEqual(printed.checkedOn, sheet)) {
      printed.checkedOn = sheet;
      const remedy = shift.x === 0 && shift.y === 0 ? 'paper.checkPaper' : 'paper.checkShift';
      for (const offset of printed.content.offsetsOutside({ ...sheet, x: -dataOrigin.x, y: -dataOrigin.y })) {
        context.warnAt('off-sheet', () => clauses(msg('paper.marksOff', where), msg(remedy)), offset, 'data');
      }
    }
    for (const form of forms) {
      const { x, y, scale } = formMark(form, sheet);
      if (new Extent().includeExtent(form.extent, x, y, scale).fitsIn({ ...sheet, x: 0, y: 0 })) continue;
      const name = overlayName(form.id);
      context.warn(
        'off-sheet',
        clauses(msg('paper.formOff', { form: name, ...where }), msg('paper.checkPaper')),
        name.message,
      );
    }
  }
}
