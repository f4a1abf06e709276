/** Where a TrueType font's tables lie, and its metrics. Reading a damaged font throws a RangeError. */
export class TrueTypeTables {
  readonly view: DataView;
  readonly offsets: Record<string, number> = {};

  constructor(bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let i = 0, at = 12; i < this.view.getUint16(4); i++, at += 16) {
      this.offsets[bytes.toString('latin1', at, at + 4)] = this.view.getUint32(at + 8);
    }
  }

  get unitsPerEm(): number {
    return this.view.getUint16(this.offsets.head + 18);
  }

  get glyphCount(): number {
    return this.view.getUint16(this.offsets.maxp + 4);
  }

  advance(id: number): number {
    const { view, offsets } = this;
    return view.getUint16(offsets.hmtx + 4 * Math.min(id, view.getUint16(offsets.hhea + 34) - 1));
  }
}
