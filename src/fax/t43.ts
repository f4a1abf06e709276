import {
  type ColourOptions,
  describeDpi,
  describeEntry,
  ENTRY,
  type FaxEntry,
  faxEntry,
  inFileBitOrder,
  readGamut,
  resolutionOf,
} from '../images/colour/entries';
import { axisValue, axisValues, type Gamut, lightnessToGrey, putLab } from '../images/colour/lab';
import { describeSequence, type PageCoding, readSequence, skipPadding, startingAt } from '../images/colour/sequence';
import { decodePlanes, measure, type Plane } from '../images/jbig/decode';
import { readHeader } from '../images/jbig/header';
import { greyFromPlanes, LevelReader, whitePixmap } from '../images/jbig/levels';
import { JBIG } from '../images/jbig/read';
import {
  checkToneLimit,
  commaList,
  type FilePart,
  ImageError,
  type Picture,
  type Pixmap,
  type ReadOptions,
} from '../images/picture';
import { type Message, msg, type Param } from '../messages';

const MAGIC = 0xffa8;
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

interface Attributes {
  type: ImageType;
  dpi: number | undefined;
  /** The planes of each component: three for CIELAB, else one. */
  bits: number[];
}

/** The header's entries, and the offset of the JBIG data that follows them. */
function readEntries(bytes: Buffer): { entries: FaxEntry[]; end: number } {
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

function readAttributes(entries: FaxEntry[]): Attributes {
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

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** The bits of a component, by table id. */
const TABLE_BITS: Record<number, number | undefined> = { 0: 8, 4: 12 };
const COLOURS_AT = 6;
const MAX_COLOURS = 0x10000;

/** The palette of a G3FAX3 or G4FAX3 entry as sRGB, three bytes a colour. */
function readPalette(entry: FaxEntry | undefined, gamut: Gamut): Uint8Array {
  if (!entry || entry.data.length < COLOURS_AT) throw new ImageError('damaged', msg('fax.t43NoPalette'));
  const { data } = entry;
  const bits = TABLE_BITS[data.readUInt16BE(0)];
  if (!bits) throw new ImageError('unsupported', msg('fax.t43Palette', { table: data.readUInt16BE(0) }));
  const size = Math.ceil(bits / 8);
  const count = Math.min(data.readUInt32BE(2), Math.floor((data.length - COLOURS_AT) / (3 * size)), MAX_COLOURS);
  const palette = new Uint8Array(3 * count);
  for (let at = 0; at < palette.length; at += 3) {
    const [lightness, a, b] = gamut.map((axis, i) =>
      axisValue(axis, data.readUIntBE(COLOURS_AT + (at + i) * size, size), bits),
    );
    putLab(lightness, a, b, palette, at);
  }
  return palette;
}

/** The palette that 1-bit colour implies: each plane turns a light on, or lays an ink that takes one away. */
function primaries(kind: 'lights' | 'inks', planes: number): Uint8Array {
  return Uint8Array.from({ length: 3 << planes }, (_, at) => {
    const index = Math.floor(at / 3);
    const isSet = ((index >> (planes - 1 - (at % 3))) & 1) === 1;
    const hasBlack = planes === 4 && index % 2 === 1;
    const isLit = kind === 'lights' ? isSet : !isSet && !hasBlack;
    return isLit ? 255 : 0;
  });
}

function fromPalette(planes: Plane[], palette: Uint8Array, options: ReadOptions): Pixmap {
  const pixmap = whitePixmap(planes, 3);
  const { width, height, data } = pixmap;
  const reader = new LevelReader(planes, 'binary');
  let strays = 0;
  for (let y = 0, at = 0; y < height && reader.read(y) === planes.length; y++) {
    for (let x = 0; x < width; x++, at += 3) {
      const from = 3 * reader.levels[x];
      if (from < palette.length) for (let i = 0; i < 3; i++) data[at + i] = palette[from + i];
      else strays++;
    }
  }
  if (strays > 0) options.warn(msg('fax.t43Strays', { count: strays, colours: palette.length / 3 }));
  return pixmap;
}

/** `bits` says how many of the planes belong to each of L*, a* and b*. */
function fromLab(planes: Plane[], bits: number[], gamut: Gamut): Pixmap {
  const pixmap = whitePixmap(planes, 3);
  const { width, data } = pixmap;
  const unclaimed = [...planes];
  const [lightness, a, b] = bits.map((count) => new LevelReader(unclaimed.splice(0, count), 'gray'));
  const [aValues, bValues] = [1, 2].map((i) => axisValues(gamut[i], bits[i]));
  const lightnessValues: Float64Array[] = [];
  for (let y = 0, at = 0; y < planes[0].goodRows; y++) {
    // Where the data was cut off, lightness alone is still a readable picture, even with fewer bits.
    const depth = lightness.read(y);
    const values = (lightnessValues[depth] ??= axisValues(gamut[0], depth));
    const chroma = a.read(y) === bits[1] && b.read(y) === bits[2] ? 1 : 0;
    for (let x = 0; x < width; x++, at += 3) {
      putLab(values[lightness.levels[x]], chroma * aValues[a.levels[x]], chroma * bValues[b.levels[x]], data, at);
    }
  }
  return pixmap;
}

const END_MARKER = 0xffa9;

/** Chooses how planes become pixels, so that a header's faults are found before anything is decoded. */
function painter(entries: FaxEntry[], { type, bits }: Attributes, options: ColourOptions): (planes: Plane[]) => Pixmap {
  const { kind } = type;
  if (kind === 'lights' || kind === 'inks') return (planes) => fromPalette(planes, primaries(kind, bits[0]), options);
  const gamut = readGamut(entries, kind === 'grey' ? 1 : 3, options);
  if (kind === 'lab') return (planes) => fromLab(planes, bits, gamut);
  if (kind === 'grey') {
    return (planes) => greyFromPlanes(planes, (level, depth) => lightnessToGrey(axisValue(gamut[0], level, depth)));
  }
  const paletteEntry = entries.find(({ number }) => number === ENTRY.palette);
  const palette = readPalette(paletteEntry, gamut);
  return (planes) => fromPalette(planes, palette, options);
}

function checkPlanes(jbig: Buffer, bits: number[], maxPixels: number): void {
  const header = readHeader(jbig);
  if (header.planes !== sum(bits)) {
    throw new ImageError('damaged', msg('fax.t43OtherPlanes', { stated: sum(bits), found: header.planes }));
  }
  // JBIG would count a lone plane as bilevel.
  if (header.planes === 1) checkToneLimit(header.width, measure(jbig, header).height, maxPixels);
}

function hasMarker(bytes: Buffer, offset: number, marker: number): boolean {
  return offset + 2 <= bytes.length && bytes.readUInt16BE(offset) === marker;
}

function decode(bytes: Buffer, options: ColourOptions): { picture: Picture; end: number } {
  const { entries, end: start } = readEntries(bytes);
  const attributes = readAttributes(entries);
  const paint = painter(entries, attributes, options);
  const jbig = bytes.subarray(start);
  checkPlanes(jbig, attributes.bits, options.maxPixels);
  const { planes, end: length } = decodePlanes(jbig, startingAt(start, options));
  const markerAt = skipPadding(bytes, start + length);
  const end = hasMarker(bytes, markerAt, END_MARKER) ? markerAt + 2 : start + length;
  return { picture: { pixels: paint(planes), xDpi: attributes.dpi, yDpi: attributes.dpi }, end };
}

function meaningOf(entry: FaxEntry): Message {
  if (entry.number === ENTRY.endOfHeader) return msg('parts.t43EndOfHeader');
  if (entry.number === ENTRY.palette) return msg('parts.t43Palette');
  if (entry.number !== ENTRY.picture) return describeEntry(entry);
  const { type, bits, dpi } = readAttributes([entry]);
  return commaList(type.name, msg('parts.t43Planes', { bits: bits.join(' + ') }), describeDpi(dpi));
}

function* describe(bytes: Buffer): Generator<FilePart> {
  const { entries, end: start } = readEntries(bytes);
  yield { offset: 0, length: 2, name: 'T.43', meaning: msg('parts.t43Start') };
  for (const [index, entry] of entries.entries()) {
    const length = (entries[index + 1]?.offset ?? start) - entry.offset;
    yield { offset: entry.offset, length, name: entry.name, meaning: meaningOf(entry) };
  }
  let end = start;
  for (const part of JBIG.describe(bytes.subarray(start))) {
    end = start + part.offset + part.length;
    yield { ...part, offset: start + part.offset };
  }
  if (hasMarker(bytes, end, END_MARKER))
    yield { offset: end, length: 2, name: 'end', meaning: msg('parts.endOfPicture') };
}

const T43: PageCoding = { name: 'T.43', opens: (bytes) => hasMarker(bytes, 0, MAGIC), decode, describe };

export function readT43(bytes: Uint8Array, options: ColourOptions): Iterable<Picture> {
  return readSequence(T43, inFileBitOrder(bytes), options);
}

export function describeT43(bytes: Uint8Array): Iterable<FilePart> {
  return describeSequence(T43, inFileBitOrder(bytes));
}
