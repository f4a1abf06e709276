import type { Page } from '../page/page';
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
import type { ByteSink } from './stream/tokens';

export interface EmulatorOptions extends Environment {
  memory?: PrinterMemory;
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
  private offset = 0;

  /** `head` is the job's first HEAD_BYTES, or all of it. It is only looked at, and must still be pushed. */
  constructor(head: Uint8Array, options: EmulatorOptions) {
    const { settings, report, tracer, memory = EMPTY_MEMORY } = options;
    const context = new Context(options);
    const { encoding, newline } = settleFromHead(head, settings, report.warn);
    this.encoding = encoding ?? 'shift_jis';
    restoreForms(memory, this.forms);
    this.sheets = new Sheets(context, () => this.printer.overlays.nextStanding());
    this.printer = new Printer({ context, tray: this.sheets, forms: this.forms, newline, state: memory.state });
    this.printer.overlays.continuous = memory.continuous && { ...memory.continuous };
    this.interpreter = new Interpreter(this.printer, { tracer });
    this.input = streamReader(this.interpreter, settings, encoding, context, tracer);
  }

  get grid(): Grid | undefined {
    return this.sheets.grid;
  }

  get tookCommands(): boolean {
    return this.interpreter.tookCommands;
  }

  push(bytes: Uint8Array): void {
    this.input.push({ bytes, offsets: this.offset, fromBlock: false });
    this.offset += bytes.length;
  }

  end(): void {
    this.input.end();
  }

  /** Hands over the pages that are finished. */
  takePages(): Page[] {
    return this.sheets.ready.splice(0);
  }

  memory(): PrinterMemory {
    return saveMemory(this.printer, this.forms);
  }
}
