import type { Page } from '../page/page';
import { PagesprintError } from '../page/problems';
import { runForm } from './form-runner';
import { type InputOptions, type JobInput, pagesInput, scsInput } from './stream/inputs';
import { Interpreter, type Tracer } from './interpreter';
import { Context } from './printer/context';
import { FormStore } from './printer/form-store';
import { EMPTY_MEMORY, type PrinterMemory, restoreForms, saveMemory } from './printer/memory';
import { Printer } from './printer/printer';
import { type Grid, Sheets } from './printer/sheets';
import type { TextEncoding } from './settings';
import type { CharModeObserver } from './stream/char-mode';
import type { JunkJudge } from './stream/junk/judge';

export interface EmulatorOptions extends InputOptions {
  /** PAGES by default. */
  language?: 'pages' | 'scs';
  memory?: PrinterMemory;
  tracer?: Tracer & CharModeObserver;
}

/** A printer for one job: bytes go in, and pages come out as they are finished. */
export class Emulator {
  private readonly forms: FormStore = new FormStore((id, source, caller) => runForm(id, source, caller, this.forms));
  private readonly sheets: Sheets;
  private readonly printer: Printer;
  private readonly interpreter: Interpreter;
  private readonly input: JobInput;
  private readonly judge?: JunkJudge;
  private offset = 0;

  /** `head` is the job's first HEAD_BYTES, or all of it. It is only looked at, and must still be pushed. */
  constructor(head: Uint8Array, options: EmulatorOptions) {
    const { report, tracer, memory = EMPTY_MEMORY } = options;
    const { newline, judge, growth, connect } =
      options.language === 'scs' ? scsInput(head, options) : pagesInput(head, options);
    const { fixedSheet, overlay, parts, overlayWhen = [] } = options.settings;
    const hasForms = Boolean(overlay || parts || overlayWhen.length > 0 || memory.continuous);
    const settings = { ...options.settings, growth: fixedSheet || hasForms ? undefined : growth };
    const context = new Context({ ...options, settings }, judge?.hearing(report.warn));
    this.judge = judge;
    restoreForms(memory, this.forms);
    this.sheets = new Sheets(context, () => this.printer.overlays.nextStanding());
    this.printer = new Printer({ context, tray: this.sheets, forms: this.forms, newline, state: memory.state });
    this.printer.overlays.continuous = memory.continuous && { ...memory.continuous };
    this.interpreter = new Interpreter(this.printer, { tracer });
    this.input = connect(judge?.listeningTo(this.interpreter) ?? this.interpreter, this.printer);
  }

  get encoding(): TextEncoding {
    return this.input.encoding;
  }

  get grid(): Grid | undefined {
    return this.sheets.grid;
  }

  get tookCommands(): boolean {
    return this.interpreter.tookCommands;
  }

  push(bytes: Uint8Array): void {
    try {
      this.input.push({ bytes, offsets: this.offset, fromBlock: false });
    } catch (error) {
      // Junk may run into a limit before it is judged, and is then better called junk.
      if (error instanceof PagesprintError && error.code === 'limit') this.judgeAll();
      throw error;
    }
    this.offset += bytes.length;
    this.judge?.checkSoFar(this.offset);
  }

  end(): void {
    this.input.end();
    this.judgeAll();
  }

  /** Hands over the pages that are finished. */
  takePages(): Page[] {
    return this.sheets.ready.splice(0);
  }

  /** A page of this job again, on another form. */
  onForm(page: Page, id: number): Page {
    return this.sheets.onForm(page, this.printer.overlays.load(id));
  }

  memory(): PrinterMemory {
    return saveMemory(this.printer, this.forms);
  }

  private judgeAll(): void {
    this.judge?.end(this.offset);
    this.judge?.check();
  }
}
