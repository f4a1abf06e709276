import { type Band, hostGrid } from '../emulator/printer/host-grid';
import type { Grid } from '../emulator/printer/sheets';
import { AS_OWN_FILE } from '../emulator/settings';
import type { FormLookup, StoredForm } from '../emulator/stored-form';
import { faceFile } from '../fonts/font-set';
import { type Input, Job, type PrinterMemory } from '../job/job';
import type { Settings } from '../job/settings';
import { type Message, msg } from '../messages';
import { hexId } from '../overlays/record';
import { type Mark, type Page, type PdfMark, TWIPS_PER_POINT } from '../page/page';
import { PagesprintError, type Warning } from '../page/problems';
import { drawPdf } from './draw-pdf';

const FINE = { colour: '#b4d4f4', width: 4 };
const STRONG = { colour: '#4c94e0', width: 8 };
const LABEL_COLOUR = '#0050c0';
const LABEL_SIZE = 120;

const middle = ({ start, end }: Band): number => (start + end) / 2;
const isNumbered = ({ number }: Band): boolean => number === 1 || number % 5 === 0;

function rule(document: PDFKit.PDFDocument, { number }: Band, every: number, ends: number[]): void {
  const { colour, width } = (number - 1) % every === 0 ? STRONG : FINE;
  document.moveTo(ends[0], ends[1]).lineTo(ends[2], ends[3]).lineWidth(width).stroke(colour);
}

function label(document: PDFKit.PDFDocument, number: number, size: number, centre: number, top: number): void {
  const text = String(number);
  document.fontSize(size).text(text, centre - (text.length * size) / 4, top, { lineBreak: false });
}

/** The page's columns run down the sheet, broken where a line has columns of its own. */
function drawRules(document: PDFKit.PDFDocument, width: number, { columns, lines }: ReturnType<typeof hostGrid>): void {
  let top = lines[0]?.start;
  lines.forEach((line, i) => {
    rule(document, line, 5, [columns[0]?.start ?? 0, line.start, width, line.start]);
    const next = lines[i + 1];
    if (next && !next.columns && !line.columns) return;
    for (const column of line.columns ?? columns)
      rule(document, column, 10, [column.start, top, column.start, line.end]);
    top = line.end;
  });
}

function drawGrid(document: PDFKit.PDFDocument, page: Page, grid: Grid): void {
  const { width, height } = page;
  const { columns, lines } = hostGrid(page, grid);
  drawRules(document, width, { columns, lines });

  const size = Math.min(LABEL_SIZE, grid.linePitch, 2 * grid.cell);
  document.font(faceFile('gothic')).fillColor(LABEL_COLOUR);
  // The numbers lie in the margins where there are margins, and else in the first cells.
  const [top, left] = [Math.max(0, grid.y - 2.1 * size), Math.max(0.75 * size, grid.x - size)];
  for (const column of columns) {
    if (isNumbered(column)) label(document, column.number, size, middle(column), top);
    label(document, column.number % 10, size, middle(column), top + size);
    if (column.number % 10 === 0) label(document, column.number, size, middle(column), height - 1.5 * size);
  }
  for (const line of lines) {
    for (const centre of [left, width - size]) label(document, line.number, size, centre, middle(line) - size / 2);
    for (const column of line.columns?.filter(isNumbered) ?? []) {
      label(document, column.number, 0.6 * size, middle(column), line.start);
    }
  }
}

/**
 * The host's columns and lines, numbered, over a page. It is a PDF so that it can be blue, and not be taken for the
 * form's rules.
 */
async function gridMark(page: Page, grid: Grid): Promise<PdfMark> {
  const { width, height } = page;
  const file = await drawPdf({ width: width / TWIPS_PER_POINT, height: height / TWIPS_PER_POINT }, (document) => {
    document.scale(1 / TWIPS_PER_POINT);
    drawGrid(document, page, grid);
  });
  return { kind: 'pdf', file, x: 0, y: 0, width, height };
}

