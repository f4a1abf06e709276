import { type Duplex, TWIPS_PER_INCH, TWIPS_PER_MM } from '../../page/page';
import { describeSize, paperName } from '../../page/paper';
import { hexByte } from '../stream/tokens';
import { sheetAround } from './layout';
import type { PrinterMemory } from './memory';
import { CELL_DOTS, pitchOf } from './panel';
import { CONDENSED_PITCH, type PrintState } from './state';

/** What jobs have set. Whatever is absent follows the settings. */
export interface PageFormat {
  /** A name such as B4, or a size such as "254 x 114 mm". */
  paper?: string;
  landscape?: boolean;
  /** The continuous form is reduced to B4. */
  reducedToB4?: boolean;
  duplex?: Duplex;
  cpi?: number;
  lpi?: number;
  pageLengthInches?: number;
  /** From column 1. */
  leftMarginMm?: number;
  rightMarginMm?: number;
}

/** A printer's memory, for an operator. Ids are two hex digits. */
export interface MemorySummary {
  format: PageFormat;
  forms: { id: string; bytes: number }[];
  /** The forms that go on the pages in turn, and the one for the next page. */
  continuous: { ids: string[]; next: string } | null;
}

const rounded = (value: number): number => Number(value.toFixed(2));

/** The panel's name for a pitch comes first: its 13.4 is not exactly that. */
function charactersAnInch(pitch: number): number {
  return [...CELL_DOTS.keys()].find((cpi) => pitchOf(cpi) === pitch) ?? rounded(TWIPS_PER_INCH / pitch);
}

function pageFormat(state: Partial<PrintState>): PageFormat {
  const format: PageFormat = {};
  if (state.area) format.paper = paperName(sheetAround(state.area)) ?? describeSize(sheetAround(state.area));
  else if (state.tray) format.paper = state.tray;
  if (typeof state.landscape === 'boolean') format.landscape = state.landscape;
  if (state.formToB4) format.reducedToB4 = true;
  if (state.duplex) format.duplex = state.duplex;
  const pitch = state.condensed ? CONDENSED_PITCH : state.pitch;
  if (pitch) format.cpi = charactersAnInch(pitch);
  if (state.linePitch) format.lpi = rounded(TWIPS_PER_INCH / state.linePitch);
  if (state.pageLength) format.pageLengthInches = rounded(state.pageLength / TWIPS_PER_INCH);
  if (state.leftMargin) format.leftMarginMm = rounded(state.leftMargin / TWIPS_PER_MM);
  if (state.rightMargin) format.rightMarginMm = rounded(state.rightMargin / TWIPS_PER_MM);
  return format;
}

export function describeMemory({ state, forms, continuous }: PrinterMemory): MemorySummary {
  return {
    format: pageFormat(state),
    forms: forms
      .toSorted((a, b) => a.id - b.id)
      .map(({ id, entries }) => ({ id: hexByte(id), bytes: Buffer.byteLength(entries, 'base64') })),
    continuous: continuous && { ids: continuous.ids.map(hexByte), next: hexByte(continuous.ids[continuous.next]) },
  };
}
