import { clauses, messageOf, msg } from '../../messages';
import { type Mark, TWIPS_PER_MM } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import type { StoredForm } from '../stored-form';
import type { Context } from './context';
import { Extent } from './extent';
import type { RegisteredForm } from './form-recording';
import { type LoadedForm, overlayName } from './loaded-form';

export type FormSource = RegisteredForm | Extract<StoredForm, { kind: 'stream' }>;

/** Interprets a form's stream on a printer of its own. */
export type FormRunner = (id: number, source: FormSource, caller: Context) => LoadedForm;

// The ink of a drawn sheet is not known. This much of its edge is taken to be blank, so that it can be nudged.
const BLANK_EDGE = 15 * TWIPS_PER_MM;

const pixelsOf = (mark: Mark): number => ('pixels' in mark ? mark.pixels.data.length : 0);

/** The forms that jobs have registered and those of the library, each interpreted once. */
export class FormStore {
  readonly registered = new Map<number, RegisteredForm>();
  private readonly stored = new Map<number, StoredForm | 'unreadable' | undefined>();
  private readonly loaded = new Map<number, LoadedForm>();
  private readonly running: number[] = [];

  constructor(private readonly run: FormRunner) {}

  /** `adding` is the size of a form that is on its way to replace form `id`. */
  checkRoom(id: number, adding: number, context: Context): void {
    let total = adding;
    for (const [other, form] of this.registered) total += other === id ? 0 : form.entries.length;
    const { maxFormBytes } = context.settings;
    if (total > maxFormBytes) throw context.overLimit(msg('paper.formBytes', { most: maxFormBytes }), 'max-form-bytes');
  }

  register(id: number, form: RegisteredForm): void {
    const old = this.registered.get(id);
    // Some hosts send the form again for every page; it is still stored once in the PDF.
    if (old?.newline === form.newline && old.entries.equals(form.entries)) return;
    this.registered.set(id, form);
    for (const [other, loaded] of this.loaded) {
      if (other === id || loaded.callsOthers) this.loaded.delete(other);
    }
  }

  has(id: number, context: Context): boolean {
    return this.registered.has(id) || this.lookUp(id, context) !== undefined;
  }

  libraryWins(id: number, context: Context): boolean {
    return context.settings.preferForms === 'library' && this.lookUp(id, context) !== undefined;
  }

  /** Gives undefined, with a warning, for a form that cannot be had. */
  load(id: number, context: Context): LoadedForm | undefined {
    const known = this.loaded.get(id);
    if (known && this.running.length + known.depth <= context.settings.maxOverlayDepth) return known;
    if (this.running.includes(id)) {
      return void context.warn('bad-overlay', msg('forms.callsItself', { form: overlayName(id) }));
    }
    const { maxOverlayDepth } = context.settings;
    if (this.running.length >= maxOverlayDepth) {
      throw context.overLimit(msg('paper.formDepth', { most: maxOverlayDepth }), 'max-overlay-depth');
    }
    const registered = this.libraryWins(id, context) ? undefined : this.registered.get(id);
    const source = registered ?? this.lookUp(id, context);
    if (!source) return void this.reportMissing(id, context);
    this.running.push(id);
    const form = 'form' in source ? this.drawnSheet(id, source) : this.run(id, source, context);
    this.running.pop();
    this.keep(form, context);
    return form;
  }

  private lookUp(id: number, context: Context): StoredForm | undefined {
    try {
      if (!this.stored.has(id)) this.stored.set(id, context.environment.lookupForm?.(id));
    } catch (error) {
      if (!(error instanceof PagesprintError) || error.code === 'limit') throw error;
      this.stored.set(id, 'unreadable');
      context.warn('bad-overlay', clauses(messageOf(error), msg('forms.without')), overlayName(id).message);
    }
    const form = this.stored.get(id);
    return form === 'unreadable' ? undefined : form;
  }

  private reportMissing(id: number, context: Context): void {
    if (this.stored.get(id) === 'unreadable') return;
    const problem = msg(context.environment.lookupForm ? 'forms.notInLibrary' : 'forms.notRegistered', {
      form: overlayName(id),
    });
    context.warn('missing-overlay', clauses(problem, msg('forms.without')));
  }

  private drawnSheet(id: number, { form, size, x, y, scale }: Extract<StoredForm, { kind: 'sheet' }>): LoadedForm {
    const edge = Math.min(BLANK_EDGE, size.width / 4, size.height / 4);
    const extent = new Extent().include(edge, edge, size.width - 2 * edge, size.height - 2 * edge);
    const pixels = form.marks.reduce((sum, mark) => sum + pixelsOf(mark), 0);
    return {
      id,
      form,
      x,
      y,
      scale,
      sheet: size,
      extent,
      size: form.marks.length,
      pixels,
      depth: 1,
      callsOthers: false,
    };
  }

  /** Forms are forgotten when together they outweigh a few pages, so that many large ones cannot fill the memory. */
  private keep(form: LoadedForm, { settings }: Context): void {
    const weight = ({ size, pixels }: LoadedForm): number =>
      size / settings.maxMarks + pixels / settings.maxImagePixels / 4;
    if ([...this.loaded.values()].reduce((sum, other) => sum + weight(other), 0) > 2) this.loaded.clear();
    this.loaded.set(form.id, form);
  }
}
