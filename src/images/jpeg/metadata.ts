import { type ColourOptions, ENTRY, type FaxEntry, faxEntry, readGamut, resolutionOf } from '../colour/entries';
import { Directory, TiffFile } from '../ifd/directory';
import { TAG, UNIT } from '../ifd/tags';
import type { Frame } from './frame';
import type { ColourSpace } from './samples';
import { MARKER, type Segment } from './segments';

const CM_PER_INCH = 2.54;
/** Programs that know no resolution write 0 or 1. */
const LEAST_DPI = 10;

export interface Resolution {
  xDpi?: number;
  yDpi?: number;
}

/** What follows the signature of the first such application segment. */
function application(segments: Segment[], wanted: number, signature: string): Buffer | undefined {
  const signed = ({ marker, body }: Segment): boolean =>
    marker === wanted && body.toString('latin1', 0, signature.length) === signature;
  return segments.find(signed)?.body.subarray(signature.length);
}

export function faxEntries(segments: Segment[]): FaxEntry[] {
  return segments.flatMap(({ marker, body, offset }) => (marker === MARKER.APP1 && faxEntry(body, offset)) || []);
}

/** A camera's or scanner's file, which may have previews and other data after its picture. */
export function hasExif(segments: Segment[]): boolean {
  return application(segments, MARKER.APP1, 'Exif\0\0') !== undefined;
}

/** Exif is a TIFF file of tags alone. */
function exifTags(segments: Segment[]): Directory | undefined {
  const bytes = application(segments, MARKER.APP1, 'Exif\0\0');
  const file = bytes && new TiffFile(bytes);
  return file && new Directory(file, file.unsigned(4, 4));
}

/** `unit` is 1 for an inch and 2 for a centimetre. */
function stated(unit: number, x = 0, y = x): Resolution | undefined {
  const [xDpi, yDpi] = [x, y].map((density) => density * ([0, 1, CM_PER_INCH][unit] ?? 0));
  return [xDpi, yDpi].every((dpi) => dpi >= LEAST_DPI && dpi < Infinity) ? { xDpi, yDpi } : undefined;
}

export function readResolution(segments: Segment[]): Resolution {
  const fax = faxEntries(segments).find(({ number }) => number === ENTRY.picture);
  const jfif = application(segments, MARKER.APP0, 'JFIF\0');
  const exif = exifTags(segments);
  const exifUnit = exif?.whole(TAG.resolutionUnit) ?? UNIT.inch;
  return (
    (fax && stated(1, resolutionOf(fax))) ??
    (jfif && jfif.length >= 7 ? stated(jfif[2], jfif.readUInt16BE(3), jfif.readUInt16BE(5)) : undefined) ??
    stated(exifUnit - UNIT.none, exif?.real(TAG.xResolution), exif?.real(TAG.yResolution)) ??
    {}
  );
}

export function readOrientation(segments: Segment[]): number {
  return exifTags(segments)?.whole(TAG.orientation) ?? 1;
}

/** A fax marker means CIELAB. The sYCC of T.4 annex I has none, and is the YCC of any JPEG file. */
export function readColourSpace(segments: Segment[], { components }: Frame, options: ColourOptions): ColourSpace {
  const adobeTransform = application(segments, MARKER.APP14, 'Adobe')?.[6];
  if (components.length === 4) return { name: adobeTransform ? 'YCCK' : 'CMYK' };
  const entries = faxEntries(segments);
  const isJfif = application(segments, MARKER.APP0, 'JFIF\0') !== undefined;
  if (entries.length > 0 || (options.gamut && !isJfif)) {
    return { name: 'CIELAB', gamut: readGamut(entries, components.length, options) };
  }
  const isRgb = adobeTransform === 0 || String.fromCharCode(...components.map(({ id }) => id)) === 'RGB';
  return { name: isRgb && !isJfif ? 'RGB' : 'YCC' };
}
