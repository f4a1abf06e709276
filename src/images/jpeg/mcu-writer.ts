import type { Frame } from './frame';
import { type Block, END_OF_BLOCK } from './mcu-reader';
import { MARKER, writeSegment } from './segments';
import { AC_CLASS, encodingTable, PREFERRED_TABLES } from './tables';

// A file's own tables may lack codes that a new start or a blank block needs. The preferred ones have them all.
const TABLES = [0, AC_CLASS].map((key) => PREFERRED_TABLES.get(key) as Buffer);
const [DC_CODES, AC_CODES] = TABLES.map(encodingTable);
/** Sixty-four codes of 27 bits, every byte stuffed. */
const MAX_BLOCK_BYTES = 432;

/** Writes MCUs as a scan of their own, with the same coefficients. */
export class McuWriter {
  private data = Buffer.alloc(0x10000);
  private length = 0;
  private bits = 0;
  private bitCount = 0;
  private readonly lastDc = [0, 0, 0, 0];

  constructor(private readonly frame: Frame) {}

  write(blocks: Block[]): void {
    this.reserve(blocks.length);
    for (const { component, dc, ac, acCount } of blocks) {
      const value = Math.max(-1024, Math.min(dc, 1023));
      const difference = value - this.lastDc[component];
      const size = 32 - Math.clz32(Math.abs(difference));
      this.lastDc[component] = value;
      this.putCode(DC_CODES[size]);
      this.put(difference < 0 ? difference - 1 : difference, size);
      for (let i = 0; i < acCount; i++) {
        this.putCode(AC_CODES[ac[i] >> 16]);
        this.put(ac[i], (ac[i] >> 16) & 15);
      }
    }
  }

  /** Holds the place of lost blocks. */
  writeBlank(blockCount: number): void {
    for (let i = 0; i < blockCount; i++) {
      this.reserve(1);
      this.putCode(DC_CODES[0]);
      this.putCode(AC_CODES[END_OF_BLOCK]);
    }
  }

  /** Gives the tables, header and data of the scan, and begins a new one. */
  finish(): Buffer {
    this.put(0xff, -this.bitCount & 7);
    const { components } = this.frame;
    const scan = Buffer.concat([
      writeSegment(MARKER.DHT, Buffer.concat(TABLES)),
      writeSegment(MARKER.SOS, Buffer.of(components.length, ...components.flatMap(({ id }) => [id, 0]), 0, 63, 0)),
      this.data.subarray(0, this.length),
    ]);
    this.length = 0;
    this.lastDc.fill(0);
    return scan;
  }

  private reserve(blockCount: number): void {
    if (this.length + (blockCount + 1) * MAX_BLOCK_BYTES < this.data.length) return;
    this.data = Buffer.concat([this.data], 2 * this.data.length);
  }

  private putCode(entry: number): void {
    this.put(entry >> 5, entry & 31);
  }

  private put(value: number, count: number): void {
    this.bits = (this.bits << count) | (value & ((1 << count) - 1));
    for (this.bitCount += count; this.bitCount >= 8; this.bitCount -= 8) {
      const byte = (this.bits >> (this.bitCount - 8)) & 0xff;
      this.data[this.length++] = byte;
      if (byte === 0xff) this.data[this.length++] = 0;
    }
  }
}
