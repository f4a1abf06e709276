import type { WarningCode } from '../page/problems';
import type { CommandRow } from './commands/row';
import { rowsOf, rowSyntax } from './commands/table';
import type { Printer } from './printer/printer';
import { codeName, type Command, type CommandSink, END_MARK, hexBytes, PJL_LINE, SPACE } from './stream/tokens';

/** Hears what became of each piece of a job. */
export interface Tracer {
  text(text: string, offset: number): void;
  /** `problem` says why it was not carried out. */
  command(command: Command, row: CommandRow | undefined, problem?: string): void;
}

export interface InterpreterOptions {
  tracer?: Tracer;
  /** For a registered form, whose assumptions were noted when it was sent. */
  isReplay?: boolean;
}

function fittingRow(rows: CommandRow[], params: Uint8Array): CommandRow | undefined {
  for (const row of rows) if (!row.fits || row.fits(params)) return row;
  return undefined;
}

function assumptionOf({ level, meaning, assumes }: CommandRow): string | undefined {
  return level === 'A' ? `no manual confirms the command, which is taken to mean "${meaning}"` : assumes;
}

/** Carries out text and commands on a printer, and reports those that it cannot. */
export class Interpreter implements CommandSink {
  /** Whether a command was carried out that is more than a routine move. */
  tookCommands = false;
  private afterEndMark = false;

  constructor(
    private readonly printer: Printer,
    private readonly options: InterpreterOptions = {},
  ) {}

  text(text: string, offset: number, cells?: number): void {
    const { context, overlays, typesetter, carriage } = this.printer;
    if (this.afterEndMark && carriage.line.hasUnprintedText) {
      context.warn(
        'undefined-character',
        'the byte 1A stands between characters, where a conversion may have lost one',
      );
    }
    this.afterEndMark = false;
    context.offset = offset;
    this.options.tracer?.text(text, offset);
    if (!overlays.recording) return typesetter.text(text, cells);
    overlays.recording.addText(text);
    overlays.checkRecordingSize();
  }

  command(command: Command): void {
    const { code, params } = command;
    this.printer.context.offset = command.offset;
    this.afterEndMark = code === END_MARK;
    const rows = rowsOf(code);
    if (!rows) return this.skip(command, undefined, 'unknown-command', 'it is not a known command');
    const row = fittingRow(rows, params);
    if ((row ?? rows[0]).pagesOnly && this.printer.context.settings.model === '5577') {
      return this.skip(command, row ?? rows[0], 'unsupported-command', 'a 5577 does not have it (--model)');
    }
    if (!row) return this.skip(command, rows[0], 'bad-parameter', 'its length or a value is out of range');
    if (row.reported) return this.skip(command, row, 'unsupported-command', row.reported);
    const problem = this.carryOut(command, row);
    if (problem) return this.skip(command, row, 'bad-parameter', problem);
    this.options.tracer?.command(command, row);
  }

  end(): void {
    this.printer.end();
  }

  private carryOut(command: Command, row: CommandRow): string | void {
    const { printer } = this;
    const { context, overlays } = printer;
    const assumes = assumptionOf(row);
    if (assumes && !this.options.isReplay) context.assume(rowSyntax(row), row.name, assumes);
    if (overlays.recording && !row.framesForms) {
      overlays.recording.addCommand(command);
      return overlays.checkRecordingSize();
    }
    const problem = row.run?.(printer, command.params);
    const isRoutine = command.code < SPACE || row.routine;
    if (!isRoutine) {
      printer.typesetter.forgetStyle();
      this.tookCommands ||= command.code !== PJL_LINE;
    }
    return problem;
  }

  private skip(command: Command, row: CommandRow | undefined, code: WarningCode, reason: string): void {
    const name = codeName(command.code);
    const params = command.params.length > 0 ? ` [${hexBytes(command.params, 10)}]` : '';
    const subject = row ? `${name}${params} (${row.name})` : `${name}${params}`;
    this.printer.context.warn(code, `${subject} was skipped: ${reason}`, `${name} ${reason}`);
    this.options.tracer?.command(command, row, reason);
  }
}
