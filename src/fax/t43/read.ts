import {
  type ColourOptions,
  describeDpi,
  describeEntry,
  ENTRY,
  type FaxEntry,
  inFileBitOrder,
  readGamut,
} from '../../images/colour/entries';
import { axisValue, lightnessToGrey } from '../../images/colour/lab';
import { describeSequence, type PageCoding, readSequence, skipPadding, startingAt } from '../../images/colour/sequence';
import { decodePlanes, measure, type Plane } from '../../images/jbig/decode';
import { readHeader } from '../../images/jbig/header';
import { greyFromPlanes } from '../../images/jbig/levels';
import { JBIG } from '../../images/jbig/read';
import { checkToneLimit, commaList, type FilePart, ImageError, type Picture, type Pixmap } from '../../images/picture';
import { type Message, msg } from '../../messages';
import { type Attributes, MAGIC, readAttributes, readEntries, sum } from './header';
import { primaries, readPalette } from './palette';
import { fromLab, fromPalette } from './pixels';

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
