import { readFileSync } from 'node:fs';
import type { Font } from 'fontkit' with { 'resolution-mode': 'import' };
import { type FaceName, faceFile } from './faces';
import { BASELINE, MISSING_BOX, type Outline, readOutline } from './outline';
import { isUserCharacter } from './user-characters';

const bundled = new Map<FaceName, Font>();

/** Throws for bytes that are not a font. */
export function parseFont(bytes: Buffer): Font {
  const fontkit = require('fontkit') as typeof import('fontkit', { with: { 'resolution-mode': 'import' } });
  const opened = fontkit.create(bytes);
  const font = 'fonts' in opened ? opened.fonts[0] : opened;
  // Tables are read on demand: find a damaged one now.
  font.hasGlyphForCodePoint(0xe000);
  return font;
}

function bundledFont(face: FaceName): Font {
  let font = bundled.get(face);
  if (!font) bundled.set(face, (font = parseFont(readFileSync(faceFile(face)))));
  return font;
}

/** The bundled faces, with a site's user-defined characters. Fonts load on first use. */
export class FontSet {
  private readonly userOutlines = new Map<number, Outline | undefined>();

  constructor(
    private readonly userFont?: Font,
    private readonly userText: ReadonlyMap<number, string> = new Map(),
  ) {}

  has(codePoint: number): boolean {
    if (isUserCharacter(codePoint)) return this.userOutline(codePoint) !== undefined;
    return bundledFont('mincho').hasGlyphForCodePoint(codePoint);
  }

  outline(face: FaceName, codePoint: number): Outline {
    if (isUserCharacter(codePoint)) return this.userOutline(codePoint) ?? MISSING_BOX;
    // The Latin faces have no katakana; each borrows from the Japanese face that it is most like.
    for (const candidate of [face, face === 'ocr-b' ? 'gothic' : face, 'mincho'] as const) {
      const font = bundledFont(candidate);
      if (!font.hasGlyphForCodePoint(codePoint)) continue;
      return readOutline(font, font.glyphForCodePoint(codePoint), BASELINE);
    }
    return MISSING_BOX;
  }

  /** What search and copy give for a character. */
  searchText(codePoint: number): string {
    return this.userText.get(codePoint) ?? String.fromCodePoint(codePoint);
  }

  private userOutline(codePoint: number): Outline | undefined {
    if (!this.userOutlines.has(codePoint)) this.userOutlines.set(codePoint, this.readUserOutline(codePoint));
    return this.userOutlines.get(codePoint);
  }

  private readUserOutline(codePoint: number): Outline | undefined {
    const font = this.userFont;
    try {
      if (!font?.hasGlyphForCodePoint(codePoint)) return undefined;
      // Windows' editor puts the baseline at various heights; the ascent and descent say where.
      const baseline = font.ascent > font.descent ? -font.descent / (font.ascent - font.descent) : BASELINE;
      const outline = readOutline(font, font.glyphForCodePoint(codePoint), baseline);
      return outline.length > 0 ? outline : undefined;
    } catch {
      // A damaged glyph is reported and drawn as a missing one is.
      return undefined;
    }
  }
}
