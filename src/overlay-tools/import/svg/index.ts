import drawSvg, { type SvgColour, type SvgOptions } from 'svg-to-pdfkit';
import { ImageError } from '../../../images/picture';
import { msg, verbatim } from '../../../messages';
import { type Size, TWIPS_PER_INCH, TWIPS_PER_POINT } from '../../../page/page';
import { paperName } from '../../../page/paper';
import { PagesprintError } from '../../../page/problems';
import { loadCanvas } from '../../../render/bitmap/canvas';
import { causeOf } from '../../../system/files';
import { drawPdf } from '../../draw-pdf';
import { checkPng, isPng } from '../png';
import type { Note } from '../request';
import { Lettering, protectSpaces } from './lettering';
import { simplify } from './simplify';
import { applyStyles } from './styles';
import { turnVerticalText } from './vertical';
import { type Element, notXml, parseXml, writeXml } from './xml';

const PIXELS_PER_INCH = 96;
const POINTS_PER_PIXEL = TWIPS_PER_INCH / TWIPS_PER_POINT / PIXELS_PER_INCH;
const UNITS_PER_INCH: Record<string, number | undefined> = { '': 96, px: 96, pt: 72, pc: 6, in: 1, cm: 2.54, mm: 25.4 };
// Nested <use> elements can ask for more shapes than any machine could draw.
const MAX_SHAPES = 300_000;
const MAX_ENTITY_LENGTH = 1000;
const ROOT = /<(?:svg:)?svg[\s>]/;
const EMBEDDED_PICTURE = /^data:image\/(?:png|jpe?g);base64,/;

/** The text of an SVG file, in the encoding that it declares, or undefined for any other file. */
export function svgText(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const marked = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be', '\xef\xbb': 'utf-8' }[head.slice(0, 2)];
  const declared = /^<\?xml[^>]*encoding=["'](shift[_-]jis|windows-31j|euc-jp|iso-8859-1)["']/i.exec(head)?.[1];
  const decoder = new TextDecoder(marked ?? declared ?? 'utf-8');
  const opening = decoder.decode(bytes.subarray(0, 65536));
  return /^\s*<(?:\?xml|!--|!DOCTYPE|svg)/.test(opening) && ROOT.test(opening) ? decoder.decode(bytes) : undefined;
}

/** Drops the prolog. Illustrator declares entities there: those with a literal value are filled in, once. */
function withoutProlog(text: string): string {
  const uncommented = text.replace(/<!--.*?(?:-->|$)/gs, '');
  const start = Math.max(0, uncommented.search(ROOT));
  const declarations = uncommented.slice(0, start).matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"]*)"/g);
  const entities = new Map([...declarations].map(([, name, value]) => [name, value.slice(0, MAX_ENTITY_LENGTH)]));
  return uncommented.slice(start).replace(/&([\w.-]+);/g, (reference, name: string) => entities.get(name) ?? reference);
}

/** The drawing's size in pixels, how many of them make an inch, and its size in its own units. */
function measure(root: Element): Size & { perInch: number; view: Size } {
  const attribute = (name: string): string => root.attributes[name]?.trim() ?? '';
  const [statedWidth, statedHeight] = ['width', 'height'].map((name) => {
    const [, number, unit] = /^([\d.e+]+)\s*([a-z]*)$/.exec(attribute(name)) ?? [];
    return (Number(number) * PIXELS_PER_INCH) / (UNITS_PER_INCH[unit] ?? NaN);
  });
  const [, , boxWidth, boxHeight] = attribute('viewBox')
    .split(/[\s,]+/)
    .map(Number);
  const width = statedWidth || (statedHeight * boxWidth) / boxHeight || boxWidth;
  const height = statedHeight || (width * boxHeight) / boxWidth;
  if (!(width > 0 && height > 0 && width * height < Infinity)) {
    throw new PagesprintError('overlay', msg('forms.svgNoSize'));
  }
  // Drawing programs write points or millimetres as bare numbers. A standard paper shows which was meant.
  const guesses = /(?:pt|pc|in|cm|mm)$/.test(attribute('width')) ? [] : [PIXELS_PER_INCH, 72, 25.4];
  const isPaper = (perInch: number): unknown =>
    paperName({ width: (width * TWIPS_PER_INCH) / perInch, height: (height * TWIPS_PER_INCH) / perInch });
  const view = { width: boxWidth || width, height: boxHeight || height };
  return { width, height, perInch: guesses.find(isPaper) ?? PIXELS_PER_INCH, view };
}

