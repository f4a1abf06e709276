import type { FaxEntry } from '../../images/colour/entries';
import { axisValue, type Gamut, putLab } from '../../images/colour/lab';
import { ImageError } from '../../images/picture';
import { msg } from '../../messages';

/** The bits of a component, by table id. */
const TABLE_BITS: Record<number, number | undefined> = { 0: 8, 4: 12 };
const COLOURS_AT = 6;
const MAX_COLOURS = 0x10000;

/** The palette of a G3FAX3 or G4FAX3 entry as sRGB, three bytes a colour. */
export function readPalette(entry: FaxEntry | undefined, gamut: Gamut): Uint8Array {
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
export function primaries(kind: 'lights' | 'inks', planes: number): Uint8Array {
  return Uint8Array.from({ length: 3 << planes }, (_, at) => {
    const index = Math.floor(at / 3);
    const isSet = ((index >> (planes - 1 - (at % 3))) & 1) === 1;
    const hasBlack = planes === 4 && index % 2 === 1;
    const isLit = kind === 'lights' ? isSet : !isSet && !hasBlack;
    return isLit ? 255 : 0;
  });
}
