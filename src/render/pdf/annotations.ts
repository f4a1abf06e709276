// Stamps, drawn shapes and filled-in fields are annotations. Those that a reader would print become part of the page.
import { commaList } from '../../images/picture';
import { type Message, msg } from '../../messages';
import { entry, items, numbers, rectangle } from './parsed';
import { type PDFDict, pdfLib, type PDFObject, type PDFPageLeaf, type PDFRawStream } from './pdf-lib';

export interface PlacedAppearance {
  appearance: PDFRawStream;
  matrix: number[];
}

const { PDFName } = pdfLib;
const [HIDDEN, PRINTED, NOT_SHOWN] = [2, 4, 32];
const DEEPEST_FIELD = 32;

function placed(annotation: PDFObject | undefined): PlacedAppearance | undefined {
  const normal = entry(annotation, 'AP', 'N');
  const state = entry(annotation, 'AS');
  const appearance = state instanceof PDFName && normal instanceof pdfLib.PDFDict ? normal.lookup(state) : normal;
  if (!(appearance instanceof pdfLib.PDFRawStream)) return undefined;
  const own = numbers(entry(appearance, 'Matrix'));
  const from = rectangle(entry(appearance, 'BBox'), own.length === 6 ? own : undefined);
  const to = rectangle(entry(annotation, 'Rect'));
  if (!from || !to) return undefined;
  appearance.dict.set(PDFName.of('Subtype'), PDFName.of('Form'));
  const [xScale, yScale] = [0, 1].map((axis) => (to[axis + 2] - to[axis]) / (from[axis + 2] - from[axis]));
  return { appearance, matrix: [xScale, 0, 0, yScale, to[0] - from[0] * xScale, to[1] - from[1] * yScale] };
}

function isFilledIn(widget: PDFObject | undefined): boolean {
  for (let field = widget, depth = 0; field && depth < DEEPEST_FIELD; field = entry(field, 'Parent'), depth++) {
    const value = entry(field, 'V');
    if (value) return !/^(?:\(\)|<(?:feff)?>|\/Off|\/)$/i.test(String(value));
  }
  return false;
}

/** Whether a reader would draw something of its own for an annotation that holds no drawing. */
function isDrawnByReaders(annotation: PDFObject | undefined, kind: string): boolean {
  if (kind === 'Link') {
    const [stated = numbers(entry(annotation, 'Border'))[2]] = numbers(entry(annotation, 'BS', 'W'));
    return stated > 0;
  }
  if (kind !== 'Widget') return true;
  const hasFrame = ['BC', 'BG'].some((colour) => numbers(entry(annotation, 'MK', colour)).length > 0);
  return hasFrame || isFilledIn(annotation);
}

function listed(kinds: Set<string>): Message {
  const [first, ...rest] = [...kinds]
    .slice(0, 5)
    .map((kind) => (kind === 'Widget' ? msg('forms.pdfField') : kind || msg('images.unnamed')));
  return commaList(first, ...rest);
}

export function readAnnotations(
  page: PDFPageLeaf,
  catalogue: PDFDict,
): { printed: PlacedAppearance[]; notes: Message[] } {
  const printed: PlacedAppearance[] = [];
  const undrawn = new Set<string>();
  const screenOnly = new Set<string>();
  const fieldsAreStale = String(entry(catalogue, 'AcroForm', 'NeedAppearances')) === 'true';
  for (const annotation of items(entry(page, 'Annots'))) {
    const kind = String(entry(annotation, 'Subtype') ?? '').slice(1, 40);
    const [flags = 0] = numbers(entry(annotation, 'F'));
    if (!(annotation instanceof pdfLib.PDFDict) || flags & HIDDEN || kind === 'Popup') continue;
    if (!(flags & PRINTED)) {
      const isControl = kind === 'Link' || (kind === 'Widget' && !isFilledIn(annotation));
      if (!(flags & NOT_SHOWN) && !isControl) screenOnly.add(kind);
      continue;
    }
    const appearance = placed(annotation);
    if (appearance) printed.push(appearance);
    const isStale = fieldsAreStale && kind === 'Widget' && isFilledIn(annotation);
    if (isStale || (!entry(annotation, 'AP', 'N') && isDrawnByReaders(annotation, kind))) undrawn.add(kind);
  }
  const notes: Message[] = [];
  if (undrawn.size > 0) notes.push(msg('forms.pdfAnnotations', { kinds: listed(undrawn) }));
  if (screenOnly.size > 0) notes.push(msg('forms.pdfScreenOnly', { kinds: listed(screenOnly) }));
  return { printed, notes };
}
