import { type Box, type Size, TWIPS_PER_INCH } from '../../page/page';
import { oriented, paperName, PAPERS, parsePaper, snapToStandard, turned } from '../../page/paper';
import { type Growth, LONGEST_LINE, LONGEST_PAGE } from '../stream/listing';
import type { PanelSettings } from './panel';
import type { PrintState } from './state';

/** 5 mm, as IBM's driver rounds it. */
export const DEFAULT_OFFSET = 283;
export const FORM_WIDTH = 15 * TWIPS_PER_INCH;
export const FORM_LINE_WIDTH = 13.6 * TWIPS_PER_INCH;
export const FORM_LENGTH = 11 * TWIPS_PER_INCH;
/** Lengths from millimetres are not whole twips. */
export const SLACK = 0.5;

/** The paper that the state, the panel and the page's form give. */
export interface Layout {
  /** Named by the job or the panel. Without it, the sheet is chosen when the page is done. */
  sheet?: Size;
  /** The paper of the form that the page is expected to get, where no sheet is named. */
  formSheet?: Size;
  /** The origin's place on `sheet`. */
  x: number;
  y: number;
  lineWidth: number;
  pageLength: number;
  isContinuous: boolean;
  /** The job gave the area's width and height, so neither is our guess. */
  isJobArea: boolean;
  /** The job or --page-lines gave the length. */
  lengthIsSet: boolean;
  formToB4: boolean;
  /** `pageLength` is only the most that a plain listing's page may have, and its sheet is made to fit. */
  lengthGrows: boolean;
}

/** A paper, and the part of it that is printed on unless the job says otherwise. */
interface Stock {
  sheet?: Size;
  formSheet?: Size;
  area: Box;
  isContinuous: boolean;
  isJobArea?: boolean;
  lengthGrows?: boolean;
}

const isCutSize = (sheet: Size): boolean => paperName(sheet) !== undefined;

/** ESX 38's area lies as far from the right and bottom edges as from the left and top. */
export function sheetAround({ x, y, width, height }: Box): Size {
  return snapToStandard({ width: width + 2 * x, height: height + 2 * y });
}

/** A page that fits its sheet only without the whole offset gets as much as there is room for. */
function offsetWithRoom(offset: number, sheet: Size, pageLength: number): number {
  const spare = sheet.height - pageLength;
  return spare < -SLACK ? offset : Math.min(offset, Math.max(0, spare));
}

/** How far down a sheet that was chosen for a finished page its first line lies. */
export function topOffset(sheet: Size, pageLength: number): number {
  return isCutSize(sheet) ? offsetWithRoom(DEFAULT_OFFSET, sheet, pageLength) : 0;
}

const continuousArea = ({ width, height }: Size, x: number): Box => ({ x, y: 0, width: width - x, height });

function jobArea(area: Box, landscape: boolean): Stock {
  const mustTurn = landscape && area.width < area.height;
  const asPrinted = mustTurn ? { x: area.y, y: area.x, ...turned(area) } : area;
  return { sheet: sheetAround(asPrinted), area: asPrinted, isContinuous: false, isJobArea: true };
}

/** The job's origin stays, so that its text keeps its place. So does its page length, if the sheet holds it. */
function forcedSheet({ area }: Stock, sheet: Size): Stock {
  const width = Math.min(area.width, sheet.width - area.x);
  const height = Math.min(area.height, sheet.height - area.y);
  const isJobArea = width === area.width && height === area.height;
  return { sheet, area: { ...area, width, height }, isContinuous: false, isJobArea };
}

function namedSheet(sheet: Size, x: number): Stock {
  if (!isCutSize(sheet)) return { sheet, area: continuousArea(sheet, x), isContinuous: true };
  const [width, height] = [sheet.width - x - DEFAULT_OFFSET, sheet.height - 2 * DEFAULT_OFFSET];
  return { sheet, area: { x, y: DEFAULT_OFFSET, width, height }, isContinuous: false };
}

/** The 5577's form, unless an overlay shows that the paper is another. */
function automaticForm(formSheet: Size | undefined, x: number): Stock {
  if (formSheet && !isCutSize(formSheet)) return { formSheet, area: continuousArea(formSheet, x), isContinuous: true };
  const isShortSheet = formSheet !== undefined && formSheet.height < FORM_LENGTH - SLACK;
  const height = isShortSheet ? formSheet.height - DEFAULT_OFFSET : FORM_LENGTH;
  return { formSheet, area: { x, y: 0, width: FORM_LINE_WIDTH, height }, isContinuous: !isShortSheet };
}

function listingForm(x: number, { across, down }: Growth): Stock {
  const width = across ? (LONGEST_LINE * TWIPS_PER_INCH) / 10 : FORM_LINE_WIDTH;
  const height = down ? (LONGEST_PAGE * TWIPS_PER_INCH) / 6 : FORM_LENGTH;
  return { area: { x, y: 0, width, height }, isContinuous: true, lengthGrows: down };
}

/** ESX 51's form is at least 15 in wide, and as long as the continuous stock that is named. */
function formForB4(named: Size | undefined, x: number): Stock {
  if (!named || isCutSize(named)) return automaticForm(undefined, x);
  return automaticForm({ width: Math.max(FORM_WIDTH, named.width), height: named.height }, x);
}

function stockOf(state: PrintState, settings: PanelSettings, findFormSheet?: () => Size | undefined): Stock {
  const x = state.flushLeft ? 0 : DEFAULT_OFFSET;
  const landscape = state.landscape ?? settings.landscape;
  const panelPaper = parsePaper(settings.paper);
  if (state.formToB4) return formForB4(panelPaper ?? findFormSheet?.(), x);
  const forced = settings.forcePaper && panelPaper && oriented(panelPaper, landscape || settings.landscape);
  if (state.area) return forced ? forcedSheet(jobArea(state.area, landscape), forced) : jobArea(state.area, landscape);
  const paper = forced || (state.tray ? PAPERS[state.tray] : panelPaper);
  if (paper || landscape) return namedSheet(oriented(paper ?? PAPERS.A4, landscape), x);
  const formSheet = findFormSheet?.();
  if (settings.growth && !formSheet) return listingForm(x, settings.growth);
  return automaticForm(formSheet && snapToStandard(formSheet), x);
}

/** `findFormSheet` is asked only where the form decides. */
export function layoutOf(state: PrintState, settings: PanelSettings, findFormSheet?: () => Size | undefined): Layout {
  const {
    sheet,
    formSheet,
    area,
    isContinuous,
    isJobArea = false,
    lengthGrows = false,
  } = stockOf(state, settings, findFormSheet);
  const panelLength = settings.pageLines > 0 ? (settings.pageLines * TWIPS_PER_INCH) / settings.lpi : undefined;
  const setLength = state.pageLength ?? panelLength;
  return {
    sheet,
    formSheet,
    x: area.x,
    y: sheet && setLength ? offsetWithRoom(area.y, sheet, setLength) : area.y,
    lineWidth: area.width,
    pageLength: setLength ?? area.height,
    isContinuous,
    isJobArea,
    lengthIsSet: setLength !== undefined,
    formToB4: state.formToB4,
    lengthGrows: lengthGrows && setLength === undefined,
  };
}

export function isSamePaper(a: Layout, b: Layout): boolean {
  const sameSheet = a.sheet?.width === b.sheet?.width && a.sheet?.height === b.sheet?.height;
  return sameSheet && a.x === b.x && a.y === b.y && a.formToB4 === b.formToB4;
}
