import { axisValues, type Gamut, putLab } from '../../images/colour/lab';
import type { Plane } from '../../images/jbig/decode';
import { LevelReader, whitePixmap } from '../../images/jbig/levels';
import type { Pixmap, ReadOptions } from '../../images/picture';
import { msg } from '../../messages';

export function fromPalette(planes: Plane[], palette: Uint8Array, options: ReadOptions): Pixmap {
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
export function fromLab(planes: Plane[], bits: number[], gamut: Gamut): Pixmap {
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
