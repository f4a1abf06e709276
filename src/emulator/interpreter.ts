import { clauses, type Message, msg } from '../messages';
import type { WarningCode } from '../page/problems';
import type { LazyMessage } from '../page/report';
import type { CommandRow } from './commands/row';
import { rowsOf, rowSyntax } from './commands/table';
import type { Printer } from './printer/printer';
import { codeName, type Command, type CommandSink, END_MARK, hexBytes, isScs, PJL_LINE, SPACE } from './stream/tokens';

/** Hears what became of each piece of a job. */
export interface Tracer {
  text(text: string, offset: number): void;
  /** `problem` says why it was not carried out. */
  command(command: Command, row: CommandRow | undefined, problem?: Message): void;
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

const UNKNOWN = msg('commands.unknown');
const NOT_5577 = msg('commands.not5577');
const OUT_OF_RANGE = msg('commands.outOfRange');

const unconfirmed =
  ({ meaning }: CommandRow): LazyMessage =>
  () =>
    msg('commands.unconfirmed', { meaning });

const BYTES_SHOWN = 10;

function skipped({ code, params, bytes }: Command, row: CommandRow | undefined, reason: Message): Message {
  const command = params.length > 0 ? `${codeName(code)} [${hexBytes(params, BYTES_SHOWN)}]` : codeName(code);
  const problem = row
    ? msg('commands.skippedByName', { command, name: row.name, reason })
    : msg('commands.skipped', { command, reason });
  // A damaged count takes the text after it too.
  const mayHoldText = params.length > (isScs(code) && !row ? 0 : BYTES_SHOWN);
  return clauses(problem, mayHoldText && msg('commands.bytesSkipped', { count: bytes.length }));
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
    if (this.afterEndMark && carriage.line.hasUnprintedText) context.warn('undefined-character', msg('text.endMark'));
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
    if (!rows) return this.skip(command, undefined, 'unknown-command', UNKNOWN);
    const row = fittingRow(rows, params);
    if ((row ?? rows[0]).pagesOnly && this.printer.context.settings.model === '5577') {
      return this.skip(command, row ?? rows[0], 'unsupported-command', NOT_5577);
    }
    if (!row) return this.skip(command, rows[0], 'bad-parameter', OUT_OF_RANGE);
    if (row.reported) return this.skip(command, row, 'unsupported-command', row.reported);
    const problem = this.carryOut(command, row);
    if (problem) return this.skip(command, row, 'bad-parameter', problem);
    this.options.tracer?.command(command, row);
  }

  end(): void {
    this.printer.end();
  }

  private carryOut(command: Command, row: CommandRow): Message | void {
    const { printer } = this;
    const { context, overlays } = printer;
    const assumes = row.level === 'A' ? unconfirmed(row) : row.assumes;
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

  private skip(command: Command, row: CommandRow | undefined, code: WarningCode, reason: Message): void {
    this.printer.context.warn(code, () => skipped(command, row, reason), `${command.code} ${reason.message}`);
    this.options.tracer?.command(command, row, reason);
  }
}
