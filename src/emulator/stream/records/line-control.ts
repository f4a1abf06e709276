// Carriage control that is text at the start of each line, and moves the paper before the line prints.
import { type Message, msg } from '../../../messages';
import type { Warn } from '../../../page/report';
import * as t from '../tokens';
import { type FeedOptions, type Move, PaperFeed } from './paper-feed';
import { LONGEST_RECORD } from './record';

interface ControlKind {
  /** How many characters it takes. */
  width: number;
  /** Undefined for characters that are no such control. */
  moves(control: string): Move[] | undefined;
  unknown(control: string): Message;
}

const LINES_BEFORE = '+ 0-';

const ASA: ControlKind = {
  width: 1,
  moves(control) {
    if (/[1-9A-C]/.test(control)) return [{ channel: parseInt(control, 16) }];
    const lines = LINES_BEFORE.indexOf(control);
    return lines < 0 ? undefined : [{ lines }];
  },
  unknown: (control) => msg('text.unknownAsa', { character: control ? `"${control}"` : msg('text.beyondAscii') }),
};

/** IBM i's *PRTCTL: three digits of a line to skip to, then one of lines to space. */
const PRTCTL: ControlKind = {
  width: 4,
  moves(control) {
    const [fits, skip, space] = /^ *(\d*)([ \d])$/.exec(control.length === 4 ? control : '') ?? [];
    if (!fits) return undefined;
    const [line, lines] = [Number(skip), Number(space)];
    return line > 0 ? [{ line }, { lines }] : [{ lines: space === ' ' ? 1 : lines }];
  },
  unknown: (control) => msg('text.unknownPrtctl', { control }),
};

export const LINE_CONTROLS = { asa: ASA, prtctl: PRTCTL };

/** Turns the control of each line into the CR, LF and FF that it stands for. */
export class LineControl implements t.TokenSink {
  private readonly feed: PaperFeed;
  private readonly warn: Warn;
  /** The line's control as far as it has come. Undefined once the paper has moved. */
  private control?: string = '';
  private offset = 0;
  /** NULs wait for text, since those at a line's end are padding. */
  private nuls = 0;
  /** What may still come of a byte-order mark, which an editor puts before the first control. */
  private readonly mark = [0xef, 0xbb, 0xbf];
  private afterCr = false;
  private started = false;

  constructor(
    private readonly sink: t.TokenSink,
    private readonly kind: ControlKind,
    options: FeedOptions,
  ) {
    this.feed = new PaperFeed((control, offset) => sink.command(t.control(control, offset)), options);
    this.warn = options.warn;
  }

  text(chunk: t.Chunk, start: number, end: number): void {
    this.afterCr = false;
    if (this.nuls > 0) this.printNuls(t.offsetAt(chunk, start));
    let at = start;
    for (; at < end && this.mark.length > 0 && chunk.bytes[at] === this.mark[0]; at++) this.mark.shift();
    if (at < end) this.mark.length = 0;
    while (this.control !== undefined && at < end) {
      if (!this.control) this.offset = t.offsetAt(chunk, at);
      // A first byte of a longer character cannot be carriage control; keep the character whole.
      const isAscii = chunk.bytes[at] < 0x80;
      if (isAscii) this.control += String.fromCharCode(chunk.bytes[at++]);
      if (!isAscii || this.control.length === this.kind.width) this.advance(this.control);
    }
    if (at < end) this.sink.text(chunk, at, end);
  }

  command(command: t.Command): void {
    const { code, offset } = command;
    const endsLine = code === t.CR || (code === t.LF && !this.afterCr);
    this.afterCr = code === t.CR;
    if (code === t.NUL) return void this.nuls++;
    this.nuls = 0;
    if (code !== t.CR && code !== t.LF) return this.sink.command(command);
    if (!endsLine) return;
    if (this.control === '') this.offset = offset;
    if (this.control !== undefined) this.advance(this.control.padEnd(this.kind.width));
    this.control = '';
  }

  end(): void {
    this.sink.end();
  }

  /** Each line was a record, in which COBOL's LOW-VALUES take their columns. */
  private printNuls(textOffset: number): void {
    const bytes = Buffer.alloc(Math.min(this.nuls, LONGEST_RECORD), t.SPACE);
    this.nuls = 0;
    this.text({ bytes, offsets: Math.max(0, textOffset - bytes.length), fromBlock: false }, 0, bytes.length);
  }

  private advance(control: string): void {
    const { kind, offset } = this;
    this.control = undefined;
    const known = control ? kind.moves(control) : undefined;
    if (!known) this.warn('line-ends', kind.unknown(control), offset, kind === PRTCTL ? 'prtctl' : undefined);
    for (const move of known ?? [{ lines: 1 }]) {
      // Paper starts just above line 1, so the first advance of a job is not made.
      if (this.started || !('lines' in move)) this.feed.move(move, offset, !this.started);
      else if (move.lines > 1) this.feed.move({ lines: move.lines - 1 }, offset, true);
      this.started = true;
    }
  }
}
