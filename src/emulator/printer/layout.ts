import { type Box, type Size, TWIPS_PER_INCH } from '../../page/page';
import { oriented, PAPERS, parsePaper, snapToStandard, turned } from '../../page/paper';
import type { PanelSettings } from './panel';
import type { PrintState } from './state';

/** 5 mm, as IBM's driver rounds it. */
export const DEFAULT_OFFSET = 283;
export const FORM_WIDTH = 15 * TWIPS_PER_INCH;
export const FORM_LINE_WIDTH = 13.6 * TWIPS_PER_INCH;
const FORM_LENGTH = 11 * TWIPS_PER_INCH;

/** The paper that the state and the panel give. */
export interface Layout {
  /** Absent for the 5577's continuous form, whose sheet is chosen when the page is done. */
  sheet?: Size;
  x: number;
  y: number;
  lineWidth: number;
  pageLength: number;
  lengthIsSet: boolean;
  formToB4: boolean;
}

/** ESX 38's area lies as far from the right and bottom edges as from the left and top. */
export function sheetAround({ x, y, width, height }: Box): Size {
  return snapToStandard({ width: width + 2 * x, height: height + 2 * y });
}

function cutSheet(state: PrintState, settings: PanelSettings): { sheet: Size; area: Box } | undefined {
  if (state.formToB4) return undefined;
  const landscape = state.landscape ?? settings.landscape;
  if (state.area) {
    const { x, y, width, height } = state.area;
    const area = landscape && width < height ? { x: y, y: x, ...turned(state.area) } : state.area;
    return { area, sheet: sheetAround(area) };
  }
  const paper = state.tray ? PAPERS[state.tray] : (parsePaper(settings.paper) ?? (landscape ? PAPERS.A4 : undefined));
  if (!paper) return undefined;
  const sheet = oriented(paper, landscape);
  const [width, height] = [sheet.width - 2 * DEFAULT_OFFSET, sheet.height - 2 * DEFAULT_OFFSET];
  return { sheet, area: { x: DEFAULT_OFFSET, y: DEFAULT_OFFSET, width, height } };
}

export function layoutOf(state: PrintState, settings: PanelSettings): Layout {
  const setLength = state.pageLength ?? ((settings.pageLines * TWIPS_PER_INCH) / settings.lpi || undefined);
  const cut = cutSheet(state, settings);
  const area = cut?.area ?? { x: DEFAULT_OFFSET, y: DEFAULT_OFFSET, width: FORM_LINE_WIDTH, height: FORM_LENGTH };
  return {
    sheet: cut?.sheet,
    x: state.flushLeft && !(cut && state.area) ? 0 : area.x,
    y: area.y,
    lineWidth: area.width,
    pageLength: setLength ?? area.height,
    lengthIsSet: setLength !== undefined,
    formToB4: state.formToB4,
  };
}

export function isSamePaper(a: Layout, b: Layout): boolean {
  const sameSheet = a.sheet?.width === b.sheet?.width && a.sheet?.height === b.sheet?.height;
  return sameSheet && a.x === b.x && a.y === b.y && a.formToB4 === b.formToB4;
}
