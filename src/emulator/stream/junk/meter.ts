import type { WarningCode } from '../../../page/problems';
import { rowsOf } from '../../commands/table';
import { SHIFTS } from '../../encodings/ebcdic';
import type { HeadToken } from '../line-ends';
import * as t from '../tokens';

const STRETCH_BYTES = 256;

/** The kind of oddity that is not a control byte. */
const UNDEFINED_CHARACTER = 0x20;

// A real job repeats a few habits, such as fields padded with 00. Noise has a little of everything.
const KINDS_IN_NOISE = 4;
// Random bytes have an oddity in about six.
const BYTES_AN_ODDITY_SPOILS = 16;

/** What is odd in STRETCH_BYTES of a job: stray control bytes, and codes that are no character. */
class Stretch {
  /** Bytes that say nothing either way. */
  neutral = 0;
  private oddities = 0;
  private kinds?: Set<number>;

  /** A known command counts as a line end, since it may do the work of one. */
  constructor(public hasLineEnd: boolean) {}

  get isNoisy(): boolean {
    return (this.kinds?.size ?? 0) >= KINDS_IN_NOISE;
  }

  addOddity(kind: number): void {
    this.oddities++;
    (this.kinds ??= new Set()).add(kind);
  }

  /** The bytes that count for one side or the other. */
  tellingOf(length: number): number {
    return Math.max(0, length - this.neutral);
  }

  senselessOf(length: number): number {
    // Text in a wrong encoding has undefined characters too, but it keeps its lines.
    const isSpoilt = this.isNoisy || (!this.hasLineEnd && this.kinds?.has(UNDEFINED_CHARACTER));
    return isSpoilt ? Math.min(this.tellingOf(length), this.oddities * BYTES_AN_ODDITY_SPOILS) : 0;
  }
}

const BS = 0x08;
const VERTICAL_RULE = 0x05;
const HORIZONTAL_RULE = 0x06;
// Transfers from a host often leave SO and SI round every word of kanji.
const EVERYDAY_CONTROLS = [t.CR, t.LF, t.FF, ...SHIFTS, t.HT, BS, t.ESC, VERTICAL_RULE, HORIZONTAL_RULE];
const IS_STRAY = Array.from({ length: t.SPACE }, (_, byte) => !EVERYDAY_CONTROLS.includes(byte));
const LONGEST_TRUSTED = 32;
const CHARACTER_WARNINGS: WarningCode[] = ['undefined-character', 'missing-glyph', 'encoding'];

const isLineEnd = (code: number): boolean => code === t.CR || code === t.LF || code === t.FF;
const indexOf = (offset: number): number => Math.floor(offset / STRETCH_BYTES);

/** Whether the commands of a job leave no stretch that could be spoilt, whatever its text. Most jobs' do. */
export function isPlainlySound(tokens: HeadToken[], length: number): boolean {
  const strays = new Set<number>();
  let lastBreak = 0;
  // Without text, as inside a long command, a stretch has no undefined characters.
  let hasText = false;
  let hasLongGap = false;
  for (const token of tokens) {
    if (!('code' in token)) {
      hasText = true;
      continue;
    }
    const { code, offset } = token;
    if (IS_STRAY[code]) strays.add(code);
    const isLongGap = offset - lastBreak >= STRETCH_BYTES;
    if (isLongGap && hasText) return false;
    hasLongGap ||= isLongGap;
    if (isLineEnd(code) || (code >= t.SPACE && rowsOf(code))) {
      lastBreak = offset;
      hasText = false;
    }
  }
  // Text at the very end may have a stretch to itself.
  if (hasLongGap && hasText) return false;
  // Undefined characters would be one more kind.
  return strays.size + 1 < KINDS_IN_NOISE && length - lastBreak < STRETCH_BYTES;
}

/** How much of a job makes sense, in bytes. Padding and the data of unknown commands count for neither side. */
export interface Sense {
  sensible: number;
  senseless: number;
  /** The most by which the senseless bytes outweigh the sensible in any part of the job, and where that part begins. */
  worstRun: { excess: number; offset: number };
}

