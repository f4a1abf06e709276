import { verbatim } from '../../messages';
import { PagesprintError, type WarningCode } from '../../page/problems';
import type { ReportBuilder, Warn } from '../../page/report';
import type { PanelSettings } from './panel';
import type { FormLookup } from '../stored-form';
import type { Size } from '../../page/page';
import { checkSheetLimit } from '../../page/sheet-limit';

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
  static within(caller: Context, name: string): Context {
    const warnAt: Warn = (code, message, _, kind = String(message)) =>
      caller.warn(code, `in ${name}: ${message}`, `${name} ${kind}`);
    return new Context(caller.environment, warnAt, caller);
  }

  readonly warnAt: Warn = (code, message, offset, kind) => {
    if (!this.isMuted) this.deliver(code, message, offset, kind);
  };

  warn(code: WarningCode, message: string, kind?: string): void {
    this.warnAt(code, message, this.offset, kind);
  }

  assume(command: string, name: string, assumes: string): void {
    if (!this.isMuted) this.environment.report.assume(command, name, verbatim(assumes), this.jobOffset);
  }

  overLimit(what: string, flag: string): PagesprintError {
    return new PagesprintError('limit', `${what}, which is the limit (--${flag}); stopped at byte ${this.jobOffset}`);
  }

  checkPage(marks: number, pixels: number): void {
    const { maxMarks, maxImagePixels } = this.settings;
    if (marks > maxMarks) throw this.overLimit(`a page has more than ${maxMarks} marks`, 'max-marks');
    if (pixels > 2 * maxImagePixels) {
      throw this.overLimit(`a page's images have more than twice ${maxImagePixels} pixels`, 'max-image-pixels');
    }
  }

  checkSheet(sheet: Size): void {
    checkSheetLimit(sheet, this.settings.maxSheetMm, `stopped at byte ${this.jobOffset}`);
  }

  get jobOffset(): number {
    return this.caller?.jobOffset ?? this.offset;
  }
}
