import type { Face } from '../page/page';
import { packagePath } from '../system/package-path';
import { BundledFont } from './bundled-font';
import { type GlyphSource, type Matrix, MISSING_BOX, type Outline, transformOutline } from './outline';
import { isUserCharacter } from './user-characters';

const PACKAGED = {
  mincho: '@expo-google-fonts/biz-udmincho/400Regular/BIZUDMincho_400Regular.ttf',
  gothic: '@expo-google-fonts/biz-udgothic/400Regular/BIZUDGothic_400Regular.ttf',
  courier: '@expo-google-fonts/courier-prime/400Regular/CourierPrime_400Regular.ttf',
};

/** The path of a bundled font. No system font is used, so that output is the same everywhere. */
export function faceFile(face: Face): string {
  return face === 'ocr-b' ? packagePath('assets/fonts/OCRB.otf') : require.resolve(PACKAGED[face]);
}

/** The same, with TrueType outlines. OCR-B's are converted by scripts/ocr-b-truetype.js. */
export function trueTypeFile(face: Face): string {
  return faceFile(face).replace(/\.otf$/, '.ttf');
}

const bundled = new Map<Face, GlyphSource>();

function bundledFont(face: Face): GlyphSource {
  let font = bundled.get(face);
  if (!font) bundled.set(face, (font = new BundledFont(trueTypeFile(face))));
  return font;
}

/** The bundled faces, with a site's user-defined characters. Fonts load on first use. */
export class FontSet {
  constructor(
    private readonly userFont?: GlyphSource,
    private readonly userText: ReadonlyMap<number, string> = new Map(),
  ) {}

  has(codePoint: number): boolean {
    return this.source('mincho', codePoint) !== undefined;
  }

  outline(face: Face, codePoint: number, transform: Matrix): Outline {
    return this.source(face, codePoint)?.outline(codePoint, transform) ?? transformOutline(MISSING_BOX, transform);
  }

  /** What search and copy give for a character. */
  searchText(codePoint: number): string {
    return this.userText.get(codePoint) ?? String.fromCodePoint(codePoint);
  }

  private source(face: Face, codePoint: number): GlyphSource | undefined {
    if (isUserCharacter(codePoint)) return this.userFont?.has(codePoint) ? this.userFont : undefined;
    // The Latin faces have no katakana; each borrows from the Japanese face that it is most like.
    const candidates = [face, face === 'ocr-b' ? 'gothic' : face, 'mincho'] as const;
    const found = candidates.find((candidate) => bundledFont(candidate).has(codePoint));
    return found && bundledFont(found);
  }
}
