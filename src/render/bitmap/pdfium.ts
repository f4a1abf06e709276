// PDFium, Chromium's PDF engine, as WebAssembly. pdf.js on a Node canvas loses soft masks, and the text of some fonts.
import { readFileSync } from 'node:fs';
import { faceFile } from '../../fonts/font-set';
import { msg } from '../../messages';
import type { Colour } from '../../page/page';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import { onWhite } from './rgba';

type Callback = (...args: number[]) => number;

/** PDFium's C functions, whose arguments are numbers and addresses, and its memory, whose views change as it grows. */
interface Pdfium {
  [cFunction: `_FPDF${string}`]: Callback;
  HEAPU8: Uint8Array;
  HEAP32: Int32Array;
  wasmExports: {
    malloc(bytes: number): number;
    __indirect_function_table: { set(slot: number, exported: Callback): void };
  };
}

// Node has this, but its types come only with the browser's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { f: Callback } };
};

/** The words of an FPDF_SYSFONTINFO. */
const FONT_INFO = { version: 0, mapFont: 3, getFontData: 5, words: 9 };
/** Windows' numbers for the Japanese, Korean and Chinese character sets. */
const EAST_ASIAN = [128, 129, 134, 136];
/** A font that is shown by glyph numbers states no character set. */
const JAPANESE_NAME = /mincho|meiryo|^(?:MS|Yu|IPA|HG|BIZ).*gothic|明朝|ゴシック/i;
const ROMAN_FAMILY = 0x10;
const [NO_FONT, MINCHO, GOTHIC] = [0, 1, 2];

function allocate(pdfium: Pdfium, bytes: number): number {
  const address = pdfium.wasmExports.malloc(bytes);
  if (address === 0) throw new PagesprintError('overlay', msg('forms.pdfMemory'));
  return address;
}

/** C can call only WebAssembly's functions, so this passes one of ours through a module that imports and exports it. */
function callableFromC(callback: Callback, parameters: number): Callback {
  const [FUNCTION, INT32] = [0x60, 0x7f];
  const [m, f] = Buffer.from('mf');
  const section = (id: number, ...entry: number[]): number[] => [id, entry.length + 1, 1, ...entry];
  const types = section(1, FUNCTION, parameters, ...Buffer.alloc(parameters, INT32), 1, INT32);
  const imports = section(2, 1, m, 1, f, 0, 0);
  const exports = section(7, 1, f, 0, 0);
  const module = new WebAssembly.Module(
    Uint8Array.of(...Buffer.from('\0asm\x01\0\0\0'), ...types, ...imports, ...exports),
  );
  return new WebAssembly.Instance(module, { m: { f: callback } }).exports.f;
}

/** PDFium has Latin faces of its own. For a Japanese font that a form does not hold, it is given a bundled one. */
function offerBundledFaces(pdfium: Pdfium): void {
  const mapFont: Callback = (_self, _weight, _italic, charset, family, nameAt) => {
    const nameBytes = pdfium.HEAPU8.subarray(nameAt, pdfium.HEAPU8.indexOf(0, nameAt));
    const name = ['shift_jis', 'utf-8'].map((encoding) => new TextDecoder(encoding).decode(nameBytes)).join(' ');
    if (!EAST_ASIAN.includes(charset) && !JAPANESE_NAME.test(name)) return NO_FONT;
    if (/go(?:thic|\b)|ゴシック|meiryo|sans/i.test(name)) return GOTHIC;
    return family & ROMAN_FAMILY || /min|明朝|serif/i.test(name) ? MINCHO : GOTHIC;
  };
  const getFontData: Callback = (_self, font, table, bufferAt, room) => {
    if (table !== 0) return 0;
    const file = readFileSync(faceFile(font === MINCHO ? 'mincho' : 'gothic'));
    if (room >= file.length) pdfium.HEAPU8.set(file, bufferAt);
    return file.length;
  };
  // The table of functions cannot grow, so ours take the places of those that would look for the system's fonts.
  const defaults = pdfium._FPDF_GetDefaultSystemFontInfo() >> 2;
  const info = allocate(pdfium, 4 * FONT_INFO.words) >> 2;
  const install = (word: number, callback: Callback, parameters: number): void => {
    const slot = pdfium.HEAP32[defaults + word];
    pdfium.wasmExports.__indirect_function_table.set(slot, callableFromC(callback, parameters));
    pdfium.HEAP32[info + word] = slot;
  };
  pdfium.HEAP32.fill(0, info, info + FONT_INFO.words);
  pdfium.HEAP32[info + FONT_INFO.version] = 1;
  install(FONT_INFO.mapFont, mapFont, 7);
  install(FONT_INFO.getFontData, getFontData, 5);
  pdfium._FPDF_SetSystemFontInfo(info << 2);
}

/** An engine for one drawing: its memory never shrinks, and is freed only when the whole of it is dropped. */
async function startPdfium(): Promise<Pdfium> {
  const { PDFiumModule } = require('@hyzyla/pdfium') as { PDFiumModule(options: object): Promise<Pdfium> };
  const ignore = (): void => {};
  const pdfium = await PDFiumModule({ print: ignore, printErr: ignore });
  pdfium._FPDF_InitLibraryWithConfig(0);
  offerBundledFaces(pdfium);
  return pdfium;
}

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
