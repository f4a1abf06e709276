import { type Band, hostGrid } from '../emulator/printer/host-grid';
import type { Grid } from '../emulator/printer/sheets';
import { faceFile } from '../fonts/faces';
import { type Page, type PdfMark, TWIPS_PER_POINT } from '../page/page';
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
export async function gridMark(page: Page, grid: Grid): Promise<PdfMark> {
  const { width, height } = page;
  const file = await drawPdf({ width: width / TWIPS_PER_POINT, height: height / TWIPS_PER_POINT }, (document) => {
    document.scale(1 / TWIPS_PER_POINT);
    drawGrid(document, page, grid);
  });
  return { kind: 'pdf', file, x: 0, y: 0, width, height };
}
