import type { Page } from '../page/page';
import { PagesprintError } from '../page/problems';
import { runForm } from './form-runner';
import { Interpreter, type Tracer } from './interpreter';
import { Context, type Environment } from './printer/context';
import { FormStore } from './printer/form-store';
import { EMPTY_MEMORY, type PrinterMemory, restoreForms, saveMemory } from './printer/memory';
import { Printer } from './printer/printer';
import { type Grid, Sheets } from './printer/sheets';
import { streamReader } from './reader';
import type { TextEncoding } from './settings';
import type { CharModeObserver } from './stream/char-mode';
import { settleFromHead } from './stream/head';
import { checkHead } from './stream/junk/head-check';
import { JunkJudge } from './stream/junk/judge';
import type { ByteSink } from './stream/tokens';

export interface EmulatorOptions extends Environment {
  memory?: PrinterMemory;
  /** Whether a job that makes too little sense is refused. */
  refusesJunk?: boolean;
  tracer?: Tracer & CharModeObserver;
}

/** A printer for one job: bytes go in, and pages come out as they are finished. */
export class Emulator {
  readonly encoding: TextEncoding;
  private readonly forms: FormStore = new FormStore((id, source, caller) => runForm(id, source, caller, this.forms));
  private readonly sheets: Sheets;
  private readonly printer: Printer;
  private readonly interpreter: Interpreter;
  private readonly input: ByteSink;
  private readonly judge?: JunkJudge;
  private offset = 0;

  /** `head` is the job's first HEAD_BYTES, or all of it. It is only looked at, and must still be pushed. */
  constructor(head: Uint8Array, options: EmulatorOptions) {
    const { settings, report, tracer, memory = EMPTY_MEMORY } = options;
    const { encoding, newline, reading } = settleFromHead(head, settings, report.warn);
    this.encoding = encoding ?? 'shift_jis';
    if (options.refusesJunk && checkHead(head, encoding, options)) this.judge = new JunkJudge('pages');
    const context = new Context(options, this.judge?.hearing(report.warn));
    restoreForms(memory, this.forms);
    this.sheets = new Sheets(context, () => this.printer.overlays.nextStanding());
    this.printer = new Printer({ context, tray: this.sheets, forms: this.forms, newline, state: memory.state });
    this.printer.overlays.continuous = memory.continuous && { ...memory.continuous };
    this.interpreter = new Interpreter(this.printer, { tracer });
    const lineNumber = (): number => this.printer.carriage.host.line;
    const sink = this.judge?.listeningTo(this.interpreter) ?? this.interpreter;
    this.input = streamReader(sink, reading, encoding, context, { observer: tracer, lineNumber });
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

  memory(): PrinterMemory {
    return saveMemory(this.printer, this.forms);
  }

  private judgeAll(): void {
    this.judge?.end(this.offset);
    this.judge?.check();
  }
}
