export const MARKER = {
  SOF0: 0xc0,
  SOF1: 0xc1,
  SOF2: 0xc2,
  DHT: 0xc4,
  RST0: 0xd0,
  SOI: 0xd8,
  EOI: 0xd9,
  SOS: 0xda,
  DQT: 0xdb,
  DNL: 0xdc,
  DRI: 0xdd,
  APP0: 0xe0,
  APP1: 0xe1,
  APP14: 0xee,
  COM: 0xfe,
} as const;

/** The markers that can follow a scan. Any other in its data is taken for damage. */
const AFTER_SCAN: number[] = [MARKER.EOI, MARKER.DNL, MARKER.DHT, MARKER.DQT, MARKER.DRI, MARKER.SOS, MARKER.COM];
const EMPTY = Buffer.alloc(0);

export interface Segment {
  marker: number;
  offset: number;
  end: number;
  /** What follows the length. */
  body: Buffer;
  /** The entropy-coded data that follows an SOS. */
  coded: Buffer;
}

export function isRestart(marker: number): boolean {
  return (marker & 0xf8) === MARKER.RST0;
}

export function isFrame(marker: number): boolean {
  return (marker & 0xf0) === MARKER.SOF0 && marker !== MARKER.DHT && marker !== 0xc8 && marker !== 0xcc;
}

/** The offset of the next marker that `accepts` takes, or the length of the bytes. */
export function findMarker(bytes: Buffer, from: number, accepts: (marker: number) => boolean): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at + 1)) {
    if (accepts(bytes[at + 1])) return at;
  }
  return bytes.length;
}

/** The segments from SOI to EOI, or to the last whole one. */
export function* segmentsOf(bytes: Buffer): Generator<Segment> {
  for (let end = 0; ;) {
    const offset = findMarker(bytes, end, (marker) => marker >= MARKER.SOF0 && marker < 0xff && !isRestart(marker));
    const marker = bytes[offset + 1];
    if (marker === MARKER.SOI || marker === MARKER.EOI) {
      if (marker === MARKER.SOI && end > 0) return;
      end = offset + 2;
      yield { marker, offset, end, body: EMPTY, coded: EMPTY };
      if (marker === MARKER.EOI) return;
      continue;
    }
    if (offset + 4 > bytes.length) return;
    const bodyEnd = offset + 2 + Math.max(2, bytes.readUInt16BE(offset + 2));
    if (bodyEnd > bytes.length) return;
    end = marker === MARKER.SOS ? findMarker(bytes, bodyEnd, (next) => AFTER_SCAN.includes(next)) : bodyEnd;
    yield { marker, offset, end, body: bytes.subarray(offset + 4, bodyEnd), coded: bytes.subarray(bodyEnd, end) };
  }
}

export function writeSegment(marker: number, body: Uint8Array): Buffer {
  return Buffer.concat([Buffer.of(0xff, marker, (body.length + 2) >> 8, body.length + 2), body]);
}

/** A JPEG file of the given parts. */
export function writeFile(parts: Uint8Array[]): Buffer {
  return Buffer.concat([Buffer.of(0xff, MARKER.SOI), ...parts, Buffer.of(0xff, MARKER.EOI)]);
}