export interface PreviewRequest {
  form: StoredForm;
  /** Absent for a form that is not in a library. */
  id?: number;
  settings: Settings;
  /** Finds the forms that this one calls. */
  lookupForm?: FormLookup;
  /** A job, and the page of it, from 1, to lay over the form. */
  data?: { input: Input; page: number; memory?: PrinterMemory };
  grid?: boolean;
}

export interface Preview {
  page: Page;
  warnings: Warning[];
}

// The id of a form that has none yet. Sites use the low numbers first.
const SPARE_ID = 0xfe;
const FORM_FEED = 0x0c;

export const isFormMark = (mark: Mark): boolean => mark.kind === 'form';

/** The spare id would mean nothing to the reader. */
function unnumbered<Part extends Message>(part: Part): Part {
  const [spare, plain] = [msg('forms.numbered', { id: hexId(SPARE_ID) }), msg('forms.unnumbered')];
  if (part.message === spare.message) return { ...part, params: undefined, ...plain };
  const params = { ...part.params };
  for (const [name, value] of Object.entries(params)) if (typeof value === 'object') params[name] = unnumbered(value);
  return { ...part, params, message: part.message.replace(spare.message, plain.message) };
}

export async function pageOf(job: { pages(): AsyncIterable<Page> }, wanted: number): Promise<Page> {
  let count = 0;
  for await (const page of job.pages()) if (++count === wanted) return page;
  throw new PagesprintError('empty', count === 0 ? msg('jobs.noPages') : msg('jobs.endsAt', { page: count }));
}

/** Prints the form on an empty page, and finds which others it calls. */
async function printAlone(request: PreviewRequest): Promise<{ job: Job; page: Page; called: Set<number> }> {
  const { form, id = SPARE_ID, settings, lookupForm } = request;
  const called = new Set<number>();
  const lookup: FormLookup = (other) => {
    if (other === id) return form;
    called.add(other);
    return lookupForm?.(other);
  };
  // The settings that say how the data was transferred do not apply to these bytes.
  const plain = { ...AS_OWN_FILE, inputFormat: 'pages', encoding: 'shift_jis', blankPages: 'keep' } as const;
  const job = new Job(Uint8Array.of(FORM_FEED, FORM_FEED), {
    settings: { ...settings, ...plain, overlay: hexId(id) },
    lookupForm: lookup,
  });
  return { job, page: await pageOf(job, 1), called };
}

/** The form takes the place of whichever the job names or registers, and so lies just where it would in print. */
async function printUnder(
  { form, id = SPARE_ID, settings, lookupForm }: PreviewRequest,
  data: NonNullable<PreviewRequest['data']>,
  alone: { page: Page; called: Set<number> },
): Promise<{ job: Job; page: Page }> {
  const lookup: FormLookup = (other) => (alone.called.has(other) ? lookupForm?.(other) : form);
  const job = new Job(data.input, {
    settings: { ...settings, overlay: hexId(id), preferForms: 'library' },
    lookupForm: lookup,
    memory: data.memory,
  });
  const page = await pageOf(job, data.page);
  if (page.marks.some(isFormMark)) return { job, page };
  // This page of the job has no form.
  return { job, page: { ...page, marks: [...alone.page.marks, ...page.marks.filter((mark) => !isFormMark(mark))] } };
}

/** One page that shows a form, with a job's data and a grid of its columns and lines where they are asked for. */
export async function previewForm(request: PreviewRequest): Promise<Preview> {
  const alone = await printAlone(request);
  const { job, page } = request.data ? await printUnder(request, request.data, alone) : alone;
  const warnings = job.report().warnings.map((warning) => (request.id === undefined ? unnumbered(warning) : warning));
  if (!request.grid) return { page, warnings };
  return { page: { ...page, marks: [...page.marks, await gridMark(page, job.grid())] }, warnings };
}
