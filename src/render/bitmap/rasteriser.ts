import type { FontSet } from '../../fonts/font-set';
import { forEachBlack, overlayBitmap } from '../../images/bitmap-ops';
import { blankBitmap, blankPixmap, isPixmap, rowBytes } from '../../images/picture';
import { msg } from '../../messages';
import { isHalfWidth } from '../../page/cells';
import {
  type Bilevel,
  type Box,
  type Colour,
  type Form,
  type FormMark,
  type Mark,
  type Page,
  type Size,
  type TextMark,
  type TextStyle,
  TWIPS_PER_INCH,
} from '../../page/page';
import { PagesprintError } from '../../page/problems';
import { transformMark } from '../../page/transform';
import { COSINE, SINE } from '../cell-glyph';
import { type Glyph, GlyphCache, type StampedPage, stampedPage } from './glyph-cache';
import { fillBox, stretchBitmap, stretchColour } from './paint';
import { rasterisePdf } from './pdfium';

// Bayer's 4 x 4 pattern. Its range stops short of both ends, so that a scan's paper is white and its ink black.
const PATTERN = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((rank) => 24 + rank * 14);
const EDGE_CONTRAST = 64;

function toGrey({ channels, data }: Colour): Uint8Array {
  if (channels === 1) return data;
  const grey = new Uint8Array(data.length / 3);
  for (let i = 0; i < grey.length; i++)
    grey[i] = (77 * data[3 * i] + 150 * data[3 * i + 1] + 29 * data[3 * i + 2]) >> 8;
  return grey;
}

