import { linePitchOf, type PanelSettings, pitchOf } from './panel';
import type { PrintState } from './state';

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
