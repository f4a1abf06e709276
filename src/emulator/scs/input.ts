import { type Message, msg } from '../../messages';
import type { Printer } from '../printer/printer';
import { decodingStages, reportingRules } from '../reader';
import type { TextEncoding } from '../settings';
import type { CharMode, CharModeObserver } from '../stream/char-mode';
import { Framer } from '../stream/framer';
import { pagesStages } from '../stream/tokenizer';
import * as t from '../stream/tokens';
import { HostCharacters } from './characters';
import * as c from './codes';
import { READING } from './commands/reading';
import type { ShiftColumns } from './format';
import { ScsFramer } from './framer';
import { GatheredText } from './gathered-text';
import { HostBlocks } from './host-blocks';
import { HostDecoder } from './host-decoder';
import { HostText } from './host-text';
import { isForPrinter, type SettledScs } from './head';

const SHIFT_BLANKS: Record<ShiftColumns, { atOut: number; atIn: number }> = {
  none: { atOut: 0, atIn: 0 },
  blank: { atOut: 1, atIn: 1 },
  right: { atOut: 0, atIn: 2 },
};

const READING_CODES = new Set(READING.map(({ code }) => code));

/** All the stages from a job's SCS bytes to its characters, its controls and the PAGES commands inside it. */
export class ScsInput implements t.ByteSink {
  private readonly framer: ScsFramer;
  private readonly characters: HostCharacters;
  private readonly gathered: GatheredText;
  private readonly decoder: HostDecoder;
  private readonly blocks: HostBlocks;
  private readonly pagesText: t.TokenSink;
  private readonly charMode: CharMode;
  private readonly transparency: Framer;
  /** A run of NULs waits for what follows it, which decides whether it moves any text. */
  private readonly nuls = { count: 0, offset: 0 };
  private followsText = false;

  constructor(
    private readonly sink: t.CommandSink,
    private readonly printer: Printer,
    settled: SettledScs,
    private readonly tracer?: CharModeObserver,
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
    this.transparency = new Framer(this.charMode, { ...stages.framerOptions, skipsPcl: 'any' });
    this.characters = new HostCharacters(context, settled);
    this.gathered = new GatheredText(new HostText(sink, printer, this.charMode));
    this.decoder = new HostDecoder(this.gathered, this.characters, scs, context);
    this.blocks = new HostBlocks(this.charMode, this.decoder, this.gathered, context);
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
    if (this.nuls.count > 0) this.printNuls(true);
    this.followsText = true;
    this.blocks.column += end - start;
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
    if (code !== c.NUL && code !== c.TRN) this.decoder.endDoubles();
    const isShift = code === c.SHIFT_OUT || code === c.SHIFT_IN;
    if (code === c.NUL) this.addNul(command.offset);
    else if (this.nuls.count > 0 && !c.ENDS_GAP.includes(code)) this.printNuls(isShift);
    else this.nuls.count = 0;
    if (code !== c.NUL) this.followsText = isShift;
    if (isShift) return this.shift(command);
    if (!this.tracer && this.takesAsGap(command)) return;
    this.gathered.flush();
    if (!READING_CODES.has(code)) return this.blocks.command(command);
    // The PC acts on these itself, so the printer's blocks and ignore mode have no hold on them.
    this.sink.command(command);
    this.read(command);
  }

  private addNul(offset: number): void {
    if (this.charMode.isIdle && this.nuls.count++ === 0) this.nuls.offset = offset;
  }

  private printNuls(isBeforeText: boolean): void {
    const { context } = this.printer;
    const { count, offset } = this.nuls;
    this.nuls.count = 0;
    if (context.settings.scsNul === 'blank') {
      this.decoder.endDoubles();
      this.blocks.column += count;
      for (let i = 0; i < count; i++) this.gathered.add(t.SPACE, 1, offset + i);
    } else if (context.settings.scsNul === 'auto' && this.followsText && isBeforeText && !this.decoder.isInCharacter) {
      context.warnAt('host-records', msg('scs.nulBetweenWords'), offset);
    }
  }

  /** IBM i sends NUL and a move in place of every gap in a line. Blanks do the same, at much less cost. */
  private takesAsGap({ code, params, offset }: t.Command): boolean {
    if (!this.charMode.isIdle || this.charMode.isIgnoring) return false;
    if (code === c.NUL) return true;
    if (code !== c.TO_COLUMN || !this.gathered.padTo(params[0], offset)) return false;
    this.blocks.column = params[0];
    return true;
  }

  private shift(command: t.Command): void {
    const { scs, context } = this.printer;
    // A listing shows the shift in its place, and a pitch of their own sets kanji apart.
    if (this.tracer || scs.format.doublePitch) this.gathered.flush();
    this.charMode.interrupt();
    this.sink.command(command);
    scs.isShifted = command.code === c.SHIFT_OUT;
    const { atOut, atIn } = SHIFT_BLANKS[scs.format.shifts ?? context.settings.scsShifts];
    const blanks = scs.isShifted ? atOut : atIn;
    this.blocks.column += blanks;
    this.gathered.addShiftBlanks(blanks, command.offset);
    if (scs.format.doublePitch) this.gathered.flush();
  }

  private read(command: t.Command): void {
    const { code, params, offset } = command;
    const { scs, context } = this.printer;
    scs.isShifted = c.isShiftedAfter(command, scs.isShifted);
    if (isForPrinter(command, context.settings)) {
      this.transparency.push({ bytes: params, offsets: offset + 2, fromBlock: true });
    } else if (code === c.TRN) {
      this.text(params, 0, params.length, offset + 2);
    } else if (code === c.SUBSTITUTE) {
      this.lostCharacter(msg('scs.substitute'), offset);
    } else if (code === c.GRAPHIC_ESCAPE) {
      this.lostCharacter(msg('scs.graphicEscape'), offset);
    }
  }

  private lostCharacter(problem: Message, offset: number): void {
    this.charMode.interrupt();
    this.blocks.column++;
    this.decoder.missing(() => problem, offset, problem.message);
  }

  private endText(): void {
    this.decoder.endDoubles();
    this.gathered.flush();
    this.transparency.end();
  }

  private finish(): void {
    const { scs, carriage } = this.printer;
    scs.finishPage();
    scs.moves.dropIndent();
    this.pagesText.end();
    scs.page.endStretch();
    carriage.changePaper({ flushLeft: false });
    // The next job may then be known for SCS by its text alone.
    scs.set({});
  }
}
