import { BASELINE } from '../../fonts/outline';
import { isBlank, isHalfWidth } from '../../page/cells';
import { type Box, type Form, type ImageMark, type Mark, type TextMark, type TextStyle } from '../../page/page';
import { BOLD_STROKE, COSINE, SINE } from '../cell-glyph';
import { ContentBuffer, decimal } from './content-buffer';
import type { PdfRef } from './document';
import type { Resources } from './resources';

/** The forms and PDF files among the marks, already written. */
export type SharedObjects = WeakMap<Form | Uint8Array, PdfRef>;

const COARSEST_SNAPPED_PIXEL = 8;

/**
 * Lays a fine image on its own pixel grid, a hair inside it. A reader that rasterises at the image's resolution then
 * copies it pixel for pixel, where it would otherwise stretch it over one more row and column.
 */
function onPixelGrid({ x, y, width, height, pixels }: ImageMark): Box {
  const fit = (start: number, length: number, pixel: number): [number, number] => {
    const snapped = pixel <= COARSEST_SNAPPED_PIXEL ? Math.round(start / pixel) * pixel : start;
    return [snapped + pixel / 200, length - pixel / 100];
  };
  [x, width] = fit(x, width, width / pixels.width);
  [y, height] = fit(y, height, height / pixels.height);
  return { x, y, width, height };
}

/** Turns marks into content streams. Their unit is the twip, and their origin the sheet's top left, y upwards. */
export class Painter {
  readonly content = new ContentBuffer();
  private readonly used = new Set<PdfRef>();
  private inText = false;
  private style?: TextStyle;
  private penX = 0;
  private penY = 0;
  private lastMove = { x: 0, y: 0, syntax: '0 0 Td' };

  constructor(
    private readonly resources: Resources,
    private readonly shared: SharedObjects,
  ) {}

  /** Adds the marks to `content`, and gives the Resources entry that they need. */
  paint(marks: Mark[]): string {
    this.style = undefined;
    for (const mark of marks) {
      if (mark.kind === 'text' && !mark.decorative) {
        this.text(mark);
      } else {
        this.endText();
        this.drawing(mark);
      }
    }
    this.endText();
    const objects = [...this.used].map((ref) => `/X${ref} ${ref} 0 R`).join('');
    this.used.clear();
    return `/Resources<</Font ${this.resources.fontDictionary} 0 R${objects && `/XObject<<${objects}>>`}>>`;
  }

  private drawing(mark: Mark): void {
    if (mark.kind === 'rect') {
      const { x, y, width, height } = mark;
      this.content.write(`${decimal(x)} ${decimal(-y - height)} ${decimal(width)} ${decimal(height)} re f\n`);
    } else if (mark.kind === 'text') {
      this.drawnText(mark);
    } else if (mark.kind === 'form') {
      this.place(this.shared.get(mark.form) as PdfRef, [mark.scale, 0, 0, mark.scale, mark.x, -mark.y]);
    } else if (mark.kind === 'image') {
      this.stretch(this.resources.mask(mark.pixels), onPixelGrid(mark));
    } else if (mark.kind === 'photo') {
      this.stretch(this.resources.photo(mark.pixels), mark);
    } else {
      this.stretch(this.shared.get(mark.file) as PdfRef, mark);
    }
  }

  private text({ x, y, text, style, rotation }: TextMark): void {
    const { content } = this;
    const font = this.resources.font(style);
    const drop = style.height * (1 - BASELINE);
    if (!this.inText) content.write('BT\n');
    this.inText = true;
    if (style !== this.style) {
      const stroke = style.bold ? `2 Tr 1 j ${decimal(style.height * BOLD_STROKE)} w` : '0 Tr';
      const stretch = decimal((200 * style.cell) / style.height, 4);
      content.write(`/${font.name} ${decimal(style.height, 4)} Tf ${stretch} Tz ${stroke}\n`);
      this.style = style;
    }
    if (rotation) {
      const [cos, sin] = [COSINE[rotation], SINE[rotation]];
      content.write(`${cos} ${-sin} ${sin} ${cos} ${decimal(x - sin * drop)} ${decimal(-y - cos * drop)} Tm`);
    } else {
      this.moveTo(x, y + drop);
    }
    content.showText(text, font);
    if (rotation) this.endText();
  }

  /** Positions are kept in whole hundredths, so that relative moves do not drift. */
  private moveTo(left: number, down: number): void {
    const x = Math.round(left * 100) - this.penX;
    const y = Math.round(down * 100) - this.penY;
    this.penX += x;
    this.penY += y;
    if (x !== this.lastMove.x || y !== this.lastMove.y) this.lastMove = { x, y, syntax: `${x / 100} ${-y / 100} Td` };
    this.content.write(this.lastMove.syntax);
  }

  private endText(): void {
    if (this.inText) this.content.write('ET\n');
    this.inText = false;
    this.penX = this.penY = 0;
  }

  private drawnText({ x, y, text, style, rotation = 0 }: TextMark): void {
    const [cos, sin] = [COSINE[rotation], SINE[rotation]];
    const { cell, height } = style;
    let along = 0;
    for (const character of text) {
      const codePoint = character.codePointAt(0) as number;
      const corner = [x + cos * along - sin * height, -y - sin * along - cos * height];
      const matrix = [cos * cell, -sin * cell, sin * height, cos * height, ...corner];
      if (!isBlank(codePoint)) this.place(this.resources.drawnGlyph(style, codePoint), matrix);
      along += isHalfWidth(codePoint) ? cell : 2 * cell;
    }
  }

  private stretch(ref: PdfRef, { x, y, width, height }: Box): void {
    this.place(ref, [width, 0, 0, height, x, -y - height]);
  }

  private place(ref: PdfRef, matrix: number[]): void {
    this.used.add(ref);
    this.content.write(`q ${matrix.map((value) => decimal(value, 5)).join(' ')} cm/X${ref} Do Q\n`);
  }
}
