import { msg } from '../../messages';
import type { Warn } from '../../page/report';
import type { ReadSettings } from '../settings';
import { type HeadToken, MOVES_DOWN } from './line-ends';
import * as t from './tokens';

const LINE_BREAKS = [t.CR, t.FF, ...MOVES_DOWN];
const LONGEST_LINE = 408;

/** Keeps the start of a job, for a look at its encoding and at how its lines end. */
export class HeadLines implements t.TokenSink {
  readonly tokens: HeadToken[] = [];
  /** The text outside blocks, a line to an entry, with its offset. */
  readonly lines: t.Chunk[] = [];
  private pieces: t.Chunk[] = [];
  private readonly seen = new Set<number>();

  text(chunk: t.Chunk, start: number, end: number): void {
    const { fromBlock } = chunk;
    const piece = {
      bytes: Buffer.from(chunk.bytes.subarray(start, end)),
      offsets: t.offsetAt(chunk, start),
      fromBlock,
    };
    this.tokens.push(piece);
    if (!fromBlock) this.pieces.push(piece);
  }

  command({ code, offset, fromBlock }: t.Command): void {
    this.tokens.push({ code, offset, fromBlock });
    this.seen.add(code);
    if (LINE_BREAKS.includes(code)) this.endLine();
  }

  end(): void {
    this.endLine();
  }

  /** Names the settings for a mainframe listing, when the job looks like one and they are not set. */
  suggestListing({ asa, machineControl, recordLength }: ReadSettings, warn: Warn): void {
    const { lines } = this;
    const isUnbroken = lines.length === 1 && !LINE_BREAKS.some((code) => this.seen.has(code));
    if (recordLength === 0 && isUnbroken && lines[0].bytes.length >= 160) {
      const message = msg('text.noLineEnds');
      const isPadded = Buffer.from(lines[0].bytes).includes('   ');
      if (lines[0].bytes.length > LONGEST_LINE || isPadded) warn('line-ends', message, 0);
    }
    if (asa || machineControl || lines.length < 3 || this.seen.has(t.FF)) return;
    const starts = lines.map(({ bytes }) => String.fromCharCode(bytes[0])).join('');
    const skips = starts.replace(/[^2-9A-C]/g, '').length;
    const areControls = /^1[ 0-9A-C+-]*$/.test(starts) && /[ 0]/.test(starts) && skips * 4 <= starts.length - 1;
    const numbered = /[\d.,)]/.test(String.fromCharCode(lines[0].bytes[1] ?? t.SPACE));
    if (areControls && !numbered) {
      warn('line-ends', msg('text.looksLikeAsa'), 0);
    }
  }

  private endLine(): void {
    const pieces = this.pieces.splice(0);
    if (pieces.length === 0) return;
    const bytes = pieces.length === 1 ? pieces[0].bytes : Buffer.concat(pieces.map((piece) => piece.bytes));
    this.lines.push({ bytes, offsets: pieces[0].offsets, fromBlock: false });
  }
}
