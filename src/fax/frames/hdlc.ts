// The HDLC frames of T.4 annex A: address, control, kind, number, data and FCS. The first bit sent is a byte's lowest.

export const KIND = { picture: 0x06, characters: 0x46, endOfBlock: 0x86 } as const;

export interface Frame {
  offset: number;
  end: number;
  /** From the address to the FCS. */
  bytes: Buffer;
  isGood: boolean;
}

const ADDRESS = 0xff;
/** The second is the call's own, which a capture may hold between the blocks. */
const CONTROLS = [0x03, 0x13];
const [HEAD_BYTES, FCS_BYTES] = [4, 2];
const SHORTEST_FRAME = 5;
const FULL_FRAMES = [256, 64].map((size) => HEAD_BYTES + size + FCS_BYTES);
const LONGEST_FRAME = FULL_FRAMES[0];
const [CRC_START, CRC_OF_GOOD_FRAME] = [0xffff, 0xf0b8];
/** An idle line, a flag at each of its eight shifts, and a modem's training. */
const OPENINGS = [0xff, 0x7e, 0xfc, 0xf9, 0xf3, 0xe7, 0xcf, 0x9f, 0x3f, 0x00];
/** All but a flag's last bit has been taken in before it is known for one. */
const BITS_OF_FLAG = 7;
const ESCAPE = 0x1b;
const SAMPLE_BYTES = 8192;

function crcWith(crc: number, byte: number): number {
  crc ^= byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0x8408 : crc >> 1;
  return crc;
}

const hasGoodFcs = (bytes: Buffer): boolean => bytes.reduce(crcWith, CRC_START) === CRC_OF_GOOD_FRAME;
const opensAt = (bytes: Buffer, at: number): boolean => bytes[at] === ADDRESS && CONTROLS.includes(bytes[at + 1]);

export const kindOf = ({ bytes }: Frame): number | undefined => (opensAt(bytes, 0) ? bytes[2] : undefined);
export const numberOf = ({ bytes }: Frame): number => bytes[3];
export const dataOf = ({ bytes }: Frame): Buffer => bytes.subarray(HEAD_BYTES, -FCS_BYTES);

export function holdsData(frame: Frame): boolean {
  const kind = kindOf(frame);
  return (kind === KIND.picture || kind === KIND.characters) && frame.bytes.length >= HEAD_BYTES + FCS_BYTES;
}

/** Nothing marks the end of a stored frame but its FCS, and the next frame's start. */
function goodLength(bytes: Buffer, offset: number): number | undefined {
  if (!opensAt(bytes, offset)) return undefined;
  let alone: number | undefined;
  for (let length = 1, crc = CRC_START; length <= LONGEST_FRAME && offset + length <= bytes.length; length++) {
    crc = crcWith(crc, bytes[offset + length - 1]);
    if (crc !== CRC_OF_GOOD_FRAME || length < SHORTEST_FRAME) continue;
    if (offset + length === bytes.length || opensAt(bytes, offset + length)) return length;
    if (length === SHORTEST_FRAME || FULL_FRAMES.includes(length)) alone = length;
  }
  return alone;
}

function* storedFrames(bytes: Buffer): Generator<Frame> {
  const startsFrame = (at: number): boolean =>
    opensAt(bytes, at) && Object.values<number>(KIND).includes(bytes[at + 2]);
  for (let offset = 0; offset < bytes.length;) {
    const length = goodLength(bytes, offset);
    let end = offset + (length ?? 1);
    while (length === undefined && end < bytes.length && !startsFrame(end)) end++;
    yield { offset, end, bytes: bytes.subarray(offset, end), isGood: length !== undefined };
    offset = end;
  }
}

/** On the line a flag is six ones between zeros, and within a frame a zero follows any five ones. */
function* lineFrames(bytes: Buffer): Generator<Frame> {
  const frame = Buffer.alloc(LONGEST_FRAME + 2);
  let [offset, bits, ones] = [0, 0, 0];
  for (let at = 0; at <= 8 * bytes.length; at++) {
    const isEnd = at === 8 * bytes.length;
    const bit = isEnd ? 0 : (bytes[Math.floor(at / 8)] >> (at % 8)) & 1;
    if (isEnd || (bit === 0 && ones === 6)) {
      const length = Math.floor((isEnd ? bits : bits - BITS_OF_FLAG) / 8);
      const end = Math.floor(at / 8);
      if (length >= SHORTEST_FRAME) {
        const content = Buffer.from(frame.subarray(0, length));
        yield { offset, end, bytes: content, isGood: length <= LONGEST_FRAME && hasGoodFcs(content) };
      }
      offset = end;
      bits = 0;
    } else if (bit === 1 || ones !== 5) {
      frame[bits >> 3] = (frame[bits >> 3] >> 1) | (bit << 7);
      bits = Math.min(bits + 1, 8 * frame.length - 1);
    }
    ones = bit ? ones + 1 : 0;
  }
}

function readerOf(bytes: Buffer, sampleBytes: number): typeof storedFrames | undefined {
  return [storedFrames, lineFrames].find((read) => {
    for (const frame of read(bytes.subarray(0, sampleBytes))) if (frame.isGood && holdsData(frame)) return true;
    return false;
  });
}

export function looksLikeFrames(head: Buffer): boolean {
  // The second byte of ESX, with which most jobs open, is a flag.
  const mayOpen = head[0] !== ESCAPE && head.subarray(0, 3).some((byte) => OPENINGS.includes(byte));
  // A file whose one frame is damaged has only its start to be known by.
  const isStoredStart = head.toString('hex', 0, 4) === 'ff030600';
  return isStoredStart || (mayOpen && readerOf(head, SAMPLE_BYTES) !== undefined);
}

/** Frames as they were on the line, or stored one after another. What lies between good frames is a damaged one. */
export function framesOf(bytes: Buffer): Iterable<Frame> {
  return (readerOf(bytes, SAMPLE_BYTES) ?? readerOf(bytes, bytes.length) ?? storedFrames)(bytes);
}
