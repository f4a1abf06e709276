import { encode } from 'jpeg-js';
import { msg } from '../../messages';
import { ImageError } from '../picture';
import { MARKER, type Segment, segmentsOf } from './segments';

/** Tables as they stand in a DHT or DQT segment, each by its first byte: class and number, or number. */
export type Tables = Map<number, Buffer>;

export const AC_CLASS = 0x10;

function split(segments: Segment[], marker: number, sizeAt: (table: Buffer) => number): Buffer[] {
  const tables: Buffer[] = [];
  for (let { body: rest } of segments.filter((segment) => segment.marker === marker)) {
    for (let size; rest.length > 0; rest = rest.subarray(size)) {
      size = sizeAt(rest);
      if (size > rest.length) throw new ImageError('damaged', msg('images.jpegTable'));
      tables.push(rest.subarray(0, size));
    }
  }
  return tables;
}

export function huffmanTables(segments: Segment[]): Tables {
  const tables = split(segments, MARKER.DHT, (table) => table.subarray(1, 17).reduce((size, n) => size + n, 17));
  return new Map(tables.map((table) => [table[0], table]));
}

export function quantTables(segments: Segment[]): Tables {
  const tables = split(segments, MARKER.DQT, (table) => (table[0] >> 4 ? 129 : 65));
  return new Map(tables.map((table) => [table[0] & 15, table]));
}

/** T.81's tables K.3 to K.6, which fax calls the preferred tables. The library's encoder writes just these. */
export const PREFERRED_TABLES = huffmanTables([
  ...segmentsOf(encode({ width: 1, height: 1, data: Buffer.alloc(4) }).data),
]);

function* codesOf(table: Buffer): Generator<{ symbol: number; code: number; length: number }> {
  for (let length = 1, code = 0, at = 17; length <= 16; length++, code *= 2) {
    for (let left = table[length]; left > 0; left--) yield { symbol: table[at++], code: code++, length };
  }
}

/** From the next 16 bits of data to the length of their code times 256 plus its symbol; 0 where they begin none. */
export function decodingTable(table: Buffer): Uint16Array {
  const entries = new Uint16Array(1 << 16);
  for (const { symbol, code, length } of codesOf(table)) {
    entries.fill((length << 8) | symbol, code * 2 ** (16 - length), (code + 1) * 2 ** (16 - length));
  }
  return entries;
}

/** From a symbol to its code times 32 plus the code's length; 0 where it has none. */
export function encodingTable(table: Buffer): Uint32Array {
  const entries = new Uint32Array(256);
  for (const { symbol, code, length } of codesOf(table)) entries[symbol] = (code << 5) | length;
  return entries;
}
