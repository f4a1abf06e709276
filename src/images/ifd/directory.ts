import { type Message, msg } from '../../messages';
import { ImageError } from '../picture';
import { TYPE } from './tags';

const BIG_TIFF = 43;
const MAX_ENTRIES = 1000;

const VALUE_BYTES: Record<number, number | undefined> = {
  [TYPE.byte]: 1,
  [TYPE.undefined]: 1,
  [TYPE.short]: 2,
  [TYPE.long]: 4,
  [TYPE.float]: 4,
  [TYPE.rational]: 8,
  [TYPE.double]: 8,
  [TYPE.long8]: 8,
};

interface Entry {
  type: number;
  count: number;
  size: number;
  /** Where the values lie. */
  at: number;
}

/** A TIFF or BigTIFF file, in either byte order. */
export class TiffFile {
  readonly littleEndian: boolean;
  /** Of an offset or a count of values: 4, or 8 in BigTIFF. */
  readonly wordBytes: number;
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.littleEndian = bytes[0] === 0x49;
    this.wordBytes = this.unsigned(2, 2) === BIG_TIFF ? 8 : 4;
  }

  /** NaN where the file ends too soon. */
  unsigned(at: number, size: number): number {
    const { view, littleEndian } = this;
    if (!(at + size <= view.byteLength)) return NaN;
    if (size === 8) return Number(view.getBigUint64(at, littleEndian));
    if (size === 4) return view.getUint32(at, littleEndian);
    return size === 2 ? view.getUint16(at, littleEndian) : view.getUint8(at);
  }

  value({ type, size, at }: Entry, index: number): number {
    at += index * size;
    if (type === TYPE.rational) return this.unsigned(at, 4) / this.unsigned(at + 4, 4);
    if (type === TYPE.float) return this.view.getFloat32(at, this.littleEndian);
    return type === TYPE.double ? this.view.getFloat64(at, this.littleEndian) : this.unsigned(at, size);
  }

  /** Follows the chain of directories. Where it breaks after the first, `warn` hears of it. */
  *directories(warn: (message: Message, offset: number) => void): Generator<Directory> {
    const seen = new Set<number>();
    for (let offset = this.unsigned(this.wordBytes, this.wordBytes); offset !== 0;) {
      if (seen.has(offset)) return warn(msg('fax.tiffLoop'), offset);
      const directory = new Directory(this, offset);
      if (!directory.intact) {
        const problem = msg('fax.tiffDirectory', { page: seen.size + 1 });
        if (seen.size === 0) throw new ImageError('damaged', problem);
        return warn(problem, Math.min(offset, this.bytes.length));
      }
      seen.add(offset);
      yield directory;
      offset = directory.next;
    }
  }
}

/** The tags of one page. A tag whose values lie outside the file counts as absent. */
export class Directory {
  readonly intact: boolean;
  readonly length: number;
  readonly next: number;
  private readonly entries = new Map<number, Entry>();

  constructor(
    readonly file: TiffFile,
    readonly offset: number,
  ) {
    const { wordBytes } = file;
    const countBytes = wordBytes === 8 ? 8 : 2;
    const entryBytes = 4 + 2 * wordBytes;
    const count = file.unsigned(offset, countBytes);
    const end = offset + countBytes + count * entryBytes;
    this.intact = count > 0 && count <= MAX_ENTRIES && end <= file.bytes.length;
    this.length = Math.min(end + wordBytes, file.bytes.length) - offset;
    this.next = file.unsigned(end, wordBytes) || 0;
    for (let at = offset + countBytes; this.intact && at < end; at += entryBytes) this.addEntry(at);
  }

  /** How many values a tag has. */
  count(tag: number): number {
    return this.entries.get(tag)?.count ?? 0;
  }

  /** A value that may have a fraction. */
  real(tag: number, index = 0): number | undefined {
    const entry = this.entries.get(tag);
    return entry && index < entry.count ? this.file.value(entry, index) : undefined;
  }

  whole(tag: number, index = 0): number | undefined {
    const value = this.real(tag, index);
    return value !== undefined && Number.isInteger(value) && value >= 0 ? value : undefined;
  }

  bytes(tag: number): Uint8Array | undefined {
    const entry = this.entries.get(tag);
    return entry && this.file.bytes.subarray(entry.at, entry.at + entry.count * entry.size);
  }

  private addEntry(start: number): void {
    const { file } = this;
    const type = file.unsigned(start + 2, 2);
    const size = VALUE_BYTES[type];
    if (!size) return;
    const count = file.unsigned(start + 4, file.wordBytes);
    const field = start + 4 + file.wordBytes;
    const at = count * size <= file.wordBytes ? field : file.unsigned(field, file.wordBytes);
    if (at + count * size <= file.bytes.length) this.entries.set(file.unsigned(start, 2), { type, count, size, at });
  }
}
