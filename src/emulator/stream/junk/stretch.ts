export const STRETCH_BYTES = 256;

/** The kind of oddity that is not a control byte. */
export const UNDEFINED_CHARACTER = 0x20;

// A real job repeats a few habits, such as fields padded with 00. Noise has a little of everything.
export const KINDS_IN_NOISE = 4;
// Random bytes have an oddity in about six.
const BYTES_AN_ODDITY_SPOILS = 16;

/** What is odd in STRETCH_BYTES of a job: stray control bytes, and codes that are no character. */
export class Stretch {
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
