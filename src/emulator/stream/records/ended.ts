import * as t from '../tokens';
import { isTrailer, type LineCodes, type RecordSink, withoutPadding } from './record';

const LONGEST_RECORD = 0x7fff;

/** Cuts records that a transfer has ended with line ends. */
export class EndedRecords implements t.ByteSink {
  private readonly record = new Uint8Array(LONGEST_RECORD);
  private readonly enders: number[];
  private filled = 0;
  private offset = 0;

  constructor(
    private readonly sink: RecordSink,
    private readonly codes: LineCodes,
  ) {
    this.enders = [codes.lineFeed, ...codes.lineEnd.slice(-1)];
  }

  push(chunk: t.Chunk): void {
    chunk.bytes.forEach((byte, at) => {
      if (this.filled === 0) this.offset = t.offsetAt(chunk, at);
      const isEnd = this.enders.includes(byte);
      if (!isEnd) this.record[this.filled++] = byte;
      if (isEnd || this.filled === LONGEST_RECORD) this.passRecord();
    });
  }

  end(): void {
    if (!isTrailer(this.record.subarray(0, this.filled))) this.passRecord();
    this.sink.end();
  }

  private passRecord(): void {
    this.sink.record(withoutPadding(this.record.subarray(0, this.filled), [t.CR, this.codes.blank]), this.offset);
    this.filled = 0;
  }
}
