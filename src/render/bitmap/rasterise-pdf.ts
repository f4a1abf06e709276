import { msg } from '../../messages';
import type { Colour } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import { allocate, type Pdfium, startPdfium } from './pdfium';
import { onWhite } from './rgba';

const FOUR_BYTES_NO_ALPHA = 3;
const [WITH_ANNOTATIONS, RED_FIRST] = [0x01, 0x10];

function drawFirstPage(pdfium: Pdfium, file: Uint8Array, width: number, height: number): Uint8Array {
  const fileAt = allocate(pdfium, file.length);
  pdfium.HEAPU8.set(file, fileAt);
  const document = pdfium._FPDF_LoadMemDocument(fileAt, file.length, 0);
  const page = document && pdfium._FPDF_LoadPage(document, 0);
  if (!page) throw new PagesprintError('overlay', msg('forms.damaged'));
  const length = 4 * width * height;
  const pixelsAt = allocate(pdfium, length);
  pdfium.HEAPU8.fill(0xff, pixelsAt, pixelsAt + length);
  const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, FOUR_BYTES_NO_ALPHA, pixelsAt, 4 * width);
  if (!bitmap) throw new PagesprintError('overlay', msg('forms.pdfMemory'));
  pdfium._FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, WITH_ANNOTATIONS | RED_FIRST);
  return pdfium.HEAPU8.subarray(pixelsAt, pixelsAt + length);
}

/** Draws a PDF's first page on white, stretched to the given pixels. */
export async function rasterisePdf(file: Uint8Array, width: number, height: number): Promise<Colour> {
  const pdfium = await startPdfium();
  try {
    return onWhite(drawFirstPage(pdfium, file, width, height), { width, height });
  } catch (error) {
    throw new PagesprintError('overlay', msg('forms.pdfNotDrawn', { detail: causeOf(error) }));
  }
}