/** The library reads the older spellings of a colour, and a canvas reads the rest. */
function cssColour(css: string, note: Note): SvgColour | undefined {
  if (/^(?:url\(.*|none|inherit|)$/s.test(css)) return undefined;
  const context = loadCanvas().createCanvas(1, 1).getContext('2d');
  context.fillStyle = 'transparent';
  context.fillStyle = css.toLowerCase();
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  const isClear = /^#.{6}00$|[,/]\s*0\)$/.test(css);
  if (alpha > 0 || isClear) return [[red, green, blue], alpha / 255];
  note(msg('forms.svgColour', { colour: css.slice(0, 40) }));
  return undefined;
}

/** pdfkit would open any other link as a file, so it is given an empty picture instead. */
function embeddedPicture(link: string, maxPixels: number): string {
  const [head = ''] = EMBEDDED_PICTURE.exec(link) ?? [];
  const picture = Buffer.from(head && link.slice(head.length), 'base64');
  if (isPng(picture)) checkPng(picture, maxPixels);
  return `data:image;base64,${picture.toString('base64')}`;
}

function limitShapes(document: PDFKit.PDFDocument): void {
  const save = document.save.bind(document);
  let shapes = 0;
  document.save = () => {
    if (++shapes > MAX_SHAPES) throw new PagesprintError('limit', msg('forms.svgShapes', { most: MAX_SHAPES }));
    return save();
  };
}

function libraryOptions(points: Size, maxPixels: number, note: Note): SvgOptions {
  return {
    ...points,
    fontCallback(family, bold, italic, faux) {
      faux.fauxBold = bold;
      faux.fauxItalic = italic;
      return family;
    },
    colorCallback: (known, css = '') => known ?? cssColour(css, note),
    imageCallback: (link) => embeddedPicture(link, maxPixels),
    warningCallback(message) {
      if (message.startsWith('parseXml')) throw notXml(message.slice(10, 90));
      const isPicture = message.startsWith('SVGElemImage');
      note(isPicture ? msg('forms.svgPicture') : verbatim(message.slice(0, 200)));
    },
  };
}

/** Draws an SVG as a PDF, in the bundled faces. No other file and no URL is read. The size is in twips. */
export async function svgToPdf(text: string, maxPixels: number, note: Note): Promise<{ pdf: Uint8Array; size: Size }> {
  try {
    const root = parseXml(withoutProlog(text));
    const { width, height, perInch, view } = measure(root);
    applyStyles(root, note);
    simplify(root, note);
    turnVerticalText(root, view);
    protectSpaces(root);
    const points = { width: width * POINTS_PER_PIXEL, height: height * POINTS_PER_PIXEL };
    const pdf = await drawPdf(points, (document) => {
      limitShapes(document);
      const lettering = new Lettering(document);
      drawSvg(document, writeXml(root), 0, 0, libraryOptions(points, maxPixels, note));
      lettering.noteMissing(note);
    });
    return { pdf, size: { width: (width * TWIPS_PER_INCH) / perInch, height: (height * TWIPS_PER_INCH) / perInch } };
  } catch (error) {
    if (error instanceof PagesprintError && !(error instanceof ImageError)) throw error;
    throw new PagesprintError('overlay', msg('forms.svgUnreadable', { reason: causeOf(error) }));
  }
}
