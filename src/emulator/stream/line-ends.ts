// What `--newline auto` means for a job, from how the lines of its head end.
import { msg } from '../../messages';
import type { Warn } from '../../page/report';
import type { Newline } from '../settings';
import * as t from './tokens';

export type HeadToken = t.Chunk | Pick<t.Command, 'code' | 'offset' | 'fromBlock'>;

export interface LineEndReading {
  newline: Newline;
  /** Set where blocks hold line ends of their own, which the transfer left whole. See ReadSettings. */
  loneLineEnd?: number;
}

export const MOVES_DOWN = [t.LF, t.VT, t.escPercent(0x35), t.esx(0x1d)];
const MOVES_ACROSS = [t.HT, t.escPercent(0x33), t.escPercent(0x34), t.escPercent(0x36), t.esx(0x1c)];
// Bytes that a program may print over other text on purpose.
const OVERPRINTS = Buffer.from(' _-=/');

function collide(first: Uint8Array, second: Uint8Array): boolean {
  return first.some(
    (byte, i) =>
      i < second.length && byte !== second[i] && !OVERPRINTS.includes(byte) && !OVERPRINTS.includes(second[i]),
  );
}

class LineEndTally {
  private hasCr = false;
  private movesDown = false;
  private isPlainText = true;
  /** Moves down that a CR goes with, before or after. */
  private wholeEnds = 0;
  private readonly bareFeeds: number[] = [];
  private lastCode?: number;
  private isAtMargin = true;
  private hasReturned = false;
  private pieces: t.Chunk[] = [];
  private previous?: Uint8Array;
  private movedAcross = false;
  private collisions = 0;
  private worstCollisions = { count: 0, offset: 0 };
  private afterBlockLineEnd = false;

  text(chunk: t.Chunk): void {
    this.pieces.push(chunk);
    this.lastCode = undefined;
    this.isAtMargin = false;
    this.hasReturned = false;
    this.afterBlockLineEnd = false;
  }

  command(code: number, offset: number): void {
    if (code >= t.SPACE) this.isPlainText = false;
    if (MOVES_ACROSS.includes(code)) this.movedAcross = true;
    if (code === t.CR) this.carriageReturn(offset);
    if (MOVES_DOWN.includes(code)) this.moveDown(code, offset);
    if (code === t.FF) this.leaveLine();
    this.lastCode = code;
  }

  /** A CR or CR LF in a block ends its line, but says nothing of what a transfer did. */
  blockLineEnd(movesDown: boolean): void {
    this.endLine();
    this.previous = undefined;
    this.afterBlockLineEnd = movesDown;
  }

  /** Where the job leaves it in doubt, the operator is told. */
  newline(warn: Warn): Newline {
    this.endLine();
    const { wholeEnds, bareFeeds, isPlainText } = this;
    if (!this.hasCr) return 'return';
    const { count, offset } = this.worstCollisions;
    if (!this.movesDown && count >= 2) return 'cr';
    if (count >= (this.movesDown ? 3 : 1)) {
      const message = msg('text.overprintAfterCr');
      warn('line-ends', message, offset);
    }
    // A CR that overstrikes, or a stray CR LF, does not change what the other lines' ends mean.
    const endsInLf = wholeEnds === 0 || (isPlainText && bareFeeds.length >= 4 * wholeEnds);
    if (endsInLf && bareFeeds.length > 0) return 'return';
    // A host that sends commands may well mean its bare LF; in plain text it is more likely an editor's.
    const isMixed = (isPlainText && wholeEnds >= 2) || bareFeeds.length > wholeEnds;
    if (isMixed && bareFeeds.length > 0) {
      const message = msg('text.bareLineFeeds');
      warn('line-ends', message, bareFeeds[0]);
    }
    return 'keep-column';
  }

  private carriageReturn(offset: number): void {
    if (this.lastCode === t.LF && !this.isAtMargin) {
      this.bareFeeds.pop();
      this.wholeEnds++;
    }
    // Straight after a whole line end, a CR has nothing to do unless it ends a line too.
    if (this.afterBlockLineEnd) this.addCollision(offset);
    this.afterBlockLineEnd = false;
    this.hasCr = true;
    this.hasReturned = true;
    this.isAtMargin = true;
    this.endLine();
  }

  private moveDown(code: number, offset: number): void {
    const followsText = this.pieces.length > 0;
    if (this.hasReturned) this.wholeEnds++;
    else if (code === t.LF && followsText) this.bareFeeds.push(offset);
    this.hasReturned = false;
    this.movesDown = true;
    this.leaveLine();
  }

  private leaveLine(): void {
    this.endLine();
    this.previous = undefined;
    this.collisions = 0;
  }

  private endLine(): void {
    const pieces = this.pieces.splice(0);
    const { movedAcross } = this;
    this.movedAcross = false;
    if (pieces.length === 0 || movedAcross) return;
    const line = pieces.length === 1 ? pieces[0].bytes : Buffer.concat(pieces.map(({ bytes }) => bytes));
    if (this.previous && collide(this.previous, line)) this.addCollision(t.offsetAt(pieces[0], 0));
    this.previous = line;
  }

  private addCollision(offset: number): void {
    if (++this.collisions > this.worstCollisions.count) this.worstCollisions = { count: this.collisions, offset };
  }
}

const isControl = (token: HeadToken | undefined, code: number, fromBlock: boolean): boolean =>
  token !== undefined && 'code' in token && token.code === code && Boolean(token.fromBlock) === fromBlock;

export function readLineEnds(tokens: HeadToken[], warn: Warn): LineEndReading {
  const has = (code: number, fromBlock: boolean): boolean => tokens.some((token) => isControl(token, code, fromBlock));
  // A transfer changes only the line ends outside blocks, so where there are both kinds they are judged apart.
  const judgesApart = has(t.CR, true) && (has(t.CR, false) || has(t.LF, false));
  const tally = new LineEndTally();
  tokens.forEach((token, i) => {
    const isBlockCr = judgesApart && isControl(token, t.CR, true);
    const isBlockCrLf = judgesApart && isControl(token, t.LF, true) && isControl(tokens[i - 1], t.CR, true);
    if (!('code' in token)) tally.text(token);
    else if (isBlockCr || isBlockCrLf) tally.blockLineEnd(isBlockCrLf);
    else tally.command(token.code, token.offset);
  });
  const newline = tally.newline(warn);
  if (!judgesApart || newline === 'keep-column') return { newline };
  return { newline: 'keep-column', loneLineEnd: newline === 'cr' ? t.CR : t.LF };
}

/** Makes CR LF again of each lone line end. */
export function restoringLineEnds(sink: t.TokenSink, loneLineEnd: number): t.TokenSink {
  return {
    text: (chunk, start, end) => sink.text(chunk, start, end),
    command(command) {
      if (command.code !== loneLineEnd) return sink.command(command);
      sink.command(t.control(t.CR, command.offset));
      sink.command(t.control(t.LF, command.offset));
    },
    end: () => sink.end(),
  };
}
