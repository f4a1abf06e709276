import { deflateSync, inflateSync, constants as zlib } from 'node:zlib';
import type { Size } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import { chosenPage } from './choose-page';
import type { FlatObject } from './flat-pdf';
import { ObjectCopier } from './object-copier';
import { type PDFDict, pdfLib, type PDFObject, type PDFPageLeaf, type PDFRawStream } from './pdf-lib';

/** A page as objects for `writeFlatPdf`, with its size in points as a reader shows it. */
export interface FlattenedPdf {
  objects: FlatObject[];
  size: Size;
  absentFonts: string[];
  hasHiddenLayers: boolean;
}

type Rectangle = [left: number, bottom: number, right: number, top: number];

const { PDFArray, PDFName, PDFNumber } = pdfLib;
const MAX_CONTENT_BYTES = 256 * 1024 * 1024;
const IDENTITY = [1, 0, 0, 1, 0, 0];
const HIDDEN = 2;
const PRINTED = 4;

const syntax = (numbers: number[]): string => numbers.map((value) => value.toFixed(12).replace(/\.?0+$/, '')).join(' ');

function entry(holder: PDFObject | undefined, ...path: string[]): PDFObject | undefined {
  return path.reduce((object, key) => {
    const dictionary = object instanceof pdfLib.PDFRawStream ? object.dict : object;
    return dictionary instanceof pdfLib.PDFDict ? dictionary.lookup(PDFName.of(key)) : undefined;
  }, holder);
}

function items(object: PDFObject | undefined): (PDFObject | undefined)[] {
  return object instanceof PDFArray ? object.asArray().map((_, i) => object.lookup(i)) : [object];
}

function numbers(object: PDFObject | undefined): number[] {
  return items(object).flatMap((item) => (item instanceof PDFNumber ? [item.asNumber()] : []));
}

function rectangle(object: PDFObject | undefined, matrix = IDENTITY): Rectangle | undefined {
  const [a, b, c, d, e, f] = matrix;
  const [x0, y0, x1, y1] = numbers(object);
  const xs = [x0, x1].flatMap((x) => [y0, y1].map((y) => a * x + c * y + e));
  const ys = [x0, x1].flatMap((x) => [y0, y1].map((y) => b * x + d * y + f));
  const box: Rectangle = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return box[2] > box[0] && box[3] > box[1] ? box : undefined;
}

function inherited(page: PDFPageLeaf, key: string): PDFObject | undefined {
  return page.context.lookup(page.getInheritableAttribute(PDFName.of(key)));
}

function visibleBox(page: PDFPageLeaf): Rectangle {
  const media = rectangle(inherited(page, 'MediaBox'));
  if (!media) throw new Error('its page has no size');
  const crop = rectangle(inherited(page, 'CropBox')) ?? media;
  const box = media.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, crop[i])) as Rectangle;
  return box[2] > box[0] && box[3] > box[1] ? box : media;
}

function toUnitSquare([left, bottom, right, top]: Rectangle, quarterTurns: number): number[] {
  const [width, height] = [right - left, top - bottom];
  return [
    [1 / width, 0, 0, 1 / height, -left / width, -bottom / height],
    [0, -1 / width, 1 / height, 0, -bottom / height, right / width],
    [-1 / width, 0, 0, -1 / height, right / width, top / height],
    [0, 1 / width, -1 / height, 0, top / height, -left / width],
  ][quarterTurns];
}

function decoded(stream: PDFRawStream): Uint8Array {
  const isPlainFlate = String(entry(stream, 'Filter')) === '/FlateDecode' && !entry(stream, 'DecodeParms');
  if (!isPlainFlate) return pdfLib.decodePDFRawStream(stream).decode();
  return inflateSync(stream.contents, { finishFlush: zlib.Z_SYNC_FLUSH, maxOutputLength: MAX_CONTENT_BYTES });
}

function pageContent(page: PDFPageLeaf): Uint8Array {
  const streams = page.has(PDFName.of('Contents')) ? items(entry(page, 'Contents')) : [];
  const parts = streams.map((stream) => {
    if (!(stream instanceof pdfLib.PDFRawStream)) throw new Error('its page content is missing');
    return decoded(stream);
  });
  return Buffer.concat(parts.flatMap((part) => [part, Buffer.from('\n')]));
}

