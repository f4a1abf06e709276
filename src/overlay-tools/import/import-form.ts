import { sniffDocument } from '../../fax/sniff';
import { ImageError } from '../../images/picture';
import { foreignFormat } from '../../job/foreign';
import type { Settings } from '../../job/settings';
import { type Message, messageOf, msg } from '../../messages';
import type { ImportedForm, PreparedForm } from '../../overlays/prepared';
import type { FormType, Sheet } from '../../overlays/record';
import { type Size, TWIPS_PER_POINT } from '../../page/page';
import { checkSheetLimit, parsePaper, turnedLike } from '../../page/paper';
import { PagesprintError } from '../../page/problems';
import { writeFlatPdf } from '../../render/pdf/flat-pdf';
import { formBreaches } from '../../render/pdf/pdfa';
import { previewForm } from '../preview';
import { flattenGuarded } from './guarded-pdf';
import { isPng } from './png';
import type { ImportRequest, Note } from './request';
import { prepareScan } from './scan';
import { svgText, svgToPdf } from './svg';

/** A stream is kept as it is. It is printed once now, so that its faults are heard of before a job meets them. */
async function prepareStream(bytes: Uint8Array, settings: Settings, note: Note): Promise<PreparedForm> {
  const foreign = settings.inputFormat === 'auto' && foreignFormat(bytes);
  if (foreign) throw new PagesprintError('overlay', msg('forms.wrongKind', { kind: foreign }));
  const { page, warnings } = await previewForm({ form: { kind: 'stream', bytes, x: 0, y: 0, scale: 1 }, settings });
  // The forms that it calls may be added later.
  const faults = warnings.filter(({ code }) => code !== 'missing-overlay');
  for (const fault of faults) note(messageOf(fault));
  const isBlank = page.marks.every((mark) => mark.kind === 'form' && mark.form.marks.length === 0);
  if (isBlank && warnings.length === 0) note(msg('forms.printsNothing'));
  return { ending: 'prn', bytes };
}

// Every PDF reader has these, or their like.
const STANDARD_FONT = /^(?:Helvetica|Times-|Courier|Symbol|ZapfDingbats)/;

async function preparePdf(file: Uint8Array, { page, note }: ImportRequest, size?: Size): Promise<PreparedForm> {
  const { objects, size: points, absentFonts, notes } = await flattenGuarded(file, page);
  const absent = absentFonts.filter((name) => !STANDARD_FONT.test(name));
  if (absent.length > 0) note(msg('forms.pdfFonts', { fonts: absent.slice(0, 5).join(', ') }));
  notes.forEach(note);
  const sheet = size ?? { width: points.width * TWIPS_PER_POINT, height: points.height * TWIPS_PER_POINT };
  return { ending: 'pdf', bytes: writeFlatPdf(objects, points), sheet: { ...sheet, box: { x: 0, y: 0, ...sheet } } };
}

function isPdf(bytes: Uint8Array): boolean {
  // Readers allow other bytes before the header; a print stream that merely prints "%PDF-" has no objects.
  const text = Buffer.from(bytes.subarray(0, 2048)).toString('latin1');
  return text.startsWith('%PDF-') || /%PDF-\d.*\d obj/s.test(text);
}

async function prepare(bytes: Uint8Array, request: ImportRequest): Promise<[FormType, PreparedForm]> {
  const { settings, page, note } = request;
  const { inputFormat } = settings;
  if (inputFormat === 'g3' || inputFormat === 'g4') return ['scan', await prepareScan(inputFormat, bytes, request)];
  if (inputFormat === 'auto') {
    const format = isPng(bytes) ? 'png' : sniffDocument(bytes.subarray(0, 65536));
    if (format) return ['scan', await prepareScan(format, bytes, request)];
    if (isPdf(bytes)) return ['pdf', await preparePdf(bytes, request)];
    const svg = svgText(bytes);
    if (svg) {
      const { pdf, size } = await svgToPdf(svg, settings.maxImagePixels, note);
      return ['svg', await preparePdf(pdf, request, size)];
    }
  }
  if (page !== undefined && page !== 1) throw new PagesprintError('overlay', msg('forms.streamPage'));
  return ['stream', await prepareStream(bytes, settings, note)];
}

/** Scales a sheet to fit a paper, which is turned to lie the same way. */
function fitted({ width, height, box }: Sheet, paper: Size): Sheet {
  const size = turnedLike(paper, { width, height });
  const scale = Math.min(size.width / width, size.height / height);
  return { ...size, box: { x: box.x * scale, y: box.y * scale, width: box.width * scale, height: box.height * scale } };
}

function checkLimits(size: number, sheet: Sheet | undefined, { maxFormBytes, maxSheetMm }: Settings): void {
  if (size > maxFormBytes) throw new PagesprintError('limit', msg('forms.tooLarge', { size, most: maxFormBytes }));
  if (sheet) checkSheetLimit(sheet, maxSheetMm, () => msg('paper.fitForm'));
}

/**
 * Recognises a file by its content and makes a form of it, or of its `page`, from 1. A paper in the settings is one to
 * fit the form to.
 */
export async function importForm(
  original: Uint8Array,
  name: string,
  settings: Settings,
  { page }: { page?: number } = {},
): Promise<ImportedForm> {
  if (original.length === 0) throw new PagesprintError('overlay', msg('forms.emptyFile'));
  checkLimits(original.length, undefined, settings);
  const notes = new Map<string, Message>();
  const request: ImportRequest = { settings, page, note: (note) => notes.set(note.message, note) };
  const [type, prepared] = await prepare(original, request).catch((error: unknown) => {
    if (!(error instanceof ImageError)) throw error;
    throw new PagesprintError(error.reason === 'limit' ? 'limit' : 'overlay', error);
  });
  const paper = parsePaper(settings.paper);
  if (paper && prepared.sheet) prepared.sheet = fitted(prepared.sheet, paper);
  checkLimits(prepared.bytes.length, prepared.sheet, settings);
  if (settings.pdfa && prepared.ending === 'pdf') {
    for (const fault of formBreaches(prepared.bytes)) request.note(msg('pdfa.unfitForm', { fault }));
  }
  return { type, name, original, prepared, notes: [...notes.values()] };
}
