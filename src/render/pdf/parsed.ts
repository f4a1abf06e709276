// Reading the objects of a PDF that the library has parsed, whatever their types turn out to be.
import { pdfLib, type PDFObject } from './pdf-lib';

export type Rectangle = [left: number, bottom: number, right: number, top: number];

const { PDFArray, PDFName, PDFNumber } = pdfLib;
export const IDENTITY = [1, 0, 0, 1, 0, 0];

export function entry(holder: PDFObject | undefined, ...path: string[]): PDFObject | undefined {
  return path.reduce((object, key) => {
    const dictionary = object instanceof pdfLib.PDFRawStream ? object.dict : object;
    return dictionary instanceof pdfLib.PDFDict ? dictionary.lookup(PDFName.of(key)) : undefined;
  }, holder);
}

export function items(object: PDFObject | undefined): (PDFObject | undefined)[] {
  return object instanceof PDFArray ? object.asArray().map((_, i) => object.lookup(i)) : [object];
}

export function numbers(object: PDFObject | undefined): number[] {
  return items(object).flatMap((item) => (item instanceof PDFNumber ? [item.asNumber()] : []));
}

export function rectangle(object: PDFObject | undefined, matrix = IDENTITY): Rectangle | undefined {
  const [a, b, c, d, e, f] = matrix;
  const [x0, y0, x1, y1] = numbers(object);
  const xs = [x0, x1].flatMap((x) => [y0, y1].map((y) => a * x + c * y + e));
  const ys = [x0, x1].flatMap((x) => [y0, y1].map((y) => b * x + d * y + f));
  const box: Rectangle = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return box[2] > box[0] && box[3] > box[1] ? box : undefined;
}
