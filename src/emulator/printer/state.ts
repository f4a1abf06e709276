import { type Box, type Duplex, type JobTray, TWIPS_PER_INCH } from '../../page/page';
import type { PaperName } from '../../page/paper';
import type { BarcodeFormat } from '../barcodes/format';
import type { ScsFormat } from '../scs/format';
import { linePitchOf, type PanelSettings, pitchOf } from './panel';

export const TEN_CPI = TWIPS_PER_INCH / 10;
export const CONDENSED_PITCH = TWIPS_PER_INCH / 18;

/** What a job has said about its paper. Null leaves it to the panel. */
export interface PaperChoice {
  area: Box | null;
  tray: PaperName | null;
  landscape: boolean | null;
  formToB4: boolean;
  /** Column 1 lies at the sheet's left edge, from which SCS measures its rules. */
  flushLeft: boolean;
}

/**
 * All that a reset undoes. Lengths are twips, from the origin. Queues store this as JSON, so a field's name and
 * meaning may change only with a new version of PrinterMemory.
 */
export interface PrintState extends PaperChoice {
  duplex: Duplex | null;
  /** `tray` is one that is chosen by its paper. */
  numberedTray: JobTray | null;
  pitch: number;
  condensed: boolean;
  linePitch: number;
  pageLength: number | null;
  perforationSkip: number;
  leftMargin: number;
  rightMargin: number | null;
  /** Null stands for the default stops. */
  tabs: number[] | null;
  verticalStops: number[] | null;
  /** As ESX 06 numbers it. */
  face: number;
  scaleX: number;
  scaleY: number;
  doubleWidth: boolean;
  emphasis: boolean;
  doubleStrike: boolean;
  vertical: boolean;
  script: 'none' | 'super' | 'sub';
  underline: { blanks: boolean } | null;
  overstrike: { blanks: boolean; character: string } | null;
  barcode: BarcodeFormat | null;
  scs: ScsFormat | null;
}

export function resetState(settings: PanelSettings): PrintState {
  return {
    area: null,
    tray: null,
    landscape: null,
    formToB4: false,
    flushLeft: false,
    duplex: null,
    numberedTray: null,
    pitch: pitchOf(settings.cpi),
    condensed: false,
    linePitch: linePitchOf(settings.lpi),
    pageLength: null,
    perforationSkip: 0,
    leftMargin: 0,
    rightMargin: null,
    tabs: null,
    verticalStops: null,
    face: 0,
    scaleX: 1,
    scaleY: 1,
    doubleWidth: false,
    emphasis: false,
    doubleStrike: false,
    vertical: false,
    script: 'none',
    underline: null,
    overstrike: null,
    barcode: null,
    scs: null,
  };
}

export function namesPaper({ area, tray, landscape }: PaperChoice): boolean {
  return Boolean(area ?? tray ?? landscape);
}

/** The width of a column, as margins, tabs and moves count it. */
export function columnWidth(state: PrintState): number {
  return state.condensed ? CONDENSED_PITCH : state.pitch;
}

export function widening(state: PrintState): number {
  return state.scaleX * (state.doubleWidth ? 2 : 1);
}

/** The width of a half-width character. */
export function cellWidth(state: PrintState): number {
  return columnWidth(state) * widening(state);
}

/** Tells the panel's pitches from those that a job has set, even to the same value. */
export class Pitches {
  private acrossIsSet = false;
  private downIsSet = false;

  constructor(
    private readonly state: PrintState,
    private readonly settings: PanelSettings,
  ) {}

  // An earlier job may have set a pitch, and left it in the printer's memory.
  get acrossIsPanels(): boolean {
    return !this.acrossIsSet && this.state.pitch === pitchOf(this.settings.cpi);
  }

  get downIsPanels(): boolean {
    return !this.downIsSet && this.state.linePitch === linePitchOf(this.settings.lpi);
  }

  setAcross(pitch: number): void {
    this.state.pitch = pitch;
    this.acrossIsSet = true;
  }

  setDown(linePitch: number): void {
    this.state.linePitch = linePitch;
    this.downIsSet = true;
  }

  reset(): void {
    this.acrossIsSet = this.downIsSet = false;
  }
}
