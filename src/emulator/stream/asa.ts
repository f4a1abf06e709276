import type { Warn } from '../../page/report';
import * as t from './tokens';

const BEFORE_LINE: Record<string, number[] | undefined> = {
  ' ': [t.CR, t.LF],
  '0': [t.CR, t.LF, t.LF],
  '-': [t.CR, t.LF, t.LF, t.LF],
  '1': [t.CR, t.FF],
  '+': [t.CR],
};

/** Turns ASA carriage control, the first character of each line, into the controls that it stands for. */
export class AsaControl implements t.TokenSink {
  private atLineStart = true;
  private afterCr = false;
  // Paper starts just above line 1, so the first advance of a job is not made.
  private started = false;

  constructor(
    private readonly sink: t.TokenSink,
    private readonly warn: Warn,
  ) {}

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
    const known = BEFORE_LINE[character];
    if (!known) {
      const byte = t.hexByte(character.charCodeAt(0));
      this.warn('line-ends', `a line begins with byte ${byte}, which --asa does not know; it is single spaced`, offset);
    }
    const controls = known ?? [t.CR, t.LF];
    const afterFirstAdvance = controls.slice(2);
    for (const byte of this.started ? controls : afterFirstAdvance) this.sink.command(t.control(byte, offset));
    this.started = true;
  }
}
