import { deflateSync, inflateSync, constants as zlib } from 'node:zlib';
import { type Message, msg, type Param } from '../../messages';
import type { Size } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import { readAnnotations } from './annotations';
import { chosenPage } from './choose-page';
import type { FlatObject } from './flat-pdf';
import { ObjectCopier } from './object-copier';
import { entry, IDENTITY, items, numbers, type Rectangle, rectangle } from './parsed';
import { type PDFDict, pdfLib, type PDFObject, type PDFPageLeaf, type PDFRawStream } from './pdf-lib';

/** A page as objects for `writeFlatPdf`, with its size in points as a reader shows it. */
export interface FlattenedPdf {
  objects: FlatObject[];
  size: Size;
  absentFonts: string[];
  /** How the form will differ from what a reader shows. */
  notes: Message[];
}

const { PDFName } = pdfLib;
const MAX_CONTENT_BYTES = 256 * 1024 * 1024;

const syntax = (numbers: number[]): string => numbers.map((value) => value.toFixed(12).replace(/\.?0+$/, '')).join(' ');

const unreadable = (reason: Param): Error => new PagesprintError('overlay', msg('forms.pdfUnreadable', { reason }));

function inherited(page: PDFPageLeaf, key: string): PDFObject | undefined {
  return page.context.lookup(page.getInheritableAttribute(PDFName.of(key)));
}

function visibleBox(page: PDFPageLeaf): Rectangle {
  const media = rectangle(inherited(page, 'MediaBox'));
  if (!media) throw unreadable(msg('forms.pdfNoSize'));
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
    if (!(stream instanceof pdfLib.PDFRawStream)) throw unreadable(msg('forms.pdfNoContent'));
    return decoded(stream);
  });
  return Buffer.concat(parts.flatMap((part) => [part, Buffer.from('\n')]));
}

function hasHiddenLayers(layers: PDFObject | undefined): boolean {
  const isUnprinted = (layer: PDFObject | undefined): boolean =>
    String(entry(layer, 'Usage', 'Print', 'PrintState')) === '/OFF';
  if (items(entry(layers, 'D', 'OFF')).some(Boolean) || String(entry(layers, 'D', 'BaseState')) === '/OFF') return true;
  return items(entry(layers, 'OCGs')).some(isUnprinted);
}

/** The pages of such a file only ask for another reader. The form itself is XML, which Adobe's reader lays out. */
function isDynamicXfa(catalogue: PDFDict): boolean {
  if (!entry(catalogue, 'AcroForm', 'XFA')) return false;
  const hasFields = items(entry(catalogue, 'AcroForm', 'Fields')).some(Boolean);
  return String(entry(catalogue, 'NeedsRendering')) === 'true' || !hasFields;
}

function documentNotes(catalogue: PDFDict): Message[] {
  const notes: Message[] = [];
  if (hasHiddenLayers(entry(catalogue, 'OCProperties'))) notes.push(msg('forms.pdfLayers'));
  if (isDynamicXfa(catalogue)) notes.push(msg('forms.pdfXfa'));
  return notes;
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
  const annotations = readAnnotations(page, catalogue);
  const layers = [
    { ref: drawing, matrix: IDENTITY },
    ...annotations.printed.map(({ appearance, matrix }) => ({ ref: copier.copy(appearance), matrix })),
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
  const notes = [...annotations.notes, ...documentNotes(catalogue)];
  return { objects: copier.objects, size: { width, height }, absentFonts: [...copier.absentFonts], notes };
}

/** Reads a page of a PDF, counted from 1. A file that opens with no password is decrypted. */
export async function flattenPdf(file: Uint8Array, page?: number): Promise<FlattenedPdf> {
  try {
    const options = { password: '', updateMetadata: false, preserveXFA: true, parseSpeed: Infinity };
    const document = await pdfLib.PDFDocument.load(new Uint8Array(file), options);
    if (!document.catalog) throw unreadable(msg('forms.pdfDamaged'));
    const pages = document.getPages();
    return flatten(pages[chosenPage(pages.length, page)].node, document.catalog);
  } catch (error) {
    if (error instanceof PagesprintError) throw error;
    if (error instanceof TypeError) throw unreadable(msg('forms.pdfDamaged'));
    const [cause] = (error as Error).message.split('\n');
    throw unreadable(/password/i.test(cause) ? msg('forms.pdfPassword') : cause);
  }
}