/** Tints become a pattern of dots, while edges are cut cleanly, so that letters and thin lines stay whole. */
function toBilevel(pixels: Bilevel | Colour): Bilevel {
  if (!isPixmap(pixels)) return pixels;
  const { width, height } = pixels;
  const grey = toGrey(pixels);
  const bitmap = blankBitmap(width, height);
  const stride = rowBytes(width);
  for (let y = 0, at = 0; y < height; y++) {
    const [up, down] = [y > 0 ? width : 0, y < height - 1 ? width : 0];
    for (let x = 0; x < width; x++, at++) {
      const value = grey[at];
      if (value === 255) continue;
      const left = grey[x > 0 ? at - 1 : at];
      const right = grey[x < width - 1 ? at + 1 : at];
      const lightest = Math.max(value, left, right, grey[at - up], grey[at + down]);
      const darkest = Math.min(value, left, right, grey[at - up], grey[at + down]);
      const limit = lightest - darkest > EDGE_CONTRAST ? (lightest + darkest) / 2 : PATTERN[(y & 3) * 4 + (x & 3)];
      if (value < limit) bitmap.data[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return bitmap;
}

export interface RasterOptions {
  dpi: number;
  maxImagePixels: number;
  /** Dither grey and colour. */
  bilevel: boolean;
}

/** A page's black, and the grey or colour beneath it. */
interface Layers {
  ink: StampedPage;
  backdrop?: Colour;
}

const MOST_FORM_BYTES = 128 << 20;
// Pictures and rules that lie exactly between two pixels must all round the same way, whatever their sums' errors.
const NUDGE = 1e-6;

/** Draws pages as pixels. */
export class Rasteriser {
  private readonly scale: number;
  private readonly glyphs: GlyphCache;
  private lastStyle?: { style: TextStyle; rotation: number; glyph(codePoint: number): Glyph | null };
  private readonly forms = new Map<Form, Layers & { place: string }>();
  private formBytes = 0;
  private sheet?: StampedPage;

  constructor(
    fonts: FontSet,
    private readonly options: RasterOptions,
  ) {
    this.scale = options.dpi / TWIPS_PER_INCH;
    this.glyphs = new GlyphCache(fonts);
  }

  /** The pixels may be used again for the next page. */
  async draw(page: Page): Promise<Bilevel | Colour> {
    const size = { width: this.length(page.width), height: this.length(page.height) };
    this.checkSize(size, 1 / 8);
    const layers: Layers = { ink: this.cleanSheet(size) };
    this.lastStyle = undefined;
    await this.paint(layers, page.marks, true);
    const { ink, backdrop } = layers;
    if (!backdrop) return ink;
    const { channels, data } = backdrop;
    forEachBlack(ink, (x, y) => {
      for (let at = (y * size.width + x) * channels, end = at + channels; at < end; at++) data[at] = 0;
    });
    return backdrop;
  }

  private cleanSheet({ width, height }: Size): StampedPage {
    if (this.sheet?.width === width && this.sheet.height === height) this.sheet.data.fill(0);
    else this.sheet = stampedPage(blankBitmap(width, height));
    return this.sheet;
  }

  private async paint(layers: Layers, marks: Mark[], cacheForms: boolean): Promise<void> {
    for (const mark of marks) {
      if (mark.kind === 'text') this.text(layers.ink, mark);
      else if (mark.kind === 'rect') fillBox(layers.ink, this.ruleBox(mark));
      else if (mark.kind === 'image') stretchBitmap(layers.ink, mark.pixels, this.box(mark));
      else if (mark.kind === 'photo') this.colour(layers, mark.pixels, this.box(mark));
      else if (mark.kind === 'pdf') await this.pdf(layers, mark.file, this.box(mark));
      else if (cacheForms) this.addLayers(layers, await this.formLayers(mark, layers.ink));
      else await this.paintForm(layers, mark);
    }
  }

  private paintForm(layers: Layers, mark: FormMark): Promise<void> {
    return this.paint(
      layers,
      mark.form.marks.map((inner) => transformMark(inner, mark)),
      false,
    );
  }

  private async formLayers(mark: FormMark, { width, height }: Size): Promise<Layers> {
    const place = [mark.x, mark.y, mark.scale, width, height].join();
    const known = this.forms.get(mark.form);
    if (known?.place === place) return known;
    const layers: Layers & { place: string } = { ink: stampedPage(blankBitmap(width, height)), place };
    await this.paintForm(layers, mark);
    if (this.formBytes > MOST_FORM_BYTES) {
      this.forms.clear();
      this.formBytes = 0;
    }
    this.formBytes += layers.ink.data.length + (layers.backdrop?.data.length ?? 0);
    this.forms.set(mark.form, layers);
    return layers;
  }

  private addLayers(layers: Layers, { ink, backdrop }: Layers): void {
    const { data } = layers.ink;
    for (let i = 0; i < data.length; i++) data[i] |= ink.data[i];
    if (backdrop && !layers.backdrop) layers.backdrop = { ...backdrop, data: backdrop.data.slice() };
    else if (backdrop) this.colour(layers, backdrop, { x: 0, y: 0, width: ink.width, height: ink.height });
  }

  private text(ink: StampedPage, { x, y, text, style, rotation = 0 }: TextMark): void {
    if (this.lastStyle?.style !== style || this.lastStyle.rotation !== rotation) {
      this.lastStyle = { style, rotation, glyph: this.glyphs.of(style, this.scale, rotation) };
    }
    const across = COSINE[rotation] * style.cell;
    const down = SINE[rotation] * style.cell;
    for (let i = 0, cells = 0; i < text.length; i++) {
      const codePoint = text.codePointAt(i) as number;
      if (codePoint > 0xffff) i++;
      const left = this.pixel(x + cells * across);
      const top = this.pixel(y + cells * down);
      cells += isHalfWidth(codePoint) ? 1 : 2;
      const glyph = this.lastStyle.glyph(codePoint);
      if (glyph?.zoom === 1) {
        glyph.stamp.draw(ink, left + glyph.x, top + glyph.y);
      } else if (glyph) {
        const [dx, dy, width, height] = [glyph.x, glyph.y, glyph.stamp.pixels.width, glyph.stamp.pixels.height].map(
          (value) => Math.round(value * glyph.zoom),
        );
        stretchBitmap(ink, glyph.stamp.pixels, { x: left + dx, y: top + dy, width, height });
      }
    }
  }

  private async pdf(layers: Layers, file: Uint8Array, box: Box): Promise<void> {
    this.checkSize(box, 4);
    this.colour(layers, await rasterisePdf(file, box.width, box.height), box);
  }

  private colour(layers: Layers, pixels: Colour, box: Box): void {
    const { ink, backdrop: old } = layers;
    const channels = pixels.channels === 3 || old?.channels === 3 ? 3 : 1;
    this.checkSize(ink, channels);
    const backdrop = old?.channels === channels ? old : blankPixmap(ink.width, ink.height, channels);
    if (old && old !== backdrop) stretchColour(backdrop, old, { x: 0, y: 0, width: ink.width, height: ink.height });
    stretchColour(backdrop, pixels, box);
    if (this.options.bilevel) overlayBitmap(ink, toBilevel(backdrop), 0, 0);
    else layers.backdrop = backdrop;
  }

  /** A page may take as many bytes as an image may have pixels. */
  private checkSize({ width, height }: Size, bytesAPixel: number): void {
    const { dpi, maxImagePixels } = this.options;
    if (width * height * bytesAPixel <= maxImagePixels) return;
    throw new PagesprintError('limit', msg('forms.pageTooLarge', { dpi, width, height }));
  }

  private pixel(twips: number): number {
    return Math.round(twips * this.scale + NUDGE);
  }

  private length(twips: number): number {
    return Math.max(1, this.pixel(twips));
  }

  private box({ x, y, width, height }: Box): Box {
    return { x: this.pixel(x), y: this.pixel(y), width: this.length(width), height: this.length(height) };
  }

  /** A rule has the same thickness wherever it lies, and ends where a rule that crosses its end does. */
  private ruleBox(rect: Box): Box {
    const box = this.box(rect);
    const thickness = Math.min(rect.width, rect.height);
    const reach = (start: number, length: number): number =>
      this.pixel(start + length - thickness) + this.length(thickness);
    return { ...box, width: reach(rect.x, rect.width) - box.x, height: reach(rect.y, rect.height) - box.y };
  }
}
