import type { Warn } from '../../page/report';
import * as t from './tokens';

export interface RecordFormat {
  length: number;
  blank: number;
  lineEnd: number[];
}

/** Makes a line of each fixed-length record, less the padding at its end. */
export class RecordSplitter implements t.ByteSink {
  private readonly record: Uint8Array;
  private filled = 0;
  private offset = 0;

  constructor(
    private readonly sink: t.ByteSink,
    private readonly format: RecordFormat,
    private readonly warn: Warn,
  ) {
    this.record = new Uint8Array(format.length);
  }

  push(chunk: t.Chunk): void {
    for (let at = 0; at < chunk.bytes.length;) {
      if (this.filled === 0) this.offset = t.offsetAt(chunk, at);
      const piece = chunk.bytes.subarray(at, at + this.format.length - this.filled);
      this.record.set(piece, this.filled);
      this.filled += piece.length;
      at += piece.length;
      if (this.filled === this.format.length) this.passRecord();
    }
  }

  end(): void {
    const trailing = [t.NUL, t.END_MARK, t.CR, t.LF];
    if (this.record.subarray(0, this.filled).some((byte) => !trailing.includes(byte))) {
      const message = `the last record has ${this.filled} of ${this.format.length} bytes; check --record-length`;
      this.warn('cut-off', message, this.offset);
      this.passRecord();
    }
    this.sink.end();
  }

  private passRecord(): void {
    const { blank, lineEnd } = this.format;
    let end = this.filled;
    while (end > 0 && (this.record[end - 1] === blank || this.record[end - 1] === t.NUL)) end--;
    this.sink.push({ bytes: this.record.subarray(0, end), offsets: this.offset, fromBlock: false });
    const offsets = lineEnd.map(() => this.offset + this.filled);
    this.sink.push({ bytes: Uint8Array.from(lineEnd), offsets, fromBlock: false });
    this.filled = 0;
  }
}
