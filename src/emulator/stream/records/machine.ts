import { msg } from '../../../messages';
import type { Warn } from '../../../page/report';
import * as t from '../tokens';
import { type FeedOptions, type Move, PaperFeed } from './paper-feed';
import { addedBytes, type LineCodes, type RecordSink } from './record';

interface MachineCode {
  /** Whether the record is printed before the move. The other codes move at once, and their data is not for printing. */
  prints: boolean;
  move: Move;
}

const WRITE = 0b001;
const IMMEDIATE = 0b011;
const SKIP = 0x80;
const SINGLE_SPACED: MachineCode = { prints: true, move: { lines: 1 } };

/** A line printer's channel command: a bit for a skip, four for the lines or the channel, and three for the action. */
export function machineCode(byte: number): MachineCode | undefined {
  const action = byte & 0b111;
  const amount = (byte >> 3) & 0b1111;
  if (action !== WRITE && action !== IMMEDIATE) return undefined;
  const prints = action === WRITE;
  if (byte & SKIP) return amount >= 1 && amount <= 12 ? { prints, move: { channel: amount } } : undefined;
  return amount <= 3 ? { prints, move: { lines: amount } } : undefined;
}

/** Takes the first byte of each record, before any decoding, as machine carriage control. */
export class MachineControl implements RecordSink {
  private readonly feed: PaperFeed;
  private readonly warn: Warn;
  private isLineEmpty = true;

  constructor(
    private readonly sink: t.ByteSink,
    codes: LineCodes,
    options: FeedOptions,
  ) {
    const encoded = (control: number): number => (control === t.LF ? codes.lineFeed : control);
    this.feed = new PaperFeed((control, offset) => sink.push(addedBytes([encoded(control)], offset)), options);
    this.warn = options.warn;
  }

  record(bytes: Uint8Array, offset: number): void {
    const { prints, move } = this.codeOf(bytes, offset);
    if (prints) {
      this.sink.push({ bytes: bytes.subarray(1), offsets: offset + 1, fromBlock: false });
      this.isLineEmpty = false;
    }
    this.feed.move(move, offset, this.isLineEmpty);
    const stays = 'lines' in move && move.lines === 0;
    if (!stays) this.isLineEmpty = true;
  }

  end(): void {
    this.sink.end();
  }

  private codeOf(record: Uint8Array, offset: number): MachineCode {
    if (record.length === 0) return SINGLE_SPACED;
    const code = machineCode(record[0]);
    if (code) return code;
    const byte = t.hexByte(record[0]);
    this.warn('host-records', () => msg('text.unknownMachine', { byte }), offset, 'machine code');
    return SINGLE_SPACED;
  }
}
