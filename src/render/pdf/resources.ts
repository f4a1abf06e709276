import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import type { FontSet } from '../../fonts/font-set';
import { type OutlinePoint, traceOutline } from '../../fonts/outline';
import type { Bilevel, Colour, TextStyle } from '../../page/page';
import { BOLD_STROKE, cellOutline, shapeKey } from '../cell-glyph';
import { CellFont } from './cell-font';
import { decimal } from './content-buffer';
import type { PdfDocument, PdfRef } from './document';
import { encodeG4 } from '../../images/ccitt/encode';

interface KnownPicture {
  digest: string;
  compressed?: [filter: string, data: Uint8Array];
}

/** A form's scan goes into every file of a run that is split, and is compressed for the first alone. */
const knownPictures = new WeakMap<Bilevel, KnownPicture>();

/** Fonts, pictures and glyph drawings: each is written once, however many pages use it. */
export class Resources {
  readonly fontDictionary: PdfRef;
  private readonly fontsByShape = new Map<string, CellFont>();
  private readonly fontsByStyle = new WeakMap<TextStyle, CellFont>();
  private readonly objects = new Map<string, PdfRef>();

  constructor(
    private readonly document: PdfDocument,
    private readonly fonts: FontSet,
  ) {
    this.fontDictionary = document.reserve();
  }

  font(style: TextStyle): CellFont {
    let font = this.fontsByStyle.get(style);
    if (font) return font;
    const key = shapeKey(style);
    font = this.fontsByShape.get(key) ?? new CellFont(`F${this.fontsByShape.size}`, style, this.fonts);
    this.fontsByShape.set(key, font);
    this.fontsByStyle.set(style, font);
    return font;
  }

  mask(pixels: Bilevel): PdfRef {
    return this.picture('/ImageMask true/BitsPerComponent 1/Decode[1 0]', pixels, () => compressMask(pixels));
  }

  photo(pixels: Colour): PdfRef {
    const entries = `/BitsPerComponent 8/ColorSpace/Device${pixels.channels === 1 ? 'Gray' : 'RGB'}`;
    return this.picture(entries, pixels, () => ['/FlateDecode', deflateSync(pixels.data)]);
  }

  /** A character as a drawing, which search does not see. One unit is a half-width cell across, a glyph's height up. */
  drawnGlyph(style: TextStyle, codePoint: number): PdfRef {
    return this.once(`${this.font(style).name} ${style.bold} ${codePoint}`, () => {
      const path = [`${decimal(BOLD_STROKE)} w`];
      const at = ({ x, y }: OutlinePoint): string => `${decimal(x)} ${decimal(y)}`;
      const towards = (end: OutlinePoint, control: OutlinePoint): string =>
        at({ x: (end.x + 2 * control.x) / 3, y: (end.y + 2 * control.y) / 3, onCurve: false });
      traceOutline(cellOutline(this.fonts, style, codePoint), {
        move: (to) => path.push(`${at(to)} m`),
        line: (to) => path.push(`${at(to)} l`),
        curve: (from, control, to) => path.push(`${towards(from, control)} ${towards(to, control)} ${at(to)} c`),
        close: () => path.push('h'),
      });
      if (path.length > 1) path.push(style.bold ? 'B' : 'f');
      const dictionary = '<</Subtype/Form/BBox[-1 -1 3 2]/Resources<<>>/Filter/FlateDecode>>';
      return this.document.add(dictionary, deflateSync(path.join('\n')));
    });
  }

  embedFonts(): void {
    const entries = [...this.fontsByShape.values()].map((font) => `/${font.name} ${font.embed(this.document)} 0 R`);
    this.document.put(this.fontDictionary, `<<${entries.join('')}>>`);
  }

  private picture(entries: string, pixels: Bilevel, compress: () => [filter: string, data: Uint8Array]): PdfRef {
    const head = `<</Type/XObject/Subtype/Image/Width ${pixels.width}/Height ${pixels.height}${entries}`;
    const known = knownPictures.get(pixels) ?? {
      digest: createHash('sha256').update(head).update(pixels.data).digest('base64'),
    };
    knownPictures.set(pixels, known);
    return this.once(known.digest, () => {
      known.compressed ??= compress();
      const [filter, data] = known.compressed;
      return this.document.add(`${head}/Filter${filter}>>`, data);
    });
  }

  private once(key: string, write: () => PdfRef): PdfRef {
    let ref = this.objects.get(key);
    if (ref === undefined) this.objects.set(key, (ref = write()));
    return ref;
  }
}

/** G4 suits line art; a dithered picture is smaller deflated. */
function compressMask(pixels: Bilevel): [filter: string, data: Uint8Array] {
  const coded = encodeG4(pixels);
  if (coded.length > pixels.data.length / 16) {
    const deflated = deflateSync(pixels.data);
    if (deflated.length < coded.length) return ['/FlateDecode', deflated];
  }
  return [`/CCITTFaxDecode/DecodeParms<</K -1/Columns ${pixels.width}/Rows ${pixels.height}/BlackIs1 true>>`, coded];
}