/** Listens to a job's commands and warnings. It goes by offsets, so that chunking cannot change what it finds. */
export class SenseMeter {
  readonly sense: Sense = { sensible: 0, senseless: 0, worstRun: { excess: 0, offset: 0 } };
  private readonly stretches = new Map<number, Stretch>();
  private judged = 0;
  private run = { excess: 0, offset: 0 };
  private last = { code: -1, offset: -1 };
  private lastWithLineEnd = -1;
  private cutOffAt = Infinity;

  command(command: t.Command): void {
    const { code, offset } = command;
    if (isLineEnd(code)) this.lineEnd(offset);
    else if (code < t.SPACE) this.control(code, offset);
    else this.sequence(command);
  }

  warning(code: WarningCode, offset: number, kind?: string): void {
    if (CHARACTER_WARNINGS.includes(code)) this.stretchAt(offset).addOddity(UNDEFINED_CHARACTER);
    if (code === 'cut-off' && kind === 'command') this.cutOffAt = offset;
  }

  /** Adds the whole stretches before `offset` to the figures. What is heard of them later is lost. */
  judgeUpTo(offset: number): void {
    while ((this.judged + 1) * STRETCH_BYTES <= offset) this.judgeNext(STRETCH_BYTES);
  }

  end(length: number): void {
    const heard = Math.min(length, this.cutOffAt);
    this.judgeUpTo(heard);
    this.judgeNext(Math.max(0, heard - this.judged * STRETCH_BYTES));
  }

  /** A clean job has little but line ends, so they are noted without making a Stretch. */
  private lineEnd(offset: number): void {
    this.lastWithLineEnd = indexOf(offset);
    const stretch = this.stretches.size > 0 && this.stretches.get(this.lastWithLineEnd);
    if (stretch) stretch.hasLineEnd = true;
  }

  private control(code: number, offset: number): void {
    const { last } = this;
    // In UTF-16 and in character mode, neighbours lie two bytes apart.
    const before = offset - last.offset <= 2 ? last.code : undefined;
    last.code = code;
    last.offset = offset;
    if (code === t.NUL) this.stretchAt(offset).neutral++;
    const isPadding = code === t.NUL && before === t.NUL;
    const joinsRule = before === HORIZONTAL_RULE && t.RULE_PIECES.includes(code);
    if (IS_STRAY[code] && !isPadding && !joinsRule) this.stretchAt(offset).addOddity(code);
  }

  private sequence({ code, offset, bytes, params }: t.Command): void {
    if (params.length > LONGEST_TRUSTED && this.isAmongNoise(offset)) {
      // Noise holds the start of a command by chance, and the count after it would hide a great deal.
      bytes.forEach((byte, i) => byte < t.SPACE && this.control(byte, offset + i));
    } else if (rowsOf(code)) {
      this.lineEnd(offset);
    } else if (t.isScs(code) && bytes.length === 1) {
      this.stretchAt(offset).addOddity(bytes[0] % t.SPACE);
    } else {
      this.addNeutral(offset, offset + bytes.length);
    }
  }

  private isAmongNoise(offset: number): boolean {
    return [indexOf(offset), indexOf(offset) - 1].some((index) => this.stretches.get(index)?.isNoisy);
  }

  private addNeutral(start: number, end: number): void {
    for (let at = start; at < end;) {
      const next = Math.min(end, (indexOf(at) + 1) * STRETCH_BYTES);
      this.stretchAt(at).neutral += next - at;
      at = next;
    }
  }

  private stretchAt(offset: number): Stretch {
    const index = Math.max(this.judged, indexOf(offset));
    let stretch = this.stretches.get(index);
    if (!stretch) {
      stretch = new Stretch(index === this.lastWithLineEnd);
      this.stretches.set(index, stretch);
    }
    return stretch;
  }

  private judgeNext(length: number): void {
    const index = this.judged++;
    const stretch = this.stretches.size > 0 ? this.stretches.get(index) : undefined;
    if (stretch) this.stretches.delete(index);
    const senseless = stretch ? stretch.senselessOf(length) : 0;
    const sensible = stretch ? stretch.tellingOf(length) - senseless : length;
    const { sense, run } = this;
    sense.sensible += sensible;
    sense.senseless += senseless;
    if (run.excess === 0) run.offset = index * STRETCH_BYTES;
    run.excess = Math.max(0, run.excess + senseless - sensible);
    if (run.excess > sense.worstRun.excess) sense.worstRun = { ...run };
  }
}
