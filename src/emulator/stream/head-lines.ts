import type { Warn } from '../../page/report';
import type { Newline, ReadSettings } from '../settings';
import * as t from './tokens';

const TEXT = -1;
const MOVES_DOWN = [t.LF, t.VT, t.escPercent(0x35), t.esx(0x1d)];
const MOVES_ACROSS = [t.HT, t.escPercent(0x33), t.escPercent(0x34), t.escPercent(0x36), t.esx(0x1c)];
// Bytes that a program may print over other text on purpose.
const OVERPRINTS = Buffer.from(' _-=/');
const LONGEST_LINE = 408;

function collide(first: Uint8Array, second: Uint8Array): boolean {
  return first.some(
    (byte, i) =>
      i < second.length && byte !== second[i] && !OVERPRINTS.includes(byte) && !OVERPRINTS.includes(second[i]),
  );
}

/** Looks at how the start of a job ends its lines, and keeps its text for a look at the encoding. */
export class HeadLines implements t.TokenSink {
  /** The text outside blocks, a line to an entry, with its offset. */
  readonly lines: t.Chunk[] = [];
  private pieces: t.Chunk[] = [];
  private previous?: Uint8Array;
  private movedAcross = false;
  private lastCode = TEXT;
  private readonly seen = new Set<number>();
  private crLfs = 0;
  private readonly bareFeeds: number[] = [];
  private collisions = 0;
  private worstCollisions = { count: 0, offset: 0 };

  text(chunk: t.Chunk, start: number, end: number): void {
    this.pieces.push({
      fromBlock: chunk.fromBlock,
      bytes: Buffer.from(chunk.bytes.subarray(start, end)),
      offsets: t.offsetAt(chunk, start),
    });
    this.lastCode = TEXT;
  }

  command({ code, offset }: t.Command): void {
    this.seen.add(code);
    if (code === t.LF && this.lastCode === t.CR) this.crLfs++;
    if (code === t.LF && this.lastCode === TEXT) this.bareFeeds.push(offset);
    if (MOVES_ACROSS.includes(code)) this.movedAcross = true;
    const leavesLine = code === t.FF || MOVES_DOWN.includes(code);
    if (code === t.CR || leavesLine) this.endLine();
    if (leavesLine) {
      this.previous = undefined;
      this.collisions = 0;
    }
    this.lastCode = code;
  }

  end(): void {
    this.endLine();
  }

  /** What `--newline auto` means for this job. Where the job leaves it in doubt, the operator is told. */
  newline(warn: Warn): Newline {
    if (!this.seen.has(t.CR)) return 'return';
    const { count, offset } = this.worstCollisions;
    const movesDown = MOVES_DOWN.some((code) => this.seen.has(code));
    if (!movesDown && count >= 2) return 'cr';
    if (count >= (movesDown ? 3 : 1)) {
      warn(
        'line-ends',
        'different text is printed over a line after CR; if CR should end lines, use --newline cr',
        offset,
      );
    }
    // A host that sends commands may well mean its bare LF; in plain text it is more likely an editor's.
    const isPlainText = [...this.seen].every((code) => code < t.SPACE);
    if (this.crLfs === 0 ? this.bareFeeds.length >= 2 : isPlainText && this.crLfs >= 2 && this.bareFeeds.length > 0) {
      const message =
        'some lines end in LF alone, though the job holds CR; if they step to the right, use --newline return';
      warn('line-ends', message, this.bareFeeds[0]);
    }
    return 'keep-column';
  }

  /** Names the settings for a mainframe listing, when the job looks like one and they are not set. */
  suggestListing({ asa, recordLength }: ReadSettings, warn: Warn): void {
    const { lines } = this;
    const plain = ![t.CR, t.FF, ...MOVES_DOWN].some((code) => this.seen.has(code));
    const padded = (): boolean => Buffer.from(lines[0].bytes).includes('   ');
    if (recordLength === 0 && plain && lines.length === 1 && lines[0].bytes.length >= 160) {
      const message = 'the job has no line ends; if it is made of fixed-length records, use --record-length';
      if (lines[0].bytes.length > LONGEST_LINE || padded()) warn('line-ends', message, 0);
    }
    if (asa || lines.length < 3 || this.seen.has(t.FF)) return;
    const starts = lines.map(({ bytes }) => String.fromCharCode(bytes[0])).join('');
    const numbered = /[\d.,)]/.test(String.fromCharCode(lines[0].bytes[1] ?? t.SPACE));
    if (/^1[ 01+-]*$/.test(starts) && /[ 0]/.test(starts) && !numbered) {
      warn('line-ends', 'every line begins as if with ASA carriage control; if that is what it is, use --asa', 0);
    }
  }

  private endLine(): void {
    const { pieces, movedAcross } = this;
    this.pieces = [];
    this.movedAcross = false;
    if (pieces.length === 0) return;
    const outside = pieces.filter((piece) => !piece.fromBlock);
    const join = (parts: t.Chunk[]): Buffer => Buffer.concat(parts.map((part) => part.bytes));
    if (outside.length > 0) this.lines.push({ bytes: join(outside), offsets: outside[0].offsets, fromBlock: false });
    if (movedAcross) return;
    const line = join(pieces);
    if (this.previous && collide(this.previous, line) && ++this.collisions > this.worstCollisions.count) {
      this.worstCollisions = { count: this.collisions, offset: t.offsetAt(pieces[0], 0) };
    }
    this.previous = line;
  }
}
