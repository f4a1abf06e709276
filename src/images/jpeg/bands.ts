// jpeg-js takes up to 30 bytes a pixel, needs the height first, and gives nothing of a damaged picture. So a
// sequential scan is cut into bands, each a sound scan of its own, and the library decodes one band at a time.
import { blocksPerMcu, type Frame } from './frame';
import { type Block, END_OF_BLOCK, type McuReader } from './mcu-reader';
import { findMarker, isRestart, MARKER, writeSegment } from './segments';
import { AC_CLASS, encodingTable, PREFERRED_TABLES } from './tables';

// A file's own tables may lack codes that a new start or a blank block needs. The preferred ones have them all.
const TABLES = [0, AC_CLASS].map((key) => PREFERRED_TABLES.get(key) as Buffer);
const [DC_CODES, AC_CODES] = TABLES.map(encodingTable);
/** Sixty-four codes of 27 bits, every byte stuffed. */
const MAX_BLOCK_BYTES = 432;

/** Writes MCUs as a scan of their own, with the same coefficients. */
class McuWriter {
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

const BAND_PIXELS = 1 << 18;
/** Restart markers can claim that any number of MCUs were lost. Past this many a byte of data, none is believed. */
const MAX_MCUS_A_BYTE = 8;

export interface Bands {
  scans: Buffer[];
  /** The rows of each band but the last. */
  bandRows: number;
  mcusAcross: number;
  /** The MCUs that the data reached. The last row of them is filled up with blanks. */
  mcuCount: number;
  /** Runs of MCUs that are blank in the bands. */
  gaps: { from: number; to: number }[];
  /** The first MCU that was followed by data where there should be none. */
  excessAt?: number;
}

class BandCutter {
  readonly bands: Bands;
  private readonly writer: McuWriter;
  private readonly mcusPerBand: number;
  private written = 0;

  constructor(
    private readonly frame: Frame,
    private readonly reader: McuReader,
  ) {
    const mcuRows = Math.ceil(BAND_PIXELS / (frame.width * frame.mcuHeight));
    const mcusAcross = Math.ceil(frame.width / frame.mcuWidth);
    this.bands = { scans: [], bandRows: mcuRows * frame.mcuHeight, mcusAcross, mcuCount: 0, gaps: [] };
    this.mcusPerBand = mcuRows * mcusAcross;
    this.writer = new McuWriter(frame);
  }

  /** Copies the MCUs from `from` up to `to` out of a restart interval's data, as far as it is good. */
  copy(data: Buffer, from: number, to: number): void {
    this.reader.restart(data);
    for (let mcu = from; mcu < to; mcu++) {
      if (!this.reader.read()) return;
      this.blankUpTo(mcu);
      this.writer.write(this.reader.blocks);
      this.advance();
      this.bands.mcuCount = mcu + 1;
    }
    if (this.reader.hasDataLeft()) this.bands.excessAt ??= to - 1;
  }

  finish(): Bands {
    const { mcuCount, mcusAcross, scans } = this.bands;
    this.blankUpTo(Math.ceil(mcuCount / mcusAcross) * mcusAcross);
    if (this.written % this.mcusPerBand > 0) scans.push(this.writer.finish());
    return this.bands;
  }

  private blankUpTo(mcu: number): void {
    if (this.written < mcu) this.bands.gaps.push({ from: this.written, to: mcu });
    for (; this.written < mcu; this.advance()) this.writer.writeBlank(blocksPerMcu(this.frame));
  }

  private advance(): void {
    if (++this.written % this.mcusPerBand === 0) this.bands.scans.push(this.writer.finish());
  }
}

/** The data between restart markers, each with its place. The markers count to eight, which shows any that are lost. */
function* intervalsOf(coded: Buffer): Generator<{ data: Buffer; index: number }> {
  const numberAt = (offset: number): number => coded[offset + 1] - MARKER.RST0;
  for (let start = 0, index = 0; start < coded.length;) {
    let end = findMarker(coded, start, isRestart);
    yield { data: coded.subarray(start, end), index };
    let lost = (numberAt(end) - index) & 7;
    if (lost > 0) {
      // Damage can also make a marker, or change its number. The one after it tells which has happened.
      const next = findMarker(coded, end + 2, isRestart);
      if (numberAt(next) === (index & 7) && lost < 7) [end, lost] = [next, 0];
      else if (numberAt(next) === ((index + 1) & 7)) lost = 0;
    }
    index += 1 + lost;
    start = end + 2;
  }
}

/** Cuts up to `rows` rows of a scan into bands. `interval` is the MCUs between restart markers, 0 for no markers. */
export function cutIntoBands(frame: Frame, reader: McuReader, coded: Buffer, interval: number, rows: number): Bands {
  const cutter = new BandCutter(frame, reader);
  const total = cutter.bands.mcusAcross * Math.ceil(rows / frame.mcuHeight);
  if (interval === 0) {
    cutter.copy(coded, 0, total);
    return cutter.finish();
  }
  for (const { data, index } of intervalsOf(coded)) {
    const from = index * interval;
    if (from >= total) cutter.bands.excessAt ??= total - 1;
    if (from >= total || from > coded.length * MAX_MCUS_A_BYTE) break;
    cutter.copy(data, from, Math.min(from + interval, total));
  }
  return cutter.finish();
}
