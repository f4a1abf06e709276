import { clauses, msg } from '../../../messages';
import { PagesprintError } from '../../../page/problems';
import type { Warn } from '../../../page/report';
import * as t from '../tokens';
import { isTrailer, type RecordSink, withoutPadding } from './record';
import { beginsWithBlock, blockLengthAt, isContinued, recordLengthAt, WORD_BYTES } from './words';

/** Enough of the start to tell a block's word from a record's. */
const START_BYTES = 0x8000;
const MOST_SEGMENTS = 256;

/** Cuts variable-length records, with or without block words. With one word wrong, the rest cannot be found. */
export class VariableRecords implements t.ByteSink {
  private held: Uint8Array[] = [];
  private missing = START_BYTES;
  /** Of the first byte held. */
  private offset = 0;
  /** Where the next block word lies; never, in a file without them. */
  private nextBlock = Infinity;
  private segments: Uint8Array[] = [];
  private recordOffset = 0;
  /** Set once a word of padding has been met: nothing but padding may follow. */
  private trailerFault?: PagesprintError;

  constructor(
    private readonly sink: RecordSink,
    private readonly blank: number,
    private readonly warn: Warn,
  ) {}

  push({ bytes }: t.Chunk): void {
    if (this.trailerFault) return this.checkTrailer(bytes);
    this.held.push(Buffer.from(bytes));
    this.missing -= bytes.length;
    if (this.missing <= 0) this.cut();
  }

  end(): void {
    this.cut();
    const rest = Buffer.concat(this.held);
    if (!isTrailer(rest.subarray(0, WORD_BYTES - 1)) || rest.length >= WORD_BYTES) {
      this.warn('cut-off', msg('text.cutInRecord'), this.offset);
      if (rest.length > WORD_BYTES) this.addSegment(rest.subarray(WORD_BYTES), this.offset + WORD_BYTES);
    } else if (this.segments.length > 0 || (this.offset < this.nextBlock && this.nextBlock < Infinity)) {
      this.warn('cut-off', msg('text.cutInBlock'), this.offset);
    }
    if (this.segments.length > 0) this.passRecord();
    this.sink.end();
  }

  private cut(): void {
    const bytes = Buffer.concat(this.held);
    if (this.offset === 0 && beginsWithBlock(bytes.subarray(0, START_BYTES))) this.nextBlock = 0;
    let rest = bytes;
    this.missing = 0;
    while (this.missing === 0) {
      const length = rest.length < WORD_BYTES ? WORD_BYTES : this.take(rest);
      if (length > rest.length) {
        this.missing = length - rest.length;
      } else {
        rest = rest.subarray(length);
        this.offset += length;
      }
    }
    this.held = [rest];
  }

  /** Deals with the word that `bytes` begin with, and gives the bytes that it takes, which may not all be there. */
  private take(bytes: Uint8Array): number {
    const isBlock = this.offset === this.nextBlock;
    const length = isBlock ? blockLengthAt(bytes, 0) : recordLengthAt(bytes, 0);
    const overrunsBlock = !isBlock && this.offset + (length ?? 0) > this.nextBlock;
    if (length === undefined || length < WORD_BYTES || overrunsBlock) {
      const problem = msg('text.badRecordWord', {
        bytes: t.hexBytes(bytes.subarray(0, WORD_BYTES)),
        offset: this.offset,
      });
      this.trailerFault = new PagesprintError('input', clauses(problem, msg('general.check', { flag: 'records' })));
      this.checkTrailer(bytes);
      return bytes.length;
    }
    if (isBlock) {
      this.nextBlock += length;
      return WORD_BYTES;
    }
    if (length > bytes.length) return length;
    this.addSegment(bytes.subarray(WORD_BYTES, length), this.offset + WORD_BYTES);
    if (!isContinued(bytes, 0) || this.segments.length === MOST_SEGMENTS) this.passRecord();
    return length;
  }

  private checkTrailer(bytes: Uint8Array): void {
    if (!isTrailer(bytes)) throw this.trailerFault;
  }

  private addSegment(bytes: Uint8Array, offset: number): void {
    if (this.segments.length === 0) this.recordOffset = offset;
    this.segments.push(bytes);
  }

  private passRecord(): void {
    const record = Buffer.concat(this.segments.splice(0));
    // The last parameter of a command may look like a blank.
    const padding = record.includes(t.ESC) ? [] : [this.blank];
    this.sink.record(withoutPadding(record, padding), this.recordOffset);
  }
}
