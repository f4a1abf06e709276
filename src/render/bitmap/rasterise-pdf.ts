import { dirname, join } from 'node:path';
import { faceFile } from '../../fonts/faces';
import type { Colour } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import { loadCanvas } from './canvas';
import { onWhite } from './rgba';

type PdfJs = typeof import('pdfjs-dist');

let pdfJs: PdfJs | undefined;

/** pdf.js draws a font that the file lacks in a generic family, so the bundled faces take those names. */
function loadPdfJs(): PdfJs {
  const { GlobalFonts } = loadCanvas();
  GlobalFonts.registerFromPath(faceFile('mincho'), 'serif');
  GlobalFonts.registerFromPath(faceFile('gothic'), 'sans-serif');
  GlobalFonts.registerFromPath(faceFile('gothic'), 'monospace');
  return require('pdfjs-dist/legacy/build/pdf.mjs') as PdfJs;
}

function packaged(folder: string): string {
  return `${join(dirname(require.resolve('pdfjs-dist/package.json')), folder)}/`;
}

/** Draws a PDF's first page on white, stretched to the given pixels. */
export async function rasterisePdf(file: Uint8Array, width: number, height: number): Promise<Colour> {
  const { getDocument } = (pdfJs ??= loadPdfJs());
  const task = getDocument({
    // pdf.js takes over the memory that it is given.
    data: new Uint8Array(file),
    cMapUrl: packaged('cmaps'),
    standardFontDataUrl: packaged('standard_fonts'),
    wasmUrl: packaged('wasm'),
    useSystemFonts: false,
    isEvalSupported: false,
    verbosity: 0,
  });
  try {
    const page = await (await task.promise).getPage(1);
    const viewport = page.getViewport({ scale: 1 });
    const canvas = loadCanvas().createCanvas(width, height);
    const transform = [width / viewport.width, 0, 0, height / viewport.height, 0, 0];
    await page.render({ canvas: canvas as never, viewport, transform, intent: 'print' }).promise;
    return onWhite(canvas.data(), canvas);
  } catch (error) {
    throw new PagesprintError('overlay', `a PDF form cannot be drawn: ${(error as Error).message}`);
  } finally {
    await task.destroy();
  }
}
