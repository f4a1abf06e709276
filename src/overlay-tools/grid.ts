import { faceFile } from '../fonts/faces';
import { type PdfMark, type Size, TWIPS_PER_POINT } from '../page/page';
import { drawPdf } from './draw-pdf';

/** The corner of column 1 on line 1, and the pitches, in twips. */
export interface Grid {
  x: number;
  y: number;
  cell: number;
  linePitch: number;
}

interface Band {
  number: number;
  start: number;
}

const FINE = { colour: '#b4d4f4', width: 4 };
const STRONG = { colour: '#4c94e0', width: 8 };
const LABEL_COLOUR = '#0050c0';
const LABEL_SIZE = 120;
const FINEST_PITCH = 40;

function bands(origin: number, pitch: number, end: number): Band[] {
  const count = Math.ceil((end - origin) / pitch);
  return Array.from({ length: count }, (_, i) => ({ number: i + 1, start: origin + i * pitch }));
}

function rule(document: PDFKit.PDFDocument, { number }: Band, every: number, ends: number[]): void {
  const { colour, width } = (number - 1) % every === 0 ? STRONG : FINE;
  document.moveTo(ends[0], ends[1]).lineTo(ends[2], ends[3]).lineWidth(width).stroke(colour);
}

function drawGrid(document: PDFKit.PDFDocument, { width, height }: Size, grid: Grid): void {
  const { x, y } = grid;
  const [cell, linePitch] = [grid.cell, grid.linePitch].map((pitch) => Math.max(pitch, FINEST_PITCH));
  const [columns, lines] = [bands(x, cell, width), bands(y, linePitch, height)];
  for (const column of columns) rule(document, column, 10, [column.start, y, column.start, height]);
  for (const line of lines) rule(document, line, 5, [x, line.start, width, line.start]);

  const size = Math.min(LABEL_SIZE, linePitch, 2 * cell);
  document.font(faceFile('gothic')).fontSize(size).fillColor(LABEL_COLOUR);
  const label = (number: number, centre: number, top: number): void => {
    const text = String(number);
    document.text(text, centre - (text.length * size) / 4, top, { lineBreak: false });
  };
  // The numbers lie in the margins where there are margins, and else in the first cells.
  const [top, left] = [Math.max(0, y - 2.1 * size), Math.max(0.75 * size, x - size)];
  for (const { number, start } of columns) {
    if (number === 1 || number % 5 === 0) label(number, start + cell / 2, top);
    label(number % 10, start + cell / 2, top + size);
    if (number % 10 === 0) label(number, start + cell / 2, height - 1.5 * size);
  }
  for (const { number, start } of lines) {
    for (const centre of [left, width - size]) label(number, centre, start + (linePitch - size) / 2);
  }
}

/** Numbered columns and lines over a sheet. It is a PDF so that it can be blue, and not be taken for the form's rules. */
export async function gridMark({ width, height }: Size, grid: Grid): Promise<PdfMark> {
  const file = await drawPdf({ width: width / TWIPS_PER_POINT, height: height / TWIPS_PER_POINT }, (document) => {
    document.scale(1 / TWIPS_PER_POINT);
    drawGrid(document, { width, height }, grid);
  });
  return { kind: 'pdf', file, x: 0, y: 0, width, height };
}
