import type { Newline } from '../settings';
import type { Carriage } from './carriage';
import type { Context } from './context';
import { FormRecording } from './form-recording';
import type { FormStore } from './form-store';
import { type LoadedForm, overlayName } from './loaded-form';

/** Forms that go on the pages in turn. */
export interface Rotation {
  ids: number[];
  next: number;
}

/** Which forms go on which page, and the registration of forms. */
export class Overlays {
  continuous: Rotation | null = null;
  recording?: FormRecording;
  hasCalled = false;
  /** The panel's forms, until the job names one of its own. */
  private fallback: Rotation | null;
  private continuousOffset = 0;

  constructor(
    private readonly store: FormStore,
    private readonly context: Context,
    private readonly newline: Newline,
  ) {
    const ids = context.settings.overlay.split(',').filter(Boolean);
    this.fallback = ids.length > 0 ? { ids: ids.map((id) => parseInt(id, 16)), next: 0 } : null;
  }

  call(id: number, carriage: Carriage): void {
    this.fallback = null;
    this.hasCalled = true;
    const form = this.store.load(id, this.context);
    if (form) carriage.callForm(form);
  }

  startContinuous(ids: number[]): void {
    this.fallback = null;
    this.continuous = { ids, next: 0 };
    this.continuousOffset = this.context.offset;
  }

  /** The form whose turn it is, for the page that is ending. */
  nextStanding(): LoadedForm | undefined {
    const rotation = this.continuous ?? this.fallback;
    if (!rotation) return undefined;
    const id = rotation.ids[rotation.next];
    rotation.next = (rotation.next + 1) % rotation.ids.length;
    // A message about the form should point at the command that named it.
    const { offset } = this.context;
    this.context.offset = this.continuousOffset;
    const form = this.store.load(id, this.context);
    this.context.offset = offset;
    return form;
  }

  startRecording(id: number): void {
    this.endUnfinishedRecording();
    this.recording = new FormRecording(id);
  }

  checkRecordingSize(): void {
    if (this.recording) this.store.checkRoom(this.recording.id, this.recording.length, this.context);
  }

  endRecording(): void {
    if (!this.recording) return;
    const entries = this.recording.finish();
    this.checkRecordingSize();
    this.store.register(this.recording.id, { newline: this.newline, entries });
    this.recording = undefined;
  }

  endUnfinishedRecording(): void {
    if (!this.recording) return;
    const name = overlayName(this.recording.id);
    this.context.warn(
      'cut-off',
      `the registration of ${name} has no end; all that followed its start was stored as the form`,
    );
    this.endRecording();
  }
}
