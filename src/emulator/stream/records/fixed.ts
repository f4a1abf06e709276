import { clauses, msg } from '../../../messages';
import type { Warn } from '../../../page/report';
import * as t from '../tokens';
import { isTrailer, type RecordSink, withoutPadding } from './record';

/** Cuts records of one length, and takes the padding off their ends. */
export class FixedRecords implements t.ByteSink {
  private readonly record: Uint8Array;
  private readonly padding: number[];
  private filled = 0;
  private offset = 0;

  constructor(
    private readonly sink: RecordSink,
    length: number,
    blank: number,
    private readonly warn: Warn,
  ) {
    this.record = new Uint8Array(length);
    this.padding = [blank, t.NUL];
  }

  push(chunk: t.Chunk): void {
    const { length } = this.record;
    for (let at = 0; at < chunk.bytes.length;) {
      if (this.filled === 0) this.offset = t.offsetAt(chunk, at);
      const piece = chunk.bytes.subarray(at, at + length - this.filled);
      this.record.set(piece, this.filled);
      this.filled += piece.length;
      at += piece.length;
      if (this.filled === length) this.passRecord();
    }
  }

  end(): void {
    if (!isTrailer(this.record.subarray(0, this.filled))) {
      const problem = msg('text.shortRecord', { filled: this.filled, length: this.record.length });
      this.warn('cut-off', clauses(problem, msg('general.check', { flag: 'record-length' })), this.offset);
      this.passRecord();
    }
    this.sink.end();
  }

  private passRecord(): void {
    this.sink.record(withoutPadding(this.record.subarray(0, this.filled), this.padding), this.offset);
    this.filled = 0;
  }
}
