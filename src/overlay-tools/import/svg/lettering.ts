// Stands between the drawing library and pdfkit's fonts. The library asks for the glyphs of a text and gets a number
// for each character; when it writes that number, the character is written here, in a face that has it.
import { faceFile } from '../../../fonts/font-set';
import { BASELINE } from '../../../fonts/outline';
import { msg } from '../../../messages';
import type { Face } from '../../../page/page';
import { decimal } from '../../../render/pdf/content-buffer';
import type { Note } from '../request';
import { type Element, elementsOf, isElement } from './xml';

/** The parts of pdfkit that the library uses, and its types leave out. Lengths are thousandths of an em. */
interface KitFont {
  id: string;
  font: { hasGlyphForCodePoint(codePoint: number): boolean };
  ref(): unknown;
  encode(text: string, features?: string[]): [glyphs: string[], places: Place[]];
}

interface KitDocument {
  _font: KitFont;
  page: { fonts: Record<string, unknown> };
  font(name: string): unknown;
  addContent(syntax: string): unknown;
}

type Place = Record<'advanceWidth' | 'xAdvance' | 'yAdvance' | 'xOffset' | 'yOffset', number>;

interface Letter {
  font: KitFont;
  glyphs: string;
  /** In ems. */
  width: number;
  stance: 'in a line' | 'upright in a column' | 'lying in a column';
}

const COLUMN = /^(column|upright-column) /;
/** The typesetter's sign for a missing character. A box could be taken for one that is not ticked. */
const MISSING = '〓';
/** The library takes these for plain spaces, to be joined and trimmed, so they pass through it as noncharacters. */
const WIDE_SPACES = '\u3000\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f';
const FIRST_STAND_IN = 0xfdd0;
const SPACE_WIDTHS = [1, 0.5, 0.5, 1, 1 / 3, 1 / 4, 1 / 6, 0.5, 1 / 4, 1 / 5, 1 / 10, 1 / 5];

export function protectSpaces(root: Element): void {
  const standIn = (space: string): string => String.fromCharCode(FIRST_STAND_IN + WIDE_SPACES.indexOf(space));
  const spaces = new RegExp(`[${WIDE_SPACES}]`, 'g');
  const protect = (text: string): string => text.replaceAll('&nbsp;', '\u00a0').replace(spaces, standIn);
  for (const parent of elementsOf(root)) {
    parent.children = parent.children.map((child) => (isElement(child) ? child : protect(child)));
  }
}

/** The font family that asks for text to be set as a column. */
export function columnFamily(family: string, isAllUpright: boolean): string {
  return `${isAllUpright ? 'upright-column' : 'column'} ${family}`;
}

function faceFor(family: string): Face {
  if (/ocr/i.test(family)) return 'ocr-b';
  const firstIsSerif = /mincho|明朝|times|century|(?<!sans-)serif/i.test(family.split(',')[0]);
  const fallsBackToSerif = /,\s*serif\s*$/.test(family);
  return firstIsSerif || fallsBackToSerif ? 'mincho' : 'gothic';
}

/** The text matrix that centres a letter on the turned line of a column, and stands it up again if it should be. */
function inColumn([a, b, c, d, x, y]: number[], { stance, width }: Letter, size: number): number[] {
  const moved = (along: number, up: number): number[] => [
    x + size * (along * a + up * c),
    y + size * (along * b + up * d),
  ];
  if (stance === 'lying in a column') return [a, b, c, d, ...moved(0, BASELINE - 0.5)];
  return [c, d, -a, -b, ...moved(1 - BASELINE, -width / 2)];
}

export class Lettering {
  private readonly letters: Letter[] = [];
  private readonly document: KitDocument;
  private readonly openFont: KitDocument['font'];
  private readonly write: KitDocument['addContent'];
  private readonly missing = new Set<string>();
  private size = 0;
  private matrix: number[] = [];
  private font?: KitFont;

