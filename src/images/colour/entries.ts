// The G3FAX and G4FAX entries, which colour fax JPEG and T.43 share, and their bit order.
import { type Message, msg, type Param } from '../../messages';
import { reverseBits } from '../ccitt/bits';
import { commaList, type ReadOptions } from '../picture';
import { DEFAULT_GAMUT, type Gamut } from './lab';
import { asBuffer } from './sequence';

export const ENTRY = { picture: 0, gamut: 1, illuminant: 2, palette: 3, endOfHeader: 255 } as const;

export interface FaxEntry {
  /** Of its marker. */
  offset: number;
  name: string;
  number: number;
  data: Buffer;
}

export interface ColourOptions extends ReadOptions {
  /** Set by a document around the picture: it is CIELAB, in this gamut unless it states its own. */
  gamut?: Gamut;
  /** Set by TIFF, whose CMYK has 0 for no ink. A JPEG file of its own has the reverse. */
  isPlainCmyk?: boolean;
}

/** On the telephone line each byte's low bit goes first, and some programs save it so: FFD8 is then FF1B. */
export function inFileBitOrder(bytes: Uint8Array): Buffer {
  return asBuffer(bytes[0] === 0xff && (bytes[1] === 0x1b || bytes[1] === 0x15) ? reverseBits(bytes) : bytes);
}

/** `body` is what follows a marker's length. */
export function faxEntry(body: Buffer, offset: number): FaxEntry | undefined {
  const family = body.toString('latin1', 0, 5);
  if (body.length < 6 || !/^G[34]FAX$/.test(family)) return undefined;
  return { offset, name: `${family}${body[5]}`, number: body[5], data: body.subarray(6) };
}

export function resolutionOf({ data }: FaxEntry): number | undefined {
  return (data.length >= 4 && data.readUInt16BE(2)) || undefined;
}

/** A grey picture's entry may hold anything for a* and b*. */
function gamutOf({ data }: FaxEntry, channels: number): Gamut | undefined {
  if (data.length < 4 * channels) return undefined;
  const gamut = DEFAULT_GAMUT.map((axis, i) =>
    i < channels ? { offset: data.readInt16BE(4 * i), range: data.readInt16BE(4 * i + 2) } : axis,
  );
  return gamut.every(({ range }) => range > 0) ? (gamut as Gamut) : undefined;
}

function illuminantOf({ data }: FaxEntry): Param {
  if (data.length >= 4 && data.toString('latin1', 0, 2) === 'CT') return `${data.readUInt16BE(2)} K`;
  return data.toString('latin1', 0, 4).replace(/[^0-9A-Z]/g, '') || msg('images.unnamed');
}

/** The gamut that a picture's entries leave in force. */
export function readGamut(entries: FaxEntry[], channels: number, options: ColourOptions): Gamut {
  const illuminant = entries.findLast(({ number }) => number === ENTRY.illuminant);
  if (illuminant && illuminantOf(illuminant) !== 'D50') {
    options.warn(msg('images.illuminant', { name: illuminantOf(illuminant) }), illuminant.offset);
  }
  const entry = entries.findLast(({ number }) => number === ENTRY.gamut);
  const gamut = entry && gamutOf(entry, channels);
  if (entry && !gamut) options.warn(msg('images.gamut'), entry.offset);
  return gamut ?? options.gamut ?? DEFAULT_GAMUT;
}

export function describeGamut(gamut: Gamut): Message {
  const [lightness, a, b] = gamut.map(({ offset, range }, i) => {
    const [low, high] = [0, 255].map((code) => Math.round(((code - offset) * range) / 255));
    return msg('parts.gamutSpan', { axis: 'Lab'[i], low, high });
  });
  return msg('parts.gamut', { spans: commaList(lightness, a, b) });
}

export const describeDpi = (dpi?: number): Param => (dpi ? `${dpi} dpi` : msg('parts.unstatedDpi'));

export function describeEntry(entry: FaxEntry): Message {
  if (entry.number === ENTRY.picture) return commaList(msg('parts.colourFax'), describeDpi(resolutionOf(entry)));
  if (entry.number === ENTRY.illuminant) return msg('parts.illuminant', { name: illuminantOf(entry) });
  if (entry.number !== ENTRY.gamut) return msg('parts.reserved');
  const gamut = gamutOf(entry, 3) ?? gamutOf(entry, 1);
  return gamut ? describeGamut(gamut) : msg('parts.gamutDamaged');
}
