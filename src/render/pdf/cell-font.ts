import { crc32, deflateSync } from 'node:zlib';
import type { FontSet } from '../../fonts/font-set';
import { BASELINE, type Matrix } from '../../fonts/outline';
import { type EncodedGlyph, encodeGlyph, type TrueTypeGlyph, writeTrueType } from '../../fonts/truetype';
import { isBlank, isHalfWidth } from '../../page/cells';
import type { TextStyle } from '../../page/page';
import { cellOutline, shapeKey } from '../cell-glyph';
import type { PdfDocument, PdfRef } from './document';

const UNITS_PER_EM = 2048;
const CELL_TO_FONT: Matrix = [UNITS_PER_EM / 2, 0, 0, UNITS_PER_EM, 0, -BASELINE * UNITS_PER_EM];
// About 15 MB: all of Shift_JIS in two shapes.
const MOST_GLYPHS = 16_000;

/** Kept from one PDF to the next, since converting its outlines is most of the cost of a short one. */
let kept: { fonts: FontSet; byShape: Map<string, Map<number, EncodedGlyph>>; count: number } | undefined;

/** Gives the glyphs of a style as an embedded font holds them. */
function fontGlyphs(fonts: FontSet, style: TextStyle): (codePoint: number) => EncodedGlyph {
  if (kept?.fonts !== fonts || kept.count > MOST_GLYPHS) kept = { fonts, byShape: new Map(), count: 0 };
  const cache = kept;
  const key = shapeKey(style);
  const glyphs = cache.byShape.get(key) ?? new Map<number, EncodedGlyph>();
  cache.byShape.set(key, glyphs);
  return (codePoint) => {
    let glyph = glyphs.get(codePoint);
    if (!glyph) {
      glyph = encodeGlyph(cellOutline(fonts, style, codePoint, CELL_TO_FONT));
      glyphs.set(codePoint, glyph);
      cache.count++;
    }
    return glyph;
  };
}

const UNUSED = -1;
const REPLACEMENT = 0xfffd;
const MOST_CODES = 65_000;
// CR, ( ) and \ would need escapes in a PDF string, so no code contains them.
const ESCAPED_BYTES = [0x0d, 0x28, 0x29, 0x5c];

// Glyphs hardly shrink, and deflating them would be half the cost of a short PDF.
const LEAST_DEFLATED_BYTES = 64 * 1024;

const hex = (code: number): string => code.toString(16).padStart(4, '0');

function utf16Hex(text: string): string {
  let digits = '';
  for (let i = 0; i < text.length; i++) digits += hex(text.charCodeAt(i));
  return digits;
}

/** Six capitals that tell one subset of a face from another. */
function subsetTag(file: Uint8Array): string {
  const sum = crc32(file);
  return String.fromCharCode(...[0, 1, 2, 3, 4, 5].map((place) => 65 + (Math.floor(sum / 26 ** place) % 26)));
}

function addStream(document: PdfDocument, entries: string, data: Uint8Array): PdfRef {
  if (data.length < LEAST_DEFLATED_BYTES) return document.add(`<<${entries}>>`, data);
  return document.add(`<<${entries}/Filter/FlateDecode>>`, deflateSync(data, { level: 1 }));
}

/**
 * A subset font whose glyphs lie in their cells and advance by them: half an em, or a whole one. Readers then see
 * letters that touch, and find words. Horizontal scaling gives the pitch.
 */
export class CellFont {
  /** The code of each character of the basic plane, or 0 before its first use. */
  readonly codes = new Uint16Array(0x10000);
  private readonly otherCodes = new Map<number, number>();
  private readonly codePoints = [UNUSED];

  constructor(
    readonly name: string,
    private readonly style: TextStyle,
    private readonly fonts: FontSet,
  ) {}

  code(codePoint: number): number {
    const known = codePoint > 0xffff ? this.otherCodes.get(codePoint) : this.codes[codePoint];
    if (known) return known;
    const { codePoints } = this;
    // Only a flood of characters that have no glyph can fill a font; they are all boxes anyway.
    if (codePoints.length > MOST_CODES && codePoint !== REPLACEMENT) return this.code(REPLACEMENT);
    while (ESCAPED_BYTES.includes(codePoints.length & 0xff) || ESCAPED_BYTES.includes(codePoints.length >> 8)) {
      codePoints.push(UNUSED);
    }
    const code = codePoints.push(codePoint) - 1;
    if (codePoint > 0xffff) this.otherCodes.set(codePoint, code);
    else this.codes[codePoint] = code;
    return code;
  }

  embed(document: PdfDocument): PdfRef {
    const [ascent, descent] = [1 - BASELINE, -BASELINE];
    const file = writeTrueType(this.glyphs(), {
      unitsPerEm: UNITS_PER_EM,
      ascent: ascent * UNITS_PER_EM,
      descent: descent * UNITS_PER_EM,
    });
    const name = `/${subsetTag(file)}+pagesprint-${this.style.fullFace}-${this.style.halfFace}`;
    const [top, bottom] = [ascent * 1000, descent * 1000];
    const fontFile = addStream(document, `/Length1 ${file.length}`, file);
    const descriptor = document.add(
      `<</Type/FontDescriptor/FontName${name}/Flags 4/FontBBox[0 ${bottom} 1000 ${top}]/ItalicAngle 0` +
        `/Ascent ${top}/Descent ${bottom}/CapHeight 760/StemV 80/FontFile2 ${fontFile} 0 R>>`,
    );
    const halves = this.codePoints.flatMap((point, code) => (isHalfWidth(point) ? `${code} ${code} 500` : []));
    const descendant = document.add(
      `<</Type/Font/Subtype/CIDFontType2/BaseFont${name}/FontDescriptor ${descriptor} 0 R/CIDToGIDMap/Identity` +
        `/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/DW 1000/W[${halves.join(' ')}]>>`,
    );
    const toUnicode = addStream(document, '', Buffer.from(this.unicodeMap(), 'latin1'));
    return document.add(
      `<</Type/Font/Subtype/Type0/BaseFont${name}/Encoding/Identity-H` +
        `/DescendantFonts[${descendant} 0 R]/ToUnicode ${toUnicode} 0 R>>`,
    );
  }

  private glyphs(): TrueTypeGlyph[] {
    const outlineOf = fontGlyphs(this.fonts, this.style);
    return this.codePoints.map((codePoint) => ({
      outline: codePoint === UNUSED || isBlank(codePoint) ? [] : outlineOf(codePoint),
      advance: isHalfWidth(codePoint) ? UNITS_PER_EM / 2 : UNITS_PER_EM,
    }));
  }

  private unicodeMap(): string {
    const pairs = this.codePoints.flatMap((codePoint, code) => {
      if (codePoint === UNUSED) return [];
      return `<${hex(code)}> <${utf16Hex(this.fonts.searchText(codePoint))}>`;
    });
    const lines = [
      '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
      '/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def',
      '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
      '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ];
    for (let i = 0; i < pairs.length; i += 100) {
      const section = pairs.slice(i, i + 100);
      lines.push(`${section.length} beginbfchar`, ...section, 'endbfchar');
    }
    return [...lines, 'endcmap CMapName currentdict /CMap defineresource pop end end'].join('\n');
  }
}
