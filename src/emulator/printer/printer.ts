import { ShiftJisDecoder } from '../encodings/text-decoder';
import { ScsPrinter } from '../scs/scs-printer';
import type { Newline } from '../settings';
import { Carriage, type PageTray } from './carriage';
import type { Context } from './context';
import type { FormStore } from './form-store';
import { Graphics } from './graphics';
import { Overlays } from './overlays';
import { type PrintState, resetState } from './state';
import { Styles } from './styles';
import { Typesetter } from './typesetter';

export interface PrinterOptions {
  context: Context;
  tray: PageTray;
  forms: FormStore;
  newline: Newline;
  state?: Partial<PrintState>;
}

/** The parts of a printer, as the commands see them. A job has one, and so has each form while it is interpreted. */
export class Printer {
  readonly context: Context;
  readonly newline: Newline;
  readonly isForm: boolean;
  readonly state: PrintState;
  readonly carriage: Carriage;
  readonly typesetter: Typesetter;
  readonly graphics: Graphics;
  readonly overlays: Overlays;
  readonly scs: ScsPrinter;

  constructor({ context, tray, forms, newline, state }: PrinterOptions) {
    const styles = new Styles(context.settings.font);
    this.context = context;
    this.newline = newline;
    this.isForm = tray.isForm;
    this.state = { ...resetState(context.settings), ...state };
    this.carriage = new Carriage(this.state, context, tray, styles, (page) =>
      this.isForm ? undefined : this.overlays.sheetFor(page),
    );
    this.typesetter = new Typesetter(this.state, this.carriage, styles);
    this.graphics = new Graphics(this.carriage, context);
    this.overlays = new Overlays(forms, this.carriage, context, newline);
    this.scs = new ScsPrinter(this);
  }

  /** Decodes Shift_JIS that a command carries. */
  decode(bytes: Uint8Array): string {
    const { context } = this;
    let text = '';
    const decoder = new ShiftJisDecoder((piece) => (text += piece), {
      jisOrder: context.settings.jisOrder,
      warn: (code, message, _, kind) => context.warnAt(code, message, context.offset, kind),
      checkGlyph: (codePoint) => context.environment.checkGlyph(codePoint, context.offset, context.warnAt),
    });
    decoder.decode({ bytes, offsets: 0, fromBlock: true }, 0, bytes.length);
    decoder.flush();
    return text;
  }

  /** For a pitch that the job states. */
  setPitch(pitch: number): void {
    this.carriage.pitches.setAcross(pitch);
  }

  setLinePitch(linePitch: number): void {
    this.carriage.pitches.setDown(linePitch);
  }

  formFeed(): void {
    this.graphics.endImage();
    this.carriage.formFeed();
  }

  endPage(): void {
    this.graphics.endImage();
    this.carriage.endPage();
  }

  reset(): void {
    this.graphics.endImage();
    this.graphics.control = {};
    this.carriage.reset();
  }

  end(): void {
    this.overlays.endUnfinishedRecording();
    this.endPage();
    this.carriage.overflows.endJob();
  }
}
