import { msg } from '../../../messages';
import type { Warn } from '../../../page/report';
import * as t from '../tokens';
import { type FeedOptions, type Move, PaperFeed } from './paper-feed';

const LINES_BEFORE = '+ 0-';
const CHANNEL = /[1-9A-C]/;

function asaMove(character: string): Move | undefined {
  if (CHANNEL.test(character)) return { channel: parseInt(character, 16) };
  const lines = LINES_BEFORE.indexOf(character);
  return lines < 0 ? undefined : { lines };
}

/** Turns ASA carriage control, the first character of each line, into the controls that it stands for. */
export class AsaControl implements t.TokenSink {
  private readonly feed: PaperFeed;
  private readonly warn: Warn;
  private atLineStart = true;
  private afterCr = false;
  private started = false;

  constructor(
    private readonly sink: t.TokenSink,
    options: FeedOptions,
  ) {
    this.feed = new PaperFeed((control, offset) => sink.command(t.control(control, offset)), options);
    this.warn = options.warn;
  }

  text(chunk: t.Chunk, start: number, end: number): void {
    this.afterCr = false;
    if (this.atLineStart) {
      const byte = chunk.bytes[start];
      this.advance(String.fromCharCode(byte), t.offsetAt(chunk, start));
      this.atLineStart = false;
      // A first byte of a longer character cannot be carriage control; keep the character whole.
      if (byte < 0x80) start++;
    }
    if (start < end) this.sink.text(chunk, start, end);
  }

  command(command: t.Command): void {
    const { code, offset } = command;
    const endsLine = code === t.CR || (code === t.LF && !this.afterCr);
    this.afterCr = code === t.CR;
    if (code !== t.CR && code !== t.LF) return this.sink.command(command);
    if (endsLine && this.atLineStart) this.advance(' ', offset);
    if (endsLine) this.atLineStart = true;
  }

  end(): void {
    this.sink.end();
  }

  private advance(character: string, offset: number): void {
    const known = asaMove(character);
    if (!known) {
      const name = character < '\x7f' ? `"${character}"` : msg('text.beyondAscii');
      this.warn('line-ends', msg('text.unknownAsa', { character: name }), offset);
    }
    const move = known ?? { lines: 1 };
    if (this.started) return this.feed.move(move, offset, false);
    this.started = true;
    // Paper starts just above line 1, so the first advance of a job is not made.
    if ('channel' in move) this.feed.move(move, offset, true);
    else if (move.lines > 1) this.feed.move({ lines: move.lines - 1 }, offset, true);
  }
}
