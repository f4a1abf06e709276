import { msg } from '../../messages';
import type { Size } from '../../page/page';
import type { Newline } from '../settings';
import type { Carriage } from './carriage';
import type { Context } from './context';
import { FormRecording } from './form-recording';
import type { FormStore } from './form-store';
import { type LoadedForm, overlayName } from './loaded-form';
import type { PageContent } from './page-content';

/** Forms that go on the pages in turn. */
export interface Rotation {
  ids: number[];
  next: number;
}

const idsIn = (list = ''): number[] =>
  list
    .split(',')
    .filter(Boolean)
    .map((id) => parseInt(id, 16));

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
    private readonly carriage: Carriage,
    private readonly context: Context,
    private readonly newline: Newline,
  ) {
    const ids = idsIn(context.settings.overlay);
    this.fallback = ids.length > 0 ? { ids, next: 0 } : null;
  }

  call(id: number): void {
    this.fallback = null;
    this.hasCalled = true;
    const form = this.store.load(id, this.context);
    if (form) this.carriage.callForm(form);
    else this.carriage.forgetLayout();
  }

  startContinuous(ids: number[]): void {
    this.fallback = null;
    this.continuous = { ids, next: 0 };
    this.continuousOffset = this.context.offset;
    this.carriage.forgetLayout();
  }

  endContinuous(): void {
    this.continuous = null;
    this.carriage.forgetLayout();
  }

  /** The form whose turn it is, for the page that is ending. */
  nextStanding(): LoadedForm | undefined {
    const rotation = this.continuous ?? this.fallback;
    if (!rotation) return undefined;
    const id = rotation.ids[rotation.next];
    rotation.next = (rotation.next + 1) % rotation.ids.length;
    return this.load(id, this.continuousOffset);
  }

  /** A message about the form points at `namedAt`, the command that named it. A setting's form has none. */
  load(id: number, namedAt = 0): LoadedForm | undefined {
    const { offset } = this.context;
    this.context.offset = namedAt;
    const form = this.store.load(id, this.context);
    this.context.offset = offset;
    return form;
  }

  /** The paper of the first form with one, of those that the page being printed is expected to get. */
  sheetFor(page: PageContent): Size | undefined {
    const { parts, overlayWhen = [] } = this.context.settings;
    const rotation = this.continuous ?? this.fallback;
    const [firstPart] = idsIn(parts);
    const [firstChosenByText] = idsIn(overlayWhen[0]?.split('=').pop());
    return (
      this.sheetOf(firstPart) ??
      this.sheetOf(rotation?.ids[rotation.next], this.continuousOffset) ??
      page.forms.find((form) => form.sheet)?.sheet ??
      this.sheetOf(firstChosenByText)
    );
  }

  startRecording(id: number): void {
    this.endUnfinishedRecording();
    this.recording = new FormRecording(id);
    this.context.isMuted = this.store.libraryWins(id, this.context);
  }

  checkRecordingSize(): void {
    if (this.recording) this.store.checkRoom(this.recording.id, this.recording.length, this.context);
  }

  endRecording(): void {
    if (!this.recording) return;
    this.context.isMuted = false;
    const entries = this.recording.finish();
    this.checkRecordingSize();
    this.store.register(this.recording.id, { newline: this.newline, entries });
    this.recording = undefined;
  }

  endUnfinishedRecording(): void {
    if (!this.recording) return;
    const form = overlayName(this.recording.id);
    this.endRecording();
    this.context.warn('cut-off', msg('forms.noEnd', { form }));
  }

  /** A form that is missing is not reported yet: the job may register it, or never print the page. */
  private sheetOf(id: number | undefined, namedAt?: number): Size | undefined {
    return id !== undefined && this.store.has(id, this.context) ? this.load(id, namedAt)?.sheet : undefined;
  }
}
