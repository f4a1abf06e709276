import { msg } from '../../messages';
import { ImageError } from '../picture';
import type { Frame } from './frame';
import { AC_CLASS, decodingTable, PREFERRED_TABLES, type Tables } from './tables';

export const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
/** The most bits that 8-bit samples give a coefficient. */
const MAX_DC_BITS = 11;
const MAX_AC_BITS = 10;

interface ScanComponent {
  blocks: number;
  dc: Uint16Array;
  ac: Uint16Array;
  lastDc: number;
}

/** One block as it was coded: its DC value, and each AC symbol times 65536 plus the bits that follow it. */
export interface Block {
  /** The component's place in the scan. */
  component: number;
  dc: number;
  ac: Int32Array;
  acCount: number;
}

/** Takes a sequential scan's Huffman coding apart, an MCU at a time, and so finds where it is damaged. */
export class McuReader {
  /** The MCU last read. */
  readonly blocks: Block[];
  private readonly components: ScanComponent[];
  private data: Uint8Array = new Uint8Array(0);
  private offset = 0;
  private bits = 0;
  private bitCount = 0;
  /** How many of the bits taken in were made up, past the end of the data. */
  private madeUp = 0;

  /** `scanHeader` is the body of an SOS segment that names every component. A `negative` turns each sample over. */
  constructor(
    frame: Frame,
    scanHeader: Buffer,
    tables: Tables,
    private readonly negative = false,
  ) {
    const table = (key: number): Uint16Array => {
      const found = tables.get(key) ?? PREFERRED_TABLES.get(key);
      if (!found) throw new ImageError('damaged', msg('images.jpegNoHuffman'));
      return decodingTable(found);
    };
    this.components = frame.components.map(({ across, down }, i) => {
      const selectors = scanHeader[2 + 2 * i];
      return { blocks: across * down, dc: table(selectors >> 4), ac: table(AC_CLASS | (selectors & 15)), lastDc: 0 };
    });
    this.blocks = this.components.flatMap(({ blocks }, component) =>
      Array.from({ length: blocks }, () => ({ component, dc: 0, ac: new Int32Array(64), acCount: 0 })),
    );
  }

  /** Begins on the data between two restart markers. */
  restart(data: Uint8Array): void {
    this.data = data;
    this.offset = this.bits = this.bitCount = this.madeUp = 0;
    for (const component of this.components) component.lastDc = 0;
  }

  /** Whether more than padding is left. */
  hasDataLeft(): boolean {
    return this.data.subarray(this.offset).some((byte) => byte !== 0 && byte !== 0xff);
  }

  /** False where the data ends or makes no sense. */
  read(): boolean {
    return this.blocks.every((block) => this.readBlock(block)) && this.bitCount >= this.madeUp;
  }

  private readBlock(block: Block): boolean {
    const component = this.components[block.component];
    const dcBits = this.symbol(component.dc);
    if (dcBits < 0 || dcBits > MAX_DC_BITS) return false;
    const difference = this.take(dcBits);
    component.lastDc += difference < (1 << dcBits) >> 1 ? difference - (1 << dcBits) + 1 : difference;
    block.dc = this.negative ? -component.lastDc : component.lastDc;
    // The bits of a coefficient's negative are the complement of its own.
    const flip = this.negative ? 0xffff : 0;
    block.acCount = 0;
    let index = 1;
    while (index < 64) {
      const symbol = this.symbol(component.ac);
      const size = symbol & 15;
      if (symbol < 0 || size > MAX_AC_BITS) return false;
      if (size === 0 && symbol !== END_OF_BLOCK && symbol !== SIXTEEN_ZEROS) return false;
      block.ac[block.acCount++] = (symbol << 16) | (this.take(size) ^ flip);
      if (symbol === END_OF_BLOCK) return true;
      index += (symbol >> 4) + 1;
    }
    return index === 64;
  }

  private symbol(table: Uint16Array): number {
    const entry = table[this.peek(16)];
    this.bitCount -= entry >> 8;
    return entry === 0 ? -1 : entry & 0xff;
  }

  private take(count: number): number {
    const value = this.peek(count);
    this.bitCount -= count;
    return value;
  }

  private peek(count: number): number {
    for (; this.bitCount < count; this.bitCount += 8) this.bits = (this.bits << 8) | this.nextByte();
    return (this.bits >> (this.bitCount - count)) & ((1 << count) - 1);
  }

  private nextByte(): number {
    const { data, offset } = this;
    // FF is followed by a stuffed zero; with anything else it is a marker.
    if (offset < data.length && (data[offset] !== 0xff || data[offset + 1] === 0)) {
      this.offset += data[offset] === 0xff ? 2 : 1;
      return data[offset];
    }
    this.madeUp += 8;
    return 0;
  }
}
