import { rowsOf } from '../commands/table';
import type { Printer } from '../printer/printer';
import { decodingStages, reportingRules } from '../reader';
import type { TextEncoding } from '../settings';
import type { CharMode, CharModeObserver } from '../stream/char-mode';
import { Framer } from '../stream/framer';
import { pagesStages } from '../stream/tokenizer';
import * as t from '../stream/tokens';
import { HostCharacters } from './characters';
import * as c from './codes';
import type { ShiftColumns } from './format';
import { ScsFramer } from './framer';
import { HostBlocks } from './host-blocks';
import { HostDecoder } from './host-decoder';
import { HostText } from './host-text';
import { isForPrinter, type SettledScs } from './head';

const SHIFT_BLANKS: Record<ShiftColumns, { out: number; in: number }> = {
  none: { out: 0, in: 0 },
  blank: { out: 1, in: 1 },
  right: { out: 0, in: 2 },
};

/** All the stages from a job's SCS bytes to its characters, its controls and the PAGES commands inside it. */
export class ScsInput implements t.ByteSink {
  private readonly framer: ScsFramer;
  private readonly characters: HostCharacters;
  private readonly hostText: HostText;
  private readonly decoder: HostDecoder;
  private readonly blocks: HostBlocks;
  private readonly pagesText: t.TokenSink;
  private readonly charMode: CharMode;
  private readonly transparency: Framer;

  constructor(
    private readonly sink: t.CommandSink,
    private readonly printer: Printer,
    settled: SettledScs,
    tracer?: CharModeObserver,
  ) {
    const { context, scs, carriage } = printer;
    const { settings, warnAt } = context;
    this.pagesText = decodingStages(sink, settings, 'shift_jis', context);
    const afterCharMode: t.TokenSink = {
      text: (chunk, start, end) => this.passText(chunk, start, end),
      command: (command) => (t.isScs(command.code) ? sink : this.pagesText).command(command),
      end: () => this.finish(),
    };
    const stages = pagesStages(afterCharMode, settings, 'shift_jis', warnAt, reportingRules(context, tracer));
    this.charMode = stages.charMode;
    this.transparency = new Framer(this.charMode, stages.framerOptions);
    this.characters = new HostCharacters(context, settled);
    this.hostText = new HostText(sink, printer, this.charMode);
    this.decoder = new HostDecoder(this.hostText, this.characters, scs, context);
    this.blocks = new HostBlocks(this.charMode, this.decoder, context);
    const afterFramer: t.TokenSink = {
      text: (chunk, start, end) => this.text(chunk.bytes, start, end, t.offsetAt(chunk, 0)),
      command: (command) => this.command(command),
      end: () => this.endText(),
    };
    this.framer = new ScsFramer(afterFramer, warnAt);
    carriage.changePaper({ flushLeft: settled.hasGridLines });
  }

  get encoding(): TextEncoding {
    return this.characters.encoding;
  }

  /** The chunks must follow one another in the input. */
  push(chunk: t.Chunk): void {
    this.framer.push(chunk);
  }

  end(): void {
    this.framer.end();
  }

  private text(bytes: Uint8Array, start: number, end: number, base: number): void {
    this.blocks.countColumns(end - start);
    if (!this.printer.scs.isShifted) return this.blocks.singles(bytes, start, end, base);
    this.charMode.interrupt();
    this.decoder.doubles(bytes, start, end, base);
  }

  private passText(chunk: t.Chunk, start: number, end: number): void {
    if (!this.blocks.takeBack(chunk, start, end)) this.pagesText.text(chunk, start, end);
  }

  private command(command: t.Command): void {
    const { code } = command;
    // IBM i pads its records with NUL, wherever they end.
    if (code !== c.NUL && code !== c.TRN) this.decoder.flush();
    const isForReading = rowsOf(code)?.[0].framesForms;
    if (!isForReading) return this.blocks.command(command);
    // The PC acts on these itself, so the printer's blocks and ignore mode have no hold on them.
    this.sink.command(command);
    this.read(command);
  }

  private read(command: t.Command): void {
    const { code, params, offset } = command;
    const { scs, context } = this.printer;
    scs.isShifted = c.isShiftedAfter(command, scs.isShifted);
    if (code === c.SHIFT_OUT || code === c.SHIFT_IN) {
      const blanks = SHIFT_BLANKS[scs.format.shifts ?? context.settings.scsShifts][code === c.SHIFT_OUT ? 'out' : 'in'];
      this.charMode.interrupt();
      this.blocks.countColumns(blanks);
      this.hostText.shiftBlanks(blanks, offset);
    } else if (isForPrinter(command, context.settings)) {
      this.transparency.push({ bytes: params, offsets: offset + 2, fromBlock: true });
    } else if (code === c.TRN) {
      this.text(params, 0, params.length, offset + 2);
    } else if (code === c.SUBSTITUTE || code === c.GRAPHIC_ESCAPE) {
      const what =
        code === c.SUBSTITUTE
          ? 'SUB stands for a character that the host could not convert'
          : 'GE names a character of an unknown set';
      this.charMode.interrupt();
      this.blocks.countColumns(1);
      this.decoder.missing(what, offset, what);
    }
  }

  private endText(): void {
    this.decoder.flush();
    this.transparency.end();
  }

  private finish(): void {
    const { scs, carriage } = this.printer;
    scs.grid.finishLine();
    scs.moves.dropIndent();
    this.pagesText.end();
    scs.page.endStretch();
    carriage.changePaper({ flushLeft: false });
    // The next job may then be known for SCS by its text alone.
    scs.set({});
  }
}