  /** From here on, the document's `font` takes a CSS font family. */
  constructor(kit: PDFKit.PDFDocument) {
    const document = (this.document = kit as unknown as KitDocument);
    this.openFont = document.font.bind(document);
    this.write = document.addContent.bind(document);
    document.font = (family) => this.select(family);
    document.addContent = (syntax) => {
      this.intercept(String(syntax));
      return document;
    };
  }

  noteMissing(note: Note): void {
    if (this.missing.size === 0) return;
    const characters = [...this.missing].slice(0, 10).join(' ');
    note(msg('forms.svgGlyphs', { characters, shown: MISSING }));
  }

  private face(name: Face): KitFont {
    this.openFont(faceFile(name));
    return this.document._font;
  }

  private select(family: string): void {
    const name = faceFor(family);
    const column = COLUMN.exec(family)?.[1];
    const standIn: KitFont = Object.create(this.face(name));
    // The library would look our numbers up in the face's own list of characters, and embed the face though unused.
    Object.defineProperty(standIn, 'unicode', { value: undefined });
    standIn.id = 'Chosen';
    standIn.ref = () => undefined;
    standIn.encode = (text) => {
      const characters = text.replace(/\p{Default_Ignorable_Code_Point}/gu, '').match(/\P{M}\p{M}*/gu) ?? [];
      const letters = characters.map((character) => this.letter(character, name, column));
      const places = letters.map(({ width, stance }): Place => {
        const advance = stance === 'upright in a column' ? 1000 : 1000 * width;
        return { advanceWidth: advance, xAdvance: advance, yAdvance: 0, xOffset: 0, yOffset: 0 };
      });
      return [letters.map((letter) => String(this.letters.push(letter) - 1)), places];
    };
    this.document._font = standIn;
  }

  private letter(character: string, wanted: Face, column: string | undefined): Letter {
    const spaceWidth: number | undefined = SPACE_WIDTHS[character.charCodeAt(0) - FIRST_STAND_IN];
    const space = spaceWidth === 1 ? '\u3000' : ' ';
    const text = spaceWidth ? space : character;
    const hasText = (name: Face): boolean =>
      [...text].every((part) => this.face(name).font.hasGlyphForCodePoint(part.codePointAt(0) as number));
    const name = ([wanted, 'gothic', 'mincho'] as const).find(hasText);
    if (!name) {
      this.missing.add(character);
      return this.letter(MISSING, wanted, column);
    }
    const font = this.face(name);
    const [glyphs, places] = font.encode(text, column ? ['vert'] : undefined);
    const width = spaceWidth ?? places.reduce((sum, { xAdvance }) => sum + xAdvance, 0) / 1000;
    let stance: Letter['stance'] = 'in a line';
    if (column) stance = width > 0.9 || column === 'upright-column' ? 'upright in a column' : 'lying in a column';
    return { font, glyphs: glyphs.join(''), width, stance };
  }

  /** The library writes a font, and then a matrix and a glyph for each character. */
  private intercept(syntax: string): void {
    if (syntax.endsWith(' Tf')) {
      delete this.document.page.fonts.Chosen;
      this.size = Number(syntax.split(' ')[1]);
      this.font = undefined;
    } else if (syntax.endsWith(' Tm')) {
      this.matrix = syntax.split(' ', 6).map(Number);
    } else if (syntax.endsWith(' Tj')) {
      this.show(this.letters[parseInt(syntax.slice(1))]);
    } else {
      this.write(syntax);
    }
  }

  private show(letter: Letter): void {
    const { font, glyphs, stance } = letter;
    this.document.page.fonts[font.id] ??= font.ref();
    if (font !== this.font) this.write(`/${font.id} ${decimal(this.size, 6)} Tf`);
    this.font = font;
    const matrix = stance === 'in a line' ? this.matrix : inColumn(this.matrix, letter, this.size);
    this.write(`${matrix.map((value) => decimal(value, 6)).join(' ')} Tm <${glyphs}> Tj`);
  }
}
