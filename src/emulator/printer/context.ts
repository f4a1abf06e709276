import { clauses, type Message, msg } from '../../messages';
import { PagesprintError, type WarningCode } from '../../page/problems';
import { type LazyMessage, type ReportBuilder, resolveMessage, type Warn } from '../../page/report';
import type { PanelSettings } from './panel';
import type { FormLookup } from '../stored-form';
import type { Size } from '../../page/page';
import { checkSheetLimit } from '../../page/paper';

/** What a job and the forms that it calls have in common. */
export interface Environment {
  settings: PanelSettings;
  report: ReportBuilder;
  lookupForm?: FormLookup;
  /** Reports a character that has no glyph. */
  checkGlyph(codePoint: number, offset: number, warn: Warn): void;
}

/** Where a printer is in its input, for the messages of all its parts. */
export class Context {
  offset = 0;
  /** Set while the job sends a form that will not be drawn. */
  isMuted = false;
  readonly settings: PanelSettings;

  constructor(
    readonly environment: Environment,
    private readonly deliver: Warn = environment.report.warn,
    private readonly caller?: Context,
  ) {
    this.settings = environment.settings;
  }

  /** For a form. Its messages bear its name, and point at the call in the job. */
  static within(caller: Context, form: Message): Context {
    const warnAt: Warn = (code, message, _, kind = resolveMessage(message).message) =>
      caller.warn(
        code,
        () => msg('forms.within', { form, message: resolveMessage(message) }),
        `${form.message} ${kind}`,
      );
    return new Context(caller.environment, warnAt, caller);
  }

  readonly warnAt: Warn = (code, message, offset, kind) => {
    if (!this.isMuted) this.deliver(code, message, offset, kind);
  };

  warn(code: WarningCode, message: LazyMessage, kind?: string): void {
    this.warnAt(code, message, this.offset, kind);
  }

  assume(command: string, name: string, assumes: LazyMessage): void {
    if (!this.isMuted) this.environment.report.assume(command, name, assumes, this.jobOffset);
  }

  overLimit(what: Message, flag: string): PagesprintError {
    return new PagesprintError('limit', clauses(msg('paper.limit', { what, flag }), this.stoppedHere()));
  }

  checkPage(marks: number, pixels: number): void {
    const { maxMarks, maxImagePixels } = this.settings;
    if (marks > maxMarks) throw this.overLimit(msg('paper.marks', { most: maxMarks }), 'max-marks');
    if (pixels > 2 * maxImagePixels) {
      throw this.overLimit(msg('paper.pixels', { most: maxImagePixels }), 'max-image-pixels');
    }
  }

  checkSheet(sheet: Size): void {
    checkSheetLimit(sheet, this.settings.maxSheetMm, () => this.stoppedHere());
  }

  get jobOffset(): number {
    return this.caller?.jobOffset ?? this.offset;
  }

  private stoppedHere(): Message {
    return msg('paper.stoppedAt', { offset: this.jobOffset });
  }
}