/** Stamps and filled-in fields are annotations. Those that a reader would print become part of the page. */
function printedAnnotations(page: PDFPageLeaf): { appearance: PDFRawStream; matrix: number[] }[] {
  return items(entry(page, 'Annots')).flatMap((annotation) => {
    const [flags = 0] = numbers(entry(annotation, 'F'));
    const normal = entry(annotation, 'AP', 'N');
    const state = entry(annotation, 'AS');
    const appearance = state instanceof PDFName && normal instanceof pdfLib.PDFDict ? normal.lookup(state) : normal;
    if ((flags & (HIDDEN | PRINTED)) !== PRINTED || !(appearance instanceof pdfLib.PDFRawStream)) return [];
    const own = numbers(entry(appearance, 'Matrix'));
    const from = rectangle(entry(appearance, 'BBox'), own.length === 6 ? own : undefined);
    const to = rectangle(entry(annotation, 'Rect'));
    if (!from || !to) return [];
    appearance.dict.set(PDFName.of('Subtype'), PDFName.of('Form'));
    const [xScale, yScale] = [0, 1].map((axis) => (to[axis + 2] - to[axis]) / (from[axis + 2] - from[axis]));
    return [{ appearance, matrix: [xScale, 0, 0, yScale, to[0] - from[0] * xScale, to[1] - from[1] * yScale] }];
  });
}

function flatten(page: PDFPageLeaf, catalogue: PDFDict): FlattenedPdf {
  const copier = new ObjectCopier(page.context);
  const box = visibleBox(page);
  const [rotation = 0] = numbers(inherited(page, 'Rotate'));
  const quarterTurns = Math.round(rotation / 90) & 3;
  const head = `<</Type/XObject/Subtype/Form/BBox[${syntax(box)}]`;
  const resources = inherited(page, 'Resources');
  const drawing = copier.add({
    body: `${head}/Resources ${resources ? copier.copy(resources) : '<<>>'}/Filter/FlateDecode>>`,
    stream: deflateSync(pageContent(page)),
  });
  const layers = [
    { ref: drawing, matrix: IDENTITY },
    ...printedAnnotations(page).map(({ appearance, matrix }) => ({ ref: copier.copy(appearance), matrix })),
  ];
  const names = layers.map(({ ref }, i) => `/L${i} ${ref}`).join('');
  // A page starts from the default graphics state, but a form inherits that of the job's text.
  const defaults = '0 g 0 G 1 w 0 j 0 Tr 100 Tz\n';
  copier.objects[0] = {
    body: `${head}/Matrix[${syntax(toUnitSquare(box, quarterTurns))}]/Resources<</XObject<<${names}>>>>>>`,
    stream: Buffer.from(defaults + layers.map(({ matrix }, i) => `q ${syntax(matrix)} cm/L${i} Do Q`).join('\n')),
  };
  const [unit = 1] = numbers(entry(page, 'UserUnit'));
  const sides = [box[2] - box[0], box[3] - box[1]].map((side) => side * unit);
  const [width, height] = quarterTurns % 2 ? sides.reverse() : sides;
  const hasHiddenLayers = items(entry(catalogue, 'OCProperties', 'D', 'OFF')).some(Boolean);
  return { objects: copier.objects, size: { width, height }, absentFonts: [...copier.absentFonts], hasHiddenLayers };
}

/** Reads a page of a PDF, counted from 1. A file that opens with no password is decrypted. */
export async function flattenPdf(file: Uint8Array, page?: number): Promise<FlattenedPdf> {
  try {
    const options = { password: '', updateMetadata: false, preserveXFA: true, parseSpeed: Infinity };
    const document = await pdfLib.PDFDocument.load(new Uint8Array(file), options);
    if (!document.catalog) throw new Error('it is damaged or cut off');
    const pages = document.getPages();
    return flatten(pages[chosenPage(pages.length, page)].node, document.catalog);
  } catch (error) {
    if (error instanceof PagesprintError) throw error;
    const cause = error instanceof TypeError ? 'it is damaged or cut off' : (error as Error).message.split('\n')[0];
    const reason = /password/i.test(cause) ? 'it needs a password; save a copy without one' : cause;
    throw new PagesprintError('overlay', `the PDF cannot be read: ${reason}`);
  }
}
