import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { Size } from '../page/page';

/** A one-page PDF drawn with pdfkit. Its size is in points. */
export function drawPdf({ width, height }: Size, draw: (document: PDFKit.PDFDocument) => void): Promise<Uint8Array> {
  const document = new PDFDocument({ size: [width, height], margin: 0, font: '' });
  draw(document);
  document.end();
  return buffer(document);
}
