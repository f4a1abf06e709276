import { ENTRY, type FaxEntry, faxEntry, resolutionOf } from '../../images/colour/entries';
import { ImageError } from '../../images/picture';
import { msg, type Param } from '../../messages';

export const MAGIC = 0xffa8;
/** The entry markers, with the size of the length that follows each. */
const LENGTH_BYTES: Record<number, number | undefined> = { 0xffe1: 2, 0xffe3: 4 };

export interface ImageType {
  name: Param;
  kind: 'lights' | 'inks' | 'palette' | 'grey' | 'lab';
  /** The least and the most bits of each component. */
  bits: [number, number];
}

const IMAGE_TYPES: Record<number, ImageType | undefined> = {
  0: { name: msg('fax.t43OneBit', { space: 'RGB' }), kind: 'lights', bits: [3, 3] },
  1: { name: msg('fax.t43OneBit', { space: 'CMY' }), kind: 'inks', bits: [3, 3] },
  2: { name: msg('fax.t43OneBit', { space: 'CMYK' }), kind: 'inks', bits: [4, 4] },
  16: { name: msg('fax.t43Indexed', { bits: 8 }), kind: 'palette', bits: [1, 16] },
  17: { name: msg('fax.t43Indexed', { bits: 12 }), kind: 'palette', bits: [1, 16] },
  32: { name: msg('fax.t43Grey'), kind: 'grey', bits: [1, 12] },
  48: { name: 'CIELAB', kind: 'lab', bits: [1, 12] },
};

export interface Attributes {
  type: ImageType;
  dpi: number | undefined;
  /** The planes of each component: three for CIELAB, else one. */
  bits: number[];
}

/** The header's entries, and the offset of the JBIG data that follows them. */
export function readEntries(bytes: Buffer): { entries: FaxEntry[]; end: number } {
  if (bytes.length < 2 || bytes.readUInt16BE(0) !== MAGIC) throw new ImageError('damaged', msg('fax.notT43'));
  const entries: FaxEntry[] = [];
  let offset = 2;
  while (entries.at(-1)?.number !== ENTRY.endOfHeader) {
    if (offset + 6 > bytes.length) throw new ImageError('damaged', msg('fax.t43HeaderCut'));
    const size = LENGTH_BYTES[bytes.readUInt16BE(offset)];
    const end = size ? offset + 2 + bytes.readUIntBE(offset + 2, size) : offset;
    const entry = size ? faxEntry(bytes.subarray(offset + 2 + size, end), offset) : undefined;
    if (!entry) throw new ImageError('damaged', msg('fax.t43HeaderDamaged', { offset }));
    // Entries have no natural limit, but a real header has at most one of each number.
    if (entries.push(entry) > 256) throw new ImageError('damaged', msg('fax.t43Entries'));
    offset = end;
  }
  return { entries, end: Math.min(offset, bytes.length) };
}

export function readAttributes(entries: FaxEntry[]): Attributes {
  const entry = entries.find(({ number }) => number === ENTRY.picture);
  if (!entry || entry.data.length < 10) throw new ImageError('damaged', msg('fax.t43NoType'));
  const [coding, typeNumber, ...counts] = entry.data.subarray(4, 10);
  const type = IMAGE_TYPES[typeNumber];
  if (coding !== 0) throw new ImageError('unsupported', msg('fax.t43Coding', { coding }));
  if (!type) throw new ImageError('unsupported', msg('fax.t43Type', { type: typeNumber }));
  // T.503 writes the bits of 1-bit colour as (1,1,1,1), where T.43 has (4,0,0,0).
  const bits = type.kind === 'lab' ? counts.slice(0, 3) : [counts[0] === 1 ? sum(counts) : counts[0]];
  if (bits.some((count) => count < type.bits[0] || count > type.bits[1])) {
    throw new ImageError('damaged', msg('fax.t43Planes', { type: type.name, bits: bits.join(' + ') }));
  }
  return { type, dpi: resolutionOf(entry), bits };
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
