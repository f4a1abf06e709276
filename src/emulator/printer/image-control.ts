// ESX 28, read as IPDS's image control. All of it is assumed, so anything that does not fit is refused.
import { cropBitmap, rotateBitmap } from '../../images/bitmap-ops';
import type { Bitmap, Picture } from '../../images/picture';
import { type Box, type ImageMark, type Rotation, TWIPS_PER_INCH } from '../../page/page';
import { ROTATIONS, signedWord, word } from '../stream/tokens';

export interface ImageControl {
  position?: { x: number; y: number; rotation: Rotation; xRelative: boolean; yRelative: boolean };
  /** The area's size, with the image's offset in it. */
  area?: Box & { mapping: number };
  dpi?: { x: number; y: number };
}

const DEFAULT_DPI = 240;
const INCHES_A_BASE: Record<number, number | undefined> = { 0: 10, 1: 10 / 2.54 };
const [FIT, CENTRE, POSITION, DOT_FOR_DOT, DOTS_DOUBLED] = [0x10, 0x20, 0x30, 0x41, 0x42];
/** The mappings that overrule the image's own resolution. */
const MAPPING_DPI: Record<number, number | undefined> = { [DOT_FOR_DOT]: DEFAULT_DPI, [DOTS_DOUBLED]: DEFAULT_DPI / 2 };
const AT_PRINT_POSITION = { x: 0, y: 0, rotation: 0, xRelative: true, yRelative: true } as const;

function readPosition(field: Uint8Array): ImageControl | undefined {
  const [rotation, reference] = [ROTATIONS[word(field, 8)], field[10]];
  if (rotation === undefined || ![0x00, 0x20, 0x40, 0x60, 0xa0].includes(reference)) return undefined;
  const xRelative = reference === 0x40 || reference === 0x60;
  const yRelative = reference === 0x20 || reference === 0x60;
  return { position: { x: signedWord(field, 4), y: signedWord(field, 6), rotation, xRelative, yRelative } };
}

function readArea(field: Uint8Array): ImageControl | undefined {
  const [inches, units, mapping] = [INCHES_A_BASE[field[4]], word(field, 5), field[11]];
  if (!inches || units === 0 || ![FIT, CENTRE, POSITION, DOT_FOR_DOT, DOTS_DOUBLED].includes(mapping)) return undefined;
  const unit = (inches * TWIPS_PER_INCH) / units;
  const [width, height] = [word(field, 7) * unit, word(field, 9) * unit];
  if (width === 0 || height === 0) return undefined;
  return { area: { width, height, mapping, x: signedWord(field, 12) * unit, y: signedWord(field, 14) * unit } };
}

function readResolution(field: Uint8Array): ImageControl | undefined {
  const [inches, x, y] = [INCHES_A_BASE[field[6]], word(field, 7), word(field, 9)];
  if (!inches || word(field, 4) !== 0) return undefined;
  return x && y ? { dpi: { x: x / inches, y: y / inches } } : {};
}

/** By a field's first four bytes. IBM's Omni driver writes the area's length with its bytes swapped. */
const FIELDS: Record<number, [length: number, read: typeof readArea] | undefined> = {
  0x000bac6b: [11, readPosition],
  0x0010a66b: [16, readArea],
  0x1000a66b: [16, readArea],
  0x000fa6fb: [15, readResolution],
};

export function parseImageControl(params: Uint8Array): ImageControl | undefined {
  const control: ImageControl = {};
  for (let at = 0; at < params.length;) {
    const [length, read] = FIELDS[word(params, at) * 0x10000 + word(params, at + 2)] ?? [0];
    const field = read && at + length <= params.length ? read(params.subarray(at, at + length)) : undefined;
    if (!field) return undefined;
    Object.assign(control, field);
    at += length;
  }
  return params.length > 0 ? control : undefined;
}

function mapToArea({ pixels, xDpi, yDpi }: Picture<Bitmap>, { area, dpi }: ImageControl): Box {
  const dot = area && MAPPING_DPI[area.mapping];
  const width = (pixels.width * TWIPS_PER_INCH) / (dot ?? dpi?.x ?? xDpi ?? DEFAULT_DPI);
  const height = (pixels.height * TWIPS_PER_INCH) / (dot ?? dpi?.y ?? yDpi ?? DEFAULT_DPI);
  if (!area) return { x: 0, y: 0, width, height };
  const isCentred = area.mapping === FIT || area.mapping === CENTRE;
  if (!isCentred) return { x: area.x, y: area.y, width, height };
  const scale = area.mapping === FIT ? Math.min(area.width / width, area.height / height) : 1;
  const size = { width: width * scale, height: height * scale };
  return { x: (area.width - size.width) / 2, y: (area.height - size.height) / 2, ...size };
}

function trimToArea(image: ImageMark, area: Box): ImageMark | undefined {
  const { pixels } = image;
  const [across, down] = [image.width / pixels.width, image.height / pixels.height];
  const within = (start: number, length: number, dot: number, dots: number): [first: number, count: number] => {
    const first = Math.max(0, Math.round(-start / dot));
    return [first, Math.min(dots, Math.round((length - start) / dot)) - first];
  };
  const [x, width] = within(image.x, area.width, across, pixels.width);
  const [y, height] = within(image.y, area.height, down, pixels.height);
  if (width <= 0 || height <= 0) return undefined;
  if (width === pixels.width && height === pixels.height) return image;
  const box = { x: image.x + x * across, y: image.y + y * down, width: width * across, height: height * down };
  return { kind: 'image', ...box, pixels: cropBitmap(pixels, { x, y, width, height }) };
}

function rotateBox({ x, y, width, height }: Box, rotation: Rotation): Box {
  if (rotation === 90) return { x: -y - height, y: x, width: height, height: width };
  if (rotation === 180) return { x: -x - width, y: -y - height, width, height };
  return rotation === 270 ? { x: y, y: -x - width, width: height, height: width } : { x, y, width, height };
}

/** The picture's mark, given the print position; undefined when trimming leaves nothing of it. */
export function placeImage(
  picture: Picture<Bitmap>,
  control: ImageControl,
  x: number,
  y: number,
): ImageMark | undefined {
  const whole: ImageMark = { kind: 'image', ...mapToArea(picture, control), pixels: picture.pixels };
  const image = control.area ? trimToArea(whole, control.area) : whole;
  if (!image) return undefined;
  const { position = AT_PRINT_POSITION } = control;
  const box = rotateBox(image, position.rotation);
  box.x += position.x + (position.xRelative ? x : 0);
  box.y += position.y + (position.yRelative ? y : 0);
  return { kind: 'image', ...box, pixels: rotateBitmap(image.pixels, position.rotation) };
}
